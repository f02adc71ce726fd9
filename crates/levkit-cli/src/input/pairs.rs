//! Files of two columns.

use super::{Source, text};
use anyhow::{Result, bail};
use encoding_rs::Encoding;

/// Every row but the blank ones. With tabs the cells are taken as they are; with commas or semicolons
/// they may be quoted, as in CSV.
pub fn pairs(source: &Source, encoding: Option<&'static Encoding>) -> Result<Vec<(String, String)>> {
    let text = text::read(source, encoding)?;
    let first_row = text.lines().find(|line| !line.trim_matches(' ').is_empty()).unwrap_or_default();
    let makes_two = |&delimiter: &u8| rows(&text, delimiter).next().is_some_and(|(_, row)| row.len() == 2);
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
    rows(&text, delimiter).map(pair).collect()
}

/// Each row that is not blank, with its line number.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = (u64, csv::StringRecord)> {
    let mut format = csv::ReaderBuilder::new();
    format.delimiter(delimiter).quoting(delimiter != b'\t').has_headers(false).flexible(true);
    // Reading valid text from memory, with any number of columns, cannot fail.
    let records = format.from_reader(text.as_bytes()).into_records().flatten();
    records.filter(|row| row.len() > 1 || !row.as_slice().trim().is_empty()).map(|row| {
        // The reader's position is that before any empty lines that it skipped.
        let (line, byte) =
            row.position().map_or((1, 0), |position| (position.line(), position.byte() as usize));
        (line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count() as u64, row)
    })
}
