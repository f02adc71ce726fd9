//! A strip of rows under weights. In step `t`, row `r` computes column `t - r`.
//!
//! What belongs to a row stays in its place in a few vectors. What belongs to a column is stored
//! backwards, so that an unaligned load lines it up with the rows, one place further in each step.

use super::{
    columns::{Columns, PADDING},
    problem::Problem,
    rows::Rows,
};
use crate::edge::{self, BLOCK};
use levkit_core::{path::Run, ties::Ways};
use levkit_simd::{
    Lanes, Number,
    bytemuck::{bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned},
};

/// The bytes of an anti-diagonal: enough that a step's stores have landed before the next loads them.
/// Set by the `metrics` rows of the peer benchmark.
const STRIP_BYTES: usize = 1024;

// The bits that record by which ways a cell is reached. With none, it is by a swap.
const BY_DIAGONAL: u64 = 1;
const BY_DELETION: u64 = 2;
const BY_INSERTION: u64 = 4;

/// Zeros and then ones. Its middle is the rising block of each width of number.
const ZEROS_AND_ONES: &[u64] = [[0; BLOCK], [!0; BLOCK]].as_flattened();

/// What changes as a sweep goes on.
#[derive(Clone)]
struct Position<V, N> {
    step: usize,
    /// For each vector of rows: the left edges, and what the cells on the left saved.
    lefts: Vec<[V; 2]>,
    /// The two halves of the edge's blocks, backwards from the last column of the present block.
    tops: Vec<N>,
    corners: Vec<N>,
}

/// A strip under weights, in numbers of type `N`. It serves one strip of the matrix after another.
///
/// A block of an edge has two halves, each with a number for each column. The first says how much more is
/// saved on the column's right than on its left. The second says what the cell above the edge and one to
/// the left saved, where `N::MAX` forbids a swap.
pub struct WeightedStrip<'a, L: Lanes, N> {
    lanes: L,
    /// What all strips share.
    pub shared: &'a Columns<'a, N>,
    /// The row and column of the top left corner.
    corner: (usize, usize),
    rows: Vec<Rows<L::Bits>>,
    partners: Vec<[L::Bits; 2]>,
    now: Position<L::Bits, N>,
    saved: Vec<Position<L::Bits, N>>,
    /// A vector for each of `rows` in each recorded step, and the number of the first step.
    moves: Vec<L::Bits>,
    first_move: usize,
}

/// Copies one block.
#[inline(always)]
fn copy_reversed<N: Number>(to: &mut [N], from: &[N]) {
    for (to, from) in to[..BLOCK].iter_mut().zip(from[..BLOCK].iter().rev()) {
        *to = *from;
    }
}

