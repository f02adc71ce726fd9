//! A strip of rows, swept from left to right a tile at a time.
//!
//! Lane `l` owns `ROWS` consecutive rows and runs `l` steps behind lane 0. In a step it computes
//! `ROWS × COLUMNS` cells and hands their bottom edge to the next lane, so the cost of moving bits
//! between lanes is shared among many cells, and these keep the processor's pipelines full.
//!
//! ```text
//!            top edge ──▶
//!   lane 0   · · · · · · ▓▓
//!   lane 1   · · · · ▓▓
//!   lane 2   · · ▓▓
//!            bottom edge, `lag` blocks behind ──▶
//! ```
//!
//! A tile's working set is the rows' planes and a window of the columns' planes. Its size does not
//! depend on the length of either input.

use crate::{
    cell::Delta,
    edge::{self, BLOCK, TILE_BLOCKS},
    planes::{FEW_PLANES, first_lanes, sum},
    rules::{BEGUN, Edge, FALLS, MOST_BITS, RISES, cell, delta, edge_bits, falling, rising, ways},
    tile::{COLUMNS, ROWS, STEPS, Tile, mismatches},
};
use levkit_core::{Op, coded::Coded, low_bits, path::Run, rule::Rule};
use levkit_simd::{Lanes, scalar};
use std::marker::PhantomData;

/// The right and bottom edges of each lane's cells.
#[derive(Clone, Copy)]
struct Edges<V> {
    v: [Edge<V>; ROWS],
    h: [Edge<V>; COLUMNS],
}

impl<V: Copy> Edges<V> {
    /// The cell leaves these edges as they are, so lanes that have yet to start need no mask.
    #[inline(always)]
    fn waiting<L: Lanes<Bits = V>>(lanes: L) -> Self {
        Self { v: [rising(lanes); ROWS], h: [falling(lanes); COLUMNS] }
    }
}

/// What [`cell`] returned for each cell of a step.
type Moves<V> = [[[V; 2]; COLUMNS]; ROWS];

/// A strip under a rule with unit costs, with `coded.a` for rows and `coded.b` for columns. It serves one
/// strip of the matrix after another.
///
/// A block of an edge has a word for each of the rule's [`edge_bits`], with bit `j` for column `j`.
pub struct UnitStrip<'a, L: Lanes, R: Rule> {
    lanes: L,
    /// The inputs.
    pub coded: &'a Coded<'a>,
    tile: Tile<'a, L>,
    edges: Edges<L::Bits>,
    /// The row and column of the top left corner.
    corner: (usize, usize),
    /// Edges, each with the column that was next.
    saved: Vec<(Edges<L::Bits>, usize)>,
    /// The recorded steps, and the number of the first.
    moves: Vec<Moves<L::Bits>>,
    first_move: usize,
    rule: PhantomData<R>,
}

