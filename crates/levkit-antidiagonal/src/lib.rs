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
mod planes;
#[doc(hidden)]
pub mod rules;
mod staircase;
#[doc(hidden)]
pub mod strip;
#[doc(hidden)]
pub mod sweep;
mod tile;
#[doc(hidden)]
pub mod weighted;

pub use levkit_core::Symbol;
use levkit_core::{alphabet::Coded, attempt::Attempt, rule::LEVENSHTEIN, shorter_first};
use levkit_simd::Backend;
use sweep::{BLOCK, Block, Shape, TILE_BLOCKS};

/// The Levenshtein distance, over the whole matrix: time `m × n`, memory `m + n`.
///
/// ```
/// assert_eq!(levkit_antidiagonal::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), a, b)
}

#[doc(hidden)]
pub fn distance_on<T: Symbol>(backend: Backend, a: &[T], b: &[T]) -> usize {
    let (a, b) = shorter_first(a, b);
    if a.is_empty() {
        return b.len();
    }
    let coded = quick(backend, a, b);
    if b.len() <= band::reach(backend)
        && let Attempt::Exact(distance) = band::attempt(backend, &coded, b.len())
    {
        return distance;
    }
    whole_matrix(backend, &fewest(coded, a, b), TILE_BLOCKS)
}

#[doc(hidden)]
pub use planes::{fewest, quick};

/// Runs every strip over every column, `tile_blocks` blocks at a time. `coded.a` is not empty.
#[doc(hidden)]
pub fn whole_matrix(backend: Backend, coded: &Coded, tile_blocks: usize) -> usize {
    let mut strip = strip::new::<LEVENSHTEIN>(backend, coded);
    let Shape { rows, columns, height, lag, .. } = strip.shape();
    let (blocks, last_row) = (columns.div_ceil(BLOCK), (rows - 1) / height * height);
    let mut edge = vec![Block::RISING; blocks];
    for row in (0..last_row).step_by(height) {
        strip.start(row, 0);
        edge.resize(blocks + lag, Block::RISING);
        edge.chunks_mut(tile_blocks).for_each(|tile| strip.advance(tile));
        edge.drain(..lag);
    }
    strip.start(last_row, 0);
    let mut edge = edge.into_iter();
    strip.finish(last_row, &mut || edge.next().unwrap_or(Block::RISING))
}
