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
mod matrix;
mod pass;
#[cfg(feature = "rayon")]
mod pipeline;
mod trace;

use levkit_antidiagonal::{fewest, quick, strip};
pub use levkit_core::Symbol;
use levkit_core::{rule::LEVENSHTEIN, shorter_first};
use levkit_simd::Backend;
#[doc(hidden)]
pub use {matrix::Matrix, trace::Room};

/// The Levenshtein distance `d`, in time about `n × d` and memory `m + n`.
///
/// ```
/// assert_eq!(levkit_blocked::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Threads::One, a, b)
}

/// [`distance`], spread over the current rayon pool where the inputs are large enough to gain.
///
/// ```
/// assert_eq!(levkit_blocked::par_distance(b"kitten", b"sitting"), 3);
/// ```
#[cfg(feature = "rayon")]
pub fn par_distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Threads::POOL, a, b)
}

/// Which threads do the work.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Threads {
    /// The caller's.
    One,
    /// Those of the current rayon pool, which hand each other `piece` blocks of an edge at a time.
    #[cfg(feature = "rayon")]
    Pool { piece: usize },
}

#[cfg(feature = "rayon")]
impl Threads {
    /// A piece is about 10 µs of work. Set by the peer benchmark's `par` rows.
    pub const POOL: Self = Self::Pool { piece: 64 };
}

#[doc(hidden)]
pub fn distance_on<T: Symbol>(backend: Backend, threads: Threads, a: &[T], b: &[T]) -> usize {
    let (a, b) = shorter_first(a, b);
    if a.is_empty() {
        return b.len();
    }
    let coded = fewest(quick(backend, a, b), a, b);
    let matrix = Matrix {
        new_sweep: &|| strip::new::<LEVENSHTEIN>(backend, &coded),
        threads,
        at_least: 0,
        estimate: 0,
    };
    // No distance is above the longer length.
    matrix.within(b.len()).unwrap_or(b.len())
}
