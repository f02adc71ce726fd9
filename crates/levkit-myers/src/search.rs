//! A pattern of any length against a text that arrives one symbol at a time (Sellers, 1980; Myers, 1999).
//!
//! The pattern ends at the last bit of its last word, so that word's carry is the change in its cost.
//! Only the words down to the last row that is within the cutoff are computed (Ukkonen, 1985).

use crate::column::{Carry, Column};
use levkit_core::{low_bits, rule::Levenshtein};

type Word = Column<Levenshtein, 1>;

/// Words that have fallen behind the cutoff are dropped once in this many columns.
const TRIM_EVERY: usize = 16;

/// The rows that match each symbol, looked up byte by byte so that memory is linear for any alphabet.
#[derive(Clone)]
pub struct Pattern {
    /// For each word and each byte of a symbol, the rows that have each value there.
    tables: Vec<Table>,
    layers: usize,
    words: usize,
    /// The unused rows at the top of the first word. They match everything.
    padding: u64,
    len: usize,
}

/// The last entry is for a symbol that is wider than any of the pattern's.
type Table = [u64; 257];

impl Pattern {
    /// An empty pattern takes one word of padding.
    pub fn new(symbols: &[u64]) -> Self {
        let used = symbols.iter().fold(1, |used, symbol| used | symbol);
        let (layers, words) = (used.ilog2() as usize / 8 + 1, symbols.len().div_ceil(64).max(1));
        let (mut tables, padding) = (vec![[0; 257]; words * layers], low_bits(64 * words - symbols.len()));
        tables[..layers].as_flattened_mut().fill(padding);
        for (tables, rows) in tables.chunks_exact_mut(layers).rev().zip(symbols.rchunks(64)) {
            for (layer, table) in tables.iter_mut().enumerate() {
                let mut row = 1 << (64 - rows.len());
                for symbol in rows {
                    table[(symbol >> (8 * layer)) as usize % 256] |= row;
                    row <<= 1;
                }
            }
        }
        Self { tables, layers, words, padding, len: symbols.len() }
    }

    /// Lets each row match only the bytes that `bytes_of` gives for it. No symbol is wider than a byte.
    pub fn with_sets<I: Iterator<Item = u8>>(mut self, bytes_of: impl Fn(usize) -> I) -> Self {
        debug_assert_eq!(self.layers, 1);
        self.tables.as_flattened_mut().fill(0);
        self.tables[0].fill(self.padding);
        for (row, bit) in (64 * self.words - self.len..).take(self.len).enumerate() {
            bytes_of(row).for_each(|byte| self.tables[bit / 64][usize::from(byte)] |= 1 << (bit % 64));
        }
        self
    }
}

/// The rows that match `symbol` in the word that has these tables.
#[inline(always)]
fn matches(tables: &[Table], mut symbol: u64) -> u64 {
    let (mut rows, last) = (!0, tables.len() - 1);
    for table in &tables[..last] {
        rows &= table[symbol as usize % 256];
        symbol >>= 8;
    }
    rows & tables[last][symbol.min(256) as usize]
}

/// Where the substrings that a [`Scan`] compares with may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// At any symbol.
    Anywhere,
    /// At the first symbol.
    Anchored,
}

/// The present column of a search.
pub struct Scan<'a> {
    pattern: &'a Pattern,
    start: Start,
    first: Word,
    /// The further words that are in use.
    rest: Vec<Word>,
    /// At the bottom of the last word in use.
    cost: usize,
    /// May be lowered at any time.
    pub max: usize,
}

impl<'a> Scan<'a> {
    /// A scan that has read nothing.
    pub fn new(pattern: &'a Pattern, start: Start, max: usize) -> Self {
        let mut scan = Self { pattern, start, first: Word::FIRST, rest: Vec::new(), cost: 0, max };
        scan.restart();
        scan
    }

    /// Forgets what was read.
    pub fn restart(&mut self) {
        let Pattern { padding, len, .. } = *self.pattern;
        // The padding passes the top edge on as it is: a level one by matching, a rising one by falling.
        self.first = Word::FIRST;
        (self.first.plus, self.first.minus) =
            ([!padding], [if self.start == Start::Anchored { padding } else { 0 }]);
        self.rest.clear();
        self.cost = padding.count_zeros() as usize;
        while self.cost < self.max.min(len) {
            self.rest.push(Word::FIRST);
            self.cost += 64;
        }
    }

    /// Reads up to the next symbol at which a substring within `max` ends. Returns that symbol's tag and
    /// the least distance there.
    #[inline]
    pub fn next_end(&mut self, text: &mut impl Iterator<Item = (u64, usize)>) -> Option<(usize, usize)> {
        // With constants for the usual cases, their loops over layers and words vanish.
        match (self.pattern.layers, self.pattern.words) {
            (1, 1) => self.advance(text, 1, 0),
            (1, words) => self.advance(text, 1, words - 1),
            (layers, words) => self.advance(text, layers, words - 1),
        }
    }

    /// The pattern has `more` words after its first.
    #[inline(always)]
    fn advance(
        &mut self,
        text: &mut impl Iterator<Item = (u64, usize)>,
        layers: usize,
        more: usize,
    ) -> Option<(usize, usize)> {
        let (max, (first_tables, tables)) = (self.max, self.pattern.tables.split_at(layers));
        let top = if self.start == Start::Anchored { Carry::RISING } else { Carry::LEVEL };
        let (mut first, mut cost, mut found) = (self.first, self.cost, None);
        for (column, (symbol, tag)) in text.enumerate() {
            if cost <= max && self.rest.len() < more {
                self.rest.push(Word::FIRST);
                cost += 64;
            }
            let mut carry = first.step([matches(first_tables, symbol)], top);
            for (word, tables) in self.rest.iter_mut().zip(tables.chunks_exact(layers)).take(more) {
                carry = word.step([matches(tables, symbol)], carry);
            }
            cost = cost.wrapping_add_signed(carry.change());
            if cost <= max && self.rest.len() == more {
                found = Some((tag, cost));
                break;
            }
            if more > 0 && column % TRIM_EVERY == TRIM_EVERY - 1 {
                cost = self.trim(cost);
            }
        }
        (self.first, self.cost) = (first, cost);
        found
    }

    /// Drops the last words while all their rows are above `max`, and returns the new bottom cost.
    fn trim(&mut self, mut cost: usize) -> usize {
        levkit_core::interrupt::check();
        while let Some(Word { plus: [plus], minus: [minus], .. }) = self.rest.last() {
            let least = cost.saturating_sub(plus.count_ones() as usize);
            if least <= self.max {
                break;
            }
            cost = least + minus.count_ones() as usize;
            self.rest.pop();
        }
        cost
    }
}

#[cfg(test)]
mod tests {
    use super::{Pattern, Scan, Start};

    #[test]
    fn a_scan_stops_at_each_end_within_the_cutoff() {
        let pattern = Pattern::new(&b"cat".map(u64::from));
        let mut scan = Scan::new(&pattern, Start::Anywhere, 1);
        let mut text = b"a cut cat".iter().map(|&byte| byte.into()).zip(1..);
        let ends: Vec<_> = std::iter::from_fn(|| scan.next_end(&mut text)).collect();
        assert_eq!(ends, [(5, 1), (8, 1), (9, 0)]);
    }
}
