//! A plain list, or CSV with a header.

use super::{
    Source,
    delimited::{self, Csv, DELIMITERS},
};
use anyhow::{Result, bail, ensure};
use encoding_rs::Encoding;
use levkit_text::folded;
use std::cmp::Reverse;

pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The column to compare.
    key: usize,
}

impl Table {
    /// With no `column`, each line that is not blank is a row.
    pub fn read(source: &Source, encoding: Option<&'static Encoding>, column: Option<&str>) -> Result<Self> {
        let text = super::text(source, encoding)?;
        let Some(column) = column else {
            let rows = super::entries(&text).into_iter().map(|entry| vec![entry]).collect();
            ensure!(
                !["csv", "tsv"].contains(&source.extension().as_str()),
                "{source}: name the --column to compare"
            );
            return Ok(Self { header: vec!["text".to_owned()], rows, key: 0 });
        };
        let is_column = |name: &String| folded(name.trim()) == folded(column.trim());
        // The widest row that names the column, because a title may do so too.
        let first_rows = DELIMITERS.into_iter().flat_map(|delimiter| {
            Csv::first_rows(&text, delimiter).into_iter().map(move |row| (delimiter, row))
        });
        let headers = first_rows
            .filter_map(|(delimiter, row)| Some((delimiter, row.cells.iter().position(is_column)?, row)));
        let Some((delimiter, key, mut header)) =
            headers.min_by_key(|(_, _, row)| (Reverse(row.width()), row.line))
        else {
            let start: String =
                text.trim_start().lines().next().unwrap_or_default().chars().take(200).collect();
            bail!("{source}: no column \"{column}\"; the file starts with: {start}");
        };
        ensure!(
            !header.cells[key + 1..].iter().any(is_column),
            "{source}:{}: two columns are named \"{column}\"; rename one",
            header.line
        );

        let (csv, mut rows, named) =
            (Csv::new(&text, delimiter, false), Vec::new(), header.width().max(key + 1));
        for row in delimited::rows(&csv, source)?.into_iter().filter(|row| row.line > header.line) {
            let fits = row.cells.len() >= named && row.width() <= header.cells.len();
            ensure!(fits, "{source}:{}: expected {named} columns, found {}", row.line, row.cells.len());
            rows.push(row);
        }
        let width = rows.iter().map(|row| row.width()).fold(named, usize::max);
        header.cells.truncate(width);
        rows.iter_mut().for_each(|row| row.cells.resize(width, String::new()));
        Ok(Self { header: header.cells, rows: rows.into_iter().map(|row| row.cells).collect(), key })
    }

    /// The text to compare in a row.
    pub fn key(&self, row: usize) -> &str {
        self.rows[row][self.key].trim()
    }
}
