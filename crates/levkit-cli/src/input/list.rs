//! Word lists.

use super::{Source, delimited::unquoted};
use anyhow::Result;
use encoding_rs::Encoding;

/// The most lines of a title and a header above a list with counts.
const HEADING_LINES: usize = 4;
const SEPARATORS: [char; 4] = ['\t', ';', ',', ' '];

/// Each line that is not blank, without the spaces and the quotes around it.
pub fn entries(text: &str) -> Vec<String> {
    lines(text).into_iter().map(bare).collect()
}

/// The entries, each with its count or 0.
///
/// A number after a tab is a count. So is one after a space, comma or semicolon if every line has one,
/// which leaves "route 66" an entry in a plain list.
pub fn counted_list(source: &Source, encoding: Option<&'static Encoding>) -> Result<Vec<(String, u64)>> {
    let text = super::text(source, encoding)?;
    let lines = lines(&text);
    let all_counted = |separator: &char| {
        let heading =
            lines.iter().take(HEADING_LINES + 1).position(|line| with_count(line, *separator).is_some())?;
        let is_header = |line: &str| *separator != ' ' && line.contains(*separator);
        let headed = heading.checked_sub(1).is_none_or(|last| is_header(lines[last]));
        lines[heading..]
            .iter()
            .map(|line| with_count(line, *separator))
            .collect::<Option<Vec<_>>>()
            .filter(|_| headed)
    };
    let some_counted = |line: &&str| with_count(line, '\t').unwrap_or_else(|| (bare(line), 0));
    Ok(SEPARATORS.iter().find_map(all_counted).unwrap_or_else(|| lines.iter().map(some_counted).collect()))
}

/// A spreadsheet ends every line, blank ones too, with a delimiter for each empty column.
fn lines(text: &str) -> Vec<&str> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.trim_matches(SEPARATORS).is_empty());
    let padding = [';', ','].into_iter().find(|&delimiter| lines().all(|line| line.ends_with(delimiter)));
    lines()
        .map(|line| line.trim_end_matches(|last| Some(last) == padding).trim_end())
        .filter(|line| !line.is_empty())
        .collect()
}

fn bare(cell: &str) -> String {
    unquoted(cell).as_deref().unwrap_or(cell).trim().to_owned()
}

fn with_count(line: &str, separator: char) -> Option<(String, u64)> {
    let (entry, count) = match line.strip_suffix('"').and_then(|line| line.rsplit_once('"')) {
        Some((entry, count)) => {
            (entry.trim_end_matches(|last| last == ' ' && separator != ' ').strip_suffix(separator)?, count)
        }
        None => line.rsplit_once(separator)?,
    };
    // Thousands may be grouped.
    let mut groups = count.trim().split([',', '.', ' ', '\'', '\u{A0}', '\u{202F}']);
    let digits =
        groups.next().into_iter().map(Some).chain(groups.map(|group| (group.len() == 3).then_some(group)));
    let count = digits.collect::<Option<String>>()?.parse().ok()?;
    Some((bare(entry), count)).filter(|(entry, _)| !entry.is_empty())
}
