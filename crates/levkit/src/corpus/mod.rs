//! One string against many.

mod batches;
mod best;
mod filter;
mod in_order;
mod join;
mod lookup;
mod matrix;
mod prepared;
mod selection;

pub use join::{Join, Pair, Queries, Tuning};
pub use lookup::Match;
pub use matrix::DistanceMatrix;
pub use prepared::Lookup;
pub use selection::Selection;

use crate::{engine::Engine, metric::Metric, sequence::Slice};
use levkit_core::{Symbol, input::Input};
use prepared::Prepared;
use std::{fmt, ops::ControlFlow};

/// Strings prepared for comparison with many queries: a dictionary, or a column of a table.
///
/// One corpus serves any `max`, and its results are those of comparing the query with each entry in turn.
/// The query is the source and the entry the target. `S` is `str`, or a slice of [`Symbol`]s for a corpus
/// from [`of_symbols`](Self::of_symbols).
///
/// It builds an index for single queries, and another for joins, when a call first needs one. So the first
/// call takes longer than the others.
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
        Self { prepared: Prepared::new(engine, metric, starts), all }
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
        self.lookup().select(query.input(), Selection::within(max), &|_| true)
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
        self.lookup()
            .select(query.input(), Selection { top: Some(count), ..Selection::within(max) }, &|_| true)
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
        self.lookup().pairs(&Join::new(Queries::These(&inputs(queries)), Selection::within(max)))
    }

    /// Shows `visit` the pairs of [`join`](Self::join) in order, until it breaks. The memory does not grow with
    /// their number.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let corpus = levkit::Corpus::new(["lose", "loud", "love"]);
    /// assert_eq!(corpus.join_each(&["cat", "dove"], 1, |pair| ControlFlow::Break(pair.index)), ControlFlow::Break(2));
    /// ```
    pub fn join_each<B>(
        &self,
        queries: &[impl AsRef<S>],
        max: usize,
        visit: impl FnMut(Pair) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.each(Queries::These(&inputs(queries)), max, visit)
    }

    /// The pairs of [`join`](Self::join), one query at a time. For many queries it is far slower, but they
    /// need not be known in advance.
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
        queries.into_iter().enumerate().flat_map(move |(place, query)| {
            self.within(query.as_ref(), max).into_iter().map(move |found| found.of(place))
        })
    }

    /// [`join`](Self::join), on the current rayon pool.
    #[cfg(feature = "rayon")]
    pub fn par_join(&self, queries: &[impl AsRef<S> + Sync], max: usize) -> Vec<Pair> {
        self.lookup()
            .pairs(&Join::new(Queries::These(&inputs(queries)), Selection::within(max)).in_parallel())
    }

    /// Each pair of entries within `max`, once. The earlier is the `query`, and the order is that of
    /// [`join`](Self::join).
    ///
    /// ```
    /// let close = levkit::Corpus::new(["lose", "loud", "love"]).self_join(1);
    /// assert_eq!((close.len(), close[0].query, close[0].index, close[0].distance), (1, 0, 2, 1));
    /// ```
    pub fn self_join(&self, max: usize) -> Vec<Pair> {
        self.lookup().pairs(&Join::new(Queries::Later, Selection::within(max)))
    }

    /// [`self_join`](Self::self_join), on the current rayon pool.
    #[cfg(feature = "rayon")]
    pub fn par_self_join(&self, max: usize) -> Vec<Pair> {
        self.lookup().pairs(&Join::new(Queries::Later, Selection::within(max)).in_parallel())
    }

    /// Shows `visit` the pairs of [`self_join`](Self::self_join), as [`join_each`](Self::join_each) does.
    ///
    /// ```
    /// let mut count = 0;
    /// let _ = levkit::Corpus::new(["n/a"; 100]).self_join_each(0, |_| {
    ///     count += 1;
    ///     std::ops::ControlFlow::<()>::Continue(())
    /// });
    /// assert_eq!(count, 4950);
    /// ```
    pub fn self_join_each<B>(&self, max: usize, visit: impl FnMut(Pair) -> ControlFlow<B>) -> ControlFlow<B> {
        self.each(Queries::Later, max, visit)
    }

    fn each<B>(
        &self,
        queries: Queries,
        max: usize,
        mut visit: impl FnMut(Pair) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (join, mut flow) = (
            Join { is_awaited: true, ..Join::new(queries, Selection::within(max)) },
            ControlFlow::Continue(()),
        );
        self.lookup().each_pair(&join, &mut |pair| {
            flow = visit(pair);
            flow.is_continue()
        });
        flow
    }

    #[doc(hidden)]
    pub fn lookup(&self) -> Lookup<'_> {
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
