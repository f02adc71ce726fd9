//! Passes under the rules with unit costs.

use crate::{
    matrix::{Known, Matrix},
    sweep::{AnyRecord, Record, Shape, Sweep, methods_of_the_strip},
    threads::Threads,
    trace::Room,
};
use levkit_antidiagonal::{edge::TILE_BLOCKS, strip::UnitStrip};
use levkit_core::{
    coded::Coded,
    costs::GapCosts,
    for_each_rule,
    path::{Path, Run},
    rule::Rule,
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};
use std::marker::PhantomData;

/// A rule's passes over the tiles, compiled once. Neither input is empty.
pub trait Tiles: Rule {
    /// The distance, if it is at most `max`.
    fn within(backend: Backend, threads: Threads, coded: &Coded, known: Known, max: usize) -> Option<usize>;

    /// Walks `path` back from the last corner to the top or left edge. `at_most` is a close bound on the distance.
    fn trace(
        backend: Backend,
        threads: Threads,
        coded: &Coded,
        at_most: Option<usize>,
        room: Room,
        path: &mut Path,
    );
}

for_each_rule!(impl Tiles {
    fn within(backend: Backend, threads: Threads, coded: &Coded, known: Known, max: usize) -> Option<usize> {
        run(threads, coded, Job { backend, new_sweep: new_sweep::<Self>, known, max, room: None }).0
    }

    fn trace(backend: Backend, threads: Threads, coded: &Coded, at_most: Option<usize>, room: Room, path: &mut Path) {
        let (known, max) = (Known::default(), at_most.unwrap_or(usize::MAX));
        let (_, runs) = run(threads, coded, Job { backend, new_sweep: new_sweep::<Self>, known, max, room: Some(room) });
        runs.into_iter().for_each(|run| path.back(run));
    }
});

/// A distance within `max`, or an alignment if there is `room` for one.
#[derive(Clone, Copy)]
struct Job {
    backend: Backend,
    new_sweep: for<'a> fn(Backend, &'a Coded<'a>) -> AnyRecord<'a>,
    known: Known,
    max: usize,
    room: Option<Room>,
}

fn run(threads: Threads, coded: &Coded, job: Job) -> (Option<usize>, Vec<Run>) {
    threads.run(coded, move |coded, threads| {
        let matrix = Matrix { new_sweep: &|| (job.new_sweep)(job.backend, coded), threads };
        let Some(room) = job.room else { return (matrix.within(job.known, job.max), Vec::new()) };
        let mut path = Path::at((coded.a.count(), coded.b.count()));
        matrix.trace(job.known, job.max, room, &mut path);
        (None, path.runs)
    })
}

#[inline(never)]
fn new_sweep<'a, R: Rule>(backend: Backend, coded: &'a Coded<'a>) -> AnyRecord<'a> {
    struct New<'a, R>(&'a Coded<'a>, PhantomData<R>);

    impl<'a, R: Rule> Kernel for New<'a, R> {
        type Output = AnyRecord<'a>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> AnyRecord<'a> {
            Box::new(UnitStrip::<L, R>::new(lanes, self.0))
        }
    }
    dispatch(backend, New::<R>(coded, PhantomData))
}

impl<L: Lanes, R: Rule> Sweep for UnitStrip<'_, L, R> {
    methods_of_the_strip!(Sweep);

    fn shape(&self) -> Shape {
        let (rows, columns) = (self.coded.a.count(), self.coded.b.count());
        let ceiling = if R::SUBSTITUTES { rows.max(columns) } else { rows + columns };
        Shape {
            rows,
            columns,
            height: Self::HEIGHT,
            lag: Self::LAG,
            tile: TILE_BLOCKS,
            rising: Self::RISING,
            ceiling,
            gaps: GapCosts::UNIT,
        }
    }

    fn across(&self, block: &[u64], _: usize, columns: usize) -> isize {
        Self::across(block, columns)
    }

    fn start(&mut self, row: usize, column: usize) -> usize {
        self.start(row, column);
        Self::HEIGHT
    }
}

impl<L: Lanes, R: Rule> Record for UnitStrip<'_, L, R> {
    methods_of_the_strip!(Record);

    fn free_matches(&self, row: usize, column: usize) -> usize {
        self.coded.common_suffix(row, column)
    }

    fn step_back(&self, row: usize, column: usize) -> (Run, usize) {
        let run = self.step_back(row, column);
        (run, run.edits())
    }
}

#[cfg(test)]
mod tests {
    use super::{Backend, Coded, Known, Threads, Tiles};
    use levkit_core::rule::{Levenshtein, Osa};

    #[test]
    fn a_wrong_estimate_changes_no_answer() {
        let (a, b) = (b"GATTACA".repeat(1000), b"GATTCAA".repeat(1000));
        let coded = Coded::bytes_by_value(&a, &b);
        for (backend, estimate) in
            Backend::supported().flat_map(|backend| [0, 7000].map(|guess| (backend, guess)))
        {
            let known = Known { at_least: 0, estimate };
            assert_eq!(Osa::within(backend, Threads::ONE, &coded, known, 1000), Some(1000));
            assert_eq!(Levenshtein::within(backend, Threads::ONE, &coded, known, 1000), None);
        }
    }
}
