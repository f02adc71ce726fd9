//! What two texts must share to reach a score.

use crate::scorer::{Forms, Scorer, weights};

/// What holds for all values of a block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    /// The least length of any form, and the least and the greatest of the plain one.
    least: usize,
    shortest: usize,
    longest: usize,
    /// The range of their first bytes.
    firsts: (u8, u8),
}

impl Span {
    pub fn of<'a>(values: impl Iterator<Item = Forms<'a>>) -> Self {
        let empty = Self { least: usize::MAX, shortest: usize::MAX, longest: 0, firsts: (u8::MAX, 0) };
        values.fold(empty, |span, value| Self {
            least: span.least.min(value.set.len),
            shortest: span.shortest.min(value.plain.len),
            longest: span.longest.max(value.plain.len),
            firsts: (span.firsts.0.min(first_byte(&value)), span.firsts.1.max(first_byte(&value))),
        })
    }

    /// The fewest characters that one of its values must share with `query` to reach `score`, unless shared words
    /// give that score.
    #[inline]
    pub fn need(&self, scorer: Scorer, query: &Forms, score: f64) -> usize {
        let (plain, least) = (query.plain.len, query.set.len);
        // With s shared characters, Indel gives at most 2s / (a + b), a window 2s / (a + s), and Jaro
        // (s / a + s / b + 1) / 3.
        let by_indel = score * (least + self.least) as f64 / 2.0;
        let by_window = |score: f64, len: usize| score * len as f64 / (2.0 - score);
        let by_jaro = |score: f64| {
            (3.0 * score - 1.0) * plain as f64 * self.shortest as f64 / (plain + self.shortest) as f64
        };
        let need = match scorer {
            Scorer::JaroWinkler if (self.firsts.0..=self.firsts.1).contains(&first_byte(query)) => {
                let bonus = weights::LONGEST_PREFIX as f64 / 10.0;
                by_jaro(((score - bonus) / (1.0 - bonus)).max(weights::LEAST_FOR_BONUS).min(score))
            }
            Scorer::Jaro | Scorer::JaroWinkler => by_jaro(score),
            Scorer::Partial => by_window(score, plain.min(self.shortest)),
            Scorer::Blend
                if score <= weights::WINDOW.value()
                    && [self.shortest, self.longest]
                        .iter()
                        .any(|&len| weights::of_window(plain, len).is_some()) =>
            {
                by_indel.min(by_window(score / weights::WINDOW.value(), least.min(self.least)))
            }
            Scorer::TokenSort | Scorer::TokenSet | Scorer::Blend => by_indel,
        };
        // Upwards, but never because of a rounding error.
        let need = (need * (1.0 - 1e-9) + (1.0 - 1e-6)) as usize;
        if need > self.longest { usize::MAX } else { need }
    }
}

/// The most that texts get for their common words, which have this length in all.
pub(super) fn by_words(scorer: Scorer, query: &Forms, value: &Forms, shared: usize) -> f64 {
    let by_set = weights::of_shared_words(shared, query.set.len.min(value.set.len));
    match (scorer, weights::of_window(query.plain.len, value.plain.len)) {
        (Scorer::Blend, window) => window.unwrap_or(by_set).times(weights::WORDS).value(),
        _ => by_set.value(),
    }
}

fn first_byte(forms: &Forms) -> u8 {
    forms.plain.text.bytes().next().unwrap_or(0)
}
