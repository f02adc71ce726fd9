use std::fmt;

/// The most symbols, in both inputs together, that [`recursive`](crate::recursive) accepts.
pub const RECURSION_LIMIT: usize = 24;

/// The most cells, `(a.len() + 1) × (b.len() + 1)`, that a full table may have.
pub const TABLE_LIMIT: usize = 1 << 24;

/// The inputs are beyond the limit of an inherently costly method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// More than [`RECURSION_LIMIT`] symbols.
    Recursion {
        /// The two lengths added.
        symbols: usize,
    },
    /// More than [`TABLE_LIMIT`] cells.
    Table {
        /// The length of `a`.
        rows: usize,
        /// The length of `b`.
        columns: usize,
    },
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Recursion { symbols } => {
                write!(f, "plain recursion takes at most {RECURSION_LIMIT} symbols in all, not {symbols}")
            }
            Self::Table { rows, columns } => {
                write!(f, "a table for {rows} by {columns} symbols has more than {TABLE_LIMIT} cells")
            }
        }
    }
}

impl std::error::Error for TooLarge {}

/// The number of cells in the table for inputs of these lengths.
pub(crate) fn table_cells(rows: usize, columns: usize) -> Result<usize, TooLarge> {
    let cells = rows.saturating_add(1).saturating_mul(columns.saturating_add(1));
    if cells <= TABLE_LIMIT { Ok(cells) } else { Err(TooLarge::Table { rows, columns }) }
}
