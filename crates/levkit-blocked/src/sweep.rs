//! What a pass needs of a kernel: to sweep a strip of rows from left to right.
//!
//! Edges are handed over as words, so that the passes are compiled once for all kernels.

use levkit_core::{costs::GapCosts, path::Run};

/// The sizes of a matrix and its strips.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// The length of `a`.
    pub rows: usize,
    /// The length of `b`.
    pub columns: usize,
    /// The rows in a strip.
    pub height: usize,
    /// How many blocks the bottom edge trails the top edge.
    pub lag: usize,
    /// The blocks that are swept at a time.
    pub tile: usize,
    /// A block of insertions only: the matrix's top edge, and a safe stand-in for cells that were not
    /// computed. Every block has as many words.
    pub rising: &'static [u64],
    /// No distance between inputs of these lengths is above this.
    pub ceiling: usize,
    /// What it costs to change diagonals.
    pub gaps: GapCosts,
}

impl Shape {
    /// The words in a block of an edge.
    pub fn block_words(self) -> usize {
        self.rising.len()
    }

    /// What every path pays for the gap between the lengths.
    pub fn gap_cost(self) -> usize {
        self.gaps.of(self.columns as isize - self.rows as isize)
    }
}

/// A sweep of any kernel and back end.
pub(crate) type AnySweep<'a> = Box<dyn Sweep + 'a>;

/// The same for a sweep that records.
pub(crate) type AnyRecord<'a> = Box<dyn Record + 'a>;

/// Makes a sweep for each strip that is open at a time.
pub(crate) type NewSweep<'a> = &'a (dyn Fn() -> AnySweep<'a> + Sync);

/// The state of a sweep, reusable for one strip after another.
pub(crate) trait Sweep: Send {
    /// The sizes.
    fn shape(&self) -> Shape;

    /// The change in cost across the first `columns` of `block`, which starts right of `column`.
    fn across(&self, block: &[u64], column: usize, columns: usize) -> isize;

    /// Begins the strip below `row`, right of `column`. Returns the cost of its left edge, which is
    /// deletions only.
    fn start(&mut self, row: usize, column: usize) -> usize;

    /// Takes the next blocks of the top edge, and replaces them by the next blocks of the bottom edge.
    /// The first `lag` of those, after `start`, mean nothing.
    fn advance(&mut self, tile: &mut [u64]);

    /// Sweeps the last strip, just started, as far as the matrix's corner and returns the cost there.
    /// `cost` is that of the strip's top left corner, and `top` its top edge, which rises beyond its end.
    fn finish(&mut self, cost: usize, top: &[u64]) -> usize;
}

/// A sweep that an alignment can be traced with.
pub(crate) trait Record: Sweep {
    /// Remembers the present position.
    fn save(&mut self);

    /// Returns to the position that was saved last, and forgets it.
    fn restore(&mut self);

    /// Like `advance`, and keeps for `step_back` how each cell was reached.
    fn record(&mut self, tile: &mut [u64]);

    /// With which block of the top edge, counted from `start`, this cell of the strip is computed.
    fn block_of(&self, row: usize, column: usize) -> usize;

    /// How many matches end at this cell and are known, without a record, to be its cheapest way.
    fn free_matches(&self, row: usize, column: usize) -> usize;

    /// The last edit of the cheapest way to a recorded cell that has no free matches, and its cost.
    fn step_back(&self, row: usize, column: usize) -> (Run, usize);
}

/// The methods of a [`Sweep`] or a [`Record`] that the bit-sliced and the weighted strip have as they are.
macro_rules! methods_of_the_strip {
    (Sweep) => {
        fn advance(&mut self, tile: &mut [u64]) {
            self.advance(tile);
        }

        fn finish(&mut self, cost: usize, top: &[u64]) -> usize {
            self.finish(cost, top)
        }
    };
    (Record) => {
        fn save(&mut self) {
            self.save();
        }

        fn restore(&mut self) {
            self.restore();
        }

        fn record(&mut self, tile: &mut [u64]) {
            self.record(tile);
        }

        fn block_of(&self, row: usize, column: usize) -> usize {
            self.block_of(row, column)
        }
    };
}
pub(crate) use methods_of_the_strip;
