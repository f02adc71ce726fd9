//! Edit distance by diagonal transition (Ukkonen, 1985; Myers, 1986): the fastest way for inputs that
//! are nearly equal, and the slowest for unrelated ones.
//!
//! Costs never fall along a diagonal (column - row), so it is enough to know the furthest row that
//! each cost reaches on each diagonal. Matches are free and are skipped a word at a time.
//!
//! One such front grows from each corner until they touch, which halves the work.
//!
//! ```text
//! furthest(cost, k) = slide(max(furthest(cost-1, k) + 1,      substitute
//!                               furthest(cost-1, k+1) + 1,    delete
//!                               furthest(cost-1, k-1)))       insert
//! ```
//!
//! ```
//! assert_eq!(levkit_transition::distance(b"kitten", b"sitting"), 3);
//! ```

mod front;
#[doc(hidden)]
pub mod sieve;
mod slide;
#[doc(hidden)]
pub mod tiny;

use front::Front;
mod trace;

pub use levkit_core::Symbol;
use levkit_core::{
    attempt::{Attempt, extrapolate},
    shorter_first,
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};
#[doc(hidden)]
pub use trace::trace;

/// The Levenshtein distance `d`, in time `n + d²` on most inputs and `n × d` at worst.
///
/// ```
/// assert_eq!(levkit_transition::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), a, b)
}

#[doc(hidden)]
pub fn distance_on<T: Symbol>(backend: Backend, a: &[T], b: &[T]) -> usize {
    let (a, b) = shorter_first(a, b);
    // No distance is above the longer length.
    match attempt(backend, a, b, b.len(), usize::MAX) {
        Attempt::Exact(distance) => distance,
        Attempt::Beyond { .. } => b.len(),
    }
}

/// Up to this limit, a second front costs more than it saves. Set by the `within` rows of the peer benchmark.
const ONE_WAY: usize = 13;
/// Limits up to this need no allocation.
const STACK_LIMIT: usize = 61;

/// The distance, if it is at most `limit`. `a` is the shorter input.
///
/// Gives up early once the distance seems to be above `give_up_above`.
#[doc(hidden)]
#[inline]
pub fn attempt<T: Symbol>(backend: Backend, a: &[T], b: &[T], limit: usize, give_up_above: usize) -> Attempt {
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

    let (gap, limit) = (b.len() - a.len(), limit.min(b.len()));
    if gap > limit {
        return Attempt::Beyond { at_least: gap, estimate: gap };
    }
    dispatch(backend, Search(a, b, limit, give_up_above))
}

/// The slot of diagonal 0, and the number of slots. Only diagonals from which both corners are within
/// the limit matter: at most `limit + 1`.
#[inline(always)]
fn layout<T>(a: &[T], b: &[T], limit: usize) -> (usize, usize) {
    let gap = b.len() - a.len();
    let origin = (limit - gap) / 2 + 1;
    (origin, gap + 2 * origin + 1)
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
