//! Word lists.

use super::{Source, text};
use anyhow::Result;
use encoding_rs::Encoding;

/// The entries, one a line, each with its count or 0.
///
/// A number after a tab is a count. So is one after a space, comma or semicolon if every line has one,
/// which leaves "route 66" an entry in a plain list.
pub fn counted_list(source: &Source, encoding: Option<&'static Encoding>) -> Result<Vec<(String, u64)>> {
    let text = text::read(source, encoding)?;
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let any: &[char] = &['\t', ' ', ',', ';'];
    let separators = if lines().all(|line| with_count(line, any).is_some()) { any } else { &['\t'] };
    Ok(lines()
        .map(|line| with_count(line, separators).unwrap_or((line, 0)))
        .map(|(entry, count)| (entry.to_owned(), count))
        .collect())
}

fn with_count<'a>(line: &'a str, separators: &[char]) -> Option<(&'a str, u64)> {
    let (entry, count) = line.rsplit_once(separators)?;
    Some((entry.trim_end_matches(separators).trim_end(), count.trim().parse().ok()?))
}
