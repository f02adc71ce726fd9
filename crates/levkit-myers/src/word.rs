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
pub fn distance<const RULE: usize, T: Symbol>(backend: Backend, pattern: &[T], text: &[T]) -> usize {
    struct Word<'a, const RULE: usize, T>(&'a [T], &'a [T]);

    impl<const RULE: usize, T: Symbol> Kernel for Word<'_, RULE, T> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            on_lanes::<RULE, L, T>(lanes, self.0, self.1)
        }
    }
    dispatch(backend, Word::<RULE, T>(pattern, text))
}

#[inline(always)]
fn on_lanes<const RULE: usize, L: Lanes, T: Symbol>(lanes: L, pattern: &[T], text: &[T]) -> usize {
    match pattern.len() {
        0..=16 => symbols::<RULE, L, T, 16>(lanes, pattern, text),
        17..=32 => symbols::<RULE, L, T, 32>(lanes, pattern, text),
        _ => symbols::<RULE, L, T, 64>(lanes, pattern, text),
    }
}

#[inline(always)]
fn symbols<const RULE: usize, L: Lanes, T: Symbol, const N: usize>(
    lanes: L,
    pattern: &[T],
    text: &[T],
) -> usize {
    if let (Some(pattern), Some(text)) = (T::as_bytes(pattern), T::as_bytes(text)) {
        return bytes::<RULE, L, N>(lanes, lanes.padded(pattern), pattern, text);
    }
    streamed::<RULE, L, T, N>(lanes, pattern.iter().copied(), text.iter().copied())
}

/// [`distance`] for a pattern of at most `N` symbols, for a caller that has dispatched.
#[inline(always)]
pub fn streamed<const RULE: usize, L: Lanes, T: Symbol, const N: usize>(
    lanes: L,
    pattern: impl Iterator<Item = T>,
    text: impl Iterator<Item = T>,
) -> usize {
    let (mut layers, mut rows) = ([[0; N]; 8], 0);
    for symbol in pattern {
        for (layer, byte) in layers[..T::BYTES].iter_mut().zip(symbol.into().to_le_bytes()) {
            layer[rows % N] = byte;
        }
        rows += 1;
    }
    // Hiding how the layers were filled makes the compiler load each whole, not byte by byte.
    compare::<RULE, L, _, N>(lanes, &std::hint::black_box(&layers)[..T::BYTES], rows, text)
}

/// [`distance`] for bytes, for a caller that has dispatched and has the pattern in a `block`.
#[inline(always)]
pub fn bytes<const RULE: usize, L: Lanes, const N: usize>(
    lanes: L,
    block: [u8; N],
    pattern: &[u8],
    text: &[u8],
) -> usize {
    if N <= L::COMPARED_BYTES {
        compare::<RULE, L, _, N>(lanes, &[block], pattern.len(), text.iter().copied())
    } else {
        crate::words::one_strip::<RULE, 1>(pattern, text)
    }
}

/// `layers[k]` holds byte `k` of each of the pattern's `rows` symbols.
#[inline(always)]
fn compare<const RULE: usize, L: Lanes, T: Symbol, const N: usize>(
    lanes: L,
    layers: &[[u8; N]],
    rows: usize,
    text: impl Iterator<Item = T>,
) -> usize {
    let (mut column, mut columns) = (Column::<RULE, 1>::FIRST, 0);
    for symbol in text {
        columns += 1;
        let mut matches = !0;
        for (layer, byte) in layers.iter().zip(symbol.into().to_le_bytes()) {
            matches &= lanes.positions(layer, byte);
        }
        column.step([matches], Carry::RISING);
    }
    column.cost(columns, rows)
}
