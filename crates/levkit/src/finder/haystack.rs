//! Walks a text by symbols, while its offsets stay those of the input.

use crate::Symbol;
use std::{borrow::Cow, ops::Range};

pub trait Haystack {
    /// The offset of the end.
    fn end(&self) -> usize;

    /// Each symbol in `range`, with the offset after it.
    fn forwards(&self, range: Range<usize>) -> impl Iterator<Item = (u64, usize)>;

    /// Each symbol in `range`, last first, with its offset.
    fn backwards(&self, range: Range<usize>) -> impl Iterator<Item = (u64, usize)>;

    /// The offset `count` symbols after `offset`, or the end.
    fn after(&self, offset: usize, count: usize) -> usize;

    /// A byte for each of up to `count` symbols from `offset` on. Equal symbols give equal bytes. They
    /// are borrowed only if each symbol takes one offset.
    fn digest(&self, offset: usize, count: usize) -> Cow<'_, [u8]>;
}

impl<T: Symbol> Haystack for [T] {
    fn end(&self) -> usize {
        self.len()
    }

    fn forwards(&self, range: Range<usize>) -> impl Iterator<Item = (u64, usize)> {
        self[range.clone()].iter().zip(range).map(|(&symbol, at)| (symbol.into(), at + 1))
    }

    fn backwards(&self, range: Range<usize>) -> impl Iterator<Item = (u64, usize)> {
        self[range.clone()].iter().zip(range).rev().map(|(&symbol, at)| (symbol.into(), at))
    }

    fn after(&self, offset: usize, count: usize) -> usize {
        offset.saturating_add(count).min(self.len())
    }

    fn digest(&self, offset: usize, count: usize) -> Cow<'_, [u8]> {
        let symbols = &self[offset..self.after(offset, count)];
        let folded =
            |&symbol: &T| [32, 16, 8].iter().fold(symbol.into(), |bits: u64, half| bits ^ bits >> half) as u8;
        T::as_bytes(symbols).map_or_else(|| symbols.iter().map(folded).collect(), Cow::Borrowed)
    }
}

fn starts_character(byte: u8) -> bool {
    byte as i8 >= -0x40
}

impl Haystack for str {
    #[inline]
    fn end(&self) -> usize {
        self.len()
    }

    #[inline]
    fn forwards(&self, range: Range<usize>) -> impl Iterator<Item = (u64, usize)> {
        let mut symbols = self[range.clone()].chars();
        std::iter::from_fn(move || Some((symbols.next()?.into(), range.end - symbols.as_str().len())))
    }

    #[inline]
    fn backwards(&self, range: Range<usize>) -> impl Iterator<Item = (u64, usize)> {
        self[range.clone()].char_indices().rev().map(move |(at, symbol)| (symbol.into(), range.start + at))
    }

    fn after(&self, mut offset: usize, mut count: usize) -> usize {
        // No character is shorter than a byte, so a step of `count` bytes never overshoots.
        while count > 0 && offset < self.len() {
            let mut end = self.as_bytes().after(offset, count);
            while !self.is_char_boundary(end) {
                end += 1;
            }
            let step = &self[std::mem::replace(&mut offset, end)..end];
            count -= if step.is_ascii() { step.len() } else { step.chars().count() };
        }
        offset
    }

    /// The last byte of each character, which varies most.
    fn digest(&self, offset: usize, count: usize) -> Cow<'_, [u8]> {
        let ascii = self.as_bytes().digest(offset, count);
        if ascii.is_ascii() {
            return ascii;
        }
        let bytes = &self.as_bytes()[offset..self.after(offset, count)];
        let (mut digest, mut len) = (vec![0; bytes.len()], 0);
        for run in bytes.chunks(64) {
            if run.is_ascii() {
                digest[len..][..run.len()].copy_from_slice(run);
                len += run.len();
                continue;
            }
            for &byte in run {
                len += usize::from(starts_character(byte));
                digest[len - 1] = byte;
            }
        }
        digest.truncate(len);
        digest.into()
    }
}
