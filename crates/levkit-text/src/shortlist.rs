//! The best entries of a list that is searched only once, so that no index would repay its building.

use crate::{
    measure::Measure,
    preparation::Preparation,
    scorer::{Judge, Scorer, Sorter},
};
use levkit::{Backend, Metric};
use levkit_scorers::{Pattern, Text};
use std::{cmp::Reverse, collections::BinaryHeap};

/// More than rounding can move a score by.
const TOLERANCE: f64 = 1e-9;

/// What the entries are ranked by. Texts are compared exactly as they are.
#[derive(Clone, Copy)]
pub enum Merit<'a> {
    /// A scorer's similarity.
    Score(Scorer),
    /// A measure's similarity.
    Similarity(&'a Measure),
    /// Its metric's distance, negated.
    Closeness(&'a Measure),
}

/// In order, the places of some entries. Among them are the best `count` of those whose merit is `least` or more,
/// where ties go to the earlier.
pub fn shortlist(
    query: &str,
    entries: &[Option<&str>],
    merit: Merit,
    least: f64,
    count: usize,
) -> Vec<usize> {
    let (measure, text) = match merit {
        Merit::Similarity(measure) | Merit::Closeness(measure) => (measure, Text::new(query)),
        Merit::Score(scorer) => {
            let (mut judge, mut own, mut other) =
                (Judge::new(Backend::current()), Sorter::default(), Sorter::default());
            let least =
                if scorer == Scorer::Blend { least.max(least_ratio(query, entries, count)) } else { least };
            let query = own.forms(scorer, query);
            return rising(entries, least, count, 1.0, |entry, floor| {
                judge.promising_score(scorer, &query, entry, &mut other, floor)
            });
        }
    };
    let (metric, mut pattern) = (measure.metric(), Pattern::default());
    let (is_relative, is_indel) = (matches!(merit, Merit::Similarity(_)), *metric == Metric::Indel);
    pattern.set(text);
    rising(entries, least, count, f64::from(u8::from(is_relative)), |entry, floor| {
        let entry = Text::new(entry);
        let most = if is_relative { metric.max_distance(text.len, entry.len) } else { 1 };
        let max = if is_relative { (1.0 - floor) * most as f64 } else { -floor } as usize;
        let distance = match is_indel && pattern.is_short() {
            true if text.len.abs_diff(entry.len) > max => None,
            true => Some(text.len + entry.len - 2 * pattern.common(entry)),
            false => metric.within(query, entry.text, max),
        }?;
        Some(if is_relative { levkit_core::similarity(distance, most) } else { -(distance as f64) })
    })
}

/// The similarity by Indel that `count` entries reach. `Blend` is never lower, and from the start skips most of its parts.
fn least_ratio(query: &str, entries: &[Option<&str>], count: usize) -> f64 {
    let measure = Measure::new(Metric::Indel, Preparation::default());
    let Some(measure) = measure.ok().filter(|_| (1..entries.len()).contains(&count) && !query.is_empty())
    else {
        return 0.0;
    };
    let places = shortlist(query, entries, Merit::Similarity(&measure), 0.0, count);
    let mut ratios: Vec<_> =
        places.iter().filter_map(|&at| Some(Metric::Indel.similarity(query, entries[at]?))).collect();
    ratios.sort_unstable_by(|a, b| b.total_cmp(a));
    ratios.get(count - 1).copied().unwrap_or(0.0)
}

/// Keeps each entry that is among the best so far. `merit` may give up on one that is below its second argument.
#[inline]
fn rising(
    entries: &[Option<&str>],
    least: f64,
    count: usize,
    perfect: f64,
    mut merit: impl FnMut(&str, f64) -> Option<f64>,
) -> Vec<usize> {
    // Floats of one sign are ordered as their bits are.
    let key = |merit: f64| {
        Reverse(if merit < 0.0 { -(merit.abs().to_bits() as i64) } else { merit.abs().to_bits() as i64 })
    };
    let (mut floor, mut is_full, mut best, mut kept) =
        (least - TOLERANCE, false, BinaryHeap::new(), Vec::new());
    for (at, entry) in entries.iter().enumerate().take_while(|_| count > 0) {
        let found = entry.and_then(|entry| merit(entry, floor - TOLERANCE));
        let Some(found) = found.filter(|&found| found > floor || (found == floor && !is_full)) else {
            continue;
        };
        kept.push(at);
        best.push(key(found));
        if best.len() > count {
            best.pop();
        }
        if let Some(&Reverse(worst)) = best.peek().filter(|_| best.len() == count) {
            (floor, is_full) = (f64::from_bits(worst.unsigned_abs()).copysign(worst as f64), true);
            if floor >= perfect {
                break;
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::{Measure, Merit, shortlist};

    #[test]
    fn an_entry_is_kept_while_it_is_among_the_best() {
        let entries = [Some("dog"), Some("cot"), None, Some("cut"), Some("cat"), Some("cat")];
        let closest =
            |least, count| shortlist("cat", &entries, Merit::Closeness(&Measure::default()), least, count);
        assert_eq!(closest(f64::NEG_INFINITY, 1), [0, 1, 4]);
        assert_eq!(closest(-1.0, 9), [1, 3, 4, 5]);
    }
}
