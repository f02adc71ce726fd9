//! Bit-parallel edit distance (Myers, 1999), on one word and on many.
//!
//! Neighbouring cells differ by -1, 0 or +1, so two words hold 64 rows of a column, and a dozen
//! operations give the next column. This is the fastest way for inputs of up to a few hundred symbols.
//!
//! ```
//! assert_eq!(levkit_myers::distance(b"kitten", b"sitting"), 3);
//! ```

mod column;
mod columns;
#[doc(hidden)]
pub mod halves;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod sliding;
mod step;
#[doc(hidden)]
pub mod strip;
mod table;
#[doc(hidden)]
pub mod word;
#[doc(hidden)]
pub mod words;

#[doc(hidden)]
pub use columns::Columns;
pub use levkit_core::Symbol;
use levkit_core::{
    inputs::{Buffer, Inputs},
    rule::Levenshtein,
};
use levkit_simd::Backend;

/// The Levenshtein distance, in time `m × n / 64` and memory `m + n`.
///
/// ```
/// assert_eq!(levkit_myers::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Inputs::of_slices(a, b, &mut Buffer::default()))
}

#[doc(hidden)]
pub fn distance_on(backend: Backend, inputs: Inputs) -> usize {
    let inputs = inputs.shorter_first();
    match inputs.lengths() {
        (_, ..=word::LONGEST) => Levenshtein::one_word(backend, inputs.swapped()),
        (..=word::LONGEST, _) => Levenshtein::one_word(backend, inputs),
        _ => match inputs.as_bytes() {
            Some((a, b)) => Levenshtein::many_words(backend, a, b),
            None => words::numbered(backend, inputs),
        },
    }
}
