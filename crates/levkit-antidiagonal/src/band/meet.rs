//! The distance from two halves that meet in the middle.

use super::half::{CHUNK, Half, Runner, centre};
use crate::staircase::lowest;
use levkit_core::{
    attempt::{Attempt, extrapolate},
    coded::Coded,
};
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, Twice, dispatch};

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
/// With `max` beyond its reach, the band also gives up once it seems too narrow.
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

/// The reach of [`double_attempt`], on a back end with vectors of up to half the most words.
pub fn double_reach(backend: Backend) -> Option<usize> {
    (backend.compares_bytes() && 2 * backend.words() <= MOST_WORDS).then(|| 2 * reach(backend) + 1)
}

/// [`attempt`] with two vectors for each half, on a back end that has a [`double_reach`].
pub fn double_attempt(backend: Backend, coded: &Coded, max: usize) -> Attempt {
    struct Band<'a>(&'a Coded<'a>, usize);

    impl Kernel for Band<'_> {
        type Output = Attempt;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Attempt {
            if const { L::COMPARED_BYTES > 0 && 2 * L::WORDS <= MOST_WORDS } {
                meet(Twice(lanes), self.0, self.1)
            } else {
                Attempt::Beyond { at_least: 0, estimate: 0 }
            }
        }
    }
    debug_assert!(double_reach(backend).is_some());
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
                    && estimate > limit + limit / 16)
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

#[cfg(test)]
mod tests {
    use super::{Attempt, Backend, Coded, attempt, reach};

    #[test]
    fn the_band_proves_distances_up_to_its_reach() {
        for backend in Backend::supported() {
            let unrelated = |len| attempt(backend, &Coded::bytes_by_value(&vec![0; len], &vec![1; len]), len);
            assert_eq!(unrelated(reach(backend)), Attempt::Exact(reach(backend)));
            assert!(matches!(unrelated(reach(backend) + 1), Attempt::Beyond { .. }));
        }
    }
}
