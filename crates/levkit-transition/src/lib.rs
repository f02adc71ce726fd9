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

mod attempt;
mod front;
#[doc(hidden)]
pub mod hamming;
mod short_trace;
#[doc(hidden)]
pub mod sieve;
mod slide;
#[doc(hidden)]
pub mod tiny;
mod trace;

pub use levkit_core::Symbol;
use levkit_core::{
    attempt::Attempt,
    inputs::{Buffer, Inputs},
};
use levkit_simd::Backend;
#[doc(hidden)]
pub use {
    attempt::{Bunch, attempt, survey},
    short_trace::traces_at_once,
    trace::trace,
};

/// The Levenshtein distance `d`, in time `n + d²` on most inputs and `n × d` at worst.
///
/// ```
/// assert_eq!(levkit_transition::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Inputs::of_slices(a, b, &mut Buffer::default()))
}

#[doc(hidden)]
pub fn distance_on(backend: Backend, inputs: Inputs) -> usize {
    let inputs = inputs.shorter_first();
    // No distance is above the longer length.
    let longer = inputs.lengths().1;
    match attempt(backend, inputs, longer, usize::MAX) {
        Attempt::Exact(distance) => distance,
        Attempt::Beyond { .. } => longer,
    }
}
