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
    planes::{FEW_PLANES, Plane, fetch, first_lanes, planes, push_first, push_last, sum},
};
use levkit_core::{alphabet::Coded, low_bits};
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, dispatch, scalar};

// The cells of one lane in one step: the most whose edges and mismatches fit in 32 registers.
const ROWS: usize = 4;
const COLUMNS: usize = 2;
/// The steps in one block.
const STEPS: usize = Block::COLUMNS / COLUMNS;

/// The blocks in a tile. The windows of ASCII text take 18 kB; the `blocking` benchmark shows the gain.
pub const TILE_BLOCKS: usize = 4;

/// A stretch of a horizontal edge: bit `j` is the change in cost across column `j`.
pub type Block = Delta<u64>;

impl Block {
    /// The columns in a block.
    pub const COLUMNS: usize = 64;
    /// Insertions only: the matrix's top edge, and a safe stand-in for cells that were not computed.
    pub const RISING: Self = Self { plus: !0, minus: 0 };

    /// The change in cost across the first `columns` columns, at most 64.
    #[inline(always)]
    pub fn change(self, columns: usize) -> isize {
        let mask = low_bits(columns);
        (self.plus & mask).count_ones() as isize - (self.minus & mask).count_ones() as isize
    }
}

/// The state of a sweep, reusable for one strip after another.
pub struct Strip<'a>(Box<dyn Sweep + 'a>);

impl<'a> Strip<'a> {
    /// A sweep with `coded.a` for rows and `coded.b` for columns.
    pub fn new(backend: Backend, coded: &'a Coded) -> Self {
        struct New<'a>(&'a Coded<'a>);

        impl<'a> Kernel for New<'a> {
            type Output = Box<dyn Sweep + 'a>;

            #[inline(always)]
            fn run<L: Lanes>(self, lanes: L) -> Self::Output {
                Box::new(State::new(lanes, self.0))
            }
        }
        Self(dispatch(backend, New(coded)))
    }

    /// The rows in a strip.
    pub fn height(&self) -> usize {
        self.0.lanes() * ROWS
    }

    /// How many blocks the bottom edge trails the top edge.
    pub fn lag(&self) -> usize {
        self.0.lanes() / STEPS
    }

    /// Begins the strip below `row`, right of `column`. Its left edge is deletions only.
    pub fn start(&mut self, row: usize, column: usize) {
        self.0.start(row, column);
    }

    /// Takes the next blocks of the top edge, and replaces them by the next blocks of the bottom edge.
    /// The first `lag` of those, after `start`, mean nothing.
    pub fn advance(&mut self, tile: &mut [Block]) {
        self.0.advance(tile, tile.len() * STEPS);
    }

    /// Sweeps the last strip, just started, as far as the matrix's corner and returns the cost there.
    /// `cost` is that of the strip's top left corner. Where `top` ends, insertions follow.
    pub fn finish(&mut self, cost: usize, top: impl Iterator<Item = Block>) -> usize {
        let mut top = top.fuse();
        let mut cost = cost as isize;
        let mut steps = self.0.steps_to_corner();
        while steps > 0 {
            let now = steps.min(TILE_BLOCKS * STEPS);
            let mut tile = [Block::RISING; TILE_BLOCKS];
            let tile = &mut tile[..now.div_ceil(STEPS)];
            for (at, block) in tile.iter_mut().enumerate() {
                *block = top.next().unwrap_or(Block::RISING);
                cost += block.change((now - at * STEPS) * COLUMNS);
            }
            self.0.advance(tile, now);
            steps -= now;
        }
        (cost + self.0.descent_to_corner()) as usize
    }
}

/// A [`State`] of any back end.
trait Sweep: Send {
    fn lanes(&self) -> usize;
    fn start(&mut self, row: usize, column: usize);
    fn advance(&mut self, tile: &mut [Block], steps: usize);
    /// The steps from `start` until the lane that owns the last row has passed the last column.
    fn steps_to_corner(&self) -> usize;
    /// After those steps: the corner's cost minus the cost where the top edge has got to.
    fn descent_to_corner(&self) -> isize;
}

/// One plane of one block's columns; a step loads `COLUMNS` vectors from it.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Window([[u64; MOST_WORDS + STEPS]; COLUMNS]);

struct State<'a, L: Lanes> {
    lanes: L,
    coded: &'a Coded<'a>,
    planes: Vec<Plane>,
    /// For each plane, its bit of each lane's rows.
    rows: Vec<[L::Bits; ROWS]>,
    /// For each plane, its bit of the columns that each lane saw last.
    columns: Vec<[L::Bits; COLUMNS]>,
    /// For each block of the tile, a window for each plane.
    windows: Vec<Window>,
    v: [Delta<L::Bits>; ROWS],
    h: [Delta<L::Bits>; COLUMNS],
    first_row: usize,
    first_column: usize,
    next_column: usize,
}

impl<'a, L: Lanes> State<'a, L> {
    #[inline(always)]
    fn new(lanes: L, coded: &'a Coded) -> Self {
        let planes: Vec<_> = planes(coded).collect();
        let zero = lanes.splat(0);
        let level = Delta { plus: zero, minus: zero };
        Self {
            lanes,
            coded,
            rows: vec![[zero; ROWS]; planes.len()],
            columns: vec![[zero; COLUMNS]; planes.len()],
            windows: Vec::new(),
            planes,
            v: [level; ROWS],
            h: [level; COLUMNS],
            first_row: 0,
            first_column: 0,
            next_column: 0,
        }
    }

