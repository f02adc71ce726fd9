//! A pattern of several words, with a table of the rows that each symbol matches.
//!
//! Up to four words stay in registers. A longer pattern runs as strips of four words, one below the
//! other, so the table has 32 bytes for each symbol of the alphabet whatever the pattern's length.

use crate::{
    column::{Carry, Column},
    strip,
    table::mark,
};
use levkit_core::{
    Symbol,
    inputs::Inputs,
    numbered::Numbered,
    rule::{Levenshtein, Rule},
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch_narrow};
use std::marker::PhantomData;

const STRIP_WORDS: usize = 4;

/// The most symbols in a pattern that takes one strip.
pub const ONE_STRIP: usize = 64 * STRIP_WORDS;

/// The distance between a pattern and any text. Under a rule with swaps, the pattern takes one strip.
pub(crate) fn bytes<R: Rule>(backend: Backend, pattern: &[u8], text: &[u8]) -> usize {
    debug_assert!(!R::SWAPS || pattern.len() <= ONE_STRIP);
    if const { R::IS_LEVENSHTEIN } && pattern.len() > 128 {
        return strip::distance(backend, pattern, text);
    }
    dispatch_narrow(backend, Bytes::<R>(pattern, text, PhantomData))
}

/// The Levenshtein distance between a pattern and a text of any symbols.
pub(crate) fn numbered(backend: Backend, inputs: Inputs) -> usize {
    dispatch_narrow(backend, Numbers(&Numbered::new(inputs)))
}

struct Bytes<'a, R>(&'a [u8], &'a [u8], PhantomData<R>);

impl<R: Rule> Kernel for Bytes<'_, R> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) -> usize {
        let Self(pattern, text, _) = self;
        // The `const` conditions keep the arms that cannot run from being compiled at all.
        let words = pattern.len().div_ceil(64);
        if const { R::IS_LEVENSHTEIN } || words <= 2 {
            one_strip::<R, 2>(pattern, text)
        } else if const { !R::SWAPS } && words > STRIP_WORDS {
            strips::<R, _>(pattern, text, &mut [[0; STRIP_WORDS]; 256])
        } else if words == 3 {
            one_strip::<R, 3>(pattern, text)
        } else {
            one_strip::<R, 4>(pattern, text)
        }
    }
}

struct Numbers<'a>(&'a Numbered);

impl Kernel for Numbers<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) -> usize {
        strips::<Levenshtein, _>(&self.0.a, &self.0.b, &mut vec![[0; STRIP_WORDS]; self.0.count])
    }
}

#[inline(always)]
pub(crate) fn one_strip<R: Rule, const W: usize>(pattern: &[u8], text: &[u8]) -> usize {
    let mut table = [[0; W]; 256];
    mark(pattern, &mut table);
    let mut column = Column::<R, _>::FIRST;
    for &symbol in text {
        column.step(table[usize::from(symbol)], Carry::RISING);
    }
    column.cost(text.len(), pattern.len())
}

#[inline(always)]
fn strips<R: Rule, T: Symbol>(pattern: &[T], text: &[T], table: &mut [[u64; STRIP_WORDS]]) -> usize {
    let mut edge = vec![Carry::RISING.packed(); text.len()];
    let mut cost = text.len();
    for rows in pattern.chunks(ONE_STRIP) {
        mark(rows, table);
        let mut column = Column::<R, _>::FIRST;
        for (&symbol, carry) in text.iter().zip(&mut edge) {
            *carry = column.step(table[symbol.into() as usize], Carry::unpacked(*carry)).packed();
        }
        cost = column.cost(cost, rows.len());
        for &symbol in rows {
            table[symbol.into() as usize] = [0; STRIP_WORDS];
        }
    }
    cost
}
