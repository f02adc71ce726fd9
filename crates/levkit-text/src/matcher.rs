//! The entries of a list that are close or similar to a query.

use crate::{
    corpus::TextCorpus,
    decimal::Decimal,
    measure::{Measure, Score},
};
use levkit::{Match, Selection};
use levkit_core::input::Input;

/// Which matches to keep, and in which order. The default keeps all, the closest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cutoff {
    max: Option<Decimal>,
    min_similarity: Option<Decimal>,
    top: Option<usize>,
    by_similarity: bool,
}

impl Cutoff {
    /// Keeps the matches up to this distance.
    #[must_use]
    pub fn with_max(self, max: Decimal) -> Self {
        Self { max: Some(max), ..self }
    }

    /// Keeps the matches that are at least this similar, and ranks [by similarity](Self::by_similarity).
    /// No match is more similar than 1.
    #[must_use]
    pub fn with_min_similarity(self, least: Decimal) -> Self {
        Self { min_similarity: Some(least), ..self.by_similarity() }
    }

    /// Keeps only this many of the best matches.
    #[must_use]
    pub fn with_top(self, count: usize) -> Self {
        Self { top: Some(count), ..self }
    }

    /// Ranks the most similar match first, in place of the closest.
    #[must_use]
    pub fn by_similarity(self) -> Self {
        Self { by_similarity: true, ..self }
    }
}

/// An entry that a [`Matcher`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found {
    /// The entry's place in the list.
    pub index: usize,
    /// Its distance from the query.
    pub distance: Decimal,
    /// Its similarity to the query, from 0 to 1.
    pub similarity: f64,
}

/// A list, prepared for finding the entries that are close or similar to a query.
///
/// An empty query or entry matches nothing, because it stands for a missing value.
///
/// ```
/// use levkit_text::{Cutoff, Matcher, Measure};
///
/// let matcher = Matcher::new(["lose", "loud", "love"], Measure::default());
/// let best = matcher.matches("dove", Cutoff::default().with_top(1))[0];
/// assert_eq!((best.index, best.distance, best.similarity), (2, 1.into(), 0.75));
/// ```
#[derive(Debug)]
pub struct Matcher {
    pub(crate) corpus: TextCorpus,
    /// The corpus has only the entries that are not empty. These are their places in the list.
    pub(crate) indexes: Vec<usize>,
    measure: Measure,
    is_symmetric: bool,
}

impl Matcher {
    /// It keeps a copy of the entries.
    pub fn new(entries: impl IntoIterator<Item = impl AsRef<str>>, measure: Measure) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        Self::of_texts(&mut entries.iter().map(AsRef::as_ref), measure)
    }

    fn of_texts(entries: &mut dyn Iterator<Item = &str>, measure: Measure) -> Self {
        let mut indexes = Vec::new();
        let corpus = TextCorpus::new(entries, &measure, &mut |index, symbols| {
            let is_filled = symbols.input().end() > 0;
            indexes.extend(is_filled.then_some(index));
            is_filled
        });
        Self { corpus, indexes, is_symmetric: measure.is_symmetric(), measure }
    }

    /// The matches of `query`, best first. Ties go to the lower distance, and then to the lower index.
    pub fn matches(&self, query: &str, cutoff: Cutoff) -> Vec<Found> {
        self.search(self.corpus.symbols(query).input(), cutoff, &|_| true)
    }

    /// The matches of the entry at `index` among the other entries, for finding a list's near-duplicates.
    ///
    /// Over all entries each pair comes once, under its lower index. It comes under both if the cutoff has a
    /// [top](Cutoff::with_top), or if the costs depend on the direction.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Matcher, Measure};
    ///
    /// let (matcher, close) = (Matcher::new(["lose", "loud", "love"], Measure::default()), Cutoff::default().with_max(1.into()));
    /// assert_eq!([0, 1, 2].map(|index| matcher.matches_of_entry(index, close).len()), [1, 0, 0]);
    /// ```
    pub fn matches_of_entry(&self, index: usize, cutoff: Cutoff) -> Vec<Found> {
        let Ok(at) = self.indexes.binary_search(&index) else { return Vec::new() };
        let is_wanted = |other: usize| if self.pairs_once(cutoff) { other > at } else { other != at };
        self.search(self.corpus.lookup().entry(at), cutoff, &is_wanted)
    }

    pub(crate) fn pairs_once(&self, cutoff: Cutoff) -> bool {
        cutoff.top.is_none() && self.is_symmetric
    }

    fn search(&self, query: Input, cutoff: Cutoff, is_wanted: &dyn Fn(usize) -> bool) -> Vec<Found> {
        let (len @ 1.., Some(selection)) = (query.count(), self.selection(cutoff)) else { return Vec::new() };
        self.corpus
            .lookup()
            .select(query, selection, is_wanted)
            .iter()
            .map(|found| self.found(len, found))
            .collect()
    }

    /// `None` if nothing can match.
    pub(crate) fn selection(
        &self,
        Cutoff { max, min_similarity, top, by_similarity }: Cutoff,
    ) -> Option<Selection> {
        let thousandths = match min_similarity {
            Some(least) => Some(1000u128.checked_sub(least.scaled(1000))? as usize),
            None => None,
        };
        Some(Selection {
            max: max.map_or(usize::MAX, |max| self.measure.cutoff(max)),
            thousandths,
            top,
            by_similarity,
        })
    }

    /// A match of the corpus's for a query of this length.
    pub(crate) fn found(&self, len: usize, found: &Match) -> Found {
        let lengths = (len, self.corpus.lookup().entry(found.index).count());
        let Score { distance, similarity } = self.measure.score(found.distance, lengths);
        Found { index: self.indexes[found.index], distance, similarity }
    }
}
