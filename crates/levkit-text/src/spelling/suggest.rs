//! The entries that a word most likely stands for.

use super::{
    dictionary::Dictionary,
    slips,
    words::{capitalised, is_shouted, plain},
};
use crate::decimal::Decimal;
use std::collections::{HashMap, HashSet};

/// What it costs, in the units of [`slips`], for an entry to be `e` times rarer. Slips have the same scale.
const PER_RARITY: f64 = 10.0;
/// What it costs for a word to lack the capitals of its entry.
const MISSING_CAPITALS: f64 = 25.0;

/// A replacement for a word, from a [`Dictionary`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// An entry, with any capitals that the word adds: `Receive` for `Recieve`.
    pub text: String,
    /// The distance from the word to that text.
    pub distance: Decimal,
}

impl Dictionary {
    /// Up to `count` replacements for `word`, the likeliest first.
    ///
    /// The closest entries come first, and capitals do not count for that. Equally close ones are ordered by
    /// how likely the slip is, and by how common they are.
    pub fn suggest(&self, word: &str, count: usize) -> Vec<Suggestion> {
        let word = plain(word);
        let mut suggestions = self.ranked(&word, count, false);
        // Entries that differ only in case, or that `max` rules out as they are written, have left gaps.
        if suggestions.1 && suggestions.0.len() < count {
            suggestions = self.ranked(&word, count, true);
        }
        suggestions.0
    }

    /// Also returns whether there may be more. It looks no further than `count` entries need, unless `all`.
    fn ranked(&self, word: &str, count: usize, all: bool) -> (Vec<Suggestion>, bool) {
        let (lower, mut reach) = (word.to_lowercase(), self.max);
        let mut forms = vec![word.to_owned(), lower.clone()];
        forms.extend(
            self.has_names
                .then(|| capitalised(&lower))
                .into_iter()
                .chain(self.has_acronyms.then(|| word.to_uppercase())),
        );
        let mut forms: Vec<_> = forms.iter().map(|form| self.corpus.symbols(form)).collect();
        forms.dedup();

        let mut distances = HashMap::new();
        for form in &forms {
            let nearest = (!all).then(|| self.corpus.closest(form, Some(count), reach));
            reach = nearest
                .filter(|nearest| nearest.len() == count)
                .and_then(|nearest| Some(nearest.last()?.distance))
                .unwrap_or(reach);
            for found in self.corpus.closest(form, None, reach) {
                distances
                    .entry(found.index)
                    .and_modify(|least: &mut usize| *least = found.distance.min(*least))
                    .or_insert(found.distance);
            }
        }

        let typed: Vec<char> = lower.chars().collect();
        let rank = |(index, distance): (usize, usize)| {
            let (entry, occurrences) = &self.entries[index];
            let text = in_case_of(word, entry);
            let lacks_capitals = text.chars().filter(|symbol| symbol.is_uppercase()).count()
                > word.chars().filter(|symbol| symbol.is_uppercase()).count();
            let slip =
                f64::from(slips::cost(&typed, &plain(entry).to_lowercase().chars().collect::<Vec<_>>()));
            let cost = slip - PER_RARITY * (*occurrences as f64).ln_1p()
                + if lacks_capitals { MISSING_CAPITALS } else { 0.0 };
            (distance, text != word, (cost * 1000.0) as i64, index, text)
        };
        let mut ranked: Vec<_> =
            distances.into_iter().filter(|&(_, distance)| distance <= reach).map(rank).collect();
        ranked.sort_unstable();

        let (mut seen, max) = (HashSet::new(), self.measure.shown(self.max));
        let measured = |(.., text): (_, _, _, _, String)| Suggestion {
            distance: self.measure.compare(word, &plain(&text)).distance,
            text,
        };
        let distinct = ranked.into_iter().filter(|(.., text)| seen.insert(text.clone())).map(measured);
        (
            distinct.filter(|found| !self.is_max_strict || found.distance <= max).take(count).collect(),
            reach < self.max,
        )
    }
}

/// `entry` with a capital, or all in capitals, if `word` is.
fn in_case_of(word: &str, entry: &str) -> String {
    match word.starts_with(char::is_uppercase) {
        _ if word == entry => entry.to_owned(),
        true if is_shouted(word) && word.chars().nth(1).is_some() => entry.to_uppercase(),
        true if !entry.contains(char::is_uppercase) => capitalised(entry),
        _ => entry.to_owned(),
    }
}
