//! Strings of one length, as rows of bytes.
//!
//! Different symbols may be spelt alike. That only brings strings closer, so no filter loses a pair by it.

use crate::values::List;
use levkit_core::{FEW_SYMBOLS, classes::Classes, input::Input};
use std::ops::Range;

/// The bytes after the last row, so that a whole word can be read anywhere.
pub(crate) const PADDING: usize = 8;
/// The strings whose symbols stand for all.
const SAMPLE: usize = 256;

/// How symbols become bytes. Both lists of a join have the same.
#[derive(Clone)]
pub struct Spelling {
    /// The bytes for a symbol: one if nearly all are ASCII, and otherwise two.
    pub(crate) width: usize,
    classes: Classes,
    /// About how many different ones there are, up to 128.
    symbols: usize,
}

impl Spelling {
    /// A spelling that suits `list`, in which the symbols of each of these `classes` are one.
    pub fn new(list: List, classes: Classes) -> Self {
        let (mut wide_strings, mut seen) = (0, 0u128);
        for input in (0..list.count()).step_by(list.count() / SAMPLE + 1).map(|place| list.get(place)) {
            let (mut wide, mut all) = (0, 0);
            input.part(0..input.after(0, SAMPLE)).for_each(|symbol| {
                (wide, all) = (wide + usize::from(symbol >= 0x80), all + 1);
                seen |= 1 << (symbol % 128);
            });
            wide_strings += usize::from(2 * wide > all);
        }
        let width = 1 + usize::from(4 * wide_strings > list.count().min(SAMPLE));
        Self { width, classes, symbols: seen.count_ones() as usize }
    }

    /// Whether the list seems to have as few different symbols as DNA.
    pub fn has_few_symbols(&self) -> bool {
        self.symbols <= FEW_SYMBOLS
    }

    /// Adds `input` to `bytes`.
    #[inline]
    pub(crate) fn spell(&self, input: Input, bytes: &mut Vec<u8>) {
        match input {
            Input::Text(text) if self.keeps_ascii() && text.is_ascii() => bytes.extend(text.as_bytes()),
            _ => input.for_each(|symbol| {
                let class = self.classes.of(symbol);
                let folded = (class ^ class >> 16 ^ class >> 32 ^ class >> 48) as u16;
                match (self.width, class) {
                    (1, ..0x80) => bytes.push(class as u8),
                    (1, _) => bytes.push(0x80 | (folded ^ folded >> 7) as u8),
                    _ => bytes.extend(folded.to_le_bytes()),
                }
            }),
        }
    }

    /// Whether a row of ASCII is its string.
    #[inline]
    pub(crate) fn keeps_ascii(&self) -> bool {
        self.width == 1 && self.classes.is_empty()
    }
}

/// Rows of `size` bytes, one after another and followed by [`PADDING`], and the number of each in its class.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub bytes: &'a [u8],
    pub size: usize,
    pub ids: &'a [u32],
}

impl<'a> Rows<'a> {
    #[inline]
    pub fn row(self, at: usize) -> &'a [u8] {
        &self.bytes[at * self.size..][..self.size]
    }

    /// The rows at these `places`, which have these `ids`, without the bytes of `piece`. They are kept in `rest`.
    pub fn without<'b>(
        self,
        places: &[u32],
        ids: &'b [u32],
        piece: Range<usize>,
        rest: &'b mut Vec<u8>,
    ) -> Rows<'b> {
        let size = self.size - piece.len();
        rest.resize(rest.len().max(places.len() * size + PADDING), 0);
        for (at, &place) in places.iter().enumerate() {
            let (from, to) = (&self.bytes[place as usize * self.size..], &mut rest[at * size..]);
            copy_words(from, to, piece.start);
            copy_words(&from[piece.end..], &mut to[piece.start..], size - piece.start);
        }
        Rows { bytes: rest, size, ids }
    }
}

/// Copies `count` bytes, and up to seven more. A call of `memcpy` would take longer than a name's two words.
#[inline]
fn copy_words(from: &[u8], to: &mut [u8], count: usize) {
    let mut at = 0;
    while at < count {
        to[at..at + 8].copy_from_slice(&from[at..at + 8]);
        at += 8;
    }
}

#[inline]
fn mixed(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A hash of the first `count` of `bytes`, which are followed by [`PADDING`]. Its high bits are the good ones.
#[inline(always)]
pub(crate) fn hash(bytes: &[u8], count: usize) -> u64 {
    let word = |at: usize| u64::from_le_bytes(*bytes[at..].first_chunk().expect("padding follows"));
    let (mut hash, mut at) = (0, 0);
    while count - at > 8 {
        (hash, at) = (mixed(hash, word(at)), at + 8);
    }
    let hash = mixed(hash, word(at) & levkit_core::low_bits(8 * (count - at)));
    mixed(0, hash ^ hash >> 32)
}

#[cfg(test)]
mod tests {
    use super::{Rows, hash};

    #[test]
    fn a_piece_is_cut_out_of_the_chosen_rows() {
        let (rows, rest) =
            (Rows { bytes: b"abcdefghijkl........", size: 4, ids: &[7, 8, 9] }, &mut Vec::new());
        let cut = rows.without(&[0, 2], &[7, 9], 1..3, rest);
        assert_eq!((cut.row(0), cut.row(1)), (&b"ad"[..], &b"il"[..]));
    }

    #[test]
    fn a_hash_ignores_what_follows() {
        assert_eq!(hash(b"0123456789........", 10), hash(b"0123456789!!!!!!!!", 10));
        assert_ne!(hash(b"0123456789........", 10), hash(b"0123456788........", 10));
    }
}
