//! Edit distance with one cell of the matrix in every *bit* of a SIMD vector.
//!
//! Neighbouring cells differ by -1, 0 or +1, so two bits describe each edge of a cell (Myers, 1999).
//! Myers' algorithm holds a column in a word and needs an addition to carry along it. The cells of an
//! anti-diagonal do not depend on one another, so here nothing carries: 512 cells take five logic
//! operations on AVX-512, and one more for each bit that tells the symbols apart.
//!
//! ```
//! assert_eq!(levkit_antidiagonal::distance(b"kitten", b"sitting"), 3);
//! ```

#[doc(hidden)]
pub mod band;
mod cell;
#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod edge;
mod matrix;
mod planes;
#[doc(hidden)]
pub mod rules;
mod staircase;
#[doc(hidden)]
pub mod strip;
mod tile;
#[doc(hidden)]
pub mod weighted;

pub use levkit_core::Symbol;
use levkit_core::{
    attempt::Attempt,
    inputs::{Buffer, Inputs},
};
use levkit_simd::Backend;
#[doc(hidden)]
pub use matrix::whole_matrix;

/// The Levenshtein distance, over the whole matrix: time `m × n`, memory `m + n`.
///
/// ```
/// assert_eq!(levkit_antidiagonal::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Inputs::of_slices(a, b, &mut Buffer::default()))
}

#[doc(hidden)]
pub fn distance_on(backend: Backend, inputs: Inputs) -> usize {
    let inputs = inputs.shorter_first();
    let (rows, columns) = inputs.lengths();
    if rows == 0 {
        return columns;
    }
    let coded = code::by_value(backend, inputs);
    if columns <= band::reach(backend)
        && let Attempt::Exact(distance) = band::attempt(backend, &coded, columns)
    {
        return distance;
    }
    whole_matrix(backend, &code::with_fewer_planes(coded, inputs), edge::TILE_BLOCKS)
}
