//! A band of diagonals that one vector spans, from both corners at once.
//!
//! The vector holds an anti-diagonal and steps down and right in turn, so `L` lanes cover `2L`
//! diagonals. A path that leaves them costs at least `2L` (Ukkonen, 1985).
//!
//! ```text
//!   forward ╲ ╱ ╱ ╲              A step waits for the one before it, so two halves run
//!            ╲ ╱ ╱ ╲             side by side in the time of one. They end on the same
//!             ╲ ╱ ╱ ╲            staircase, which every path crosses, and the distance is
//!              ╲ ╱ ╱ ╲ backward  the least sum of their costs on it.
//! ```

use crate::{
    cell::{Delta, cell},
    planes::{FEW_PLANES, Plane, fetch, first_lanes, planes, push_first, push_last, sum},
    staircase::{Staircase, lowest, reversed},
};
use levkit_core::{
    alphabet::{Coded, Layers},
    attempt::{Attempt, extrapolate},
};
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, dispatch};

/// The rounds, each a step down and a step right, between two refills of the windows.
const CHUNK: usize = 64;
/// The most chunks between two looks at the cost so far. A look takes a third of a chunk's time.
const CHUNKS_PER_LOOK: usize = 16;
/// A cost below this says too little about the rest of the inputs to give up on.
const TELLING_COST: usize = 100;

/// The largest distance that the band can prove.
pub fn reach(backend: Backend) -> usize {
    struct Reach;

    impl Kernel for Reach {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, _: L) -> usize {
            2 * L::LANES - 1
        }
    }
    dispatch(backend, Reach)
}

/// The distance, if it is at most `max` and [`reach`]. `coded.a` is the shorter input.
///
/// With `max` beyond its reach, the band also gives up once it seems far too narrow.
pub fn attempt(backend: Backend, coded: &Coded, max: usize) -> Attempt {
    struct Band<'a>(&'a Coded<'a>, usize);

    impl Kernel for Band<'_> {
        type Output = Attempt;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Attempt {
            meet(lanes, self.0, self.1)
        }
    }
    dispatch(backend, Band(coded, max))
}

#[inline(always)]
fn meet<L: Lanes>(lanes: L, coded: &Coded, max: usize) -> Attempt {
    let (rows, columns) = (coded.a.count() as isize, coded.b.count() as isize);
    let (gap, width) = (columns - rows, 2 * L::LANES as isize);
    let limit = max.min(width as usize - 1);
    if gap as usize > limit {
        return Attempt::Beyond { at_least: gap as usize, estimate: gap as usize };
    }
    // Lane 0's diagonal leaves equal room on both sides of the two corners' diagonals.
    let diagonal = gap + (width - 1 - gap) / 2;
    // The halves start at or before their corners, so that they meet after the same number of rounds.
    let start = diagonal % 2;
    let rounds = ((rows + columns - start + 3) / 4) as usize;
    let backward_start = rows + columns + 1 - start - 4 * rounds as isize;
    let mut halves =
        [Half::new(lanes, diagonal, start), Half::new(lanes, gap - diagonal + width - 1, backward_start)];
    let mut windows = Vec::with_capacity(coded.plane_count().max(FEW_PLANES));
    for plane in planes(coded) {
        windows.push(Windows::new(plane));
    }
    for back in (0..=L::LANES / CHUNK).rev().skip(1) {
        refill(lanes, coded, &halves, &mut windows, -((back + 1) as isize * CHUNK as isize));
    }

    let (mut done, mut next_look) = (0, (limit / 2).max(1));
    while done < rounds {
        if done >= next_look && limit < columns as usize {
            let at_least = halves[0].least_cost(lanes) + halves[1].least_cost(lanes);
            let estimate = extrapolate(at_least, done, rounds);
            if at_least > limit
                || (max > limit
                    && at_least > TELLING_COST
                    && done > rounds / 8
                    && estimate > limit + limit / 2)
            {
                return Attempt::Beyond { at_least: at_least.min(limit + 1), estimate };
            }
            // Look again when, at this rate, the cost will have passed the limit.
            next_look = extrapolate(done, at_least, limit + 1).min(done + CHUNKS_PER_LOOK * CHUNK);
        }
        refill(lanes, coded, &halves, &mut windows, done as isize);
        let now = CHUNK.min(rounds - done);
        match windows.len() {
            FEW_PLANES => run(lanes, &mut halves, &windows[..FEW_PLANES], now),
            _ => run(lanes, &mut halves, &windows, now),
        }
        done += now;
    }

    let [forward, backward] = &halves;
    let walks = [forward.walk_down(lanes), backward.walk_up(lanes)];
    let cost = (forward.first_cost(lanes) + backward.last_cost + lowest(lanes, &walks)) as usize;
    if cost <= limit { Attempt::Exact(cost) } else { Attempt::Beyond { at_least: limit + 1, estimate: cost } }
}

