//! Files of two columns.

use super::{
    Source,
    delimited::{Csv, DELIMITERS, HEADER_ROWS, Row, rows, unquoted},
};
use crate::terminal::notice;
use anyhow::{Result, ensure};
use clap::Args;
use encoding_rs::Encoding;

/// A first row of these names is a header. Both may be the same, with a number or a letter to tell them apart.
const HEADERS: [(&str, &str); 7] = [
    ("source", "target"),
    ("typo", "correction"),
    ("misspelling", "correction"),
    ("wrong", "correct"),
    ("reference", "hypothesis"),
    ("query", "target"),
    ("first", "second"),
];
const NUMBERED_HEADERS: [&str; 7] = ["string", "str", "word", "text", "name", "seq", "sequence"];

#[derive(Args, Clone, Copy, Default, PartialEq)]
#[command(next_help_heading = "Pair files")]
pub struct PairLayout {
    /// Skip the first row of two columns, and any title above it
    #[arg(long)]
    pub header: bool,

    /// Remove the spaces around each cell, in running text too, and rows of nothing but tabs
    #[arg(long, conflicts_with = "verbatim")]
    pub trim: bool,

    /// Guess no header, keep all spaces, and keep quotes between tabs
    #[arg(long)]
    pub verbatim: bool,
}

/// Every row but the blank ones. `docs/command.md` has the rules for what could be read in two ways.
pub fn pairs(
    source: &Source,
    encoding: Option<&'static Encoding>,
    layout: PairLayout,
) -> Result<Vec<(String, String)>> {
    let text = super::text(source, encoding)?;
    let delimiter = delimiter(&text);
    let mut rows: Vec<Row> = match delimiter {
        b'\t' => between_tabs(source, &text, layout),
        _ => rows(&Csv::new(&text, delimiter, layout.verbatim), source)?,
    };

    let first = rows.iter().take(HEADER_ROWS).position(|row| row.width() >= 2);
    if let Some(at) = first.filter(|&at| layout.header || (!layout.verbatim && is_header(&rows[at].cells))) {
        if !layout.header {
            notice(&format!("{source}:{}: skipping the header (--verbatim keeps it)", rows[at].line));
        }
        rows.drain(..=at);
    }
    match rows.first() {
        Some(row) if row.cells.len() > 1 && row.width() == 1 && !layout.header && !layout.verbatim => {
            notice(&format!("{source}:{}: taking this as a pair; if it is a title, use --header", row.line));
        }
        None => notice(&format!("{source}: has no pairs")),
        _ => {}
    }
    let between = match delimiter {
        b';' => "a semicolon",
        b',' => "a comma",
        _ => "a tab",
    };
    let pair = |(at, mut row): (usize, Row)| {
        let found = row.cells.len().min(2).max(row.width());
        let advice = if at == 0 && found == 1 { "; --header skips a title and a header" } else { "" };
        ensure!(
            found == 2,
            "{source}:{}: expected two columns with {between} between them, found {found}{advice}",
            row.line
        );
        Ok((std::mem::take(&mut row.cells[0]), std::mem::take(&mut row.cells[1])))
    };
    rows.into_iter().enumerate().map(pair).collect()
}

/// The one that parts the most of the first rows in two. Text between tabs may hold any other.
fn delimiter(text: &str) -> u8 {
    let first_lines = || text.lines().filter(|line| !line.trim().is_empty()).take(HEADER_ROWS);
    if 2 * first_lines().filter(|line| line.trim_end().contains('\t')).count() >= first_lines().count() {
        return b'\t';
    }
    let pairs = |&delimiter: &u8| {
        let mut rows = Csv::first_rows(text, delimiter);
        rows.retain(|row| row.cells.len() >= 2);
        (rows.iter().filter(|row| row.width() <= 2).count(), rows.len())
    };
    // Of equals the last is taken.
    DELIMITERS.into_iter().rev().max_by_key(pairs).unwrap_or(b'\t')
}

/// Programs write such cells as they are, so spaces and quotes go only where they cannot be meant.
fn between_tabs(source: &Source, text: &str, layout: PairLayout) -> Vec<Row> {
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim_matches(' ').is_empty());
    let mut rows: Vec<Row> =
        lines.map(|(line, text)| Row { line, cells: text.split('\t').map(String::from).collect() }).collect();
    if layout.verbatim {
        return rows;
    }
    rows.retain(|row| row.width() > 0 || !layout.trim);
    if let Some(row) = rows.iter().find(|row| row.width() == 0) {
        notice(&format!("{source}:{}: taking this as a pair of empty strings (--trim skips it)", row.line));
    }
    let cells = || {
        rows.iter()
            .filter(|row| row.cells.len() > 1)
            .flat_map(|row| &row.cells)
            .filter(|cell| !cell.is_empty())
    };
    let first_with =
        |has: fn(&String) -> bool| rows.iter().find(|row| row.cells.iter().any(has)).map(|row| row.line);
    let needs_quotes =
        |cell: &String| unquoted(cell).is_some_and(|inner| inner.contains(['"', ',', ';', ' ']));
    let unquote = cells().all(|cell| unquoted(cell).is_some())
        || cells().filter(|cell| cell.contains('"')).all(needs_quotes);
    let trim = layout.trim || cells().all(|cell| !cell.trim().contains(' '));
    if let Some(line) = first_with(|cell| unquoted(cell).is_some()).filter(|_| unquote) {
        notice(&format!("{source}:{line}: removing the quotes around cells (--verbatim keeps them)"));
    }
    if let Some(line) = first_with(|cell| cell.trim().len() < cell.len()).filter(|_| !layout.trim) {
        let action = if trim {
            "ignoring them (--verbatim counts them)"
        } else {
            "counting them (--trim ignores them)"
        };
        notice(&format!("{source}:{line}: spaces around a cell; {action}"));
    }
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        if let Some(inner) = unquoted(cell).filter(|_| unquote).or_else(|| trim.then(|| cell.trim().into())) {
            *cell = inner.into_owned();
        }
    }
    rows
}

fn is_header(cells: &[String]) -> bool {
    let [a, b] = [0, 1].map(|at| cells[at].trim().to_lowercase().replace(['_', ' '], ""));
    let numbered = |name: &&str| {
        [("1", "2"), ("a", "b")]
            .iter()
            .any(|&(x, y)| (a.strip_prefix(name), b.strip_prefix(name)) == (Some(x), Some(y)))
    };
    HEADERS.contains(&(&a, &b)) || NUMBERED_HEADERS.iter().any(numbered)
}
