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
    planes::{FEW_PLANES, first_lanes, sum},
    rules::{BEGUN, Edge, FALLS, RISES, cell, delta, falling, rising},
    sweep::{AnySweep, BLOCK, Block, Shape, Sweep, TILE_BLOCKS, Toll},
    tile::{COLUMNS, ROWS, STEPS, Tile, mismatches},
};
use levkit_core::{
    Op,
    alphabet::Coded,
    low_bits,
    path::Run,
    rule::{INDEL, OSA},
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch, scalar};

/// A word for each of the edge's bits under a rule, with bit `j` for column `j`.
impl<const RULE: usize> Block for [u64; RULE] {
    const RISING: Self = {
        let mut block = [0; RULE];
        if RULE > RISES {
            block[RISES] = !0;
        }
        block
    };
}

/// A sweep under `RULE`, with `coded.a` for rows and `coded.b` for columns.
#[inline(never)]
pub fn new<'a, const RULE: usize>(backend: Backend, coded: &'a Coded) -> AnySweep<'a, [u64; RULE]> {
    struct New<'a, const RULE: usize>(&'a Coded<'a>);

    impl<'a, const RULE: usize> Kernel for New<'a, RULE> {
        type Output = AnySweep<'a, [u64; RULE]>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Self::Output {
            let (coded, tile, edges) = (self.0, Tile::new(lanes, self.0), Edges::waiting(lanes));
            let (saved, moves) = (Vec::new(), Vec::new());
            Box::new(Strip::<L, RULE> {
                lanes,
                coded,
                tile,
                edges,
                corner: (0, 0),
                saved,
                moves,
                first_move: 0,
            })
        }
    }
    dispatch(backend, New(coded))
}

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

struct Strip<'a, L: Lanes, const RULE: usize> {
    lanes: L,
    coded: &'a Coded<'a>,
    tile: Tile<'a, L>,
    edges: Edges<L::Bits>,
    /// The row and column of the top left corner.
    corner: (usize, usize),
    /// Edges, each with the column that was next.
    saved: Vec<(Edges<L::Bits>, usize)>,
    /// The recorded steps, and the number of the first.
    moves: Vec<Moves<L::Bits>>,
    first_move: usize,
}

