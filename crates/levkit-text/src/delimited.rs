//! A cost file that a spreadsheet has saved, as rows of cells.

/// A header is looked for among this many first rows, in case a title stands above it.
pub const HEADER_ROWS: usize = 20;

/// A row that is not blank.
pub struct Row {
    /// Where it starts, counted from 1.
    pub line: usize,
    /// Its cells, without their quotes.
    pub cells: Vec<String>,
}

impl Row {
    /// The cells up to the last that is not blank.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

/// CSV, with the spaces around its cells removed.
pub struct Csv {
    text: Vec<u8>,
    delimiter: u8,
    /// The line of a quote that never closes, and would swallow the rest of the file.
    unclosed: Option<usize>,
}

impl Csv {
    /// The csv crate neither takes a quote after a space as one, nor reports one that stays open.
    pub fn new(text: &str, delimiter: u8) -> Self {
        let (mut tidy, mut line) = (Vec::with_capacity(text.len()), 1);
        let (mut open, mut cell, mut closed) = (None, 0, None);
        for byte in text.bytes().chain([b'\n']) {
            match byte {
                b'"' if open.is_some() => (open, closed) = (None, Some(tidy.len() + 1)),
                b'"' if tidy.len() == cell || closed == Some(tidy.len()) => open = Some(line),
                _ if open.is_some() => {}
                b' ' if tidy.len() == cell => continue,
                _ if byte == delimiter || byte == b'\n' => {
                    while tidy.last() == Some(&b' ') {
                        tidy.pop();
                    }
                    cell = tidy.len() + 1;
                }
                _ => {}
            }
            line += usize::from(byte == b'\n');
            tidy.push(byte);
        }
        Self { text: tidy, delimiter, unclosed: open }
    }

    /// Each row that is not blank, or else the line of a quote that never closes.
    pub fn rows(&self) -> Result<Vec<Row>, usize> {
        self.unclosed.map_or_else(|| Ok(self.unchecked_rows()), Err)
    }

    fn unchecked_rows(&self) -> Vec<Row> {
        let mut format = csv::ReaderBuilder::new();
        format.delimiter(self.delimiter).has_headers(false).flexible(true);
        // Reading valid text from memory, with any number of columns, cannot fail.
        let rows = format.from_reader(&self.text[..]).into_records().flatten().map(|record| {
            // The reader's position is that before any empty lines that it skipped.
            let (line, byte) =
                record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
            let skipped = self.text[byte..].iter().take_while(|&&byte| byte == b'\n').count();
            Row { line: line + skipped, cells: record.iter().map(String::from).collect() }
        });
        rows.filter(|row| row.width() > 0 && !is_delimiter_hint(row)).collect()
    }
}

/// Excel's `sep=;` above a table.
fn is_delimiter_hint(row: &Row) -> bool {
    row.line == 1 && row.width() == 1 && row.cells[0].len() <= 5 && row.cells[0].starts_with("sep=")
}
