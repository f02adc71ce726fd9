//! Edit distance of long inputs: the matrix in tiles that fit the first-level cache, leaving out the
//! tiles that no cheapest path can cross.
//!
//! ```text
//! ┌──┬──┬──┬─────────────┐     Each strip of rows runs the bit-sliced kernel of `levkit-antidiagonal`,
//! └──┼──┼──┼──┬──┐       │     one tile after another. Only the edge between two strips is kept, at
//! │  └──┼──┼──┼──┼──┐    │     two bits a column. With threads, a strip starts as soon as the one
//! │     └──┴──┼──┼──┼──┐ │     above it is a few tiles ahead.
//! └───────────┴──┴──┴──┴─┘
//! ```
//!
//! ```
//! assert_eq!(levkit_blocked::distance(b"kitten", b"sitting"), 3);
//! ```

mod bound;
mod checkpoints;
mod edge;
#[cfg(feature = "rayon")]
mod handover;
mod matrix;
mod pass;
#[cfg(feature = "rayon")]
mod pipeline;
mod sweep;
mod threads;
mod trace;
#[cfg(feature = "rayon")]
mod tray;
mod unit;
#[doc(hidden)]
pub mod weighted;
#[doc(hidden)]
pub mod words;

use levkit_antidiagonal::code;
pub use levkit_core::Symbol;
use levkit_core::{
    inputs::{Buffer, Inputs},
    rule::Levenshtein,
};
use levkit_simd::Backend;
#[doc(hidden)]
pub use {matrix::Known, threads::Threads, trace::Room, unit::Tiles};

/// The Levenshtein distance `d`, in time about `n × d` and memory `m + n`.
///
/// ```
/// assert_eq!(levkit_blocked::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Threads::ONE, Inputs::of_slices(a, b, &mut Buffer::default()))
}

/// [`distance`], spread over the current rayon pool where the inputs are large enough to gain.
///
/// ```
/// assert_eq!(levkit_blocked::par_distance(b"kitten", b"sitting"), 3);
/// ```
#[cfg(feature = "rayon")]
pub fn par_distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Threads::POOL, Inputs::of_slices(a, b, &mut Buffer::default()))
}

#[doc(hidden)]
pub fn distance_on(backend: Backend, threads: Threads, inputs: Inputs) -> usize {
    let inputs = inputs.shorter_first();
    let (rows, columns) = inputs.lengths();
    if rows == 0 {
        return columns;
    }
    // No distance is above the longer length.
    let coded = code::for_strips(backend, inputs);
    Levenshtein::within(backend, threads, &coded, Known::default(), columns).unwrap_or(columns)
}
