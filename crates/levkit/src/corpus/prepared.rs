//! What a corpus knows about its entries. Each index is built when it is first needed.

use super::filter::Filter;
use crate::{costs::Costs, engine::Engine, metric::Metric};
use levkit_batch::{Index, Source};
use levkit_core::{
    crew::Crew,
    input::Input,
    match_input,
    numbering::Numbering,
    strings::{FETCHED, Strings},
};
use levkit_join::{Spelling, Values};
use std::sync::OnceLock;

/// All of a corpus but its symbols.
pub(super) struct Prepared {
    pub engine: Engine,
    pub metric: Metric,
    /// A metric with the same `max_distance`, which it finds without going through special costs.
    pub dearest: Metric,
    /// Where each entry starts, and last where they all end.
    pub starts: Vec<usize>,
    pub filter: Filter,
    index: OnceLock<Index>,
    values: OnceLock<Values>,
    lengths: OnceLock<Vec<(usize, usize)>>,
}

impl Prepared {
    pub fn new(engine: Engine, metric: Metric, mut starts: Vec<usize>) -> Self {
        starts.shrink_to_fit();
        let dearest = match &metric {
            Metric::Weighted(Costs(costs)) => Metric::Weighted(Costs::new(
                costs.insert.dearest(),
                costs.delete.dearest(),
                costs.substitute.dearest(),
            )),
            unit => unit.clone(),
        };
        let (filter, (index, values, lengths)) = (Filter::new(&metric), Default::default());
        Self { engine, metric, dearest, starts, filter, index, values, lengths }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }
}

/// A corpus of any type.
#[derive(Clone, Copy)]
pub struct Lookup<'a> {
    pub(super) prepared: &'a Prepared,
    /// The entries, one after another.
    pub(super) all: Input<'a>,
}

impl<'a> Lookup<'a> {
    /// The entry at `index`, which exists.
    #[inline]
    pub fn entry(self, index: usize) -> Input<'a> {
        self.all.part(self.prepared.starts[index]..self.prepared.starts[index + 1])
    }

    /// For one query at a time.
    pub(super) fn index(self) -> &'a Index {
        self.prepared.index.get_or_init(|| self.new_index(Crew::ONE))
    }

    /// Builds that on all threads of a join, if it `is_needed`.
    pub(super) fn build_index(self, crew: Crew, is_needed: bool) {
        if is_needed && self.prepared.index.get().is_none() {
            let _ = self.prepared.index.set(self.new_index(crew));
        }
    }

    fn new_index(self, crew: Crew) -> Index {
        let Prepared { engine, filter, .. } = self.prepared;
        filter.index(Source { backend: engine.backend, strings: &self, classes: &filter.classes, crew })
    }

    /// For many queries at once.
    pub(super) fn values(self, crew: Crew) -> &'a Values {
        let Prepared { filter, values, .. } = self.prepared;
        values.get().unwrap_or_else(|| {
            // Not under the lock: a thread that waits for its crew may take up another join of this corpus.
            let built = Values::new(&self, Spelling::new(&self, filter.classes.clone()), crew);
            values.get_or_init(|| built)
        })
    }

    /// The lengths that occur, in order, each with the number of its entries.
    pub(super) fn lengths(self) -> &'a [(usize, usize)] {
        self.prepared.lengths.get_or_init(|| {
            let (mut numbers, mut lengths) = (Numbering::of_symbols(256), Vec::new());
            for len in (0..self.count()).map(|index| self.entry(index).count()) {
                let number = numbers.add(len as u64);
                lengths.resize(numbers.count(), (len, 0));
                lengths[number].1 += 1;
            }
            // Their number is at most about the square root of that of all symbols.
            let mut sorted = Vec::new();
            for length in lengths {
                sorted.insert(sorted.partition_point(|&other| other < length), length);
            }
            sorted
        })
    }
}

impl Strings for Lookup<'_> {
    fn count(&self) -> usize {
        self.prepared.len()
    }

    fn get(&self, place: usize) -> Input<'_> {
        self.entry(place)
    }

    /// Two loops with no branch to mispredict, so that many misses are under way at once.
    fn prefetch(&self, places: &[usize; FETCHED]) {
        fn touch<T: Copy + Into<u64>>(symbols: &[T], starts: &[usize]) -> u64 {
            starts.iter().fold(0, |any, &start| any | symbols.get(start).map_or(0, |&symbol| symbol.into()))
        }
        let starts = &places.map(|place| self.prepared.starts[place]);
        std::hint::black_box(match_input!(self.all, |text| touch(text.as_bytes(), starts), |symbols| touch(
            symbols, starts
        )));
    }
}
