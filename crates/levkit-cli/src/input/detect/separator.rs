//! The separator of a table.

use crate::input::{
    cells::{Dialect, Row, usual_count},
    settings::separator_name,
    source::Source,
};
use anyhow::{Result, bail};

/// The separators of CSV, those least likely to be part of a cell first.
pub const CANDIDATES: [char; 4] = ['\t', ';', ',', '|'];
/// The rows on which a guess rests.
pub const SAMPLE_ROWS: usize = 200;

pub fn sample(text: &str, separator: char) -> Vec<Row> {
    Dialect { separator, quotes: separator != '\t', keep_spaces: false }.rows(text, SAMPLE_ROWS)
}

/// The separator that Excel's `sep=;` above a table names, and the text with that line left empty.
pub fn declared(text: &str) -> (Option<char>, &str) {
    let first = text.lines().next().unwrap_or_default();
    let mut named = first.trim_matches('"').strip_prefix("sep=").unwrap_or_default().chars();
    match named.next() {
        Some(separator) if named.all(|padding| CANDIDATES.contains(&padding)) => {
            (Some(separator), &text[first.len()..])
        }
        _ => (None, text),
    }
}

/// The separator that gives most of the first rows the same number of cells, if any does.
pub fn choose(source: &Source, text: &str) -> Result<Option<char>> {
    let first_lines = || text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE_ROWS);
    let found = |separator, reason| {
        source.chose("separator", &separator_name(separator), reason);
        Ok(Some(separator))
    };
    // Text between tabs may hold any other separator.
    if 2 * first_lines().filter(|line| line.trim_end().contains('\t')).count() >= first_lines().count().max(1)
    {
        return found('\t', "half of the lines or more have one");
    }
    let fits = CANDIDATES
        .map(|separator| usual_count(&sample(text, separator)).map(|(cells, rows)| (separator, cells, rows)));
    let Some(most) = fits.iter().flatten().map(|fit| fit.2).max() else { return Ok(None) };
    let mut best: Vec<_> = fits.into_iter().flatten().filter(|fit| fit.2 == most).collect();
    if best.iter().any(|fit| !is_punctuation(text, fit.0)) {
        best.retain(|fit| !is_punctuation(text, fit.0));
    } else {
        best.truncate(1);
    }
    let in_two: Vec<_> = best.iter().filter(|fit| fit.1 == 2).collect();
    match (&best[..], &in_two[..]) {
        ([(only, ..)], _) => found(*only, "it gives the most rows the same number of cells"),
        (_, [(separator, ..)]) => {
            source.guessed(
                None,
                &format!("several separators fit; taking the {}", separator_name(*separator)),
                "separator=NAME",
            );
            Ok(Some(*separator))
        }
        _ => {
            let [one, other] = [0, 1].map(|at| separator_name(best[at].0));
            let (this, that) =
                (source.flag(&format!("separator={one}")), source.flag(&format!("separator={other}")));
            bail!("{source}: a {one} or a {other} could part its columns; choose with {this} or {that}")
        }
    }
}

/// Whether `separator` stands, in all the first lines, only as it does in prose or in a number.
pub fn is_punctuation(text: &str, separator: char) -> bool {
    text.lines().take(SAMPLE_ROWS).all(|line| {
        line.match_indices(separator).all(|(at, _)| {
            let (before, after) = (&line[..at], &line[at + 1..]);
            let is_digit = |symbol: char| symbol.is_ascii_digit();
            after.starts_with(' ')
                || (separator == ',' && before.ends_with(is_digit) && after.starts_with(is_digit))
        })
    })
}
