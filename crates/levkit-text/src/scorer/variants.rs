//! What RapidFuzz has beside the scorers, for `levkit.compat` in Python.

use super::{Scorer, Sorter, judge::share_a_word};
use levkit::Backend;
use levkit_scorers::{Pattern, Text, Windows};
use std::ops::Range;

/// A combination of scorers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    /// The better of `TokenSort` and `TokenSet`.
    Token,
    /// `Partial`, after sorting the words.
    PartialSort,
    /// The same without repeats. It is 1 if the two share a word, and 0 if one has none.
    PartialSet,
    /// The better of those two.
    PartialToken,
}

impl Variant {
    /// The similarity of `a` and `b`.
    pub fn similarity(self, a: &str, b: &str) -> f64 {
        let [mut first, mut second] = [Sorter::default(), Sorter::default()];
        let (x, y) = (first.forms(Scorer::Blend, a), second.forms(Scorer::Blend, b));
        let sorted = || Scorer::Partial.similarity(x.sorted.text, y.sorted.text);
        let set = || match share_a_word(&x, &y) {
            true => 1.0,
            false if x.set.len == 0 => 0.0,
            false => Scorer::Partial.similarity(x.set.text, y.set.text),
        };
        match self {
            Self::Token => Scorer::TokenSort.similarity(a, b).max(Scorer::TokenSet.similarity(a, b)),
            Self::PartialSort => sorted(),
            Self::PartialSet => set(),
            Self::PartialToken => set().max(sorted()),
        }
    }
}

/// The score of `Partial`, and the characters of `a` and of `b` that give it.
pub fn best_window(a: &str, b: &str) -> (f64, [Range<usize>; 2]) {
    let (texts, mut pattern) = ([Text::new(a), Text::new(b)], Pattern::default());
    let shorter = texts[0].len.min(texts[1].len);
    let mut best = (f64::from(u8::from(a.is_empty() && b.is_empty())), [0..shorter, 0..shorter]);
    for side in (0..2).filter(|&side| shorter > 0 && texts[side].len == shorter) {
        pattern.set(texts[side]);
        let window = Windows::default().best(Backend::current(), &pattern, texts[side], texts[1 - side]);
        let score = (2 * window.common) as f64 / (shorter + window.len) as f64;
        if score > best.0 {
            best = (score, [0..shorter, 0..shorter]);
            best.1[1 - side] = window.end - window.len..window.end;
        }
    }
    best
}
