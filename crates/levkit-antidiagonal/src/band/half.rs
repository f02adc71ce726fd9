//! One vector's way along the band.

use crate::{
    cell::{Delta, cell},
    planes::{FEW_PLANES, Plane, fetch, first_lanes, planes, push_first, push_last, sum},
    staircase::{Staircase, lowest, reversed},
};
use levkit_core::coded::{Coded, Layers};
use levkit_simd::{Lanes, MOST_WORDS};

/// The rounds, each a step down and a step right, between two refills of the windows.
pub(super) const CHUNK: usize = 64;

/// Lane 0's diagonal, with equal room on both sides of the corners', and its first anti-diagonal.
#[inline(always)]
pub(super) fn centre<L: Lanes>(coded: &Coded) -> (isize, isize) {
    debug_assert!(coded.a.count() <= coded.b.count() && coded.b.count() - coded.a.count() < 2 * L::LANES);
    let diagonal = ((2 * L::LANES - 1 + coded.b.count() - coded.a.count()) / 2) as isize;
    (diagonal, diagonal % 2)
}

/// One half of the band. The backward one sees both inputs reversed.
#[derive(Clone, Copy)]
pub(super) struct Half<V> {
    /// The right and bottom edges of each lane's cell.
    v: Delta<V>,
    h: Delta<V>,
    /// The cost at the lower left corner of the last lane's cell.
    pub last_cost: isize,
    /// The first symbols to enter: `a[row]` in the last lane and `b[column]` in lane 0.
    row: isize,
    column: isize,
}

impl<V: Copy> Half<V> {
    /// Puts lane 0 where `diagonal` (column - row) crosses `antidiagonal` (column + row), at most 1.
    #[inline(always)]
    pub fn new<L: Lanes<Bits = V>>(lanes: L, diagonal: isize, antidiagonal: isize) -> Self {
        // Outside the matrix the cost is |column - row|, which the cell preserves.
        let above = first_lanes(lanes, (diagonal / 2 + 1) as usize);
        let v = Delta { plus: lanes.xor(above, lanes.splat(!0)), minus: above };
        let above = first_lanes(lanes, ((diagonal + 1) / 2) as usize);
        let h = Delta { plus: above, minus: lanes.xor(above, lanes.splat(!0)) };
        Self {
            v,
            h,
            last_cost: 2 * L::LANES as isize - 1 - diagonal,
            row: (antidiagonal - diagonal) / 2 + L::LANES as isize - 1,
            column: (antidiagonal + diagonal) / 2,
        }
    }

    /// The cost of lane 0's cell.
    #[inline(always)]
    pub fn first_cost<L: Lanes<Bits = V>>(&self, lanes: L) -> isize {
        let [left, down] = self.walk_down(lanes);
        self.last_cost - sum(lanes, left, lanes.splat(!0)) - sum(lanes, down, lanes.splat(!0))
    }

    #[inline(always)]
    pub fn least_cost<L: Lanes<Bits = V>>(&self, lanes: L) -> usize {
        (self.first_cost(lanes) + lowest(lanes, &[self.walk_down(lanes)])) as usize
    }

    /// The least cost of a path that leaves the band after this staircase, if lane 0 is `above` diagonals above
    /// the far corner's. A step along the staircase adds 1 at most, so no path does better than from its ends.
    #[inline(always)]
    pub fn exit_cost<L: Lanes<Bits = V>>(&self, lanes: L, above: isize) -> usize {
        let below = 2 * L::LANES as isize - 1 - above;
        ((self.first_cost(lanes) + above).min(self.last_cost + below) + 2) as usize
    }

    /// The staircase from `first_cost` to `last_cost`.
    #[inline(always)]
    pub fn walk_down<L: Lanes<Bits = V>>(&self, lanes: L) -> Staircase<V> {
        [self.h.negated(), previous_lane(lanes, self.v)]
    }

    /// The staircase from `last_cost` to `first_cost`.
    #[inline(always)]
    pub fn walk_up<L: Lanes<Bits = V>>(&self, lanes: L) -> Staircase<V> {
        // Lane 0's right edge leads out of the band; moving the lanes there and back drops it.
        let inside = next_lane(lanes, previous_lane(lanes, self.v));
        [reversed(lanes, self.h), reversed(lanes, inside).negated()]
    }
}

// A level edge enters the band. The cell next to it ignores all but -1, and the edge that it
// computes from it leaves the band with the next step.
#[inline(always)]
fn next_lane<L: Lanes>(lanes: L, delta: Delta<L::Bits>) -> Delta<L::Bits> {
    Delta { plus: lanes.next_lane(delta.plus, 0), minus: lanes.next_lane(delta.minus, 0) }
}

#[inline(always)]
fn previous_lane<L: Lanes>(lanes: L, delta: Delta<L::Bits>) -> Delta<L::Bits> {
    Delta { plus: lanes.previous_lane(delta.plus), minus: lanes.previous_lane(delta.minus) }
}

/// One plane of a chunk's symbols, for each half. Rows are read from the end, columns from the start.
#[repr(C, align(64))]
struct Windows<const HALVES: usize> {
    rows: [[u64; CHUNK + MOST_WORDS]; HALVES],
    columns: [[u64; CHUNK + MOST_WORDS]; HALVES],
    plane: Plane,
}

/// Moves a forward half, and perhaps a backward one beside it.
pub(super) struct Runner<'a, L: Lanes, const HALVES: usize> {
    lanes: L,
    coded: &'a Coded<'a>,
    pub halves: [Half<L::Bits>; HALVES],
    windows: Vec<Windows<HALVES>>,
}

