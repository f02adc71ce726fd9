//! A table's separator, quoting and header, decided together.

use super::{header, quoting, separator};
use crate::input::{
    cells::{Dialect, Row},
    settings::separator_name,
    source::Source,
};
use anyhow::{Result, bail};
use std::cmp::Reverse;

/// What a command wants of a table. That tilts some guesses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted<'a> {
    /// Two cells of each row, to be compared exactly.
    Pairs,
    /// The column with this name or number.
    Column(&'a str),
    /// Entries with counts or names beside them, which this separator parts.
    Entries(char),
}

pub struct Layout {
    pub separator: char,
    pub header: Option<Row>,
    /// The rows below any title and header.
    pub rows: Vec<Row>,
}

/// The separator that the user or the file has named, and the text without the line that names it.
pub fn named_separator<'a>(source: &Source, text: &'a str) -> (Option<char>, &'a str) {
    let (declared, text) = separator::declared(text);
    let named = source
        .settings
        .separator
        .map(|asked| (asked, "it was asked for"))
        .or(declared.map(|declared| (declared, "its first line says so")));
    named.inspect(|&(separator, reason)| source.chose("separator", &separator_name(separator), reason));
    (named.map(|named| named.0), text)
}

/// The separator of a text that seems to be a table: nearly all its lines have the same number of cells.
pub fn evident_separator(text: &str) -> Option<char> {
    separator::CANDIDATES.into_iter().find(|&candidate| {
        let rows = separator::sample(text, candidate);
        let fitting = crate::input::cells::usual_count(&rows).map_or(0, |(_, rows)| rows);
        let is_filled = rows.iter().any(|row| row.width() >= 2);
        is_filled
            && fitting >= 2
            && 3 * fitting >= 2 * rows.len()
            && !separator::is_punctuation(text, candidate)
    })
}

impl Layout {
    pub fn of(source: &Source, text: &str, wanted: Wanted) -> Result<Self> {
        let (named, text) = named_separator(source, text);
        let separator = match (named, wanted) {
            (Some(separator), _) | (_, Wanted::Entries(separator)) => separator,
            (_, Wanted::Column(name)) => for_column(source, text, name)?,
            (_, Wanted::Pairs) => for_pairs(source, text)?,
        };
        let between_tabs = wanted == Wanted::Pairs && separator == '\t';
        let keep_spaces = between_tabs || source.settings.keep_spaces == Some(true);
        let mut rows = quoting::rows(
            source,
            text,
            Dialect { separator, quotes: true, keep_spaces },
            wanted == Wanted::Pairs,
        )?;
        if between_tabs {
            quoting::settle_spaces(source, &mut rows);
        } else {
            rows.retain(|row| row.width() > 0);
        }

        let asked = header::asked(source, &rows)?;
        let name = match wanted {
            Wanted::Column(name) => Some(name),
            _ => source.settings.columns.iter().flatten().next().map(String::as_str),
        };
        let (above, has_header) = match (asked, name.and_then(|name| header::naming(&rows, name))) {
            (Some(start), _) => start,
            (_, Some((at, row))) => {
                source.chose("header", &format!("line {}", row.line), "it names the column");
                (at, true)
            }
            _ => match header::guess(source, &rows, !matches!(wanted, Wanted::Entries(_))) {
                // In a list, a line with one cell is an entry like any other.
                (_, false) if matches!(wanted, Wanted::Entries(_)) => (0, false),
                start => start,
            },
        };
        if above > 0 && asked.is_none() {
            let setting = if has_header { "header=LINE" } else { "header=no" };
            source.guessed(
                Some(rows[0].line..=rows[above - 1].last_line),
                "skipping what stands above the table",
                setting,
            );
        }
        let header = rows.drain(..above + usize::from(has_header)).next_back().filter(|_| has_header);
        Ok(Self { separator, header, rows })
    }
}

/// The separator that gives the widest header with a column `name`.
fn for_column(source: &Source, text: &str, name: &str) -> Result<char> {
    let widths = separator::CANDIDATES.into_iter().filter_map(|separator| {
        let rows = Dialect { separator, quotes: true, keep_spaces: false }.rows(text, header::HEADER_ROWS);
        header::naming(&rows, name).map(|(_, row)| (separator, row.width(), row.line))
    });
    if let Some((separator, ..)) = widths.min_by_key(|&(_, width, line)| (Reverse(width), line)) {
        source.chose("separator", &separator_name(separator), "it gives the widest header with that column");
        return Ok(separator);
    }
    if name.parse::<usize>().is_err() && source.settings.header.is_none() {
        let start: String = text.trim_start().lines().next().unwrap_or_default().chars().take(200).collect();
        bail!("{source}: no column \"{name}\"; the file starts with: {start}");
    }
    Ok(separator::choose(source, text)?.unwrap_or('\t'))
}

fn for_pairs(source: &Source, text: &str) -> Result<char> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).peekable();
    Ok(match separator::choose(source, text)? {
        Some(separator) => separator,
        None if lines.peek().is_some()
            && lines.all(|line| line.split(' ').filter(|word| !word.is_empty()).count() == 2) =>
        {
            source.guessed(
                None,
                "has no tab, comma or semicolon; taking the two words of each line as a pair",
                "separator=NAME",
            );
            ' '
        }
        None => '\t',
    })
}
