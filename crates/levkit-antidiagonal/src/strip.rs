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
    cell::{Delta, cell},
    planes::{FEW_PLANES, first_lanes, sum},
    sweep::{AnySweep, BLOCK, Block, Shape, Sweep, TILE_BLOCKS},
    tile::{COLUMNS, ROWS, STEPS, Tile, mismatches},
};
use levkit_core::{Op, alphabet::Coded, low_bits, path::Run};
use levkit_simd::{Backend, Kernel, Lanes, dispatch, scalar};

/// Bit `j` is the change in cost across column `j`.
impl Block for Delta<u64> {
    const RISING: Self = Self { plus: !0, minus: 0 };
}

/// A sweep with `coded.a` for rows and `coded.b` for columns.
pub fn new<'a>(backend: Backend, coded: &'a Coded) -> AnySweep<'a, Delta<u64>> {
    struct New<'a>(&'a Coded<'a>);

    impl<'a> Kernel for New<'a> {
        type Output = AnySweep<'a, Delta<u64>>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Self::Output {
            let (coded, tile) = (self.0, Tile::new(lanes, self.0));
            let edges = Edges::waiting(lanes);
            Box::new(Strip {
                lanes,
                coded,
                tile,
                edges,
                corner: (0, 0),
                saved: Vec::new(),
                moves: Vec::new(),
                first_move: 0,
            })
        }
    }
    dispatch(backend, New(coded))
}

/// The right and bottom edges of each lane's cells.
#[derive(Clone, Copy)]
struct Edges<V> {
    v: [Delta<V>; ROWS],
    h: [Delta<V>; COLUMNS],
}

impl<V: Copy> Edges<V> {
    /// The cell leaves these edges as they are, so lanes that have yet to start need no mask.
    #[inline(always)]
    fn waiting<L: Lanes<Bits = V>>(lanes: L) -> Self {
        let rising = Delta { plus: lanes.splat(!0), minus: lanes.splat(0) };
        Self { v: [rising; ROWS], h: [rising.negated(); COLUMNS] }
    }
}

/// For each cell of a step: the lanes where a deletion, and where an insertion, beats a substitution.
type Moves<V> = [[[V; 2]; COLUMNS]; ROWS];

struct Strip<'a, L: Lanes> {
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

impl<L: Lanes> Strip<'_, L> {
    fn run<const RECORD: bool>(&mut self, blocks: &mut [Delta<u64>], steps: usize) {
        self.lanes.enter(
            #[inline(always)]
            || {
                self.tile.fill_windows(blocks.len());
                match self.tile.rows.len() {
                    FEW_PLANES => self.steps::<RECORD>(FEW_PLANES, blocks, steps),
                    planes => self.steps::<RECORD>(planes, blocks, steps),
                }
            },
        );
    }

    #[inline(always)]
    fn steps<const RECORD: bool>(&mut self, planes: usize, blocks: &mut [Delta<u64>], mut steps: usize) {
        let lanes = self.lanes;
        let Edges { mut v, mut h } = self.edges;
        let rows = &self.tile.rows[..planes];
        for (block, windows) in blocks.iter_mut().zip(self.tile.windows.chunks_exact(planes)) {
            // The top edge leaves these words at one end as the bottom edge enters at the other.
            let Delta { mut plus, mut minus } = *block;
            for step in 0..steps.min(STEPS) {
                for h in &mut h {
                    let top = Delta { plus: plus & 1, minus: minus & 1 };
                    plus = scalar(plus >> 1 | scalar(lanes.last_lane(h.plus)) << 63);
                    minus = scalar(minus >> 1 | scalar(lanes.last_lane(h.minus)) << 63);
                    h.plus = lanes.next_lane(h.plus, top.plus);
                    h.minus = lanes.next_lane(h.minus, top.minus);
                }
                let differ = mismatches(lanes, rows, windows, step);
                let mut moves = [[[lanes.splat(0); 2]; COLUMNS]; ROWS];
                for ((v, differ), moves) in v.iter_mut().zip(differ).zip(&mut moves) {
                    for ((h, differ), moves) in h.iter_mut().zip(differ).zip(moves) {
                        *moves = [h.minus, v.minus];
                        cell(lanes, differ, v, h);
                    }
                }
                if RECORD {
                    self.moves.push(moves);
                }
            }
            *block = Delta { plus, minus };
            steps = steps.saturating_sub(STEPS);
        }
        self.edges = Edges { v, h };
    }

    /// The lane that computes a cell, and in which step.
    fn place(&self, row: usize, column: usize) -> (usize, usize) {
        let lane = (row - 1 - self.corner.0) / ROWS;
        (lane, lane + (column - 1 - self.corner.1) / COLUMNS)
    }
}

impl<L: Lanes> Sweep for Strip<'_, L> {
    type Block = Delta<u64>;

    fn shape(&self) -> Shape {
        let (rows, columns) = (self.coded.a.count(), self.coded.b.count());
        Shape { rows, columns, height: L::LANES * ROWS, lag: L::LANES / STEPS, ceiling: rows.max(columns) }
    }

    fn across(&self, block: &Delta<u64>, _: usize, columns: usize) -> isize {
        let count = |bits: u64| (bits & low_bits(columns)).count_ones() as isize;
        count(block.plus) - count(block.minus)
    }

    fn start(&mut self, row: usize, column: usize) -> usize {
        (self.corner, self.edges) = ((row, column), Edges::waiting(self.lanes));
        self.saved.clear();
        self.tile.start(row, column);
        L::LANES * ROWS
    }

    fn advance(&mut self, tile: &mut [Delta<u64>]) {
        self.run::<false>(tile, tile.len() * STEPS);
    }

    fn finish(&mut self, cost: usize, top: &mut dyn FnMut() -> Delta<u64>) -> usize {
        // A shared suffix of zeros, which changes no distance, moves the corner to a lane's last row.
        let padding = self.coded.a.count().wrapping_neg() % ROWS;
        let (row, column) = (self.coded.a.count() + padding, self.coded.b.count() + padding);
        let (lane, last_step) = self.place(row, column);
        let mut cost = cost as isize;
        for first in (0..=last_step).step_by(TILE_BLOCKS * STEPS) {
            let steps = (last_step + 1 - first).min(TILE_BLOCKS * STEPS);
            let mut tile = [Delta::RISING; TILE_BLOCKS];
            let tile = &mut tile[..steps.div_ceil(STEPS)];
            for (at, block) in tile.iter_mut().enumerate() {
                *block = top();
                cost += self.across(block, 0, (steps - at * STEPS) * COLUMNS);
            }
            self.run::<false>(tile, steps);
        }
        // The lanes' edges form a staircase from where the top edge has got to, down to the corner.
        let lanes = self.lanes;
        let (down_to_it, above_it) = (first_lanes(lanes, lane + 1), first_lanes(lanes, lane));
        let before_corner = (column - 1 - self.corner.1) % COLUMNS + 1;
        let down: isize = self.edges.v.iter().map(|&v| sum(lanes, v, down_to_it)).sum();
        let left = |(c, &h)| sum(lanes, h, if c < before_corner { above_it } else { down_to_it });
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

    fn record(&mut self, tile: &mut [Delta<u64>]) {
        self.first_move = (self.tile.next_column - self.corner.1) / COLUMNS;
        self.moves.clear();
        self.moves.reserve(tile.len() * STEPS);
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
        let op = match (L::lane(&moves[0], lane), L::lane(&moves[1], lane)) {
            (true, _) => Op::Delete,
            (_, true) => Op::Insert,
            _ => Op::Substitute,
        };
        (Run::of(op, 1), 1)
    }
}
