//! What `levkit-blocked` needs of a kernel: to sweep a strip of rows from left to right.

use levkit_core::path::Run;

/// The columns in a block, the unit in which edges are handed over.
pub const BLOCK: usize = 64;

/// The blocks in a tile. The windows of ASCII text take 18 kB; the `blocking` benchmark shows the gain.
pub const TILE_BLOCKS: usize = 4;

/// A stretch of [`BLOCK`] columns of a horizontal edge.
pub trait Block: Copy + Send + Sync + 'static {
    /// Insertions only: the matrix's top edge, and a safe stand-in for cells that were not computed.
    const RISING: Self;
}

/// The sizes of a matrix and its strips.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The length of `a`.
    pub rows: usize,
    /// The length of `b`.
    pub columns: usize,
    /// The rows in a strip.
    pub height: usize,
    /// How many blocks the bottom edge trails the top edge.
    pub lag: usize,
    /// No distance between inputs of these lengths is above this.
    pub ceiling: usize,
    /// What it costs to change diagonals.
    pub toll: Toll,
}

/// The least that a path pays for changing diagonals.
#[derive(Clone, Copy, Debug)]
pub struct Toll {
    /// The cheapest insertion.
    pub insert: usize,
    /// The cheapest deletion.
    pub delete: usize,
    /// Whether all insertions cost the same, and all deletions. Only then do costs change along a row in
    /// a way that allows pruning by them.
    pub even: bool,
    /// How much dearer than a path a cell can be that one of the path's swaps jumps over.
    pub jump: usize,
}

impl Toll {
    /// That of every metric with unit costs.
    pub const UNIT: Self = Self { insert: 1, delete: 1, even: true, jump: 0 };

    /// The least cost of moving right by `diagonals`, or left if they are negative.
    #[inline]
    pub fn of(self, diagonals: isize) -> usize {
        diagonals.unsigned_abs() * if diagonals < 0 { self.delete } else { self.insert }
    }
}

impl Shape {
    /// What every path pays for the gap between the lengths.
    pub fn gap_cost(self) -> usize {
        self.toll.of(self.columns as isize - self.rows as isize)
    }
}

/// A sweep of any kernel and back end.
pub type AnySweep<'a, B> = Box<dyn Sweep<Block = B> + 'a>;

/// The state of a sweep, reusable for one strip after another.
pub trait Sweep: Send {
    /// How the kernel holds an edge.
    type Block: Block;

    /// The sizes.
    fn shape(&self) -> Shape;

    /// The change in cost across the first `columns` of `block`, which starts right of `column`.
    fn across(&self, block: &Self::Block, column: usize, columns: usize) -> isize;

    /// Begins the strip below `row`, right of `column`. Returns the cost of its left edge, which is
    /// deletions only.
    fn start(&mut self, row: usize, column: usize) -> usize;

    /// Takes the next blocks of the top edge, and replaces them by the next blocks of the bottom edge.
    /// The first `lag` of those, after `start`, mean nothing.
    fn advance(&mut self, tile: &mut [Self::Block]);

    /// Sweeps the last strip, just started, as far as the matrix's corner and returns the cost there.
    /// `cost` is that of the strip's top left corner, and `top` gives the blocks of its top edge.
    fn finish(&mut self, cost: usize, top: &mut dyn FnMut() -> Self::Block) -> usize;

    /// Remembers the present position.
    fn save(&mut self);

    /// Returns to the position that was saved last, and forgets it.
    fn restore(&mut self);

    /// Like `advance`, and keeps for `step_back` how each cell was reached.
    fn record(&mut self, tile: &mut [Self::Block]);

    /// With which block of the top edge, counted from `start`, this cell of the strip is computed.
    fn block_of(&self, row: usize, column: usize) -> usize;

    /// How many matches end at this cell and are known, without a record, to be its cheapest way.
    fn free_matches(&self, row: usize, column: usize) -> usize;

    /// The last edit of the cheapest way to a recorded cell that has no free matches, and its cost.
    fn step_back(&self, row: usize, column: usize) -> (Run, usize);
}
