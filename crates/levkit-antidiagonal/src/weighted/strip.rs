//! A strip of rows under weights. In step `t`, row `r` computes column `t - r`.
//!
//! What belongs to a row stays in its place in a few vectors. What belongs to a column is stored
//! backwards, so that an unaligned load lines it up with the rows, one place further in each step.

use super::Problem;
use crate::sweep::{AnySweep, BLOCK, Block, Shape, Sweep, Toll};
use levkit_core::{Op, path::Run};
use levkit_simd::{
    Backend, Kernel, Lanes, Number,
    bytemuck::{bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned},
    dispatch,
};
use std::slice::from_mut;

/// The bytes of an anti-diagonal: enough that a step's stores have landed before the next loads them.
/// Set by the `metrics` rows of the peer benchmark.
const STRIP_BYTES: usize = 1024;

/// A block of steps looks this far beyond either end of the columns.
const PADDING: usize = 2 * BLOCK;

// How a cell was reached, if not by a swap.
const BY_DIAGONAL: u64 = 1;
const BY_DELETION: u64 = 2;
const BY_INSERTION: u64 = 3;

/// A stretch of a horizontal edge.
#[derive(Clone, Copy)]
pub struct Differences<N> {
    /// For each column, how much more is saved on its right than on its left.
    top: [N; BLOCK],
    /// For each column, what the cell above the edge and one to the left saved; `MAX` forbids a swap.
    corner: [N; BLOCK],
}

impl<N: Number> Block for Differences<N> {
    const RISING: Self = Self { top: [N::ZERO; BLOCK], corner: [N::MAX; BLOCK] };
}

/// A problem whose numbers fit `N`, and what all its sweeps share.
pub struct Strips<'a, N> {
    problem: &'a Problem,
    toll: Toll,
    ceiling: usize,
    /// The columns' codes and insertion costs, backwards, with `PADDING` zeros at both ends.
    codes: Vec<N>,
    inserts: Vec<N>,
}

impl<'a, N: Number> Strips<'a, N> {
    /// `N` holds `problem.largest()`.
    pub fn new(problem: &'a Problem) -> Self {
        let backwards = |value: &mut dyn FnMut(&mut [N])| {
            let mut padded = vec![N::ZERO; problem.b.len() + 2 * PADDING];
            value(&mut padded[PADDING..][..problem.b.len()]);
            padded
        };
        let (toll, ceiling) = problem.bounds();
        let columns = || problem.b.iter().rev();
        let codes = backwards(&mut |slots| {
            slots.iter_mut().zip(columns()).for_each(|(slot, &code)| *slot = N::wrapping(code as u64))
        });
        let inserts = backwards(&mut |slots| match toll.even {
            true => slots.fill(N::wrapping(toll.insert as u64)),
            false => slots
                .iter_mut()
                .zip(columns())
                .for_each(|(slot, &code)| *slot = N::wrapping(problem.entries[code].insert)),
        });
        Self { problem, toll, ceiling, codes, inserts }
    }

    /// A sweep for one thread.
    pub fn sweep(&self, backend: Backend) -> AnySweep<'_, Differences<N>> {
        struct New<'a, N>(&'a Strips<'a, N>);

        impl<'a, N: Number> Kernel for New<'a, N> {
            type Output = AnySweep<'a, Differences<N>>;

            #[inline(always)]
            fn run<L: Lanes>(self, lanes: L) -> Self::Output {
                let (rows, partners, saved, moves) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
                let now = Position { step: 0, lefts: Vec::new(), tops: Vec::new(), corners: Vec::new() };
                Box::new(Strip {
                    lanes,
                    shared: self.0,
                    corner: (0, 0),
                    rows,
                    partners,
                    now,
                    saved,
                    moves,
                    first_move: 0,
                })
            }
        }
        dispatch(backend, New(self))
    }
}

/// What is fixed about one vector's rows.
#[derive(Clone, Copy)]
struct Rows<V> {
    codes: V,
    codes_above: V,
    deletes: V,
    swap_gains: V,
    /// Where its codes and costs of special substitutions are in `partners`.
    partners: (usize, usize),
}

