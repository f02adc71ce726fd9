//! A pattern of at most 64 symbols, with no table and no allocation.
//!
//! The pattern stays in a vector, and one byte comparison gives the rows that match a symbol of the
//! text. A wider symbol takes one comparison for each of its bytes.

use crate::column::{Carry, Column};
use levkit_core::{Symbol, inputs::Inputs, rule::Rule};
use levkit_simd::{Backend, Kernel, Lanes, dispatch, dispatch_narrow};
use std::marker::PhantomData;

/// The most symbols in a pattern.
pub const LONGEST: usize = 64;

/// The distance between a pattern of at most [`LONGEST`] symbols and any text.
#[inline(always)]
pub(crate) fn distance<R: Rule>(backend: Backend, inputs: Inputs) -> usize {
    debug_assert!(inputs.lengths().0 <= LONGEST);
    match inputs {
        Inputs::Bytes(pattern, text) => dispatch(backend, Bytes::<R>(pattern, text, PhantomData)),
        Inputs::U32(pattern, text) => dispatch_narrow(backend, Wide::<R, _>(pattern, text, PhantomData)),
        Inputs::U64(pattern, text) => dispatch_narrow(backend, Wide::<R, _>(pattern, text, PhantomData)),
    }
}

struct Bytes<'a, R>(&'a [u8], &'a [u8], PhantomData<R>);

impl<R: Rule> Kernel for Bytes<'_, R> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        let Self(pattern, text, _) = self;
        match pattern.len() {
            0..=16 if const { L::COMPARED_BYTES >= 16 } => {
                bytes::<R, L, 16>(lanes, lanes.padded(pattern), pattern, text)
            }
            0..=32 if const { L::COMPARED_BYTES >= 32 } => {
                bytes::<R, L, 32>(lanes, lanes.padded(pattern), pattern, text)
            }
            _ => bytes::<R, L, 64>(lanes, lanes.padded(pattern), pattern, text),
        }
    }
}

struct Wide<'a, R, T>(&'a [T], &'a [T], PhantomData<R>);

impl<R: Rule, T: Symbol> Kernel for Wide<'_, R, T> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        let Self(pattern, text, _) = self;
        if const { L::COMPARED_BYTES >= LONGEST } {
            let (pattern, text) = (pattern.iter().copied(), text.iter().copied());
            return match pattern.len() {
                0..=32 => streamed::<R, L, T, 32>(lanes, pattern, text),
                _ => streamed::<R, L, T, 64>(lanes, pattern, text),
            };
        }
        let mut column = Column::<R, 1>::FIRST;
        for symbol in text {
            column.step(
                [pattern.iter().rfold(0, |rows, row| rows << 1 | u64::from(row == symbol))],
                Carry::RISING,
            );
        }
        column.cost(text.len(), pattern.len())
    }
}

/// The distance for a pattern of at most `N` symbols, for a caller that has dispatched.
#[inline(always)]
pub fn streamed<R: Rule, L: Lanes, T: Symbol, const N: usize>(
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
    compare::<R, L, _, N>(lanes, &std::hint::black_box(&layers)[..T::BYTES], rows, text)
}

/// The distance for bytes, for a caller that has dispatched and has the pattern in a `block`.
#[inline(always)]
pub fn bytes<R: Rule, L: Lanes, const N: usize>(
    lanes: L,
    block: [u8; N],
    pattern: &[u8],
    text: &[u8],
) -> usize {
    debug_assert!(pattern.len() <= N);
    if const { N <= L::COMPARED_BYTES } {
        compare::<R, L, _, N>(lanes, &[block], pattern.len(), text.iter().copied())
    } else {
        crate::words::one_strip::<R, 1>(pattern, text)
    }
}

/// `layers[k]` holds byte `k` of each of the pattern's `rows` symbols.
#[inline(always)]
fn compare<R: Rule, L: Lanes, T: Symbol, const N: usize>(
    lanes: L,
    layers: &[[u8; N]],
    rows: usize,
    text: impl Iterator<Item = T>,
) -> usize {
    let (mut column, mut columns) = (Column::<R, 1>::FIRST, 0);
    for symbol in text {
        columns += 1;
        let (mut matches, mut bytes) = (!0, symbol.into());
        for layer in layers {
            matches &= lanes.positions(layer, bytes as u8);
            bytes >>= 8;
        }
        column.step([matches], Carry::RISING);
    }
    column.cost(columns, rows)
}
