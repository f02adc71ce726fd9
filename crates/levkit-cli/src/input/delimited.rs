//! Rows of cells.

/// Each row that is not blank, with its line number.
pub fn rows(text: &str, delimiter: u8, quoting: bool) -> impl Iterator<Item = (u64, csv::StringRecord)> {
    let mut format = csv::ReaderBuilder::new();
    format.delimiter(delimiter).quoting(quoting).has_headers(false).flexible(true);
    // Reading valid text from memory, with any number of columns, cannot fail.
    let records = format.from_reader(text.as_bytes()).into_records().flatten();
    records.filter(|row| row.len() > 1 || !row.as_slice().trim().is_empty()).map(|row| {
        // The reader's position is that before any empty lines that it skipped.
        let (line, byte) =
            row.position().map_or((1, 0), |position| (position.line(), position.byte() as usize));
        (line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count() as u64, row)
    })
}
