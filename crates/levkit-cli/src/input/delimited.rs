//! Rows of cells.

use super::Source;
use anyhow::{Result, anyhow};
pub use levkit_text::delimited::{Csv, DELIMITERS, HEADER_ROWS, Row, unquoted};

/// Each row of `csv` that is not blank.
pub fn rows(csv: &Csv, source: &Source) -> Result<Vec<Row>> {
    csv.rows().map_err(|line| anyhow!("{source}:{line}: a quote opens here and never closes"))
}
