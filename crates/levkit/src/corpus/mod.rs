//! One string against many.

mod filter;
mod join;
mod lookup;
mod matrix;

pub use join::Pair;
pub use lookup::Match;
pub use matrix::DistanceMatrix;

use crate::{engine::Engine, metric::Metric, sequence::Slice};
use levkit_core::{Symbol, input::Input};
use lookup::{Lookup, Prepared};
use std::fmt;

/// Strings prepared for comparison with many queries: a dictionary, or a column of a table.
///
/// One corpus serves any `max`, and its results are those of comparing the query with each entry in turn.
/// The query is the source and the entry the target. `S` is `str`, or a slice of [`Symbol`]s for a corpus
/// from [`of_symbols`](Self::of_symbols).
///
/// ```
/// let corpus = levkit::Corpus::new(["lose", "loud", "love", "lovely"]);
/// assert_eq!(corpus.distances("loue"), [1, 1, 1, 3]);
/// let close = corpus.within("loue", 1);
/// assert_eq!((close.len(), close[2].index, close[2].distance), (3, 2, 1));
/// ```
pub struct Corpus<S: ?Sized = str> {
    /// The entries, one after another.
    all: Box<S>,
    prepared: Prepared,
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
}

impl<T: Symbol> Corpus<[T]> {
    /// A corpus of runs of symbols, such as bytes or the ids of words. Its queries have the same type.
    ///
    /// ```
    /// let corpus = levkit::Corpus::of_symbols([vec![7u32, 8, 9], vec![1, 2]], levkit::Metric::Levenshtein);
    /// assert_eq!(corpus.distances(&[7, 9]), [1, 2]);
    /// ```
    pub fn of_symbols(entries: impl IntoIterator<Item = impl AsRef<[T]>>, metric: Metric) -> Self {
        Self::on(Engine::single(), entries, metric)
    }
}

impl<S: Slice + ?Sized> Corpus<S> {
    #[doc(hidden)]
    pub fn on(engine: Engine, entries: impl IntoIterator<Item = impl AsRef<S>>, metric: Metric) -> Self {
        let mut starts = vec![0];
        let all = S::concat(entries, |end| starts.push(end));
        Self { prepared: Prepared::new(engine, metric, all.input(), starts), all }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.prepared.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry at `index`.
    pub fn get(&self, index: usize) -> Option<&S> {
        let starts = &self.prepared.starts;
        (index < self.len()).then(|| self.all.part(starts[index]..starts[index + 1]))
    }

    /// The distance to each entry, in their order. One that does not fit is reported as `u32::MAX`.
    pub fn distances(&self, query: &S) -> Vec<u32> {
        self.lookup().distances(query.input())
    }

    /// The entries within `max`, by distance and then by index.
    pub fn within(&self, query: &S, max: usize) -> Vec<Match> {
        self.lookup().within(query.input(), max)
    }

    /// The `count` closest entries, in the order of [`within`](Self::within).
    ///
    /// ```
    /// let nearest = levkit::Corpus::new(["lovely", "lose", "love"]).nearest("loue", 2);
    /// assert_eq!(nearest.iter().map(|found| found.index).collect::<Vec<_>>(), [1, 2]);
    /// ```
    pub fn nearest(&self, query: &S, count: usize) -> Vec<Match> {
        self.nearest_within(query, count, usize::MAX)
    }

    /// The first `count` of [`within`](Self::within), without looking further than they are.
    pub fn nearest_within(&self, query: &S, count: usize, max: usize) -> Vec<Match> {
        self.lookup().nearest_within(query.input(), count, max)
    }

    /// The [`distances`](Self::distances) of each query.
    ///
    /// ```
    /// let corpus = levkit::Corpus::new(["lose", "loud", "love", "lovely"]);
    /// assert_eq!(corpus.matrix(&["love", "lost"]).row(1), [1, 2, 2, 4]);
    /// ```
    pub fn matrix(&self, queries: &[impl AsRef<S>]) -> DistanceMatrix {
        self.lookup().matrix(&inputs(queries))
    }

    /// [`matrix`](Self::matrix), on the current rayon pool.
    #[cfg(feature = "rayon")]
    pub fn par_matrix(&self, queries: &[impl AsRef<S> + Sync]) -> DistanceMatrix {
        self.lookup().par_matrix(&inputs(queries))
    }

    /// Each query's entries within `max`: by query, and then as [`within`](Self::within) orders them.
    ///
    /// ```
    /// let pairs = levkit::Corpus::new(["lose", "loud", "love"]).join(&["lost", "dove"], 1);
    /// assert_eq!((pairs[1].query, pairs[1].index, pairs[1].distance), (1, 2, 1));
    /// ```
    pub fn join(&self, queries: &[impl AsRef<S>], max: usize) -> Vec<Pair> {
        self.join_iter(queries, max).collect()
    }

    /// The pairs of [`join`](Self::join) as they are found, holding only one query's at a time.
    ///
    /// ```
    /// let corpus = levkit::Corpus::new(["lose", "loud", "love"]);
    /// assert_eq!(corpus.join_iter(std::iter::repeat("dove"), 1).nth(5).map(|pair| pair.query), Some(5));
    /// ```
    pub fn join_iter(
        &self,
        queries: impl IntoIterator<Item = impl AsRef<S>>,
        max: usize,
    ) -> impl Iterator<Item = Pair> {
        let lookup = self.lookup();
        queries
            .into_iter()
            .enumerate()
            .flat_map(move |(place, query)| lookup.pairs(place, query.as_ref().input(), max))
    }

    /// [`join`](Self::join), on the current rayon pool.
    #[cfg(feature = "rayon")]
    pub fn par_join(&self, queries: &[impl AsRef<S> + Sync], max: usize) -> Vec<Pair> {
        self.lookup().par_join(&inputs(queries), max)
    }

    fn lookup(&self) -> Lookup<'_> {
        Lookup { prepared: &self.prepared, all: self.all.input() }
    }
}

fn inputs<S: Slice + ?Sized>(queries: &[impl AsRef<S>]) -> Vec<Input<'_>> {
    queries.iter().map(|query| query.as_ref().input()).collect()
}

impl<S: ?Sized> fmt::Debug for Corpus<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Corpus")
            .field("len", &self.prepared.len())
            .field("metric", &self.prepared.metric)
            .finish_non_exhaustive()
    }
}
