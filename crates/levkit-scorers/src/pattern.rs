//! A text with the places of each of its characters, for comparing it with many others.

use levkit_core::low_bits;

/// The most characters whose places fit a word.
const LONGEST: usize = 64;
const DIGIT_BITS: u32 = 7;
const DIGITS: usize = 1 << DIGIT_BITS;

/// A text that knows its length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Text<'a> {
    /// Its characters.
    pub text: &'a str,
    /// Their number.
    pub len: usize,
}

impl<'a> Text<'a> {
    /// Counts the characters.
    #[inline]
    pub fn new(text: &'a str) -> Self {
        Self { text, len: if levkit_core::is_ascii(text) { text.len() } else { text.chars().count() } }
    }

    /// Whether each character is one byte.
    #[inline]
    pub fn is_ascii(self) -> bool {
        self.len == self.text.len()
    }
}

/// For a text of up to 64 characters, the places of each character as the bits of a word.
///
/// A character is three digits of seven bits, with a table for each. Its places are those where all three agree.
pub struct Pattern {
    len: usize,
    lowest: [u64; DIGITS],
    /// Left out for ASCII, because clearing them would be much of a comparison's time.
    higher: Vec<[u64; DIGITS]>,
    ascii: u64,
}

impl Default for Pattern {
    fn default() -> Self {
        Self { len: 0, lowest: [0; DIGITS], higher: Vec::new(), ascii: 0 }
    }
}

impl Pattern {
    /// Forgets the last text, and takes this one.
    pub fn set(&mut self, text: Text) {
        self.len = text.len;
        if !self.is_short() {
            return;
        }
        (self.lowest, self.ascii) = ([0; DIGITS], low_bits(text.len));
        self.higher.clear();
        if text.is_ascii() {
            return text
                .text
                .bytes()
                .enumerate()
                .for_each(|(at, byte)| self.lowest[digit(byte, 0)] |= 1 << at);
        }
        self.higher.resize(2, [0; DIGITS]);
        for (at, symbol) in text.text.chars().enumerate() {
            self.lowest[digit(symbol, 0)] |= 1 << at;
            self.higher[0][digit(symbol, 1)] |= 1 << at;
            self.higher[1][digit(symbol, 2)] |= 1 << at;
        }
        self.ascii = self.higher[0][0] & self.higher[1][0];
    }

    /// Whether it has the places of its characters.
    #[inline]
    pub fn is_short(&self) -> bool {
        self.len <= LONGEST
    }

    /// The number of its characters.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Shows `visit` the places in this pattern of each character of `text`.
    #[inline(always)]
    pub(crate) fn for_places(&self, text: Text, mut visit: impl FnMut(u64)) {
        debug_assert!(self.is_short());
        if text.is_ascii() && self.higher.is_empty() {
            return text.text.bytes().for_each(|byte| visit(self.lowest[digit(byte, 0)]));
        }
        for symbol in text.text.chars() {
            let higher = match &self.higher[..] {
                _ if symbol.is_ascii() => self.ascii,
                [middle, highest] => middle[digit(symbol, 1)] & highest[digit(symbol, 2)],
                _ => 0,
            };
            visit(self.lowest[digit(symbol, 0)] & higher);
        }
    }

    /// The length of the longest subsequence that this short pattern shares with `text`.
    #[inline]
    pub fn common(&self, text: Text) -> usize {
        let mut column = !0;
        self.for_places(text, |places| column = step(column, places));
        column.count_zeros() as usize
    }
}

/// The next column of the table of common subsequences. A row is 0 where the length grows (Hyyrö, 2004).
#[inline(always)]
pub(crate) fn step(column: u64, places: u64) -> u64 {
    column.wrapping_add(column & places) | (column & !places)
}

#[inline(always)]
fn digit(symbol: impl Into<u32>, at: u32) -> usize {
    (symbol.into() >> (DIGIT_BITS * at)) as usize % DIGITS
}

#[cfg(test)]
mod tests {
    use super::{Pattern, Text};

    #[test]
    fn characters_that_share_a_digit_differ() {
        let mut pattern = Pattern::default();
        // The lowest digits of `é` and `i` agree.
        for (a, b, common) in [("éa", "ia", 1), ("kitten", "sitting", 4), ("ia", "éa", 1), ("éa", "xéa", 2)]
        {
            pattern.set(Text::new(a));
            assert_eq!(pattern.common(Text::new(b)), common);
        }
    }
}
