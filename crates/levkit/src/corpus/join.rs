//! The close pairs of many queries and a corpus.

use super::lookup::Lookup;
use levkit_core::input::Input;

/// A query and an entry of a [`Corpus`](crate::Corpus) that are close.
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

impl Lookup<'_> {
    /// The pairs of the query at this `place`.
    pub fn pairs(self, place: usize, query: Input, max: usize) -> Vec<Pair> {
        let found = self.within(query, max).into_iter();
        found.map(|found| Pair { query: place, index: found.index, distance: found.distance }).collect()
    }

    #[cfg(feature = "rayon")]
    pub fn par_join(self, queries: &[Input], max: usize) -> Vec<Pair> {
        let mut found = vec![Vec::new(); queries.len()];
        crate::parallel::for_each(found.iter_mut(), |place, pairs| {
            **pairs = self.pairs(place, queries[place], max)
        });
        let mut all = Vec::with_capacity(found.iter().map(Vec::len).sum());
        found.into_iter().for_each(|pairs| all.extend(pairs));
        all
    }
}
