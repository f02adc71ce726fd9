//! Passes of Myers' strips. A cell costs more there than in a bit-sliced strip, unless it has many planes, but
//! the strips are low and so sweep little beside the live cells.

use crate::{
    matrix::{Known, Search},
    sweep::{AnySweep, Shape, Sweep},
    threads::Threads,
};
use levkit_core::{attempt::Attempt, coded::Coded, costs::GapCosts};
use levkit_myers::strip::{HEIGHT, RISING, Strip, across};
use levkit_simd::Backend;

/// Whether the symbols are told apart by one byte.
pub fn fits(coded: &Coded) -> bool {
    coded.planes <= 0xFF
}

/// The Levenshtein distance, if it is at most `max` and no pass has more than `widest` live columns.
///
/// `coded` [`fits`], and neither input is empty.
pub fn attempt(
    backend: Backend,
    threads: Threads,
    coded: &Coded,
    known: Known,
    max: usize,
    widest: usize,
) -> Attempt {
    debug_assert!(fits(coded));
    threads.run(coded, move |coded, threads| {
        let (a, b) = (coded.a.layer(0), coded.b.layer(0));
        let new = || Words { a, b, strip: Strip::new(backend, b) };
        let new_sweep = &|| -> AnySweep { Box::new(new()) };
        Search { new_sweep, threads, widest }.run(&mut new(), known, max, None).0
    })
}

struct Words<'a> {
    a: &'a [u8],
    b: &'a [u8],
    strip: Strip<'a>,
}

impl Sweep for Words<'_> {
    fn shape(&self) -> Shape {
        let (rows, columns, gaps) = (self.a.len(), self.b.len(), GapCosts::UNIT);
        Shape {
            rows,
            columns,
            height: HEIGHT,
            lag: 1,
            tile: 1,
            rising: &RISING,
            ceiling: rows.max(columns),
            gaps,
        }
    }

    fn across(&self, block: &[u64], _: usize, columns: usize) -> isize {
        across([block[0], block[1]], columns)
    }

    fn start(&mut self, row: usize, column: usize) -> usize {
        self.strip.start(&self.a[row..self.a.len().min(row + HEIGHT)], column);
        HEIGHT
    }

    fn advance(&mut self, tile: &mut [u64]) {
        self.strip.advance(tile.as_chunks_mut().0);
    }

    fn finish(&mut self, cost: usize, top: &[u64]) -> usize {
        self.strip.finish(cost, top.as_chunks().0)
    }
}
