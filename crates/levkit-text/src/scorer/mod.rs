//! Similarities that are no edit distance.

mod forms;
mod fraction;
mod jaro;
mod judge;
mod matrix;
pub(crate) mod variants;
pub(crate) mod weights;
mod words;

pub(crate) use {
    forms::{Forms, List, Sorter},
    judge::Judge,
    matrix::Columns,
};

use levkit::Backend;
use levkit_scorers::Text;
use std::fmt;

/// A similarity from 0 to 1, for names and records. Each equals that of RapidFuzz 4 within 1e-9.
///
/// Text is compared by character, exactly as it is. To ignore case and punctuation, pass it through
/// [`cleaned`](crate::cleaned) first. For the best few or a join, give the scorer to a [`Matcher`](crate::Matcher).
///
/// ```
/// use levkit_text::{Scorer, cleaned};
///
/// assert_eq!(Scorer::TokenSort.similarity(&cleaned("Acme Corp."), &cleaned("corp ÁCME")), 1.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scorer {
    /// The share of characters that have an equal one nearby, less a part for those that are out of order.
    Jaro,
    /// `Jaro`, and if that is above 0.7, a tenth of what is left for each of up to four equal first characters.
    JaroWinkler,
    /// The similarity by [`Metric::Indel`](levkit::Metric::Indel), after sorting the words.
    TokenSort,
    /// The same with the shared words first and no repeats. It is 1 if one side's words are among the other's.
    TokenSet,
    /// The shorter text against its best window in the longer. The time grows with the product of the lengths.
    Partial,
    /// The best of `Indel`, `TokenSort`, `TokenSet` and `Partial`, each with a weight: RapidFuzz's `WRatio`.
    Blend,
}

impl Scorer {
    /// Every scorer.
    pub const ALL: &'static [Self] =
        &[Self::Jaro, Self::JaroWinkler, Self::TokenSort, Self::TokenSet, Self::Partial, Self::Blend];

    /// Its name in the command, such as `token_sort`.
    pub fn name(self) -> &'static str {
        ["jaro", "jaro_winkler", "token_sort", "token_set", "partial", "blend"][self as usize]
    }

    /// The similarity of `a` and `b`. Their order makes no difference.
    ///
    /// ```
    /// assert_eq!(levkit_text::Scorer::Partial.similarity("York", "New York City"), 1.0);
    /// ```
    #[must_use]
    pub fn similarity(self, a: &str, b: &str) -> f64 {
        self.similarity_on(Backend::current(), a, b)
    }

    /// The similarity of each pair, in order.
    ///
    /// ```
    /// let pairs = [("Acme", "Acme Corp"), ("Acme", "Acne")];
    /// assert_eq!(levkit_text::Scorer::TokenSet.similarities(pairs), [1.0, 0.75]);
    /// ```
    #[must_use]
    pub fn similarities(
        self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Vec<f64> {
        self.similarities_on(Backend::current(), pairs)
    }

    /// [`similarities`](Self::similarities) on any back end.
    #[doc(hidden)]
    pub fn similarities_on(
        self,
        backend: Backend,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Vec<f64> {
        let (mut pair, pairs) = (Pair::new(self, backend), pairs.into_iter());
        if !matches!(self, Self::Jaro | Self::JaroWinkler) {
            return pairs.map(|(a, b)| pair.similarity(a.as_ref(), b.as_ref())).collect();
        }
        let (mut scores, mut held, mut size) =
            (Vec::with_capacity(pairs.size_hint().0.min(1 << 20)), Vec::new(), 0);
        let mut score = |held: &mut Vec<(_, _)>| {
            let texts: Vec<_> =
                held.iter().map(|(a, b)| [AsRef::<str>::as_ref(a), AsRef::<str>::as_ref(b)]).collect();
            let found = jaro::in_lanes(self, backend, &texts).zip(&texts);
            scores.extend(found.map(|(score, [a, b])| score.unwrap_or_else(|| pair.similarity(a, b))));
            held.clear();
        };
        for (a, b) in pairs {
            size += a.as_ref().len() + b.as_ref().len();
            held.push((a, b));
            // Long texts may have been made for this call, so few are held.
            if held.len() == jaro::BATCH || size > 256 * jaro::BATCH {
                score(&mut held);
                size = 0;
            }
        }
        score(&mut held);
        scores
    }

    /// For each of the `rows`, its similarity to each of the `columns`.
    ///
    /// ```
    /// let matrix = levkit_text::Scorer::TokenSort.matrix(["Ann Lee"], ["Lee Ann", "Bo"]);
    /// assert_eq!(matrix, [[1.0, 0.0]]);
    /// ```
    #[must_use]
    pub fn matrix(
        self,
        rows: impl IntoIterator<Item = impl AsRef<str>>,
        columns: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Vec<Vec<f64>> {
        let (rows, columns): (Vec<_>, Vec<_>) = (rows.into_iter().collect(), columns.into_iter().collect());
        Columns::new(self, &mut columns.iter().map(AsRef::as_ref))
            .rows(rows.iter().map(AsRef::as_ref))
            .collect()
    }

    /// [`similarity`](Self::similarity) on any back end.
    #[doc(hidden)]
    pub fn similarity_on(self, backend: Backend, a: &str, b: &str) -> f64 {
        Pair::new(self, backend).similarity(a, b)
    }

    /// Whether its score rises with the words that two texts share.
    pub(crate) fn counts_words(self) -> bool {
        matches!(self, Self::TokenSet | Self::Blend)
    }

    /// Whether it often ties, so that equal scores rank by [`TokenSort`](Self::TokenSort).
    pub(crate) fn often_ties(self) -> bool {
        matches!(self, Self::TokenSet | Self::Partial | Self::Blend)
    }
}

impl fmt::Display for Scorer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What is reused from one pair to the next.
struct Pair {
    scorer: Scorer,
    judge: Judge,
    sorters: [Sorter; 2],
}

impl Pair {
    fn new(scorer: Scorer, backend: Backend) -> Self {
        Self { scorer, judge: Judge::new(backend), sorters: Default::default() }
    }

    fn similarity(&mut self, a: &str, b: &str) -> f64 {
        levkit_core::interrupt::check();
        // Many pairs of records are equal. The scorers that count words give 0 to texts with none.
        if !self.scorer.counts_words() && a == b {
            return 1.0;
        }
        // Only the first is indexed, and that is quick while it is short.
        let ([first, second], (a, b)) = (&mut self.sorters, if a.len() <= b.len() { (a, b) } else { (b, a) });
        if self.scorer == Scorer::TokenSet {
            return self.judge.sets_of_words((a, first.different_words(a)), (b, second.different_words(b)));
        }
        self.judge.forget_query();
        if self.scorer == Scorer::Blend
            && let Some(score) = self.judge.blend_if_close(Text::new(a), Text::new(b))
        {
            return score;
        }
        self.judge.score(self.scorer, &first.forms(self.scorer, a), &second.forms(self.scorer, b), 0.0)
    }
}