impl<L: Lanes, N: Number> WeightedStrip<'_, L, N> {
    /// The numbers in a vector.
    const WIDTH: usize = size_of::<L::Bits>() / size_of::<N>();

    /// The rows and columns that the matrix has in this strip.
    #[inline(always)]
    fn extent(&self) -> (usize, usize) {
        let Problem { a, b, .. } = self.shared.problem;
        (Self::HEIGHT.min(a.len() - self.corner.0), b.len() - self.corner.1)
    }

    /// Runs one block of steps. Returns the sum of the last row's bottom edges in them.
    #[inline(never)]
    fn block<const RECORD: bool>(&mut self, block: &mut [u64]) -> u64 {
        debug_assert_eq!(block.len(), Self::RISING.len());
        let (top, corner) = cast_slice_mut::<_, N>(block).split_at_mut(BLOCK);
        if self.now.step == 0 {
            // No live path swaps the symbol left of the first column.
            corner[0] = N::MAX;
        }
        let lanes = self.lanes;
        lanes.enter(
            #[inline(always)]
            || {
                for (window, entering) in [(&mut self.now.tops, &*top), (&mut self.now.corners, &*corner)] {
                    window.copy_within(..Self::HEIGHT, BLOCK);
                    copy_reversed(window, entering);
                }
                // Only the usual cases have loops of their own. Set by the `metrics` rows of the peer benchmark.
                let swaps = self.shared.problem.transpose.is_some();
                let is_plain = self.shared.gaps.even && self.partners.is_empty();
                let sum = if const { !RECORD && N::BITS <= 16 } && !swaps && is_plain {
                    self.steps::<false, true, RECORD>()
                } else if const { !RECORD && N::BITS == 8 } && !swaps {
                    self.steps::<false, false, RECORD>()
                } else {
                    self.steps::<true, false, RECORD>()
                };
                for (window, leaving) in [(&self.now.tops, top), (&self.now.corners, corner)] {
                    copy_reversed(leaving, &window[Self::HEIGHT..]);
                }
                sum
            },
        )
    }

    /// The anti-diagonals of one block. If `PLAIN`, no symbol of the strip has costs of its own.
    #[inline(always)]
    fn steps<const SWAPS: bool, const PLAIN: bool, const RECORD: bool>(&mut self) -> u64 {
        let (lanes, (height, columns), first_step) = (self.lanes, self.extent(), self.now.step);
        self.now.step += BLOCK;
        // The rows that are inside the matrix in any of these steps.
        let vectors = (first_step + 1).saturating_sub(columns) / Self::WIDTH
            ..height.min(first_step + BLOCK).div_ceil(Self::WIDTH);
        if vectors.is_empty() {
            return 0;
        }
        let (top_row, span) = (vectors.start * Self::WIDTH, vectors.len() * Self::WIDTH);
        let (rows, lefts) = (&self.rows[vectors.clone()], &mut self.now.lefts[vectors.clone()]);
        let last_column = PADDING + columns + top_row - (first_step + BLOCK);
        let (codes, inserts) = (
            &self.shared.codes[last_column..][..span + BLOCK],
            &self.shared.inserts[last_column..][..span + BLOCK],
        );
        let (tops, corners) =
            (&mut self.now.tops[top_row..][..span + BLOCK], &mut self.now.corners[top_row..][..span + BLOCK]);
        let (partners, gaps) = (&self.partners[..], self.shared.gaps);
        let (zero, usual) = (lanes.splat(0), Self::splat(lanes, self.shared.problem.substitute));
        let match_gain = Self::splat(lanes, (gaps.insert + gaps.delete) as u64);
        let usual_gain = lanes.excess::<N>(match_gain, usual);

        let lane_numbers = Self::load(&self.shared.lane_numbers);
        let mut sum = 0u64;
        for (step, place) in (first_step..).zip((0..BLOCK).rev()) {
            if step < height {
                // Until now this row has computed nonsense, left of the strip.
                let (vector, lane) = (step / Self::WIDTH - vectors.start, step % Self::WIDTH);
                let (this_row, [left, saved]) =
                    ([lane_numbers, Self::splat(lanes, lane as u64)], &mut lefts[vector]);
                (*left, *saved) = (
                    lanes.where_equal::<N>(this_row, zero, *left),
                    lanes.where_equal::<N>(this_row, lanes.splat(!0), *saved),
                );
            }
            let (codes, codes_before, inserts) =
                (&codes[place..][..span], &codes[place + 1..][..span], &inserts[place..][..span]);
            let (top_edges, corners) = (&mut tops[place..][..span], &mut corners[place..][..span]);
            for (at, ((rows, [left, left_saved]), (code, top_edge))) in rows
                .iter()
                .zip(&mut *lefts)
                .zip(codes.chunks_exact(Self::WIDTH).zip(top_edges.chunks_exact_mut(Self::WIDTH)))
                .enumerate()
            {
                let (row, code, top) = (at * Self::WIDTH, Self::load(code), Self::load(top_edge));
                let gain = if PLAIN {
                    lanes.where_equal::<N>([rows.codes, code], match_gain, usual_gain)
                } else {
                    let mut cost = usual;
                    for &[partner, special] in &partners[rows.partners.0..rows.partners.1] {
                        cost = lanes.where_equal::<N>([partner, code], special, cost);
                    }
                    let cost = lanes.where_equal::<N>([rows.codes, code], zero, cost);
                    lanes.excess::<N>(lanes.add(rows.deletes, Self::load(&inserts[row..])), cost)
                };
                let mut saved = lanes.larger::<N>(gain, *left);
                if SWAPS {
                    let swap = lanes.excess::<N>(rows.swap_gains, Self::load(&corners[row..]));
                    let swap =
                        lanes.where_equal::<N>([rows.codes, Self::load(&codes_before[row..])], swap, zero);
                    saved = lanes
                        .larger::<N>(saved, lanes.where_equal::<N>([rows.codes_above, code], swap, zero));
                }
                let saved = lanes.larger::<N>(saved, top);
                if RECORD {
                    let mut by = zero;
                    for (way, mark) in [(*left, BY_INSERTION), (top, BY_DELETION), (gain, BY_DIAGONAL)] {
                        by = lanes
                            .or(by, lanes.where_equal::<N>([saved, way], Self::splat(lanes, mark), zero));
                    }
                    self.moves[(step - self.first_move) * self.rows.len() + vectors.start + at] = by;
                }
                if SWAPS {
                    Self::store(&mut corners[row..], std::mem::replace(left_saved, saved));
                }
                // `saved` is at least either edge, so subtracting words borrows nothing between numbers.
                Self::store(top_edge, lanes.subtract(saved, *left));
                *left = lanes.subtract(saved, top);
            }
            if (height - 1..height - 1 + columns).contains(&step) {
                sum = sum.wrapping_add(top_edges[height - 1 - top_row].into());
            }
        }
        sum
    }

    #[inline(always)]
    fn splat(lanes: L, number: u64) -> L::Bits {
        lanes.splat(N::saturating(number).into() * N::ONES)
    }

    #[inline(always)]
    fn load(numbers: &[N]) -> L::Bits {
        pod_read_unaligned(cast_slice(&numbers[..Self::WIDTH]))
    }

    #[inline(always)]
    fn store(numbers: &mut [N], vector: L::Bits) {
        cast_slice_mut(&mut numbers[..Self::WIDTH]).copy_from_slice(bytes_of(&vector));
    }

    fn cost_of_deleting(&self, rows: usize) -> usize {
        let Problem { a, entries, .. } = self.shared.problem;
        a[self.corner.0..][..rows]
            .iter()
            .fold(0, |sum, &code| sum.wrapping_add(entries[code].delete as usize))
    }
}

