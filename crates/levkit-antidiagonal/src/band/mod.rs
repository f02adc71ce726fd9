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

mod half;
mod trace;

pub use trace::trace;

use crate::staircase::lowest;
use half::{Half, Runner};
use levkit_core::{
    alphabet::Coded,
    attempt::{Attempt, extrapolate},
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// The rounds, each a step down and a step right, between two refills of the windows.
const CHUNK: usize = 64;
/// The most chunks between two looks at the cost so far. A look takes a third of a chunk's time.
const CHUNKS_PER_LOOK: usize = 16;
/// A cost below this says too little about the rest of the inputs to give up on.
const TELLING_COST: usize = 100;

/// The largest distance that the band can prove.
pub fn reach(backend: Backend) -> usize {
    2 * 64 * backend.words() - 1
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

/// Lane 0's diagonal, with equal room on both sides of the corners', and its first anti-diagonal.
#[inline(always)]
fn centre<L: Lanes>(coded: &Coded) -> (isize, isize) {
    let diagonal = ((2 * L::LANES - 1 + coded.b.count() - coded.a.count()) / 2) as isize;
    (diagonal, diagonal % 2)
}

#[inline(always)]
fn meet<L: Lanes>(lanes: L, coded: &Coded, max: usize) -> Attempt {
    let (rows, columns) = (coded.a.count() as isize, coded.b.count() as isize);
    let (gap, width) = (columns - rows, 2 * L::LANES as isize);
    let limit = max.min(width as usize - 1);
    if gap as usize > limit {
        return Attempt::Beyond { at_least: gap as usize, estimate: gap as usize };
    }
    let (diagonal, start) = centre::<L>(coded);
    // The halves start at or before their corners, so that they meet after the same number of rounds.
    let rounds = ((rows + columns - start + 3) / 4) as usize;
    let backward_start = rows + columns + 1 - start - 4 * rounds as isize;
    let halves =
        [Half::new(lanes, diagonal, start), Half::new(lanes, gap - diagonal + width - 1, backward_start)];
    let mut runner = Runner::new(lanes, coded, halves);

    let (mut done, mut next_look) = (0, (limit / 2).max(1));
    while done < rounds {
        if done >= next_look && limit < columns as usize {
            let at_least = runner.halves[0].least_cost(lanes) + runner.halves[1].least_cost(lanes);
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
        let now = CHUNK.min(rounds - done);
        runner.advance(
            done,
            now,
            #[inline(always)]
            |_| (),
        );
        done += now;
    }

    let [forward, backward] = &runner.halves;
    let walks = [forward.walk_down(lanes), backward.walk_up(lanes)];
    let cost = (forward.first_cost(lanes) + backward.last_cost + lowest(lanes, &walks)) as usize;
    if cost <= limit { Attempt::Exact(cost) } else { Attempt::Beyond { at_least: limit + 1, estimate: cost } }
}
