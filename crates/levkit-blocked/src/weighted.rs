//! Passes under weights, in the narrowest numbers that hold the problem. Neither input is empty.

use crate::{
    matrix::{Known, Matrix},
    sweep::{AnyRecord, Record, Shape, Sweep, methods_of_the_strip},
    threads::Threads,
    trace::Room,
};
use levkit_antidiagonal::{
    edge::TILE_BLOCKS,
    weighted::{Columns, Problem, WeightedStrip},
};
use levkit_core::path::{Path, Run};
use levkit_simd::{Backend, Kernel, Lanes, Number, dispatch, dispatch_narrow};

/// The distance in the problem's units, if it is at most `max`. The problem [fits](Problem::fits).
pub fn within(backend: Backend, threads: Threads, problem: &Problem, max: usize) -> Option<usize> {
    debug_assert!(problem.fits());
    let mut found = None;
    with_matrix(backend, threads, problem, &mut |matrix| found = matrix.within(Known::default(), max));
    found
}

/// Walks `path` back from the last corner to the top or left edge.
pub fn trace(backend: Backend, threads: Threads, problem: &Problem, room: Room, path: &mut Path) {
    with_matrix(backend, threads, problem, &mut |matrix| {
        matrix.trace(Known::default(), usize::MAX, room, path)
    });
}

fn with_matrix(backend: Backend, threads: Threads, problem: &Problem, work: &mut dyn FnMut(Matrix)) {
    fn in_numbers<N: Number>(
        backend: Backend,
        threads: Threads,
        problem: &Problem,
        work: &mut dyn FnMut(Matrix),
    ) {
        let columns = Columns::<N>::new(problem);
        let new_sweep = &|| match const { N::BITS <= 16 } {
            true => dispatch(backend, New(&columns)),
            false => dispatch_narrow(backend, New(&columns)),
        };
        work(Matrix { new_sweep, threads });
    }

    match problem.largest() {
        0..=0xFF => in_numbers::<u8>(backend, threads, problem, work),
        0x100..=0xFFFF => in_numbers::<u16>(backend, threads, problem, work),
        _ => in_numbers::<u64>(backend, threads, problem, work),
    }
}

struct New<'a, N>(&'a Columns<'a, N>);

impl<'a, N: Number> Kernel for New<'a, N> {
    type Output = AnyRecord<'a>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> AnyRecord<'a> {
        Box::new(WeightedStrip::new(lanes, self.0))
    }
}

impl<L: Lanes, N: Number> Sweep for WeightedStrip<'_, L, N> {
    methods_of_the_strip!(Sweep);

    fn shape(&self) -> Shape {
        let Columns { problem, gaps, ceiling, .. } = *self.shared;
        let (rows, columns) = problem.lengths();
        Shape {
            rows,
            columns,
            height: Self::HEIGHT,
            lag: Self::LAG,
            tile: TILE_BLOCKS,
            rising: Self::RISING,
            ceiling,
            gaps,
        }
    }

    fn across(&self, block: &[u64], column: usize, columns: usize) -> isize {
        self.shared.across(block, column, columns)
    }

    fn start(&mut self, row: usize, column: usize) -> usize {
        self.start(row, column)
    }
}

impl<L: Lanes, N: Number> Record for WeightedStrip<'_, L, N> {
    methods_of_the_strip!(Record);

    // With costs for each symbol, even a match need not be the cheapest way.
    fn free_matches(&self, _: usize, _: usize) -> usize {
        0
    }

    fn step_back(&self, row: usize, column: usize) -> (Run, usize) {
        self.step_back(row, column)
    }
}

#[cfg(test)]
mod tests {
    use super::{Backend, Problem, Threads, within};
    use levkit_core::{
        costs::{CostTable, EditCosts},
        inputs::Inputs,
    };

    #[test]
    fn each_width_of_number_is_exact() {
        let (a, b) = (b"abc".repeat(500), b"ab".repeat(500));
        for delete in [3, 301, 70_001] {
            let (insert, substitute) = (CostTable::new(2), CostTable::new(4));
            let costs = EditCosts { insert, delete: CostTable::new(delete), substitute, transpose: None };
            let problem = Problem::new(&costs, Inputs::Bytes(&a, &b));
            for backend in Backend::supported() {
                assert_eq!(within(backend, Threads::ONE, &problem, usize::MAX), Some(500 * delete as usize));
            }
        }
    }
}
