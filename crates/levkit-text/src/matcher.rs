//! The entries of a list that are close or similar to a query.

use crate::{corpus::TextCorpus, decimal::Decimal, measure::Measure, symbols::Symbols};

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
    corpus: TextCorpus,
    /// Each entry's length, and the lengths that occur.
    lengths: Vec<usize>,
    occurring: Vec<usize>,
    empty_entries: usize,
    measure: Measure,
    cheapest_gap: usize,
    is_symmetric: bool,
}

impl Matcher {
    /// It keeps a copy of the entries.
    pub fn new(entries: impl IntoIterator<Item = impl AsRef<str>>, measure: Measure) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        Self::of_texts(&mut entries.iter().map(AsRef::as_ref), measure)
    }

    fn of_texts(entries: &mut dyn Iterator<Item = &str>, measure: Measure) -> Self {
        let corpus = TextCorpus::new(entries, &measure);
        let lengths: Vec<_> = (0..).map_while(|index| corpus.get(index)).map(|entry| entry.count()).collect();
        let mut occurring = lengths.clone();
        occurring.sort_unstable();
        occurring.dedup();
        occurring.shrink_to_fit();
        let empty_entries = lengths.iter().filter(|&&len| len == 0).count();
        let (cheapest_gap, is_symmetric) = (measure.cheapest_gap(), measure.is_symmetric());
        Self { corpus, lengths, occurring, empty_entries, measure, cheapest_gap, is_symmetric }
    }

    /// The matches of `query`, best first. Ties go to the lower distance, and then to the lower index.
    pub fn matches(&self, query: &str, cutoff: Cutoff) -> Vec<Found> {
        self.search(&self.corpus.symbols(query), cutoff, &|_| true)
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
        let once = cutoff.top.is_none() && self.is_symmetric;
        let is_wanted = |other: usize| if once { other > index } else { other != index };
        self.corpus.get(index).map_or_else(Vec::new, |entry| self.search(&entry, cutoff, &is_wanted))
    }

    /// Under a top, `is_wanted` refuses one entry at most.
    fn search(&self, query: &Symbols, cutoff: Cutoff, is_wanted: &dyn Fn(usize) -> bool) -> Vec<Found> {
        // In whole numbers, so that a pair exactly at the least similarity is kept.
        let unlike = 1000u128.checked_sub(cutoff.min_similarity.map_or(0, |least| least.scaled(1000)));
        let (len @ 1.., Some(unlike)) = (query.count(), unlike) else { return Vec::new() };
        let max = cutoff.max.map_or(usize::MAX, |max| self.measure.cutoff(max));
        let allowed = |other: usize| {
            ((self.measure.metric().max_distance(len, other) as u128 * unlike / 1000) as usize).min(max)
        };
        let in_reach =
            |&&other: &&usize| len.abs_diff(other).saturating_mul(self.cheapest_gap) <= allowed(other);
        let Some(max) = self.occurring.iter().filter(in_reach).map(|&other| allowed(other)).max() else {
            return Vec::new();
        };

        let count = cutoff
            .top
            .filter(|_| !cutoff.by_similarity)
            .map(|top| top.saturating_add(1 + self.empty_entries));
        let mut found = Vec::new();
        for levkit::Match { index, distance, .. } in self.corpus.closest(query, count, max) {
            let other = self.lengths[index];
            if other > 0 && is_wanted(index) && distance <= allowed(other) {
                let score = self.measure.score(distance, (len, other));
                found.push(Found { index, distance: score.distance, similarity: score.similarity });
            }
        }
        if cutoff.by_similarity {
            found.sort_unstable_by(|x, y| {
                y.similarity.total_cmp(&x.similarity).then((x.distance, x.index).cmp(&(y.distance, y.index)))
            });
        }
        found.truncate(cutoff.top.unwrap_or(usize::MAX));
        found
    }
}
