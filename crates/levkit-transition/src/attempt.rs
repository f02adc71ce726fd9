//! Fronts that grow, from one corner or from both, until they give the distance or pass a limit.

use crate::{
    front::{Front, layout},
    slide::dispatch_on,
};
use levkit_core::{
    Symbol,
    attempt::{Attempt, extrapolate},
    inputs::Inputs,
};
use levkit_simd::{Backend, Kernel, Lanes};

/// Up to this limit, a second front costs more than it saves. Set by the `within` rows of the peer benchmark.
const ONE_WAY: usize = 13;
/// Limits up to this need no allocation.
const STACK_LIMIT: usize = 61;

/// The distance, if it is at most `limit`. The source is the shorter input.
///
/// Gives up early once the distance seems to be above `give_up_above`.
pub fn attempt(backend: Backend, inputs: Inputs, limit: usize, give_up_above: usize) -> Attempt {
    struct Search<'a, T>(&'a [T], &'a [T], usize, usize);

    impl<T: Symbol> Kernel for Search<'_, T> {
        type Output = Attempt;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Attempt {
            let Self(a, b, limit, give_up_above) = self;
            let (origin, slots) = layout(a, b, limit);
            if limit <= ONE_WAY {
                return one_way(lanes, Front::new(a, b, &mut [0; ONE_WAY + 3][..slots], origin), limit);
            }
            let (mut stack, mut heap);
            let memory: &mut [usize] = if limit <= STACK_LIMIT {
                stack = [0; 2 * (STACK_LIMIT + 3)];
                &mut stack
            } else {
                heap = vec![0; 2 * slots];
                &mut heap
            };
            let (forward, backward) = memory[..2 * slots].split_at_mut(slots);
            let fronts = (Front::new(a, b, forward, origin), Front::new(a, b, backward, origin));
            both_ways(lanes, fronts, a.len(), limit, give_up_above)
        }
    }

    let (rows, columns) = inputs.lengths();
    debug_assert!(rows <= columns);
    let (gap, limit) = (columns - rows, limit.min(columns));
    if gap > limit {
        return Attempt::Beyond { at_least: gap, estimate: gap };
    }
    dispatch_on!(backend, inputs, |a, b| Search(a, b, limit, give_up_above))
}

#[inline(always)]
fn one_way<L: Lanes, T: Symbol>(lanes: L, mut front: Front<T, false>, limit: usize) -> Attempt {
    for cost in 0..limit + 1 {
        front.keep_near_corner(limit - cost);
        front.advance(lanes);
        if front.has_reached_corner() {
            return Attempt::Exact(cost);
        }
    }
    Attempt::Beyond { at_least: limit + 1, estimate: limit + 1 }
}

#[inline(always)]
fn both_ways<L: Lanes, T: Symbol>(
    lanes: L,
    (mut forward, mut backward): (Front<T, false>, Front<T, true>),
    rows: usize,
    limit: usize,
    give_up_above: usize,
) -> Attempt {
    let mut next_look = if give_up_above == usize::MAX { usize::MAX } else { (limit / 8).max(6) };
    // Each turn adds one edit, but the first two, which only slide.
    for turn in 0..limit + 2 {
        if turn % 2 == 0 {
            forward.advance(lanes)
        } else {
            backward.advance(lanes)
        }
        let cost = turn.saturating_sub(1);
        if forward.reach + backward.reach >= rows + 2 && forward.meets(backward.next_rows) {
            return Attempt::Exact(cost);
        }
        if cost == next_look {
            // One edit's benefit of the doubt, because a few edits often fall close together.
            let estimate = extrapolate(cost - 1, forward.furthest() + backward.furthest(), rows);
            if estimate > give_up_above {
                return Attempt::Beyond { at_least: cost + 1, estimate };
            }
            next_look += next_look / 2;
        }
    }
    Attempt::Beyond { at_least: limit + 1, estimate: limit + 1 }
}

#[cfg(test)]
mod tests {
    use super::{Attempt, Backend, Inputs, attempt};

    #[test]
    fn it_answers_up_to_the_limit_unless_it_may_give_up() {
        let unrelated = Inputs::Bytes(&[b'a'; 100], &[b'b'; 100]);
        for backend in Backend::supported() {
            assert_eq!(attempt(backend, unrelated, 100, usize::MAX), Attempt::Exact(100));
            assert!(matches!(
                attempt(backend, unrelated, 99, usize::MAX),
                Attempt::Beyond { at_least: 100, .. }
            ));
            assert!(matches!(attempt(backend, unrelated, 100, 20), Attempt::Beyond { at_least: ..20, .. }));
        }
    }
}
