//! Text as rows of cells.
//!
//! Not through the csv crate, which repairs odd quotes in silence. Whether a file uses quoting at all is
//! decided by just those.

use std::borrow::Cow;

/// How a table is written.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// A space stands for any run of them.
    pub separator: char,
    pub quotes: bool,
    pub keep_spaces: bool,
}

/// The oddest use of a quote at the start of a cell of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quoting {
    None,
    /// It encloses the cell, and was removed.
    Enclosing,
    /// More of the cell follows its partner, so it was kept as text.
    Stray,
    /// It has no partner, and was kept as text.
    Unclosed,
}

#[derive(Debug)]
pub struct Row {
    /// Its first and last line.
    pub line: usize,
    pub last_line: usize,
    pub cells: Vec<String>,
    pub quoting: Quoting,
}

impl Row {
    /// The cells up to the last that is not blank.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }

    /// The cell in `column`, without the spaces around it; empty if the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// How alike the starts of the cells in two `columns` are.
    pub fn similarity(&self, columns: [usize; 2]) -> f64 {
        let [first, second] = columns.map(|column| self.cell(column).chars().take(200).collect::<String>());
        levkit::similarity(&first, &second)
    }
}

impl Dialect {
    /// The first `count` rows of `text`, without the lines that hold nothing but spaces.
    pub fn rows(self, mut text: &str, count: usize) -> Vec<Row> {
        let (mut rows, mut line) = (Vec::new(), 1);
        while !text.is_empty() && rows.len() < count {
            let mut row = Row { line, last_line: line, cells: Vec::new(), quoting: Quoting::None };
            while self.take_cell(&mut text, &mut row) {}
            line = row.last_line + 1;
            if row.cells.len() > 1 || row.quoting != Quoting::None || row.width() > 0 {
                rows.push(row);
            }
        }
        rows
    }

    /// Moves a cell from `text` to `row`, and returns whether the row goes on.
    fn take_cell(self, text: &mut &str, row: &mut Row) -> bool {
        let (ends, trims) = ([self.separator, '\n'], !self.keep_spaces || self.separator == ' ');
        let start = if trims { text.trim_start_matches(' ') } else { *text };
        let rest = match start.strip_prefix('"').filter(|_| self.quotes).map(closed) {
            Some(Some((inner, after))) if self.ends_cell(after) => {
                row.cells.push(inner.replace("\"\"", "\""));
                row.last_line += inner.matches('\n').count();
                row.quoting = row.quoting.max(Quoting::Enclosing);
                &after[after.find(ends).unwrap_or(after.len())..]
            }
            odd => {
                let (cell, rest) = start.split_at(start.find(ends).unwrap_or(start.len()));
                row.cells.push(if trims { cell.trim_end_matches(' ') } else { cell }.to_owned());
                row.quoting =
                    row.quoting.max(odd.map_or(Quoting::None, |closed| {
                        closed.map_or(Quoting::Unclosed, |_| Quoting::Stray)
                    }));
                rest
            }
        };
        let mut rest = rest.chars();
        let goes_on = rest.next() == Some(self.separator);
        *text = rest.as_str();
        goes_on
    }

    fn ends_cell(self, after: &str) -> bool {
        let after = if self.separator == ' ' { after } else { after.trim_start_matches(' ') };
        after.is_empty() || after.starts_with([self.separator, '\n'])
    }
}

/// What stands before and after the first quote of `text` that is not doubled.
fn closed(text: &str) -> Option<(&str, &str)> {
    let mut at = 0;
    loop {
        at += text[at..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some((&text[..at], &text[at + 1..]));
        }
        at += 2;
    }
}

/// What a cell holds that is in quotes as a spreadsheet writes them.
pub fn unquoted(cell: &str) -> Option<Cow<'_, str>> {
    let (inner, _) = closed(cell.trim().strip_prefix('"')?).filter(|(_, after)| after.is_empty())?;
    Some(if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() })
}

/// The number of cells that most of `rows` have, of those with two or more; and how many have it.
pub fn usual_count(rows: &[Row]) -> Option<(usize, usize)> {
    let counts = || rows.iter().filter(|row| row.quoting <= Quoting::Enclosing).map(|row| row.cells.len());
    let with_rows = |count| (counts().filter(|&other| other == count).count(), count);
    counts().filter(|&count| count >= 2).map(with_rows).max().map(|(rows, count)| (count, rows))
}