/// One half of the band. The backward one sees both inputs reversed.
#[derive(Clone, Copy)]
struct Half<V> {
    /// The right and bottom edges of each lane's cell.
    v: Delta<V>,
    h: Delta<V>,
    /// The cost at the lower left corner of the last lane's cell.
    last_cost: isize,
    /// The first symbols to enter: `a[row]` in the last lane and `b[column]` in lane 0.
    row: isize,
    column: isize,
}

impl<V: Copy> Half<V> {
    /// Puts lane 0 where `diagonal` (column - row) crosses `antidiagonal` (column + row), at most 1.
    #[inline(always)]
    fn new<L: Lanes<Bits = V>>(lanes: L, diagonal: isize, antidiagonal: isize) -> Self {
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
    fn first_cost<L: Lanes<Bits = V>>(&self, lanes: L) -> isize {
        let [left, down] = self.walk_down(lanes);
        self.last_cost - sum(lanes, left, lanes.splat(!0)) - sum(lanes, down, lanes.splat(!0))
    }

    #[inline(always)]
    fn least_cost<L: Lanes<Bits = V>>(&self, lanes: L) -> usize {
        (self.first_cost(lanes) + lowest(lanes, &[self.walk_down(lanes)])) as usize
    }

    /// The staircase from `first_cost` to `last_cost`.
    #[inline(always)]
    fn walk_down<L: Lanes<Bits = V>>(&self, lanes: L) -> Staircase<V> {
        [self.h.negated(), previous_lane(lanes, self.v)]
    }

    /// The staircase from `last_cost` to `first_cost`.
    #[inline(always)]
    fn walk_up<L: Lanes<Bits = V>>(&self, lanes: L) -> Staircase<V> {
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
struct Windows {
    rows: [[u64; CHUNK + MOST_WORDS]; 2],
    columns: [[u64; CHUNK + MOST_WORDS]; 2],
    plane: Plane,
}

impl Windows {
    #[inline(always)]
    fn new(plane: Plane) -> Self {
        Self { rows: [[0; CHUNK + MOST_WORDS]; 2], columns: [[0; CHUNK + MOST_WORDS]; 2], plane }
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
#[inline(always)]
fn refill<L: Lanes>(
    lanes: L,
    coded: &Coded,
    halves: &[Half<L::Bits>; 2],
    windows: &mut [Windows],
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
fn run<L: Lanes>(lanes: L, halves: &mut [Half<L::Bits>; 2], windows: &[Windows], rounds: usize) {
    let mut moving = *halves;
    for round in 0..rounds.min(CHUNK) {
        let mut differ = [[lanes.splat(0); 2]; 2];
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
            cell(lanes, down, &mut half.v, &mut half.h);
            // With a level left edge, the bottom edge is the growth along the diagonal.
            half.last_cost += lanes.last_lane(half.h.plus) as isize;
        }
        for (half, [_, right]) in moving.iter_mut().zip(differ) {
            half.h = next_lane(lanes, half.h);
            cell(lanes, right, &mut half.v, &mut half.h);
        }
    }
    *halves = moving;
}
