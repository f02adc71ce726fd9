//! Edit distance of long, similar inputs in nearly linear time: find cells that every cheapest path passes, and solve
//! the small matrices between them.
//!
//! ```text
//! ┌─┐                     A greedy walk finds a cheap path (`chain`). The source is cut into *seeds* of about ten
//! └─┼───┐                 symbols, and a path pays for each seed that it does not match (`seeds`). The walk pays
//!   │   │                 less than that, so a detour from it loses, except near repeats and dense edits. Where
//!   └───┼─┐               every detour loses, the matrix is cut (`cuts`).
//!       └─┘
//! ```
//!
//! The bound by seeds is that of A*PA (Groot Koerkamp and Ivanov, 2024), where it guides a search instead.
//!
//! ```
//! assert_eq!(levkit_seeds::distance(b"kitten", b"sitting"), 3);
//! ```

mod chain;
mod cuts;
mod rejoin;
mod seeds;
mod shape;

use levkit_blocked::Threads;
pub use levkit_core::Symbol;
use levkit_core::inputs::{Buffer, Inputs};
use levkit_simd::Backend;
#[doc(hidden)]
pub use {
    cuts::{Piece, Sizes, pieces},
    seeds::{is_promising, repeats_itself},
    shape::{Shape, Stride},
};

/// The Levenshtein distance `d`. It takes nearly linear time on bytes of which up to a tenth are edited, and about
/// `n × d` otherwise.
///
/// ```
/// assert_eq!(levkit_seeds::distance(&[7u32, 8, 9], &[7, 9]), 1);
/// ```
pub fn distance<T: Symbol>(a: &[T], b: &[T]) -> usize {
    distance_on(Backend::current(), Inputs::of_slices(a, b, &mut Buffer::default()))
}

#[doc(hidden)]
pub fn distance_on(backend: Backend, inputs: Inputs) -> usize {
    let in_tiles = |inputs: Inputs| levkit_blocked::distance_on(backend, Threads::ONE, inputs);
    let found = inputs.as_bytes().and_then(|(a, b)| pieces(a, b, Sizes::MEASURED, &in_tiles));
    let solved = |piece: &Piece| match inputs.part(piece.rows.clone(), piece.columns.clone()) {
        part if piece.at_most.saturating_pow(2) <= 64 * piece.rows.len() => {
            levkit_transition::distance_on(backend, part)
        }
        part => in_tiles(part),
    };
    found.map_or_else(|| in_tiles(inputs), |pieces| pieces.iter().map(solved).sum())
}