impl<L: Lanes, const RULE: usize> Strip<'_, L, RULE> {
    fn run<const RECORD: bool>(&mut self, blocks: &mut [[u64; RULE]], steps: usize) {
        let done = self.steps_done();
        if let (0, Some(begun)) = (done, blocks[0].get_mut(BEGUN)) {
            // The symbol left of the first column is not known, and no live path swaps it.
            *begun &= !1;
        }
        self.lanes.enter(
            #[inline(always)]
            || {
                self.tile.fill_windows(blocks.len());
                match self.tile.rows.len() {
                    FEW_PLANES => self.steps::<RECORD>(FEW_PLANES, blocks, done, steps),
                    planes => self.steps::<RECORD>(planes, blocks, done, steps),
                }
            },
        );
    }

    #[inline(always)]
    fn steps<const RECORD: bool>(
        &mut self,
        planes: usize,
        blocks: &mut [[u64; RULE]],
        done: usize,
        mut steps: usize,
    ) {
        let lanes = self.lanes;
        let Edges { mut v, mut h } = self.edges;
        let rows = &self.tile.rows[..planes];
        let mut slots = if RECORD { &mut self.moves[done - self.first_move..] } else { &mut [] }.iter_mut();
        for (block, windows) in blocks.iter_mut().zip(self.tile.windows.chunks_exact(planes)) {
            // The top edge leaves these words at one end as the bottom edge enters at the other.
            let mut words = *block;
            for step in 0..steps.min(STEPS) {
                for h in &mut h {
                    for (h, word) in h.iter_mut().zip(&mut words) {
                        let top = *word & 1;
                        *word = scalar(*word >> 1 | scalar(lanes.last_lane(*h)) << 63);
                        *h = lanes.next_lane(*h, top);
                    }
                }
                let differ = mismatches(lanes, rows, windows, step);
                let mut slot = if RECORD { slots.next() } else { None };
                for (r, v) in v.iter_mut().enumerate() {
                    for (c, h) in h.iter_mut().enumerate() {
                        let moves = cell::<L, RULE>(lanes, differ[r][c], v, h);
                        if RECORD {
                            slot.as_mut().expect("`record` made room")[r][c] = moves;
                        }
                    }
                }
            }
            *block = words;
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

    /// The swap that ends at this cell: each of its symbols pairs with its nearest equal.
    fn swap(&self, row: usize, column: usize) -> Run {
        let rows = (2..row).find(|back| self.coded.same(row - back, column - 1)).unwrap_or(row);
        let columns = (2..column).find(|back| self.coded.same(row - 1, column - back)).unwrap_or(column);
        Run { op: Op::Transpose, rows, columns }
    }
}

impl<L: Lanes, const RULE: usize> Sweep for Strip<'_, L, RULE> {
    type Block = [u64; RULE];

    fn shape(&self) -> Shape {
        let (rows, columns) = (self.coded.a.count(), self.coded.b.count());
        let ceiling = if RULE == INDEL { rows + columns } else { rows.max(columns) };
        Shape { rows, columns, height: L::LANES * ROWS, lag: L::LANES / STEPS, ceiling, toll: Toll::UNIT }
    }

    fn across(&self, block: &Self::Block, _: usize, columns: usize) -> isize {
        let count = |bits: u64| (bits & low_bits(columns)).count_ones() as isize;
        count(block.get(RISES).copied().unwrap_or(!block[FALLS])) - count(block[FALLS])
    }

    fn start(&mut self, row: usize, column: usize) -> usize {
        (self.corner, self.edges) = ((row, column), Edges::waiting(self.lanes));
        self.saved.clear();
        self.tile.start(row, column);
        L::LANES * ROWS
    }

    fn advance(&mut self, tile: &mut [Self::Block]) {
        self.run::<false>(tile, tile.len() * STEPS);
    }

    fn finish(&mut self, cost: usize, top: &mut dyn FnMut() -> Self::Block) -> usize {
        // A shared suffix of zeros, which changes no distance, moves the corner to a lane's last row.
        let padding = self.coded.a.count().wrapping_neg() % ROWS;
        let (row, column) = (self.coded.a.count() + padding, self.coded.b.count() + padding);
        let (lane, last_step) = self.place(row, column);
        let mut cost = cost as isize;
        for first in (0..=last_step).step_by(TILE_BLOCKS * STEPS) {
            let steps = (last_step + 1 - first).min(TILE_BLOCKS * STEPS);
            let mut tile = [Self::Block::RISING; TILE_BLOCKS];
            let tile = &mut tile[..steps.div_ceil(STEPS)];
            for (at, block) in tile.iter_mut().enumerate() {
                *block = top();
                cost += self.across(block, 0, (steps - at * STEPS) * COLUMNS);
            }
            self.run::<false>(tile, steps);
        }
        // The lanes' edges form a staircase from where the top edge has got to, down to the corner.
        let lanes = self.lanes;
        let change = |edge, count| sum(lanes, delta::<L, RULE>(lanes, edge), first_lanes(lanes, count));
        let before_corner = (column - 1 - self.corner.1) % COLUMNS + 1;
        let down: isize = self.edges.v.iter().map(|v| change(v, lane + 1)).sum();
        let left = |(c, h)| change(h, if c < before_corner { lane } else { lane + 1 });
        (cost + down - self.edges.h.iter().enumerate().map(left).sum::<isize>()) as usize
    }

    fn save(&mut self) {
        self.saved.push((self.edges, self.tile.next_column));
    }

    fn restore(&mut self) {
        if let Some((edges, column)) = self.saved.pop() {
            self.edges = edges;
            self.tile.seek(column);
        }
    }

    fn record(&mut self, tile: &mut [Self::Block]) {
        self.first_move = self.steps_done();
        let room = self.moves.len().max(tile.len() * STEPS);
        self.moves.resize(room, [[[self.lanes.splat(0); 2]; COLUMNS]; ROWS]);
        tile.chunks_mut(TILE_BLOCKS).for_each(|tile| self.run::<true>(tile, tile.len() * STEPS));
    }

    fn block_of(&self, row: usize, column: usize) -> usize {
        self.place(row, column).1 * COLUMNS / BLOCK
    }

    fn free_matches(&self, row: usize, column: usize) -> usize {
        self.coded.common_suffix(row, column)
    }

    fn step_back(&self, row: usize, column: usize) -> (Run, usize) {
        let (lane, step) = self.place(row, column);
        let moves =
            &self.moves[step - self.first_move][(row - 1) % ROWS][(column - 1 - self.corner.1) % COLUMNS];
        let run = match (L::lane(&moves[0], lane), L::lane(&moves[1], lane)) {
            (true, true) if RULE >= OSA => self.swap(row, column),
            (false, false) if RULE != INDEL => Run::of(Op::Substitute, 1),
            (false, true) => Run::of(Op::Insert, 1),
            _ => Run::of(Op::Delete, 1),
        };
        (run, run.edits())
    }
}