    #[inline(always)]
    fn fill_rows(&mut self) {
        let lanes = self.lanes;
        for (rows, plane) in self.rows.iter_mut().zip(&self.planes) {
            let bytes = self.coded.a.layer(plane.layer);
            let mut filled = *rows;
            for row in (self.first_row..).step_by(L::WORDS * ROWS).take(64) {
                // The last lane is in the first word, so the rows go in backwards.
                let mut group = fetch::<{ MOST_WORDS * ROWS }>(bytes, row as isize);
                group[..L::WORDS * ROWS].reverse();
                let symbols = lanes.widen::<ROWS>(&group);
                for (r, filled) in filled.iter_mut().enumerate() {
                    *filled = push_last(lanes, *filled, symbols, 8 * (ROWS - 1 - r) as u32 + plane.bit);
                }
            }
            *rows = filled;
        }
    }

    #[inline(always)]
    fn fill_windows(&mut self, blocks: usize) {
        let (lanes, count) = (self.lanes, self.planes.len());
        if self.windows.len() < blocks * count {
            self.windows.resize(blocks * count, Window([[0; MOST_WORDS + STEPS]; COLUMNS]));
        }
        for windows in self.windows.chunks_exact_mut(count).take(blocks) {
            for ((window, seen), plane) in windows.iter_mut().zip(&mut self.columns).zip(&self.planes) {
                let bytes = self.coded.b.layer(plane.layer);
                let bytes = fetch::<{ Block::COLUMNS }>(bytes, self.next_column as isize);
                for (c, (words, seen)) in window.0.iter_mut().zip(seen).enumerate() {
                    let mut moved = *seen;
                    lanes.store(words, moved);
                    for group in 0..STEPS / L::WORDS {
                        let symbols = lanes.widen::<COLUMNS>(&bytes[group * L::WORDS * COLUMNS..]);
                        moved = push_first(lanes, moved, symbols, 8 * c as u32 + plane.bit);
                        lanes.store(&mut words[(group + 1) * L::WORDS..], moved);
                    }
                    *seen = moved;
                }
            }
            self.next_column += Block::COLUMNS;
        }
    }

    #[inline(always)]
    fn sweep(&mut self, plane_count: usize, tile: &mut [Block], mut steps: usize) {
        let lanes = self.lanes;
        let (mut v, mut h) = (self.v, self.h);
        let rows = &self.rows[..plane_count];
        for (block, windows) in tile.iter_mut().zip(self.windows.chunks_exact(plane_count)) {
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
                for (v, differ) in v.iter_mut().zip(differ) {
                    for (h, differ) in h.iter_mut().zip(differ) {
                        cell(lanes, differ, v, h);
                    }
                }
            }
            *block = Delta { plus, minus };
            steps = steps.saturating_sub(STEPS);
        }
        (self.v, self.h) = (v, h);
    }

    /// The lanes down to the corner, and the columns up to it. A shared suffix of zeros, which changes
    /// no distance, moves the corner to the last row of a lane.
    fn corner(&self) -> (usize, usize) {
        let rows = self.coded.a.count() - self.first_row;
        let lanes = rows.div_ceil(ROWS);
        (lanes, self.coded.b.count() - self.first_column + (lanes * ROWS - rows))
    }
}

impl<L: Lanes> Sweep for State<'_, L> {
    fn lanes(&self) -> usize {
        L::LANES
    }

    fn start(&mut self, row: usize, column: usize) {
        (self.first_row, self.first_column, self.next_column) = (row, column, column);
        // The cell leaves these edges as they are, so lanes that have yet to start need no mask.
        let rising = Delta { plus: self.lanes.splat(!0), minus: self.lanes.splat(0) };
        (self.v, self.h) = ([rising; ROWS], [rising.negated(); COLUMNS]);
        self.lanes.enter(
            #[inline(always)]
            || self.fill_rows(),
        );
    }

    fn advance(&mut self, tile: &mut [Block], steps: usize) {
        self.lanes.enter(
            #[inline(always)]
            || {
                self.fill_windows(tile.len());
                match self.planes.len() {
                    FEW_PLANES => self.sweep(FEW_PLANES, tile, steps),
                    count => self.sweep(count, tile, steps),
                }
            },
        );
    }

    fn steps_to_corner(&self) -> usize {
        let (lanes, columns) = self.corner();
        columns.div_ceil(COLUMNS) + lanes - 1
    }

    fn descent_to_corner(&self) -> isize {
        let (used, columns) = self.corner();
        let lanes = self.lanes;
        let (down_to_it, above_it) = (first_lanes(lanes, used), first_lanes(lanes, used - 1));
        let before_corner = (columns + COLUMNS - 1) % COLUMNS + 1;
        let down: isize = self.v.iter().map(|&v| sum(lanes, v, down_to_it)).sum();
        let left = |(c, &h)| sum(lanes, h, if c < before_corner { above_it } else { down_to_it });
        down - self.h.iter().enumerate().map(left).sum::<isize>()
    }
}

/// For each cell of a step, the lanes whose row and column have different symbols.
#[inline(always)]
fn mismatches<L: Lanes>(
    lanes: L,
    rows: &[[L::Bits; ROWS]],
    windows: &[Window],
    step: usize,
) -> [[L::Bits; COLUMNS]; ROWS] {
    let mut differ = [[lanes.splat(0); COLUMNS]; ROWS];
    for (c, words) in windows[0].0.iter().enumerate() {
        let column = lanes.load(&words[step + 1..]);
        for (differ, &row) in differ.iter_mut().zip(&rows[0]) {
            differ[c] = lanes.xor(row, column);
        }
    }
    for (rows, window) in rows[1..].iter().zip(&windows[1..]) {
        for (c, words) in window.0.iter().enumerate() {
            let column = lanes.load(&words[step + 1..]);
            for (differ, &row) in differ.iter_mut().zip(rows) {
                differ[c] = lanes.or_xor(differ[c], row, column);
            }
        }
    }
    differ
}
