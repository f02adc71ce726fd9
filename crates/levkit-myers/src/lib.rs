//! Bit-parallel edit distance (Myers, 1999), on one word and on many.
//!
//! Neighbouring cells differ by -1, 0 or +1, so two words hold 64 rows of a column, and a dozen
//! operations give the next column. This is the fastest way for inputs of up to a few hundred symbols.
//!
//! ```
//! assert_eq!(levkit_myers::distance(b"kitten", b"sitting"), 3);
//! ```

mod column;
#[doc(hidden)]
pub mod search;
mod skewed;
#[doc(hidden)]
pub mod sliding;
#[doc(hidden)]
pub mod word;
#[doc(hidden)]
pub mod words;

pub use levkit_core::Symbol;
use levkit_core::{rule::LEVENSHTEIN, shorter_first};
use levkit_simd::Backend;

/// The Levenshtein distance, in time `m × n / 64` and memory `m + n`.
///
/// ```
/// assert_eq!(levkit_myers::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), a, b)
}

#[doc(hidden)]
pub fn distance_on<T: Symbol>(backend: Backend, a: &[T], b: &[T]) -> usize {
    let (a, b) = shorter_first(a, b);
    if b.len() <= word::LONGEST {
        word::distance::<LEVENSHTEIN, T>(backend, b, a)
    } else if a.len() <= word::LONGEST {
        word::distance::<LEVENSHTEIN, T>(backend, a, b)
    } else {
        words::distance::<LEVENSHTEIN, T>(backend, a, b)
    }
}
