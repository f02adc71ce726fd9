//! A pattern of several words, with a table of the rows that each symbol matches.
//!
//! Up to four words stay in registers. A longer pattern runs as strips of four words, one below the
//! other, so the table has 32 bytes for each symbol of the alphabet whatever the pattern's length.

use crate::{
    column::{Carry, Column},
    skewed,
};
use levkit_core::{Symbol, alphabet::Numbered, rule::LEVENSHTEIN};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

const STRIP_WORDS: usize = 4;

/// The most symbols in a pattern that takes one strip.
pub const ONE_STRIP: usize = 64 * STRIP_WORDS;

/// The distance between a `pattern` that is not empty and any `text`.
pub fn distance<const RULE: usize, T: Symbol>(backend: Backend, pattern: &[T], text: &[T]) -> usize {
    if let (Some(pattern), Some(text)) = (T::as_bytes(pattern), T::as_bytes(text)) {
        return bytes::<RULE>(backend, pattern, text);
    }
    numbered::<RULE>(backend, &Numbered::new(pattern, text))
}

/// Whether a strip of bytes is exactly one vector.
pub fn strips_fill_vectors(backend: Backend) -> bool {
    skewed::fills(backend.words())
}

fn bytes<const RULE: usize>(backend: Backend, pattern: &[u8], text: &[u8]) -> usize {
    struct Bytes<'a, const RULE: usize>(&'a [u8], &'a [u8]);

    impl<const RULE: usize> Kernel for Bytes<'_, RULE> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            let Self(pattern, text) = self;
            match pattern.len().div_ceil(64) {
                1 => one_strip::<RULE, 1>(pattern, text),
                2 => one_strip::<RULE, 2>(pattern, text),
                3..=skewed::WORDS if RULE == LEVENSHTEIN && skewed::suits::<L>() => {
                    skewed::distance(lanes, pattern, text)
                }
                3 => one_strip::<RULE, 3>(pattern, text),
                4 => one_strip::<RULE, 4>(pattern, text),
                _ if RULE == LEVENSHTEIN && skewed::fills(L::WORDS) => skewed::strips(lanes, pattern, text),
                _ => strips::<RULE, _>(pattern, text, &mut [[0; STRIP_WORDS]; 256]),
            }
        }
    }
    dispatch(backend, Bytes::<RULE>(pattern, text))
}

fn numbered<const RULE: usize>(backend: Backend, inputs: &Numbered) -> usize {
    struct Numbers<'a, const RULE: usize>(&'a Numbered);

    impl<const RULE: usize> Kernel for Numbers<'_, RULE> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, _: L) -> usize {
            strips::<RULE, _>(&self.0.a, &self.0.b, &mut vec![[0; STRIP_WORDS]; self.0.count])
        }
    }
    dispatch(backend, Numbers::<RULE>(inputs))
}

#[inline(always)]
pub(crate) fn one_strip<const RULE: usize, const W: usize>(pattern: &[u8], text: &[u8]) -> usize {
    let mut table = [[0; W]; 256];
    mark(pattern, &mut table);
    let mut column = Column::<RULE, _>::FIRST;
    for &symbol in text {
        column.step(table[usize::from(symbol)], Carry::RISING);
    }
    column.cost(text.len(), pattern.len())
}

#[inline(always)]
fn strips<const RULE: usize, T: Symbol>(
    pattern: &[T],
    text: &[T],
    table: &mut [[u64; STRIP_WORDS]],
) -> usize {
    let mut edge = vec![Carry::RISING.packed(); text.len()];
    let mut cost = text.len();
    for rows in pattern.chunks(ONE_STRIP) {
        mark(rows, table);
        let mut column = Column::<RULE, _>::FIRST;
        for (&symbol, carry) in text.iter().zip(&mut edge) {
            *carry = column.step(table[symbol.into() as usize], Carry::unpacked::<RULE>(*carry)).packed();
        }
        cost = column.cost(cost, rows.len());
        for &symbol in rows {
            table[symbol.into() as usize] = [0; STRIP_WORDS];
        }
    }
    cost
}

#[inline(always)]
pub(crate) fn mark<T: Symbol, const W: usize>(rows: &[T], table: &mut [[u64; W]]) {
    for (word, rows) in (0..W).zip(rows.chunks(64)) {
        let mut bit = 1u64;
        for &symbol in rows {
            table[symbol.into() as usize][word] |= bit;
            bit <<= 1;
        }
    }
}
