//! The searches of a corpus, compiled once for all types of entry.

use super::filter::Filter;
use crate::{engine::Engine, metric::Metric};
use levkit_batch::{Index, LONGEST};
use levkit_core::input::Input;

/// An entry of a [`Corpus`](crate::Corpus) that is close to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Match {
    /// The entry's place in the corpus.
    pub index: usize,
    /// Its distance from the query.
    pub distance: usize,
}

/// All of a corpus but its symbols.
pub(super) struct Prepared {
    engine: Engine,
    pub metric: Metric,
    /// Where each entry starts, and last where they all end.
    pub starts: Vec<usize>,
    filter: Filter,
    index: Index,
    /// The entries that are too long for the index.
    long: Vec<usize>,
}

impl Prepared {
    /// `all` has the entries one after another.
    pub fn new(engine: Engine, metric: Metric, all: Input, mut starts: Vec<usize>) -> Self {
        starts.shrink_to_fit();
        let entry = |index: usize| all.part(starts[index]..starts[index + 1]);
        let is_short = |entry: Input| entry.end() <= LONGEST || entry.after(0, LONGEST) == entry.end();
        let (short, long): (Vec<_>, _) = (0..starts.len() - 1).partition(|&index| is_short(entry(index)));
        let (filter, index) = Filter::new(engine.backend, &metric, &short, &entry);
        Self { engine, metric, starts, filter, index, long }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }
}

/// A corpus of any type.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    pub prepared: &'a Prepared,
    pub all: Input<'a>,
}

impl Lookup<'_> {
    pub fn distances(self, query: Input) -> Vec<u32> {
        let mut bytes = vec![0; self.prepared.len()];
        if self.small_distances(query, &mut bytes) {
            return bytes.into_iter().map(u32::from).collect();
        }
        let mut distances = vec![u32::MAX; self.prepared.len()];
        for found in self.candidates(query, usize::MAX, u32::MAX as usize) {
            distances[found.index] = found.distance as u32;
        }
        distances
    }

    /// The quick way to [`distances`](Self::distances). Returns `false` if it does not apply.
    pub fn small_distances(self, query: Input, distances: &mut [u8]) -> bool {
        let Prepared { filter, index, long, .. } = self.prepared;
        filter.exact(1) == Some(1)
            && index.distances(query, distances)
            && long.iter().all(|&index| {
                self.compare(query, index, u8::MAX.into())
                    .try_into()
                    .map(|distance| distances[index] = distance)
                    .is_ok()
            })
    }

    pub fn within(self, query: Input, max: usize) -> Vec<Match> {
        sorted(self.candidates(query, self.prepared.filter.edits_within(max), max))
    }

    pub fn nearest_within(self, query: Input, count: usize, mut max: usize) -> Vec<Match> {
        let Some(last) = count.checked_sub(1) else { return Vec::new() };
        // Any `count` entries show how far the closest can be, and those a few edits away are quick to find.
        let (filter, mut edits) = (self.prepared.filter, 1);
        loop {
            edits = edits.min(filter.edits_within(max));
            let mut best = self.candidates(query, edits, max);
            if best.len() >= count {
                max = best.select_nth_unstable_by_key(last, order).1.distance;
                best.truncate(count);
            }
            if edits >= filter.edits_within(max) {
                return sorted(best);
            }
            edits = match edits {
                ..3 => edits + 1,
                _ if best.len() == count || edits > 2 * LONGEST => usize::MAX,
                _ => 2 * edits,
            };
        }
    }

    /// The entries within `max` that the filter puts within `edits`, in no order.
    fn candidates(self, query: Input, edits: usize, max: usize) -> Vec<Match> {
        let Prepared { filter, index, long, .. } = self.prepared;
        let score = |(index, edits)| Match {
            index,
            distance: filter.exact(edits).unwrap_or_else(|| self.compare(query, index, max)),
        };
        let long = long.iter().map(|&index| Match { index, distance: self.compare(query, index, max) });
        index
            .within(query, edits)
            .into_iter()
            .map(score)
            .chain(long)
            .filter(|found| found.distance <= max)
            .collect()
    }

    /// The distance to one entry, or any number above `max` if it is above `max`.
    fn compare(self, query: Input, index: usize, max: usize) -> usize {
        let Prepared { engine, metric, starts, .. } = self.prepared;
        metric.bounded(*engine, query, self.all.part(starts[index]..starts[index + 1]), max)
    }
}

fn order(found: &Match) -> (usize, usize) {
    (found.distance, found.index)
}

fn sorted(mut matches: Vec<Match>) -> Vec<Match> {
    matches.sort_unstable_by_key(order);
    matches
}
