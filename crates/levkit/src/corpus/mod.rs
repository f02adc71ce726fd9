//! One string against many.

mod filter;
mod join;
mod matrix;

pub use join::Pair;
pub use matrix::DistanceMatrix;

use crate::{Engine, Metric};
use filter::Filter;
use levkit_batch::{Index, LONGEST};
use std::fmt;

/// Strings prepared for comparison with many queries: a dictionary, or a column of a table.
///
/// One corpus serves any `max`, and its results are those of comparing the query with each entry in turn.
/// The query is the source and the entry the target.
///
/// ```
/// let corpus = levkit::Corpus::new(["lose", "loud", "love", "lovely"]);
/// assert_eq!(corpus.distances("loue"), [1, 1, 1, 3]);
/// let close = corpus.within("loue", 1);
/// assert_eq!((close.len(), close[2].index, close[2].distance), (3, 2, 1));
/// ```
pub struct Corpus {
    engine: Engine,
    metric: Metric,
    /// All entries, and where each starts, and last where they end.
    text: String,
    starts: Vec<usize>,
    filter: Filter,
    index: Index,
    /// The entries that are too long for the index.
    long: Vec<usize>,
}

/// An entry of a [`Corpus`] that is close to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Match {
    /// The entry's place in the corpus.
    pub index: usize,
    /// Its distance from the query.
    pub distance: usize,
}

impl Corpus {
    /// A corpus under the Levenshtein distance. It keeps a copy of the entries.
    pub fn new(entries: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self::with_metric(entries, Metric::Levenshtein)
    }

    /// A corpus under any metric.
    ///
    /// ```
    /// let corpus = levkit::Corpus::with_metric(["from", "farm"], levkit::Metric::Osa);
    /// assert_eq!(corpus.distances("form"), [1, 1]);
    /// ```
    pub fn with_metric(entries: impl IntoIterator<Item = impl AsRef<str>>, metric: Metric) -> Self {
        Self::on(Engine::single(), entries, metric)
    }

    #[doc(hidden)]
    pub fn on(engine: Engine, entries: impl IntoIterator<Item = impl AsRef<str>>, metric: Metric) -> Self {
        let (mut text, mut starts) = (String::new(), vec![0]);
        for entry in entries {
            text += entry.as_ref();
            starts.push(text.len());
        }
        text.shrink_to_fit();
        starts.shrink_to_fit();
        let entry = |index: usize| &text[starts[index]..starts[index + 1]];
        let is_short =
            |&index: &usize| entry(index).len() <= LONGEST || entry(index).chars().nth(LONGEST).is_none();
        let (short, long): (Vec<_>, _) = (0..starts.len() - 1).partition(is_short);
        let (filter, index) = Filter::new(engine.backend, &metric, &short, &entry);
        Self { engine, metric, text, starts, filter, index, long }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry at `index`.
    pub fn get(&self, index: usize) -> Option<&str> {
        (index < self.len()).then(|| self.entry(index))
    }

    /// The distance to each entry, in their order. One that does not fit is reported as `u32::MAX`.
    #[inline]
    pub fn distances(&self, query: &str) -> Vec<u32> {
        let mut bytes = vec![0; self.len()];
        if self.small_distances(query, &mut bytes) {
            return bytes.into_iter().map(u32::from).collect();
        }
        let mut distances = vec![u32::MAX; self.len()];
        for found in self.candidates(query, usize::MAX, u32::MAX as usize) {
            distances[found.index] = found.distance as u32;
        }
        distances
    }

    /// The quick way to [`distances`](Self::distances). Returns `false` if it does not apply.
    #[inline]
    fn small_distances(&self, query: &str, distances: &mut [u8]) -> bool {
        let long = |&index: &usize| {
            self.compare(query, index, u8::MAX.into()).try_into().map(|distance| (index, distance))
        };
        self.filter.exact(1) == Some(1)
            && self.index.distances(query, distances)
            && self
                .long
                .iter()
                .map(long)
                .all(|found| found.map(|(index, distance)| distances[index] = distance).is_ok())
    }

    /// The entries within `max`, by distance and then by index.
    #[inline]
    pub fn within(&self, query: &str, max: usize) -> Vec<Match> {
        let mut matches = self.candidates(query, self.filter.edits_within(max), max);
        matches.sort_unstable_by_key(|found| (found.distance, found.index));
        matches
    }

    /// The `count` closest entries, in the order of [`within`](Self::within).
    ///
    /// ```
    /// let nearest = levkit::Corpus::new(["lovely", "lose", "love"]).nearest("loue", 2);
    /// assert_eq!(nearest.iter().map(|found| found.index).collect::<Vec<_>>(), [1, 2]);
    /// ```
    #[inline]
    pub fn nearest(&self, query: &str, count: usize) -> Vec<Match> {
        self.nearest_within(query, count, usize::MAX)
    }

    /// The first `count` of [`within`](Self::within), without looking further than they are.
    #[inline]
    pub fn nearest_within(&self, query: &str, count: usize, mut max: usize) -> Vec<Match> {
        let Some(last) = count.checked_sub(1) else { return Vec::new() };
        // Any `count` entries show how far the closest can be, and those a few edits away are quick to find.
        let mut edits = 1;
        loop {
            edits = edits.min(self.filter.edits_within(max));
            let mut best = self.candidates(query, edits, max);
            let order = |found: &Match| (found.distance, found.index);
            if best.len() >= count {
                max = best.select_nth_unstable_by_key(last, order).1.distance;
                best.truncate(count);
            }
            if edits >= self.filter.edits_within(max) {
                best.sort_unstable_by_key(order);
                return best;
            }
            edits = match edits {
                ..3 => edits + 1,
                _ if best.len() == count || edits > 2 * LONGEST => usize::MAX,
                _ => 2 * edits,
            };
        }
    }

    /// The entries within `max` that the filter puts within `edits`, in no order.
    #[inline]
    fn candidates(&self, query: &str, edits: usize, max: usize) -> Vec<Match> {
        let mut found = Vec::new();
        self.index.within(query, edits, &mut found);
        let score = |(index, edits)| Match {
            index,
            distance: self.filter.exact(edits).unwrap_or_else(|| self.compare(query, index, max)),
        };
        let long = self.long.iter().map(|&index| Match { index, distance: self.compare(query, index, max) });
        found.into_iter().map(score).chain(long).filter(|found| found.distance <= max).collect()
    }

    /// The distance to one entry, or any number above `max` if it is above `max`.
    #[inline]
    fn compare(&self, query: &str, index: usize, max: usize) -> usize {
        self.metric.bounded_on(self.engine, query, self.entry(index), max)
    }

    fn entry(&self, index: usize) -> &str {
        &self.text[self.starts[index]..self.starts[index + 1]]
    }
}

impl fmt::Debug for Corpus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Corpus")
            .field("len", &self.len())
            .field("metric", &self.metric)
            .finish_non_exhaustive()
    }
}
