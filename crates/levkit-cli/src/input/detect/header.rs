//! Which row of a table is its header.

use super::{names, number::is_number, separator::SAMPLE_ROWS};
use crate::input::{
    cells::{Row, usual_count},
    settings::Header,
    source::Source,
};
use anyhow::{Context, Result};
use levkit_text::folded;

/// A header is looked for among this many first rows, in case a title stands above it.
pub const HEADER_ROWS: usize = 20;

/// Where a table starts: the number of rows above it, and whether its first row is a header.
pub type Start = (usize, bool);

/// The start that the user has set.
pub fn asked(source: &Source, rows: &[Row]) -> Result<Option<Start>> {
    let start = match source.settings.header {
        None => return Ok(None),
        Some(Header::None) => (0, false),
        Some(Header::First) => {
            (rows.iter().take(HEADER_ROWS).position(|row| row.width() >= 2).unwrap_or(0), !rows.is_empty())
        }
        Some(Header::Line(line)) => {
            let at = rows.iter().position(|row| row.line == line);
            (
                at.with_context(|| {
                    format!("{source}:{line}: no row starts here, so it cannot be the header")
                })?,
                true,
            )
        }
    };
    source.chose("header", &describe(rows, start), "it was asked for");
    Ok(Some(start))
}

fn describe(rows: &[Row], (above, has_header): Start) -> String {
    if has_header { format!("line {}", rows[above].line) } else { "none".to_owned() }
}

pub fn is_named(cell: &str, name: &str) -> bool {
    folded(cell.trim()) == folded(name.trim())
}

/// The widest of the first rows that has a cell `name`, unless that is plainly a row of data.
pub fn naming<'a>(rows: &'a [Row], name: &str) -> Option<(usize, &'a Row)> {
    let first = &rows[..rows.len().min(HEADER_ROWS)];
    let may_be_header = |&(at, row): &(usize, &Row)| {
        let follows_its_like = first[..at].iter().any(|above| above.width() >= row.width());
        let has_number = row.cells.iter().any(|cell| is_number(cell));
        // A number is a column's place, unless the row has other numbers as names, as years are.
        let is_place = name.parse().is_ok_and(|place: usize| (1..=row.cells.len()).contains(&place));
        row.cells.iter().any(|cell| is_named(cell, name)) && !(follows_its_like && has_number) && !is_place
    };
    // A title may name the column too. Of equals the last is taken.
    first.iter().enumerate().filter(may_be_header).rev().max_by_key(|(_, row)| row.width())
}

/// The start of a table whose header has to show itself. `notices_header` is for a result with a line for
/// each row, where even a plain header's absence needs explaining.
pub fn guess(source: &Source, rows: &[Row], notices_header: bool) -> Start {
    let sample = &rows[..rows.len().min(SAMPLE_ROWS)];
    let is_table = usual_count(sample).is_some();
    let is_note = |row: &Row| row.cell(0).starts_with("# ") || row.cell(0) == "#" && row.width() == 1;
    let usual_width = most_common_width(sample);
    let is_title = |row: &Row| is_note(row) || (is_table && row.width() < usual_width.max(2));
    let Some(first) = sample.iter().take(HEADER_ROWS).position(|row| !is_title(row)) else {
        return (0, false);
    };

    let (row, below) = (&sample[first], &sample[first + 1..]);
    let lines = Some(row.line..=row.line);
    let named: Vec<&str> = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty()).collect();
    let known = named.iter().filter(|name| names::is_known(name)).count();
    let are_distinct = named.iter().enumerate().all(|(at, name)| !named[..at].contains(name));
    if known >= named.len().clamp(1, 2) && are_distinct && !named.iter().any(|name| is_number(name)) {
        if notices_header || named.len() == 1 {
            source.guessed(lines, "skipping the header", "header=no");
        }
        source.chose("header", &describe(rows, (first, true)), "it has the usual names of columns");
        return (first, true);
    }
    if notices_header && (0..row.width()).any(|column| heads_other_kind(row.cell(column), below, column)) {
        source.guessed(lines, "skipping the header, which differs in kind from the rows below", "header=no");
        return (first, true);
    }

    // Without a header to end it, a title is only what cannot be a row.
    let above = sample[..first].iter().take_while(|row| is_note(row) || row.cells.len() < 2).count();
    let later = below
        .iter()
        .take(3)
        .find(|row| row.width() >= 2 && row.cells[..row.width()].iter().all(|cell| names::is_known(cell)));
    if let Some(later) = later {
        source.guessed(
            Some(later.line..=later.line),
            "taking this as a row, though it looks like a header",
            &format!("header={}", later.line),
        );
    } else if above < first {
        let line = sample[above].line;
        source.guessed(
            Some(line..=line),
            "taking this as a row; if it is a title, name the line of the header",
            "header=LINE",
        );
    } else if (named.len() > 1
        && named.iter().all(|name| names::is_partly_known(name))
        && are_distinct
        && !is_close_pair(row))
        || stands_out(row, below)
    {
        source.guessed(lines, "taking this as a row, though it may be a header", "header=yes");
    }
    source.chose("header", "none", "the first row is like the others");
    (above, false)
}

fn most_common_width(rows: &[Row]) -> usize {
    let rows_with = |width| rows.iter().filter(|row| row.width() == width).count();
    rows.iter().map(Row::width).max_by_key(|&width| (rows_with(width), width)).unwrap_or(0)
}

/// Whether all of a column `below` is numbers, or bases, and its first cell is a word of another kind.
fn heads_other_kind(name: &str, below: &[Row], column: usize) -> bool {
    let is_dna = |cell: &str| cell.len() >= 6 && cell.bytes().all(|byte| b"ACGTUNacgtun".contains(&byte));
    let cells = || below.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    let is_word =
        name.starts_with(char::is_alphabetic) && !name.bytes().all(|byte| b"ACGTUNRYacgtun".contains(&byte));
    is_word && cells().count() >= 2 && (cells().all(is_number) || cells().all(is_dna))
}

fn is_close_pair(row: &Row) -> bool {
    row.similarity([0, 1]) > 0.75
}

/// Whether the two cells of `row` are far less alike than those of any row `below`, as names above typos are.
fn stands_out(row: &Row, below: &[Row]) -> bool {
    let least = below.iter().map(|row| row.similarity([0, 1])).fold(1.0, f64::min);
    row.width() == 2 && below.len() >= 3 && least >= 0.5 && row.similarity([0, 1]) < least.min(0.6) - 0.15
}
