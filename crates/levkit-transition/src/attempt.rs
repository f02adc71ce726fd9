//! Fronts that grow, from one corner or from both, until they give the distance or pass a limit.

use crate::{
    front::{Front, furthest_cell, layout},
    slide::dispatch_on,
};
use levkit_core::{
    Symbol,
    attempt::{Attempt, extrapolate},
    inputs::Inputs,
};
use levkit_simd::{Backend, Kernel, Lanes};
use std::ops::Range;

/// Up to this limit, a second front costs more than it saves. Set by the `within` rows of the peer benchmark.
const ONE_WAY: usize = 13;
/// Limits up to this need no allocation.
const STACK_LIMIT: usize = 61;

/// Fronts have stalled at a bunch if no more than this share of the rows is left. Set by the `cliffs` rows.
const BUNCH_SHARE: usize = 8;
/// A cost below this says too little about the rate of edits to judge that.
const TELLING_COST: usize = 64;

/// A part of the matrix that holds most of the edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bunch {
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub columns: Range<usize>,
    /// The ways from the first corner to it and from it to the last cost at most this together.
    pub outside: usize,
}

impl Bunch {
    /// `end` counts from the last corner.
    fn between(
        start: (usize, usize),
        end: (usize, usize),
        (rows, columns): (usize, usize),
        outside: usize,
    ) -> Option<Self> {
        let (rows, columns) = (start.0..rows.saturating_sub(end.0), start.1..columns.saturating_sub(end.1));
        (!rows.is_empty() && !columns.is_empty()).then_some(Self { rows, columns, outside })
    }
}

/// The distance, if it is at most `limit`. The source is the shorter input.
///
/// Gives up early once the distance seems to be above `give_up_above`.
#[inline]
pub fn attempt(backend: Backend, inputs: Inputs, limit: usize, give_up_above: usize) -> Attempt {
    survey(backend, inputs, limit, give_up_above, &mut None)
}

/// The same. If it gives up because the fronts have stalled close to each other, `bunch` takes what lies between.
pub fn survey(
    backend: Backend,
    inputs: Inputs,
    limit: usize,
    give_up_above: usize,
    bunch: &mut Option<Bunch>,
) -> Attempt {
    struct Search<'a, T>(&'a [T], &'a [T], usize, usize, &'a mut Option<Bunch>);

    impl<T: Symbol> Kernel for Search<'_, T> {
        type Output = Attempt;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Attempt {
            let Self(a, b, limit, give_up_above, bunch) = self;
            if limit <= ONE_WAY {
                let (origin, slots) = layout(a, b, limit);
                return one_way(lanes, Front::new(a, b, &mut [0; ONE_WAY + 3][..slots], origin), limit);
            }
            with_fronts(
                a,
                b,
                limit,
                #[inline(always)]
                |mut forward, mut backward| {
                    both_ways(
                        lanes,
                        (&mut forward, &mut backward),
                        limit,
                        give_up_above,
                        bunch,
                        #[inline(always)]
                        |_, _| (),
                    )
                },
            )
        }
    }

    let (rows, columns) = inputs.lengths();
    debug_assert!(rows <= columns);
    let (gap, limit) = (columns - rows, limit.min(columns));
    if gap > limit {
        return Attempt::Beyond { at_least: gap, estimate: gap };
    }
    dispatch_on!(backend, inputs, |a, b| Search(a, b, limit, give_up_above, bunch))
}

#[inline(always)]
pub(crate) fn with_fronts<T: Symbol>(
    a: &[T],
    b: &[T],
    limit: usize,
    work: impl FnOnce(Front<T, false>, Front<T, true>) -> Attempt,
) -> Attempt {
    let (origin, slots) = layout(a, b, limit);
    let (mut stack, mut heap);
    let memory: &mut [usize] = if limit <= STACK_LIMIT {
        stack = [0; 2 * (STACK_LIMIT + 3)];
        &mut stack
    } else {
        heap = vec![0; 2 * slots];
        &mut heap
    };
    let (forward, backward) = memory[..2 * slots].split_at_mut(slots);
    work(Front::new(a, b, forward, origin), Front::new(a, b, backward, origin))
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

/// Shows `record` the first slot and the entries of each front, the two in turn.
#[inline(always)]
pub(crate) fn both_ways<L: Lanes, T: Symbol>(
    lanes: L,
    (forward, backward): (&mut Front<T, false>, &mut Front<T, true>),
    limit: usize,
    give_up_above: usize,
    bunch: &mut Option<Bunch>,
    mut record: impl FnMut(usize, &[usize]),
) -> Attempt {
    let rows = forward.lengths().0;
    let mut next_look =
        if give_up_above == usize::MAX { usize::MAX } else { (limit / 8).min(give_up_above / 4).max(6) };
    // The cost and the rows at the last look.
    let mut last = (0, 0);
    // Each turn adds one edit, but the first two, which only slide.
    for turn in 0..limit + 2 {
        if turn % 2 == 0 {
            let slots = forward.slots();
            forward.advance(lanes);
            record(slots.start, &forward.next_rows[slots]);
        } else {
            let slots = backward.slots();
            backward.advance(lanes);
            record(slots.start, &backward.next_rows[slots]);
        }
        let cost = turn.saturating_sub(1);
        if forward.reach + backward.reach >= rows + 2 && forward.meets(backward.next_rows) {
            return Attempt::Exact(cost);
        }
        if cost == next_look {
            // One edit's benefit of the doubt, because a few edits often fall close together.
            let seen = forward.furthest() + backward.furthest();
            let estimate = extrapolate(cost - 1, seen, rows);
            // Below the limit, only the cells that are left count.
            let is_dear = || {
                estimate.saturating_pow(2).saturating_sub(cost.saturating_pow(2))
                    > give_up_above.saturating_pow(2)
            };
            if estimate > give_up_above && (estimate > limit || is_dear()) {
                return Attempt::Beyond { at_least: cost + 1, estimate };
            }
            if cost >= TELLING_COST
                && let Some(estimate) = stalled(last, (cost, seen), rows, give_up_above)
            {
                let (start, end) = (
                    furthest_cell(forward.next_rows, forward.origin),
                    furthest_cell(backward.next_rows, backward.origin),
                );
                *bunch = Bunch::between(start, end, forward.lengths(), cost);
                return Attempt::Beyond { at_least: cost + 1, estimate };
            }
            last = (cost, seen);
            next_look += next_look / 2;
        }
    }
    Attempt::Beyond { at_least: limit + 1, estimate: limit + 1 }
}

/// An estimate from the rate between two looks, each a cost and the rows seen, if few rows are left and yet it is
/// well above `give_up_above`.
#[cold]
fn stalled(
    last: (usize, usize),
    (cost, seen): (usize, usize),
    rows: usize,
    give_up_above: usize,
) -> Option<usize> {
    let left = rows.saturating_sub(seen);
    let estimate = cost + extrapolate(cost - last.0, seen.saturating_sub(last.1), left);
    (left <= rows / BUNCH_SHARE && estimate > give_up_above + give_up_above / 4).then_some(estimate)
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
