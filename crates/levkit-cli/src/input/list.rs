//! Word lists.

use super::{Source, delimited::unquoted};
use crate::terminal::notice;
use anyhow::{Result, ensure};
use encoding_rs::Encoding;

/// The most lines of a title and a header above a list with counts.
const HEADING_LINES: usize = 4;
const SEPARATORS: [char; 4] = ['\t', ';', ',', ' '];

/// Each line that is not blank, without the spaces and the quotes around it.
pub fn entries(text: &str) -> Vec<String> {
    lines(text).into_iter().map(|(_, line)| bare(line)).collect()
}

/// The entries, each with its count or 0.
///
/// A number after a tab is a count. So is one after a space, comma or semicolon if half of the lines have
/// one, which leaves "route 66" an entry in a plain list.
pub fn counted_list(source: &Source, encoding: Option<&'static Encoding>) -> Result<Vec<(String, u64)>> {
    let text = super::text(source, encoding)?;
    let lines = lines(&text);
    let has_number = |line: &str, separator| match separator {
        ' ' => with_count(line, separator).is_some(),
        // In any column, so that a table of another shape gets a message.
        _ => line.contains(separator) && line.split(separator).any(|cell| count(cell).is_some()),
    };
    let is_usual = |&separator: &char| {
        2 * lines.iter().filter(|(_, line)| has_number(line, separator)).count() >= lines.len()
    };
    let separator = SEPARATORS.into_iter().find(is_usual).unwrap_or('\t');

    let first =
        lines.iter().take(HEADING_LINES + 1).position(|(_, line)| with_count(line, separator).is_some());
    let is_header = |line: &str| separator != ' ' && line.contains(separator);
    let heading = first.filter(|&first| first > 0 && is_header(lines[first - 1].1)).unwrap_or(0);
    let mut doubtful = None;
    let entry = |&(number, line): &(usize, &str)| {
        let (entry, count) = with_count(line, separator).unwrap_or((line, 0));
        let is_one_cell = separator == ' ' || !entry.contains(separator) || unquoted(entry).is_some();
        ensure!(is_one_cell, "{source}:{number}: expected an entry, and after it nothing but a whole number");
        if entry == line && SEPARATORS.iter().any(|&other| with_count(line, other).is_some()) {
            doubtful.get_or_insert(number);
        }
        Ok((bare(entry), count))
    };
    let entries = lines[heading..].iter().map(entry).collect::<Result<Vec<_>>>()?;
    ensure!(!entries.is_empty(), "{source}: has no words");
    if let Some(number) = doubtful {
        notice(&format!(
            "{source}:{number}: taking the number as part of the entry; put a tab before a count"
        ));
    }
    Ok(entries)
}

/// With their numbers. A spreadsheet ends every line, blank ones too, with a delimiter for each empty column.
fn lines(text: &str) -> Vec<(usize, &str)> {
    let lines = || {
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.trim_matches(SEPARATORS).is_empty())
    };
    let padding =
        [';', ','].into_iter().find(|&delimiter| lines().all(|(_, line)| line.ends_with(delimiter)));
    lines()
        .map(|(number, line)| (number, line.trim_end_matches(|last| Some(last) == padding).trim_end()))
        .collect()
}

fn bare(cell: &str) -> String {
    unquoted(cell).as_deref().unwrap_or(cell).trim().to_owned()
}

/// The first cell and the count, which is 0 if its cell is empty.
fn with_count(line: &str, separator: char) -> Option<(&str, u64)> {
    // A quoted count may hold the separator.
    let quoted = line.strip_suffix('"').and_then(|line| line.rfind('"')).unwrap_or(line.len());
    let (entry, _) = line[..quoted].rsplit_once(separator)?;
    let cell = &line[entry.len() + 1..];
    Some((entry.trim_end(), if cell.is_empty() { 0 } else { count(cell)? }))
}

fn count(cell: &str) -> Option<u64> {
    let cell = cell.trim().trim_matches('"');
    if !cell.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    // Thousands may be grouped, and a spreadsheet may write 5.0 or 1.2E+03.
    let mut groups = cell.split([',', '.', ' ', '\'', '\u{A0}', '\u{202F}']);
    let digits =
        groups.next().into_iter().map(Some).chain(groups.map(|group| (group.len() == 3).then_some(group)));
    let grouped = digits.collect::<Option<String>>().and_then(|digits| digits.parse().ok());
    grouped.or_else(|| {
        cell.replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|number| number.fract() == 0.0)
            .map(|number| number as u64)
    })
}