impl<L: Lanes, R: Rule> UnitStrip<'_, L, R> {
    // Never inlined, so that the crates above reuse what this one has compiled.
    #[inline(never)]
    fn run<const RECORD: bool>(&mut self, blocks: &mut [u64], steps: usize) {
        debug_assert!(
            blocks.len().is_multiple_of(Self::WORDS) && steps <= blocks.len() / Self::WORDS * STEPS
        );
        let done = self.steps_done();
        if R::SWAPS && done == 0 {
            // The symbol left of the first column is not known, and no live path swaps it.
            blocks[BEGUN] &= !1;
        }
        self.tile.fill_windows(blocks.len() / Self::WORDS);
        self.lanes.enter(
            #[inline(always)]
            || {
                let planes = self.tile.rows.len();
                if const { R::IS_LEVENSHTEIN && !RECORD } && planes == FEW_PLANES {
                    self.steps::<RECORD>(FEW_PLANES, blocks, done, steps);
                } else {
                    self.steps::<RECORD>(planes, blocks, done, steps);
                }
            },
        );
    }

    #[inline(always)]
    fn steps<const RECORD: bool>(
        &mut self,
        planes: usize,
        blocks: &mut [u64],
        done: usize,
        mut steps: usize,
    ) {
        let lanes = self.lanes;
        let Edges { mut v, mut h } = self.edges;
        let rows = &self.tile.rows[..planes];
        let mut slots = if RECORD { &mut self.moves[done - self.first_move..] } else { &mut [] }.iter_mut();
        for (block, windows) in
            blocks.chunks_exact_mut(Self::WORDS).zip(self.tile.windows.chunks_exact(planes))
        {
            // The top edge leaves these words at one end as the bottom edge enters at the other.
            let mut words = [0; MOST_BITS];
            words[..Self::WORDS].copy_from_slice(block);
            for step in 0..steps.min(STEPS) {
                for h in &mut h {
                    for (h, word) in h.iter_mut().zip(&mut words[..Self::WORDS]) {
                        let top = *word & 1;
                        *word = scalar(*word >> 1 | scalar(lanes.last_lane(*h)) << 63);
                        *h = lanes.next_lane(*h, top);
                    }
                }
                let differ = mismatches(lanes, rows, windows, step);
                let mut slot = if RECORD { slots.next() } else { None };
                for (r, v) in v.iter_mut().enumerate() {
                    for (c, h) in h.iter_mut().enumerate() {
                        let moves = cell::<L, R>(lanes, differ[r][c], v, h);
                        if RECORD {
                            slot.as_mut().expect("`record` made room")[r][c] = moves;
                        }
                    }
                }
            }
            block.copy_from_slice(&words[..Self::WORDS]);
            steps = steps.saturating_sub(STEPS);
        }
        self.edges = Edges { v, h };
    }

    fn steps_done(&self) -> usize {
        (self.tile.next_column - self.corner.1) / COLUMNS
    }

    /// The lane that computes a cell, and in which step.
    fn place(&self, row: usize, column: usize) -> (usize, usize) {
        let lane = (row - 1 - self.corner.0) / ROWS;
        (lane, lane + (column - 1 - self.corner.1) / COLUMNS)
    }
}

impl<'a, L: Lanes, R: Rule> UnitStrip<'a, L, R> {
    const WORDS: usize = edge_bits::<R>();
    /// The rows in a strip.
    pub const HEIGHT: usize = L::LANES * ROWS;
    /// How many blocks the bottom edge trails the top edge.
    pub const LAG: usize = L::LANES / STEPS;
    /// A block of insertions only.
    pub const RISING: &'static [u64] = [0, !0, 0, 0, 0].split_at(Self::WORDS).0;

    /// A strip that has yet to be [started](Self::start).
    pub fn new(lanes: L, coded: &'a Coded) -> Self {
        let (tile, edges) = (Tile::new(lanes, coded), Edges::waiting(lanes));
        let (saved, moves) = (Vec::new(), Vec::new());
        Self { lanes, coded, tile, edges, corner: (0, 0), saved, moves, first_move: 0, rule: PhantomData }
    }

    /// The change in cost across the first `columns` of `block`.
    pub fn across(block: &[u64], columns: usize) -> isize {
        let count = |bits: u64| (bits & low_bits(columns)).count_ones() as isize;
        count(if R::SUBSTITUTES { block[RISES] } else { !block[FALLS] }) - count(block[FALLS])
    }

    /// Begins the strip below `row`, right of `column`.
    pub fn start(&mut self, row: usize, column: usize) {
        debug_assert!(row.is_multiple_of(ROWS) && row < self.coded.a.count());
        (self.corner, self.edges) = ((row, column), Edges::waiting(self.lanes));
        self.saved.clear();
        self.tile.start(row, column);
    }

    /// Replaces the next blocks of the top edge by the next of the bottom edge.
    pub fn advance(&mut self, tile: &mut [u64]) {
        self.run::<false>(tile, tile.len() / Self::WORDS * STEPS);
    }

