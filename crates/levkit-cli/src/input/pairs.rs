//! Files of two columns.

use super::{Source, delimited, text};
use anyhow::{Result, bail};
use encoding_rs::Encoding;

/// Every row but the blank ones. With tabs the cells are taken as they are; with commas or semicolons
/// they may be quoted, as in CSV.
pub fn pairs(source: &Source, encoding: Option<&'static Encoding>) -> Result<Vec<(String, String)>> {
    let text = text::read(source, encoding)?;
    let rows = |delimiter| delimited::rows(&text, delimiter, delimiter != b'\t');
    let first_row = text.lines().find(|line| !line.trim_matches(' ').is_empty()).unwrap_or_default();
    let makes_two = |&delimiter: &u8| rows(delimiter).next().is_some_and(|(_, row)| row.len() == 2);
    let delimiter = if first_row.contains('\t') { None } else { [b';', b','].into_iter().find(makes_two) };
    let delimiter = delimiter.unwrap_or(b'\t');
    let pair = |(line, row): (u64, csv::StringRecord)| {
        if row.len() != 2 {
            let between = match delimiter {
                b';' => "a semicolon",
                b',' => "a comma",
                _ => "a tab",
            };
            bail!("{source}:{line}: expected two columns with {between} between them, found {}", row.len());
        }
        Ok((row[0].to_owned(), row[1].to_owned()))
    };
    rows(delimiter).map(pair).collect()
}
