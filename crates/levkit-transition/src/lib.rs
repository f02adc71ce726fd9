//! Edit distance by diagonal transition (Ukkonen, 1985; Myers, 1986): the fastest way for inputs that
//! are nearly equal, and the slowest for unrelated ones.
//!
//! Costs never fall along a diagonal (column - row), so it is enough to know the furthest row that
//! each cost reaches on each diagonal. Matches are free and are skipped a word at a time.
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

pub use levkit_core::Symbol;
use levkit_core::{
    affix::common_prefix,
    attempt::{Attempt, extrapolate},
    shorter_first,
};

/// The Levenshtein distance `d`, in time `n + d²` on most inputs and `n × d` at worst.
///
/// ```
/// assert_eq!(levkit_transition::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    let (a, b) = shorter_first(a, b);
    let mut limit = b.len() - a.len() + STACK_LIMIT;
    loop {
        match attempt(a, b, limit, usize::MAX) {
            Attempt::Exact(distance) => return distance,
            Attempt::Beyond { .. } => limit = limit.saturating_mul(8),
        }
    }
}

/// Limits up to this need no allocation.
const STACK_LIMIT: usize = 61;
/// Limits up to this need only a few cache lines cleared.
const SMALL_LIMIT: usize = 13;
/// The row of a diagonal that no cost has reached yet. It stays negative when an edit is added.
const UNREACHED: isize = -2;

/// The distance, if it is at most `limit`. `a` is the shorter input.
///
/// Gives up early once the distance seems to be above `give_up_above`.
#[doc(hidden)]
pub fn attempt<T: Symbol>(a: &[T], b: &[T], limit: usize, give_up_above: usize) -> Attempt {
    let (gap, limit) = (b.len() - a.len(), limit.min(b.len()));
    if gap > limit {
        Attempt::Beyond { at_least: gap, estimate: gap }
    } else if limit <= SMALL_LIMIT {
        search(a, b, limit, give_up_above, &mut [UNREACHED; SMALL_LIMIT + 3])
    } else if limit <= STACK_LIMIT {
        search(a, b, limit, give_up_above, &mut [UNREACHED; STACK_LIMIT + 3])
    } else {
        search(a, b, limit, give_up_above, &mut vec![UNREACHED; limit + 3])
    }
}

fn search<T: Symbol>(
    a: &[T],
    b: &[T],
    limit: usize,
    give_up_above: usize,
    furthest: &mut [isize],
) -> Attempt {
    let (rows, gap) = (a.len() as isize, (b.len() - a.len()) as isize);
    // Only diagonals from which the corner is within the limit matter: at most `limit + 1` of them.
    let origin = (limit as isize - gap) / 2 + 1;
    furthest[origin as usize] = -1;
    let mut next_look = if give_up_above == usize::MAX { usize::MAX } else { (limit / 8).max(4) };
    for cost in 0..=limit {
        let (spent, left) = (cost as isize, (limit - cost) as isize);
        let (low, high) = ((-spent).max(gap - left).max(-rows), spent.min(gap + left));
        let front = &mut furthest[(origin + low - 1) as usize..=(origin + high + 1) as usize];
        let (mut before, mut here) = (front[0], front[1]);
        for at in 1..front.len() - 1 {
            let after = front[at + 1];
            let row = (here.max(after) + 1).max(before);
            front[at] = slide(a, b, row as usize, (row + low + at as isize - 1) as usize) as isize;
            (before, here) = (here, after);
        }
        if cost == next_look {
            let seen = front.iter().max().map_or(0, |&row| row as usize);
            // Two edits' benefit of the doubt, because a few edits often fall close together.
            let estimate = extrapolate(cost - 2, seen, a.len());
            if estimate > give_up_above && seen < a.len() {
                return Attempt::Beyond { at_least: cost + 1, estimate };
            }
            next_look *= 2;
        }
        if furthest[(origin + gap) as usize] >= rows {
            return Attempt::Exact(cost);
        }
    }
    Attempt::beyond(limit + 1, furthest.iter().max().map_or(0, |&row| row as usize), a.len())
}

/// The row at which the matches from (`row`, `column`) on end, or at which the diagonal does.
#[inline(always)]
fn slide<T: Symbol>(a: &[T], b: &[T], row: usize, column: usize) -> usize {
    // Most slides end within a word, and take no unpredictable branch.
    if let (Some(x), Some(y)) = (word_at(a, row), word_at(b, column)) {
        if x != y {
            return row + (x ^ y).trailing_zeros() as usize / (8 * size_of::<T>());
        }
    }
    long_slide(a, b, row, column)
}

#[inline(always)]
fn word_at<T: Symbol>(symbols: &[T], at: usize) -> Option<u64> {
    (at < symbols.len().saturating_sub(T::PER_WORD - 1)).then(|| T::word(&symbols[at..]))
}

#[cold]
#[inline(never)]
fn long_slide<T: Symbol>(a: &[T], b: &[T], row: usize, column: usize) -> usize {
    let beyond = row.saturating_sub(a.len()).max(column.saturating_sub(b.len()));
    let (row, column) = (row - beyond, column - beyond);
    row + common_prefix(&a[row..], &b[column..])
}