impl<'a, L: Lanes, N: Number> WeightedStrip<'a, L, N> {
    /// The rows in a strip.
    pub const HEIGHT: usize = STRIP_BYTES / size_of::<N>();
    /// How many blocks the bottom edge trails the top edge.
    pub const LAG: usize = Self::HEIGHT / BLOCK;
    /// A block of insertions only.
    pub const RISING: &'static [u64] = {
        let half = BLOCK * size_of::<N>() / size_of::<u64>();
        ZEROS_AND_ONES.split_at(BLOCK - half).1.split_at(2 * half).0
    };

    /// A strip that has yet to be [started](Self::start).
    pub fn new(lanes: L, shared: &'a Columns<'a, N>) -> Self {
        let (rows, partners, saved, moves) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let now = Position { step: 0, lefts: Vec::new(), tops: Vec::new(), corners: Vec::new() };
        Self { lanes, shared, corner: (0, 0), rows, partners, now, saved, moves, first_move: 0 }
    }

    /// Begins the strip below `row`, right of `column`. Returns the cost of its left edge.
    pub fn start(&mut self, row: usize, column: usize) -> usize {
        self.corner = (row, column);
        let (height, zero) = (self.extent().0, self.lanes.splat(0));
        self.rows.clear();
        self.partners.clear();
        for first in (row..row + height).step_by(Self::WIDTH) {
            let rows = first..(first + Self::WIDTH).min(row + height);
            self.rows.push(Rows::new::<N>(self.shared.problem, rows, &mut self.partners));
        }
        let window = vec![N::ZERO; Self::HEIGHT + BLOCK];
        self.now = Position {
            step: 0,
            lefts: vec![[zero; 2]; self.rows.len()],
            tops: window.clone(),
            corners: window,
        };
        self.saved.clear();
        self.cost_of_deleting(height)
    }

    /// Replaces the next blocks of the top edge by the next of the bottom edge.
    pub fn advance(&mut self, tile: &mut [u64]) {
        for block in tile.chunks_exact_mut(Self::RISING.len()) {
            self.block::<false>(block);
        }
    }

    /// Sweeps the last strip under its `top` edge, which starts at `cost`. Returns the cost at the corner.
    pub fn finish(&mut self, cost: usize, top: &[u64]) -> usize {
        let (height, columns) = self.extent();
        let mut along_bottom = self.shared.cost_of_inserting(self.corner.1, columns);
        let block = &mut [0; 2 * BLOCK][..Self::RISING.len()];
        for at in 0..(height + columns - 1).div_ceil(BLOCK) {
            edge::read(top, at * block.len(), Self::RISING, block);
            along_bottom = along_bottom.wrapping_sub(self.block::<false>(block));
        }
        cost.wrapping_add(self.cost_of_deleting(height)).wrapping_add(along_bottom as usize)
    }

    /// Remembers the present position.
    pub fn save(&mut self) {
        self.saved.push(self.now.clone());
    }

    /// Returns to the position that was saved last, and forgets it.
    pub fn restore(&mut self) {
        if let Some(position) = self.saved.pop() {
            self.now = position;
        }
    }

    /// Like [`advance`](Self::advance), and keeps how each cell was reached.
    pub fn record(&mut self, tile: &mut [u64]) {
        let tile = tile.chunks_exact_mut(Self::RISING.len());
        self.first_move = self.now.step;
        let room = self.moves.len().max(tile.len() * BLOCK * self.rows.len());
        self.moves.resize(room, self.lanes.splat(0));
        for block in tile {
            self.block::<true>(block);
        }
    }

    /// With which block of the top edge this cell is computed.
    pub fn block_of(&self, row: usize, column: usize) -> usize {
        (row - 1 - self.corner.0 + column - 1 - self.corner.1) / BLOCK
    }

    /// The last edit on the way to a recorded cell, and its cost.
    pub fn step_back(&self, row: usize, column: usize) -> (Run, usize) {
        let (lane, step) = (row - 1 - self.corner.0, row - 1 - self.corner.0 + column - 1 - self.corner.1);
        let moves: &[N] = cast_slice(&self.moves[(step - self.first_move) * self.rows.len()..]);
        let by = |way: u64| moves[lane].into() & way != 0;
        let ways = Ways { diagonal: by(BY_DIAGONAL), deletion: by(BY_DELETION), insertion: by(BY_INSERTION) };
        self.shared.problem.last_edit(row, column, ways)
    }
}
