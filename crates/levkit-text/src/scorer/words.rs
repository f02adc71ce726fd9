//! The words of a text. They are too short for `split` and `cmp`, whose loops the processor mispredicts, so these
//! take eight bytes at a time.

use levkit_core::{low_bits, parts_words};
use std::{cmp::Ordering, ops::Range};

const ONES: u64 = u64::from_ne_bytes([1; 8]);

/// A word of some text.
#[derive(Clone)]
pub(crate) struct Word {
    /// Its first eight bytes, the first one highest.
    head: u64,
    pub range: Range<usize>,
}

impl Word {
    /// The order of the two words' text.
    #[inline]
    pub fn order(&self, text: &str, other: &Self, other_text: &str) -> Ordering {
        self.head.cmp(&other.head).then_with(|| match (self.range.len(), other.range.len()) {
            (a, b) if a.min(b) <= 8 => a.cmp(&b),
            _ => text[self.range.clone()].cmp(&other_text[other.range.clone()]),
        })
    }
}

/// The words of `text`, in their own order.
#[inline]
pub(crate) fn words(text: &str) -> impl Iterator<Item = Word> {
    let mut next = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while next < text.len() {
                let (start, (end, size)) = (next, space(text, next));
                next = end + size;
                if end > start {
                    let head = eight(text, start) & low_bits(8 * (end - start).min(8));
                    return Some(Word { head: head.swap_bytes(), range: start..end });
                }
            }
            None
        },
    )
}

/// Where the first space from `at` on is, and its size; or the end.
#[inline(always)]
fn space(text: &str, mut at: usize) -> (usize, usize) {
    loop {
        // The lowest flag is at the first byte that is beyond ASCII, or no higher than a space.
        let bytes = eight(text, at);
        let flags = (bytes.wrapping_sub(ONES * 0x21) | bytes) & (ONES * 0x80);
        at += flags.trailing_zeros() as usize / 8;
        if flags != 0 {
            match text[at..].chars().next() {
                Some(symbol) if !parts_words(symbol) => at += symbol.len_utf8(),
                found => return (at, found.map_or(0, char::len_utf8)),
            }
        }
    }
}

/// The bytes from `at` on, the first one lowest, followed by zeros.
#[inline(always)]
fn eight(text: &str, at: usize) -> u64 {
    let Some(last) = text.len().checked_sub(8) else {
        return text.as_bytes()[at..].iter().rfold(0, |bytes, &byte| bytes << 8 | u64::from(byte));
    };
    let bytes = text.as_bytes()[at.min(last)..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
    bytes.unbounded_shr(8 * at.saturating_sub(last) as u32)
}
