//! The entries of a list that are close or similar to a query.

use crate::{
    decimal::Decimal,
    measured::Measured,
    ranking::Ranking,
    scoring::{By, Scoring},
};

/// Which matches to keep, and in which order. The default keeps all, the closest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cutoff {
    pub(crate) max: Option<Decimal>,
    pub(crate) min_similarity: Option<Decimal>,
    pub(crate) top: Option<usize>,
    pub(crate) by_similarity: bool,
}

impl Cutoff {
    /// Keeps the matches up to this distance. For a [`Scorer`](crate::Scorer), that is what its score lacks of 1.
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

    /// Whether a list against itself has each pair once.
    pub(crate) fn pairs_once(self, is_symmetric: bool) -> bool {
        self.top.is_none() && is_symmetric
    }

    /// The lowest score that a scorer's match may have.
    pub(crate) fn least_score(self) -> f64 {
        let by_max = self.max.map_or(0, |max| 1000u128.saturating_sub(max.scaled(1000)));
        self.min_similarity.map_or(0.0, Decimal::to_f64).max(by_max as f64 / 1000.0)
    }
}

/// An entry that a [`Matcher`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found {
    /// The entry's place in the list.
    pub index: usize,
    /// Its distance from the query. A [`Scorer`](crate::Scorer) gives none.
    pub distance: Option<Decimal>,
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
/// assert_eq!((best.index, best.distance, best.similarity), (2, Some(1.into()), 0.75));
/// ```
#[derive(Debug)]
pub struct Matcher(pub(crate) List);

#[derive(Debug)]
pub(crate) enum List {
    Measured(Box<Measured>),
    Ranking(Box<Ranking>),
}

impl Matcher {
    /// Matches by a [`Measure`](crate::Measure), a [`Scorer`](crate::Scorer) or a [`Scoring`]. It keeps a copy of the
    /// entries.
    pub fn new(entries: impl IntoIterator<Item = impl AsRef<str>>, scoring: impl Into<Scoring>) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        Self::of_texts(&mut entries.iter().map(AsRef::as_ref), scoring.into())
    }

    pub(crate) fn of_texts(entries: &mut dyn Iterator<Item = &str>, scoring: Scoring) -> Self {
        Self(match scoring.0 {
            By::Measure(measure) => List::Measured(Measured::new(entries, measure).into()),
            By::Scorer(scorer, preparation) => {
                List::Ranking(Ranking::new(entries, scorer, preparation).into())
            }
        })
    }

    /// Runs a scorer on another back end.
    #[doc(hidden)]
    pub fn set_backend(&mut self, backend: levkit::Backend) {
        if let List::Ranking(list) = &mut self.0 {
            list.backend = backend;
        }
    }

    /// The matches of `query`, best first. Ties go to the lower distance, and then to the lower index.
    ///
    /// A scorer always ranks by similarity. Equal scores of `TokenSet`, `Partial` and `Blend` rank by `TokenSort`, and
    /// then by index.
    pub fn matches(&self, query: &str, cutoff: Cutoff) -> Vec<Found> {
        match &self.0 {
            List::Measured(list) => list.matches(query, cutoff),
            List::Ranking(list) => list.matches(query, cutoff),
        }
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
        match &self.0 {
            List::Measured(list) => list.matches_of_entry(index, cutoff),
            List::Ranking(list) => list.matches_of_entry(index, cutoff),
        }
    }
}
