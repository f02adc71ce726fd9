//! A pattern of at most 64 symbols, with no allocation.
//!
//! The pattern stays in a vector, and one byte comparison gives the rows that match a symbol of the
//! text. A wider symbol takes one comparison for each of its bytes. A back end without vectors looks the rows up
//! in a table instead.

use crate::column::{Carry, Column};
use levkit_core::{
    Symbol,
    input::numbers,
    inputs::Inputs,
    rule::{Levenshtein, Rule},
};
use levkit_simd::{Backend, Kernel, Lanes, Number, dispatch, dispatch_narrow};
use std::marker::PhantomData;

/// The most symbols in a pattern.
pub const LONGEST: usize = 64;
/// Three digits of seven bits hold any character.
const DIGITS: usize = 3;
const DIGIT_BITS: usize = 7;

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
            0..=16 => by_table::<R, u16, 256>(pattern, text),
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
        if pattern.iter().chain(text).fold(0, |any, &symbol| any | symbol.into()) >> (DIGITS * DIGIT_BITS)
            == 0
        {
            return by_digits::<R>(numbers(pattern), numbers(text));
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

/// The Levenshtein distance for ASCII and a pattern of at most `N` bytes. Its table is as small as can be, because
/// clearing it is much of the time.
#[inline(always)]
pub fn ascii_by_table<const N: usize>(pattern: &[u8], text: &[u8]) -> usize {
    match N {
        ..=16 => by_table::<Levenshtein, u16, 128>(pattern, text),
        _ => by_table::<Levenshtein, u64, 128>(pattern, text),
    }
}

/// The distance for bytes below `SYMBOLS`, and a pattern that has no more of them than `W` has bits.
#[inline(always)]
fn by_table<R: Rule, W: Number, const SYMBOLS: usize>(pattern: &[u8], text: &[u8]) -> usize {
    let (mut table, mut row) = ([W::ZERO; SYMBOLS], 1u64);
    for &symbol in pattern {
        let rows = &mut table[usize::from(symbol) % SYMBOLS];
        (*rows, row) = (W::wrapping((*rows).into() | row), row << 1);
    }
    let mut column = Column::<R, 1>::FIRST;
    for &symbol in text {
        column.step([table[usize::from(symbol) % SYMBOLS].into()], Carry::RISING);
    }
    column.cost(text.len(), pattern.len())
}

/// The distance for symbols of up to 21 bits, with a table for each digit. A row matches if all its digits do.
#[inline(always)]
pub fn by_digits<R: Rule>(pattern: impl Iterator<Item = u64>, text: impl Iterator<Item = u64>) -> usize {
    let digit = |symbol: u64, at: usize| (symbol >> (DIGIT_BITS * at)) as usize % (1 << DIGIT_BITS);
    let (mut tables, mut rows) = ([[0u64; 1 << DIGIT_BITS]; DIGITS], 0);
    for symbol in pattern {
        (0..DIGITS).for_each(|at| tables[at][digit(symbol, at)] |= 1 << rows);
        rows += 1;
    }
    let (mut column, mut columns) = (Column::<R, 1>::FIRST, 0);
    for symbol in text {
        columns += 1;
        column.step([(0..DIGITS).fold(!0, |rows, at| rows & tables[at][digit(symbol, at)])], Carry::RISING);
    }
    column.cost(columns, rows)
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