/// What changes as a sweep goes on.
#[derive(Clone)]
struct Position<V, N> {
    step: usize,
    /// For each vector of rows: the left edges, and what the cells on the left saved.
    lefts: Vec<[V; 2]>,
    /// As in [`Differences`], backwards from the last column of the present block.
    tops: Vec<N>,
    corners: Vec<N>,
}

struct Strip<'a, L: Lanes, N> {
    lanes: L,
    shared: &'a Strips<'a, N>,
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

#[inline(always)]
fn numbers<V: levkit_simd::bytemuck::Pod, N: Number>(vector: &mut V) -> &mut [N] {
    cast_slice_mut(from_mut(vector))
}

impl<L: Lanes, N: Number> Strip<'_, L, N> {
    const HEIGHT: usize = STRIP_BYTES / size_of::<N>();
    /// The numbers in a vector.
    const WIDTH: usize = size_of::<L::Bits>() / size_of::<N>();

    /// The rows and columns that the matrix has in this strip.
    #[inline(always)]
    fn extent(&self) -> (usize, usize) {
        let Problem { a, b, .. } = self.shared.problem;
        (Self::HEIGHT.min(a.len() - self.corner.0), b.len() - self.corner.1)
    }

    /// Runs one block of steps. Returns the sum of the last row's bottom edges in them.
    fn block<const RECORD: bool>(&mut self, block: &mut Differences<N>) -> u64 {
        if self.now.step == 0 {
            // No live path swaps the symbol left of the first column.
            block.corner[0] = N::MAX;
        }
        let lanes = self.lanes;
        lanes.enter(
            #[inline(always)]
            || {
                for (window, entering) in
                    [(&mut self.now.tops, block.top), (&mut self.now.corners, block.corner)]
                {
                    window.copy_within(..Self::HEIGHT, BLOCK);
                    copy_reversed(window, &entering);
                }
                let sum = match (
                    self.shared.problem.transpose,
                    self.shared.toll.even && self.partners.is_empty(),
                ) {
                    (None, true) => self.steps::<false, true, RECORD>(),
                    (None, false) => self.steps::<false, false, RECORD>(),
                    (Some(_), _) => self.steps::<true, false, RECORD>(),
                };
                for (window, leaving) in
                    [(&self.now.tops, &mut block.top), (&self.now.corners, &mut block.corner)]
                {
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
        let (partners, toll) = (&self.partners[..], self.shared.toll);
        let (zero, usual) = (lanes.splat(0), Self::splat(lanes, self.shared.problem.substitute));
        let match_gain = Self::splat(lanes, (toll.insert + toll.delete) as u64);
        let usual_gain = lanes.excess::<N>(match_gain, usual);

        let lane_numbers = Self::load(&std::array::from_fn::<N, BLOCK, _>(|lane| N::wrapping(lane as u64)));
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
                        by = lanes.where_equal::<N>([saved, way], Self::splat(lanes, mark), by);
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

    /// The cost of inserting the `columns` symbols after `column`, or as many as there are.
    fn cost_of_inserting(&self, column: usize, columns: usize) -> u64 {
        let end = self.shared.problem.b.len().saturating_sub(column);
        self.shared.inserts[PADDING..][end.saturating_sub(columns)..end]
            .iter()
            .fold(0, |sum, &cost| sum.wrapping_add(cost.into()))
    }
}

impl<L: Lanes, N: Number> Sweep for Strip<'_, L, N> {
    type Block = Differences<N>;

    fn shape(&self) -> Shape {
        let Strips { problem, toll, ceiling, .. } = *self.shared;
        Shape {
            rows: problem.a.len(),
            columns: problem.b.len(),
            height: Self::HEIGHT,
            lag: Self::HEIGHT / BLOCK,
            ceiling,
            toll,
        }
    }

    fn across(&self, block: &Self::Block, column: usize, columns: usize) -> isize {
        let columns = columns.min(self.shared.problem.b.len().saturating_sub(column));
        let saved: u64 = block.top[..columns].iter().map(|&saved| saved.into()).sum();
        self.cost_of_inserting(column, columns).wrapping_sub(saved) as isize
    }

    fn start(&mut self, row: usize, column: usize) -> usize {
        self.corner = (row, column);
        let (Problem { a, entries, transpose, .. }, height, zero) =
            (self.shared.problem, self.extent().0, self.lanes.splat(0));
        self.rows.clear();
        self.partners.clear();
        for first in (row..row + height).step_by(Self::WIDTH) {
            let (start, mut most) = (self.partners.len(), 0);
            let mut rows =
                Rows { codes: zero, codes_above: zero, deletes: zero, swap_gains: zero, partners: (0, 0) };
            let codes = &a[first..(first + Self::WIDTH).min(row + height)];
            for (at, &code) in codes.iter().enumerate() {
                numbers(&mut rows.codes)[at] = N::wrapping(code as u64);
                numbers(&mut rows.deletes)[at] = N::wrapping(entries[code].delete);
                most = most.max(entries[code].partners.len());
                if let (Some(swap), Some(&above)) = (transpose, a.get((first + at).wrapping_sub(1))) {
                    let both = entries[code].delete
                        + entries[code].insert
                        + entries[above].delete
                        + entries[above].insert;
                    numbers(&mut rows.codes_above)[at] = N::wrapping(above as u64);
                    numbers(&mut rows.swap_gains)[at] = N::saturating(both.saturating_sub(*swap));
                }
            }
            // A row with fewer partners than the others is its own partner, which a match overrules.
            self.partners.resize(start + most, [rows.codes, zero]);
            for (at, &code) in codes.iter().enumerate().take(if most > 0 { Self::WIDTH } else { 0 }) {
                for ([partners, costs], &(partner, cost)) in
                    self.partners[start..].iter_mut().zip(&entries[code].partners)
                {
                    (numbers(partners)[at], numbers(costs)[at]) =
                        (N::wrapping(partner as u64), N::saturating(cost));
                }
            }
            self.rows.push(Rows { partners: (start, start + most), ..rows });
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

    fn advance(&mut self, tile: &mut [Self::Block]) {
        for block in tile {
            self.block::<false>(block);
        }
    }

    fn finish(&mut self, cost: usize, top: &mut dyn FnMut() -> Self::Block) -> usize {
        let (height, columns) = self.extent();
        let mut along_bottom = self.cost_of_inserting(self.corner.1, columns);
        for _ in 0..(height + columns - 1).div_ceil(BLOCK) {
            along_bottom = along_bottom.wrapping_sub(self.block::<false>(&mut top()));
        }
        cost.wrapping_add(self.cost_of_deleting(height)).wrapping_add(along_bottom as usize)
    }

    fn save(&mut self) {
        self.saved.push(self.now.clone());
    }

    fn restore(&mut self) {
        if let Some(position) = self.saved.pop() {
            self.now = position;
        }
    }

    fn record(&mut self, tile: &mut [Self::Block]) {
        self.first_move = self.now.step;
        let room = self.moves.len().max(tile.len() * BLOCK * self.rows.len());
        self.moves.resize(room, self.lanes.splat(0));
        for block in tile {
            self.block::<true>(block);
        }
    }

    fn block_of(&self, row: usize, column: usize) -> usize {
        (row - 1 - self.corner.0 + column - 1 - self.corner.1) / BLOCK
    }

    // With costs for each symbol, even a match need not be the cheapest way.
    fn free_matches(&self, _: usize, _: usize) -> usize {
        0
    }

    fn step_back(&self, row: usize, column: usize) -> (Run, usize) {
        let problem = self.shared.problem;
        let (from, to) = (problem.a[row - 1], problem.b[column - 1]);
        let (delete, insert, pairing) =
            (problem.entries[from].delete, problem.entries[to].insert, problem.pairing(from, to));
        let (lane, step) = (row - 1 - self.corner.0, row - 1 - self.corner.0 + column - 1 - self.corner.1);
        let moves: &[N] = cast_slice(&self.moves[(step - self.first_move) * self.rows.len()..]);
        let (run, cost) = match moves[lane].into() {
            BY_DIAGONAL if pairing <= delete + insert => {
                (Run::of(if from == to { Op::Match } else { Op::Substitute }, 1), pairing)
            }
            // A gain below zero was cut off, so the cell saved nothing and a deletion does as well.
            BY_DIAGONAL | BY_DELETION => (Run::of(Op::Delete, 1), delete),
            BY_INSERTION => (Run::of(Op::Insert, 1), insert),
            _ => (Run { op: Op::Transpose, rows: 2, columns: 2 }, problem.transpose.unwrap_or(0)),
        };
        (run, cost as usize)
    }
}