    /// Sweeps the last strip under its `top` edge, which starts at `cost`. Returns the cost at the corner.
    pub fn finish(&mut self, cost: usize, top: &[u64]) -> usize {
        // A shared suffix of zeros, which changes no distance, moves the corner to a lane's last row.
        let padding = self.coded.a.count().wrapping_neg() % ROWS;
        let (row, column) = (self.coded.a.count() + padding, self.coded.b.count() + padding);
        let (lane, last_step) = self.place(row, column);
        let mut cost = cost as isize;
        for first in (0..=last_step).step_by(TILE_BLOCKS * STEPS) {
            let steps = (last_step + 1 - first).min(TILE_BLOCKS * STEPS);
            let tile = &mut [0; TILE_BLOCKS * MOST_BITS][..steps.div_ceil(STEPS) * Self::WORDS];
            edge::read(top, first / STEPS * Self::WORDS, Self::RISING, tile);
            for (at, block) in tile.chunks_exact(Self::WORDS).enumerate() {
                cost += Self::across(block, (steps - at * STEPS) * COLUMNS);
            }
            self.run::<false>(tile, steps);
        }
        // The lanes' edges form a staircase from where the top edge has got to, down to the corner.
        let (lanes, before_corner) = (self.lanes, (column - 1 - self.corner.1) % COLUMNS + 1);
        for v in &self.edges.v {
            cost += change(lanes, delta::<L, R>(lanes, v), lane + 1);
        }
        for c in 0..COLUMNS {
            cost -=
                change(lanes, delta::<L, R>(lanes, &self.edges.h[c]), lane + usize::from(c >= before_corner));
        }
        cost as usize
    }

    /// Remembers the present position.
    pub fn save(&mut self) {
        self.saved.push((self.edges, self.tile.next_column));
    }

    /// Returns to the position that was saved last, and forgets it.
    pub fn restore(&mut self) {
        if let Some((edges, column)) = self.saved.pop() {
            self.edges = edges;
            self.tile.seek(column);
        }
    }

    /// Like [`advance`](Self::advance), and keeps how each cell was reached.
    pub fn record(&mut self, tile: &mut [u64]) {
        self.first_move = self.steps_done();
        let room = self.moves.len().max(tile.len() / Self::WORDS * STEPS);
        self.moves.resize(room, [[[self.lanes.splat(0); 2]; COLUMNS]; ROWS]);
        for tile in tile.chunks_mut(TILE_BLOCKS * Self::WORDS) {
            self.run::<true>(tile, tile.len() / Self::WORDS * STEPS);
        }
    }

    /// With which block of the top edge this cell is computed.
    pub fn block_of(&self, row: usize, column: usize) -> usize {
        self.place(row, column).1 * COLUMNS / BLOCK
    }

    /// The last edit on the way to a recorded cell whose symbols differ.
    pub fn step_back(&self, row: usize, column: usize) -> Run {
        let (lane, step) = self.place(row, column);
        let moves =
            &self.moves[step - self.first_move][(row - 1) % ROWS][(column - 1 - self.corner.1) % COLUMNS];
        match ways::<R>([L::lane(&moves[0], lane), L::lane(&moves[1], lane)]).preferred() {
            Op::Transpose => swap(self.coded, row, column),
            op => Run::of(op, 1),
        }
    }
}

/// The swap that ends at this cell: each of its symbols pairs with its nearest equal.
fn swap(coded: &Coded, row: usize, column: usize) -> Run {
    let rows = (2..row).find(|back| coded.same(row - back, column - 1)).unwrap_or(row);
    let columns = (2..column).find(|back| coded.same(row - 1, column - back)).unwrap_or(column);
    Run { op: Op::Transpose, rows, columns }
}

/// The sum of the changes along `edge`, in its first `count` lanes.
#[inline(never)]
fn change<L: Lanes>(lanes: L, edge: Delta<L::Bits>, count: usize) -> isize {
    sum(lanes, edge, first_lanes(lanes, count))
}
