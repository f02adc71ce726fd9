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
mod pass;
#[cfg(feature = "rayon")]
mod pipeline;

use bound::Bounds;
pub use levkit_core::Symbol;
use levkit_core::{alphabet::Coded, attempt::Attempt, shorter_first};
use levkit_simd::Backend;
use pass::Pass;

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
    let coded = levkit_antidiagonal::fewest(levkit_antidiagonal::quick(backend, a, b), a, b);
    // No distance is above the longer length.
    within(backend, threads, &coded, b.len(), 0, 0).unwrap_or(b.len())
}

/// The distance, if it is at most `max`, given what an earlier [`Attempt`] found out.
///
/// `coded.a` is the shorter input and is not empty, and `max` is at least the gap between the lengths.
#[doc(hidden)]
pub fn within(
    backend: Backend,
    threads: Threads,
    coded: &Coded,
    max: usize,
    mut at_least: usize,
    mut estimate: usize,
) -> Option<usize> {
    let mut strip = levkit_antidiagonal::strip::Strip::new(backend, coded);
    let max = max.min(coded.b.count());
    let mut bounds = Bounds::new(coded.a.count(), coded.b.count(), strip.height(), max);
    while at_least <= max {
        let pass = Pass::new(coded, bounds.next(at_least, estimate));
        let attempt = match threads {
            Threads::One => pass.run(&mut strip),
            #[cfg(feature = "rayon")]
            Threads::Pool { piece } => pipeline::run(backend, &pass, &mut strip, piece),
        };
        match attempt {
            Attempt::Exact(distance) => return Some(distance),
            Attempt::Beyond { at_least: least, estimate: guess } => (at_least, estimate) = (least, guess),
        }
    }
    None
}