impl<'a, L: Lanes, const HALVES: usize> Runner<'a, L, HALVES> {
    #[inline(always)]
    pub fn new(lanes: L, coded: &'a Coded, halves: [Half<L::Bits>; HALVES]) -> Self {
        let mut windows = Vec::with_capacity(coded.plane_count().max(FEW_PLANES));
        for plane in planes(coded) {
            windows.push(Windows { rows: [[0; _]; _], columns: [[0; _]; _], plane });
        }
        for earlier in (1..=L::LANES / CHUNK).rev() {
            refill(lanes, coded, &halves, &mut windows, -((earlier * CHUNK) as isize));
        }
        Self { lanes, coded, halves, windows }
    }

    /// Runs at most a chunk of `rounds`, after the whole chunks that are `done`. Shows `record` which
    /// top and left edges fall, before each step of each half.
    #[inline(always)]
    pub fn advance(&mut self, done: usize, rounds: usize, record: impl FnMut([L::Bits; 2])) {
        refill(self.lanes, self.coded, &self.halves, &mut self.windows, done as isize);
        match self.windows.len() {
            FEW_PLANES => run(self.lanes, &mut self.halves, &self.windows[..FEW_PLANES], rounds, record),
            _ => run(self.lanes, &mut self.halves, &self.windows, rounds, record),
        }
    }
}

/// A chunk of symbols from `start` on, as a half sees them: in that order, or the opposite one.
#[inline(always)]
fn chunk(input: &Layers, layer: usize, backward: bool, start: isize, opposite: bool) -> [u8; CHUNK] {
    let start = if backward { input.count() as isize - start - CHUNK as isize } else { start };
    let mut bytes = fetch(input.layer(layer), start);
    if backward != opposite {
        bytes.reverse();
    }
    bytes
}

/// Moves the windows on to the chunk that starts with `round`.
// Never inlined, so that its two callers share it.
#[inline(never)]
fn refill<L: Lanes, const HALVES: usize>(
    lanes: L,
    coded: &Coded,
    halves: &[Half<L::Bits>; HALVES],
    windows: &mut [Windows<HALVES>],
    round: isize,
) {
    lanes.enter(
        #[inline(always)]
        || deal_chunk(lanes, coded, halves, windows, round),
    );
}

#[inline(always)]
fn deal_chunk<L: Lanes, const HALVES: usize>(
    lanes: L,
    coded: &Coded,
    halves: &[Half<L::Bits>; HALVES],
    windows: &mut [Windows<HALVES>],
    round: isize,
) {
    for (side, half) in halves.iter().enumerate() {
        if round + half.row.max(half.column) + CHUNK as isize <= 0 {
            continue;
        }
        let (mut layer, mut rows, mut columns) = (usize::MAX, [0; CHUNK], [0; CHUNK]);
        for windows in &mut *windows {
            if layer != windows.plane.layer {
                layer = windows.plane.layer;
                rows = chunk(&coded.a, layer, side == 1, half.row + round, true);
                columns = chunk(&coded.b, layer, side == 1, half.column + round, false);
            }
            let (row_words, column_words) = (&mut windows.rows[side], &mut windows.columns[side]);
            let (mut row, mut column) = (lanes.load(row_words), lanes.load(&column_words[CHUNK..]));
            lanes.store(&mut row_words[CHUNK..], row);
            lanes.store(column_words, column);
            for group in 0..CHUNK / L::WORDS {
                let (up, down) = (group * L::WORDS, CHUNK - (group + 1) * L::WORDS);
                row = push_last(lanes, row, lanes.widen::<1>(&rows[down..]), windows.plane.bit);
                column = push_first(lanes, column, lanes.widen::<1>(&columns[up..]), windows.plane.bit);
                lanes.store(&mut row_words[down..], row);
                lanes.store(&mut column_words[up + L::WORDS..], column);
            }
        }
    }
}

#[inline(always)]
fn run<L: Lanes, const HALVES: usize>(
    lanes: L,
    halves: &mut [Half<L::Bits>; HALVES],
    windows: &[Windows<HALVES>],
    rounds: usize,
    mut record: impl FnMut([L::Bits; 2]),
) {
    let mut moving = *halves;
    for round in 0..rounds.min(CHUNK) {
        let mut differ = [[lanes.splat(0); 2]; HALVES];
        for windows in windows {
            for (side, differ) in differ.iter_mut().enumerate() {
                let row = lanes.load(&windows.rows[side][CHUNK - 1 - round..]);
                for (step, differ) in differ.iter_mut().enumerate() {
                    *differ = lanes.or_xor(*differ, row, lanes.load(&windows.columns[side][round + step..]));
                }
            }
        }
        for (half, [down, _]) in moving.iter_mut().zip(differ) {
            half.v = previous_lane(lanes, half.v);
            record([half.h.minus, half.v.minus]);
            cell(lanes, down, &mut half.v, &mut half.h);
            // With a level left edge, the bottom edge is the growth along the diagonal.
            half.last_cost += lanes.last_lane(half.h.plus) as isize;
        }
        for (half, [_, right]) in moving.iter_mut().zip(differ) {
            half.h = next_lane(lanes, half.h);
            record([half.h.minus, half.v.minus]);
            cell(lanes, right, &mut half.v, &mut half.h);
        }
    }
    *halves = moving;
}
