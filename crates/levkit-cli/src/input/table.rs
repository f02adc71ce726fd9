//! A plain list, or CSV with a header.

use super::{Source, delimited, text};
use anyhow::{Result, bail, ensure};
use encoding_rs::Encoding;

/// The header is looked for among this many first rows, in case a title stands above it.
const HEADER_ROWS: usize = 20;

pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The column to compare.
    key: usize,
}

impl Table {
    /// With no `column`, each line that is not blank is a row.
    pub fn read(source: &Source, encoding: Option<&'static Encoding>, column: Option<&str>) -> Result<Self> {
        let text = text::read(source, encoding)?;
        let Some(column) = column else {
            ensure!(
                !["csv", "tsv"].contains(&source.extension().as_str()),
                "{source}: name the --column to compare"
            );
            let rows =
                text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| vec![line.to_owned()]);
            return Ok(Self { header: vec!["text".to_owned()], rows: rows.collect(), key: 0 });
        };
        let is_column = |name: &str| caseless::canonical_caseless_match_str(name.trim(), column.trim());
        let header_with = |delimiter| {
            let mut first_rows = delimited::rows(&text, delimiter, true).take(HEADER_ROWS).enumerate();
            first_rows.find_map(|(at, (_, row))| Some((delimiter, at, row.iter().position(is_column)?, row)))
        };
        let Some((delimiter, at, key, header)) =
            [b';', b'\t', b','].into_iter().filter_map(header_with).max_by_key(|found| found.3.len())
        else {
            bail!(
                "{source}: no column \"{column}\"; the file starts with: {}",
                text.trim_start().lines().next().unwrap_or_default()
            );
        };
        let mut rows = Vec::new();
        for (line, row) in delimited::rows(&text, delimiter, true).skip(at + 1) {
            let mut cells: Vec<String> = row.iter().map(String::from).collect();
            if cells.iter().all(|cell| cell.trim().is_empty()) {
                continue;
            }
            let fits =
                cells.len() > key && cells.iter().skip(header.len()).all(|cell| cell.trim().is_empty());
            ensure!(fits, "{source}:{line}: expected {} columns, found {}", header.len(), cells.len());
            cells.resize(header.len(), String::new());
            rows.push(cells);
        }
        Ok(Self { header: header.iter().map(|name| name.trim().to_owned()).collect(), rows, key })
    }

    /// The text to compare in a row.
    pub fn key(&self, row: usize) -> &str {
        self.rows[row][self.key].trim()
    }
}
