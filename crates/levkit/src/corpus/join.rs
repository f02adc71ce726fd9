//! The close pairs of many queries and a corpus.

use super::Corpus;
#[cfg(feature = "rayon")]
use rayon::prelude::*;

/// A query and an entry of a [`Corpus`] that are close.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pair {
    /// The query's place among the queries.
    pub query: usize,
    /// The entry's place in the corpus.
    pub index: usize,
    /// Their distance.
    pub distance: usize,
}

impl Corpus {
    /// Each query's entries within `max`: by query, and then as [`within`](Self::within) orders them.
    ///
    /// ```
    /// let pairs = levkit::Corpus::new(["lose", "loud", "love"]).join(&["lost", "dove"], 1);
    /// assert_eq!((pairs[1].query, pairs[1].index, pairs[1].distance), (1, 2, 1));
    /// ```
    pub fn join(&self, queries: &[impl AsRef<str>], max: usize) -> Vec<Pair> {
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
        queries: impl IntoIterator<Item = impl AsRef<str>>,
        max: usize,
    ) -> impl Iterator<Item = Pair> {
        queries.into_iter().enumerate().flat_map(move |(place, query)| self.pairs(place, query.as_ref(), max))
    }

    /// [`join`](Self::join), on the current rayon pool.
    #[cfg(feature = "rayon")]
    pub fn par_join(&self, queries: &[impl AsRef<str> + Sync], max: usize) -> Vec<Pair> {
        queries
            .par_iter()
            .enumerate()
            .flat_map_iter(|(place, query)| self.pairs(place, query.as_ref(), max))
            .collect()
    }

    #[inline]
    fn pairs(&self, query: usize, text: &str, max: usize) -> impl Iterator<Item = Pair> + use<> {
        self.within(text, max).into_iter().map(move |found| Pair {
            query,
            index: found.index,
            distance: found.distance,
        })
    }
}
