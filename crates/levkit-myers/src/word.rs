//! A pattern of at most 64 symbols, with no table and no allocation.
//!
//! The pattern stays in a vector, and one byte comparison gives the rows that match a symbol of the
//! text. A wider symbol takes one comparison for each of its bytes.

use crate::column::{Carry, Column};
use levkit_core::Symbol;
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// The most symbols in a pattern.
pub const LONGEST: usize = 64;

/// The distance between a `pattern` of at most [`LONGEST`] symbols and any `text`.
#[inline]
pub fn distance<T: Symbol>(backend: Backend, pattern: &[T], text: &[T]) -> usize {
    struct Word<'a, T>(&'a [T], &'a [T]);

    impl<T: Symbol> Kernel for Word<'_, T> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            on_lanes(lanes, self.0, self.1)
        }
    }
    dispatch(backend, Word(pattern, text))
}

/// [`distance`], for a caller that has dispatched already.
#[inline(always)]
pub fn on_lanes<L: Lanes, T: Symbol>(lanes: L, pattern: &[T], text: &[T]) -> usize {
    match pattern.len() {
        0..=16 => compare::<L, T, 16>(lanes, pattern, text),
        _ => compare::<L, T, 64>(lanes, pattern, text),
    }
}

#[inline(always)]
fn compare<L: Lanes, T: Symbol, const N: usize>(lanes: L, pattern: &[T], text: &[T]) -> usize {
    let mut layers = [[0; N]; 8];
    if let Some(bytes) = T::as_bytes(pattern) {
        layers[0] = lanes.padded(bytes);
    } else {
        for (at, &symbol) in pattern.iter().enumerate().take(N) {
            for (layer, byte) in layers[..T::BYTES].iter_mut().zip(symbol.into().to_le_bytes()) {
                layer[at] = byte;
            }
        }
    }
    let mut column = Column::FIRST;
    for &symbol in text {
        let mut matches = !0;
        for (&layer, byte) in layers[..T::BYTES].iter().zip(symbol.into().to_le_bytes()) {
            matches &= lanes.positions(layer, byte);
        }
        column.step([matches], Carry::RISING);
    }
    column.cost(text.len(), pattern.len())
}
