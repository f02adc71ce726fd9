//! Exact edit distance, fast at every length.
//!
//! ```
//! assert_eq!(levkit::distance("kitten", "sitting"), 3);
//! assert_eq!(levkit::within("kitten", "sitting", 2), None);
//! assert_eq!(levkit::similarity("book", "back"), 0.5);
//! ```
//!
//! - Text is compared by Unicode scalar value, and other [`Sequence`]s by element. Nothing is folded
//!   or normalised; the crate `levkit-text` does that.
//! - Results are exact, and the same on every [`Backend`] and any number of threads.
//! - Memory is linear in the inputs' lengths, and no input causes a panic.
//! - Only `par_*` calls use threads, on the current rayon pool. They need the default feature `rayon`.

mod alignment;
mod corpus;
mod costs;
mod engine;
mod explicit;
mod finder;
mod ladder;
mod learn;
mod metric;
mod pairs;
#[cfg(feature = "rayon")]
mod parallel;
mod sequence;
mod strategy;
mod thresholds;
mod tokens;
mod trace;

pub use alignment::{Alignment, Counts, Edit};
pub use corpus::{Corpus, DistanceMatrix, Match, Pair};
pub use costs::Costs;
pub use finder::{Finder, Hit, Occurrence, Search, SearchError, SearchRules};
pub use levkit_core::{Op, Symbol};
pub use levkit_simd::{Backend, BackendError};
pub use metric::Metric;
pub use pairs::{distances, distances_within};
#[cfg(feature = "rayon")]
pub use pairs::{par_distances, par_distances_within};
#[cfg(feature = "rayon")]
#[doc(hidden)]
pub use parallel::POOL;
pub use sequence::{Sequence, SequencePair};
pub use strategy::Strategy;
pub use tokens::tokens;
#[doc(hidden)]
pub use {
    corpus::{Join, Lookup, Queries, Selection, Tuning},
    engine::Engine,
    finder::Chunks,
    ladder::Step,
};

use levkit_blocked::Room;
use sequence::input;

/// The Levenshtein distance: the fewest insertions, deletions and substitutions that turn `a` into `b`.
///
/// Picks the fastest [`Strategy`] for these inputs. Up to 64 symbols each, it allocates nothing.
///
/// ```
/// assert_eq!(levkit::distance("kitten", "sitting"), 3);
/// assert_eq!(levkit::distance("naïve", "naive"), 1);
/// assert_eq!(levkit::distance(b"ACGT", b"AGT"), 1);
/// assert_eq!(levkit::distance(&[7u32, 8, 9], &vec![7u32, 9]), 1);
/// ```
#[inline]
#[must_use]
pub fn distance<A, B>(a: &A, b: &B) -> usize
where
    A: Sequence + ?Sized,
    B: Sequence<Slice = A::Slice> + ?Sized,
{
    Engine::single().distance(a.slice(), b.slice())
}

/// The [`distance`] if it is at most `max`, in time `max × length` at worst.
///
/// Stops as soon as the answer must exceed `max`.
///
/// ```
/// assert_eq!(levkit::within("kitten", "sitting", 3), Some(3));
/// assert_eq!(levkit::within("kitten", "sitting", 2), None);
/// ```
#[inline]
#[must_use]
pub fn within<A, B>(a: &A, b: &B, max: usize) -> Option<usize>
where
    A: Sequence + ?Sized,
    B: Sequence<Slice = A::Slice> + ?Sized,
{
    Engine::single().within(a.slice(), b.slice(), max)
}

/// One minus the [`distance`] over the longer length: 1 for equal inputs, empty ones too, down to 0.
///
/// ```
/// assert_eq!(levkit::similarity("book", "back"), 0.5);
/// assert_eq!(levkit::similarity("", ""), 1.0);
/// ```
#[must_use]
pub fn similarity<A, B>(a: &A, b: &B) -> f64
where
    A: Sequence + ?Sized,
    B: Sequence<Slice = A::Slice> + ?Sized,
{
    levkit_core::similarity(distance(a, b), input(a).count().max(input(b).count()))
}

/// [`distance`], spread over the current rayon pool where the inputs are large enough to gain.
///
/// ```
/// assert_eq!(levkit::par_distance("kitten", "sitting"), 3);
/// ```
#[cfg(feature = "rayon")]
#[inline]
#[must_use]
pub fn par_distance<A, B>(a: &A, b: &B) -> usize
where
    A: Sequence + ?Sized,
    B: Sequence<Slice = A::Slice> + ?Sized,
{
    Engine::parallel().distance(a.slice(), b.slice())
}

/// A cheapest way to turn `a` into `b`, in memory linear in their lengths.
///
/// Of equally cheap alignments it returns the one found by walking back from the end and taking, at each
/// step, the first of these that stays cheapest: a match or substitution, a deletion, an insertion. So
/// a gap in a repeat goes as far left as it can.
///
/// ```
/// use levkit::Op;
///
/// let alignment = levkit::align("kitten", "sitting");
/// assert_eq!(alignment.distance(), 3);
/// assert_eq!(alignment.cigar(), "1X3=1X1=1I");
/// let first = &alignment.edits()[0];
/// assert_eq!((first.op, first.source.clone(), first.target.clone()), (Op::Substitute, 0..1, 0..1));
/// ```
#[must_use]
pub fn align<A, B>(a: &A, b: &B) -> Alignment
where
    A: Sequence + ?Sized,
    B: Sequence<Slice = A::Slice> + ?Sized,
{
    Engine::single().align(a.slice(), b.slice(), Room::DEFAULT)
}

/// The same alignment as [`align`], using the current rayon pool where the inputs are large enough to gain.
///
/// ```
/// assert_eq!(levkit::par_align("kitten", "sitting"), levkit::align("kitten", "sitting"));
/// ```
#[cfg(feature = "rayon")]
#[must_use]
pub fn par_align<A, B>(a: &A, b: &B) -> Alignment
where
    A: Sequence + ?Sized,
    B: Sequence<Slice = A::Slice> + ?Sized,
{
    Engine::parallel().align(a.slice(), b.slice(), Room::DEFAULT)
}
