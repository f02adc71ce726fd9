//! The form of a word list.

use super::{
    layout::{evident_separator, named_separator},
    names,
    number::is_number,
    separator::{self, SAMPLE_ROWS},
};
use crate::input::{settings::Format, source::Source};

/// A list of this many different entries, each with a number, is a list of counts beyond doubt.
const SURELY_COUNTS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WordList {
    /// An entry on each line.
    Plain,
    /// `house/MS`, below a line with their number.
    Hunspell,
    /// Columns with this separator.
    Table(char),
    /// `the 50`, `50 the` or `1 the 50`: where a number stands, beyond a space.
    Spaced { before: bool, after: bool },
}

impl WordList {
    pub fn of(source: &Source, text: &str) -> Self {
        let (named, body) = named_separator(source, text);
        let (form, name, reason) = match (source.settings.format, named) {
            (Some(Format::Hunspell), _) => (Self::Hunspell, "Hunspell", "it was asked for"),
            (Some(_), _) => (Self::Plain, "plain list", "it was asked for"),
            (_, Some(' ')) => return Self::spaced(body).unwrap_or(Self::Plain),
            (_, Some(separator)) => (Self::Table(separator), "table", "it has a separator"),
            _ => Self::guess(source, body),
        };
        source.chose("format", name, reason);
        form
    }

    fn guess(source: &Source, text: &str) -> (Self, &'static str, &'static str) {
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
        let has_flags = lines().take(5000).any(|line| line.contains('/'));
        let starts_with_number = lines()
            .next()
            .is_some_and(|first| first.split('\t').next().is_some_and(|first| first.parse::<u32>().is_ok()));
        let is_dic = source.extension() == "dic";
        if (starts_with_number && (is_dic || (has_flags && !lines().nth(1).is_some_and(is_number))))
            || (is_dic && has_flags)
        {
            return (Self::Hunspell, "Hunspell", "of its first line and its flags");
        }
        let is_table = |&separator: &char| {
            let rows = separator::sample(text, separator);
            let wide = || rows.iter().filter(|row| row.width() >= 2);
            let with_number = wide().filter(|row| row.cells.iter().any(|cell| is_number(cell))).count();
            let has_header = wide()
                .next()
                .is_some_and(|row| row.cells.iter().filter(|cell| names::is_known(cell)).count() >= 2);
            // In `the 0,05` the comma is part of the number.
            let has_decimal = |line| number_after(line).is_some_and(|(entry, _)| !entry.ends_with(','));
            let is_decimal = separator == ','
                && separator::is_punctuation(text, ',')
                && Self::spaced(text).is_some()
                && lines().take(SAMPLE_ROWS).any(|line| has_decimal(line) || number_before(line).is_some());
            (2 * with_number >= rows.len().max(1) && !is_decimal)
                || has_header
                || (separator == '\t' && lines().any(|line| line.contains('\t')))
        };
        let asked = || source.settings.columns.as_ref().and_then(|_| evident_separator(text));
        if let Some(separator) = separator::CANDIDATES.into_iter().find(is_table).or_else(asked) {
            return (Self::Table(separator), "table", "its lines have columns");
        }
        match Self::spaced(text) {
            Some(form) => (form, "list with counts", "half of the lines or more have a number"),
            None => (Self::Plain, "plain list", "most lines have no count"),
        }
    }

    fn spaced(text: &str) -> Option<Self> {
        let lines: Vec<_> =
            text.lines().map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_ROWS).collect();
        let is_usual = |split: fn(&str) -> Option<(&str, &str)>| {
            2 * lines.iter().filter(|line| split(line).is_some()).count() >= lines.len().max(1)
        };
        let (before, after) = (is_usual(number_before), is_usual(number_after));
        (before || after).then_some(Self::Spaced { before, after })
    }

    /// Says that numbers were taken for counts, unless the list leaves no doubt. `counted` of its `entries`
    /// have one, the first in `line`.
    pub fn note_counts(source: &Source, entries: &[&str], counted: usize, line: usize) {
        let distinct: std::collections::HashSet<_> = entries.iter().take(10 * SURELY_COUNTS).collect();
        let is_sure = counted == entries.len()
            && counted >= SURELY_COUNTS
            && distinct.len() == counted.min(10 * SURELY_COUNTS);
        if !is_sure && source.settings.separator.is_none() {
            source.guessed(
                Some(line..=line),
                "taking the number beside each entry as its count",
                "format=text",
            );
        }
    }
}

/// The rest of `line`, and the number that is its first word.
pub fn number_before(line: &str) -> Option<(&str, &str)> {
    line.split_once(' ')
        .filter(|(first, _)| is_number(first))
        .map(|(number, rest)| (rest.trim_start(), number))
}

/// The rest of `line`, and the number that is its last word.
pub fn number_after(line: &str) -> Option<(&str, &str)> {
    line.rsplit_once(' ').filter(|(_, last)| is_number(last)).map(|(rest, number)| (rest.trim_end(), number))
}
