//! The distance from two halves that meet in the middle.

use super::{
    detour::{self, Detours},
    half::{CHUNK, Half, Runner, centre},
};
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

/// The largest distance that the band can prove for any inputs.
pub fn reach(backend: Backend) -> usize {
    2 * 64 * backend.words() - 1
}

/// About the largest distance that a band with this `reach` can prove for these inputs, if they are evenly edited.
pub fn furthest(reach: usize, (rows, columns): (usize, usize)) -> usize {
    detour::furthest(reach + 1, rows, columns - rows)
}

/// The distance, if it is at most `max` and [`reach`], and mostly up to [`furthest`]. Every cheapest path then
/// lies in the band. `coded.a` is the shorter input.
///
/// With `max` beyond its reach, the band also gives up once it seems too narrow.
pub fn attempt(backend: Backend, coded: &Coded, max: usize) -> Attempt {
    proven(backend, coded, max, reach(backend), single)
}

/// The reach of [`double_attempt`], on a back end with vectors of up to half the most words.
pub fn double_reach(backend: Backend) -> Option<usize> {
    (backend.compares_bytes() && 2 * backend.words() <= MOST_WORDS).then(|| 2 * reach(backend) + 1)
}

/// [`attempt`] with two vectors for each half, on a back end that has a [`double_reach`].
pub fn double_attempt(backend: Backend, coded: &Coded, max: usize) -> Attempt {
    debug_assert!(double_reach(backend).is_some());
    proven(backend, coded, max, 2 * reach(backend) + 1, double)
}

/// The cost of the cheapest path in a band, and what is known of the others.
type InBand = (Attempt, Detours);

fn proven(
    backend: Backend,
    coded: &Coded,
    max: usize,
    sure: usize,
    band: fn(Backend, &Coded, usize) -> InBand,
) -> Attempt {
    let gap = coded.b.count() - coded.a.count();
    if gap > max.min(sure) {
        return Attempt::Beyond { at_least: gap, estimate: gap };
    }
    let (in_band, detours) = band(backend, coded, max);
    let (cost, estimate) = match in_band {
        Attempt::Exact(cost) => (cost, cost),
        Attempt::Beyond { at_least, estimate } => (at_least, estimate),
    };
    let is_above = |part: &Coded, max| {
        let band = if max <= reach(backend) { single } else { band };
        let (Attempt::Exact(cost) | Attempt::Beyond { at_least: cost, .. }) = band(backend, part, max).0;
        cost > max
    };
    let is_decisive = cost > max || in_band.exact().is_some();
    match is_decisive && (cost.min(max) <= sure || detours.exceed(coded, cost.min(max), is_above)) {
        true if cost <= max => in_band,
        true => Attempt::Beyond { at_least: max + 1, estimate },
        false => Attempt::Beyond { at_least: cost.min(sure + 1), estimate },
    }
}

fn single(backend: Backend, coded: &Coded, max: usize) -> InBand {
    struct Band<'a>(&'a Coded<'a>, usize);

    impl Kernel for Band<'_> {
        type Output = InBand;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> InBand {
            meet(lanes, self.0, self.1)
        }
    }
    dispatch(backend, Band(coded, max))
}

fn double(backend: Backend, coded: &Coded, max: usize) -> InBand {
    struct Band<'a>(&'a Coded<'a>, usize);

    impl Kernel for Band<'_> {
        type Output = InBand;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> InBand {
            if const { L::COMPARED_BYTES > 0 && 2 * L::WORDS <= MOST_WORDS } {
                meet(Twice(lanes), self.0, self.1)
            } else {
                (Attempt::Beyond { at_least: 0, estimate: 0 }, Detours::new(0, 0))
            }
        }
    }
    dispatch(backend, Band(coded, max))
}

#[inline(always)]
fn meet<L: Lanes>(lanes: L, coded: &Coded, max: usize) -> InBand {
    let (rows, columns) = (coded.a.count() as isize, coded.b.count() as isize);
    let (gap, width) = (columns - rows, 2 * L::LANES as isize);
    let (sure, far) = (width as usize - 1, detour::furthest(width as usize, rows as usize, gap as usize));
    let (limit, may_need_proof) = (max.min(far + far / 16), max.min(columns as usize) > sure);
    let (diagonal, start) = centre::<L>(coded);
    // The halves start at or before their corners, so that they meet after the same number of rounds.
    let rounds = ((rows + columns - start + 3) / 4) as usize;
    let backward_start = rows + columns + 1 - start - 4 * rounds as isize;
    let diagonals = [diagonal, gap - diagonal + width - 1];
    let halves = [Half::new(lanes, diagonals[0], start), Half::new(lanes, diagonals[1], backward_start)];
    let (mut runner, mut detours) = (Runner::new(lanes, coded, halves), Detours::new(diagonal, width));

    let (mut done, mut next_look) = (0, (max.min(sure) / 2).max(1));
    while done < rounds {
        if done >= next_look && max.min(sure) < columns as usize {
            let costs = [runner.halves[0].least_cost(lanes), runner.halves[1].least_cost(lanes)];
            let at_least = costs[0] + costs[1];
            let estimate = extrapolate(at_least, done, rounds);
            // The proof needs each half to cost less than the width.
            let is_uneven = extrapolate(costs[0].max(costs[1]), done, rounds) > sure + sure / 8;
            let is_telling = at_least > sure || (at_least > TELLING_COST && done > rounds / 8);
            if at_least > limit || (is_telling && max > sure && (is_uneven || estimate > far + far / 16)) {
                return (Attempt::Beyond { at_least, estimate }, detours);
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
        if may_need_proof {
            for (side, diagonal) in diagonals.into_iter().enumerate() {
                let cost = runner.halves[side].exit_cost(lanes, diagonal - gap);
                detours.note(side, 2 * done + 1, cost);
            }
        }
    }

    let [forward, backward] = &runner.halves;
    let walks = [forward.walk_down(lanes), backward.walk_up(lanes)];
    (
        Attempt::Exact((forward.first_cost(lanes) + backward.last_cost + lowest(lanes, &walks)) as usize),
        detours,
    )
}

#[cfg(test)]
mod tests {
    use super::{Attempt, Backend, Coded, attempt, reach};

    #[test]
    fn the_band_proves_distances_up_to_its_reach() {
        for backend in Backend::supported() {
            let unrelated = |len| attempt(backend, &Coded::bytes_by_value(&vec![0; len], &vec![1; len]), len);
            assert_eq!(unrelated(reach(backend)), Attempt::Exact(reach(backend)));
            let width = reach(backend) + 1;
            assert!(unrelated(width).exact().is_none_or(|found| found == width));
            assert!(matches!(unrelated(2 * width), Attempt::Beyond { at_least, .. } if at_least <= width));
        }
    }

    #[test]
    fn the_band_proves_more_where_the_edits_are_spread() {
        for backend in Backend::supported() {
            let edits = 3 * reach(backend) / 2;
            let a: Vec<u8> = (0..20 * edits)
                .map(|at| (at as u64).pow(3).wrapping_mul(0x9E37_79B9) as u32)
                .map(|x| (x >> 25) as u8)
                .collect();
            let b: Vec<u8> =
                a.iter().enumerate().map(|(at, &x)| if at % 20 == 0 { 255 } else { x }).collect();
            let coded = Coded::bytes_by_value(&a, &b);
            assert_eq!(attempt(backend, &coded, usize::MAX), Attempt::Exact(edits));
            assert!(
                matches!(attempt(backend, &coded, edits - 1), Attempt::Beyond { at_least, .. } if at_least == edits)
            );
        }
    }
}
