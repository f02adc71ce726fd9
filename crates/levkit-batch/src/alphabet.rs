//! Characters as a few digits.
//!
//! A vector for each character and position would make a comparison one load, but takes too much memory.
//! With a vector for each *digit* of a character's number, it is the `and` of two or three loads.

use std::collections::{BTreeSet, HashMap};

/// Characters below this are looked up in an array.
const DIRECT: usize = 0x800;
/// The most values of a digit.
const MOST_RADIX: usize = 20;
/// Enough for all of Unicode.
pub(crate) const MOST_DIGITS: usize = 5;

pub(crate) struct Alphabet {
    /// For each character, where its digits are in `slots`. Those of unknown characters are first.
    direct: Vec<u32>,
    others: HashMap<char, u32>,
    slots: Vec<u8>,
    /// The digits of a character; at least two.
    pub digits: usize,
    /// The vectors for one position. The first is empty, for unknown characters.
    pub stride: usize,
}

impl Alphabet {
    pub fn new(symbols: impl Iterator<Item = char>) -> Self {
        let (mut direct, mut others) = (vec![0; DIRECT], BTreeSet::new());
        symbols.for_each(|symbol| match direct.get_mut(symbol as usize) {
            Some(seen) => *seen = 1,
            None => drop(others.insert(symbol)),
        });
        let count = direct.iter().filter(|&&seen| seen == 1).count() + others.len();
        let digits = (2..).find(|&digits| MOST_RADIX.pow(digits) >= count).unwrap_or(2);
        let radix = (1..MOST_RADIX).find(|radix| radix.pow(digits) >= count).unwrap_or(MOST_RADIX);

        let (mut slots, mut next) = (vec![0; digits as usize], 0);
        let mut add = || {
            slots.extend(
                (0..digits).map(|digit| (1 + digit as usize * radix + next / radix.pow(digit) % radix) as u8),
            );
            next += 1;
            next as u32 * digits
        };
        direct.iter_mut().filter(|seen| **seen == 1).for_each(|place| *place = add());
        let others = others.into_iter().map(|symbol| (symbol, add())).collect();
        Self { direct, others, slots, digits: digits as usize, stride: 1 + digits as usize * radix }
    }

    /// Which of a position's vectors hold the digits of `symbol`.
    #[inline]
    pub fn slots(&self, symbol: char) -> &[u8] {
        let place = self.direct.get(symbol as usize).or_else(|| self.others.get(&symbol));
        &self.slots[place.map_or(0, |&place| place as usize)..][..self.digits]
    }
}

/// A query, as the slots of its characters.
pub(crate) struct Query {
    /// With `MARGIN` unknown characters at both ends.
    slots: Vec<u8>,
    pub digits: usize,
    pub len: usize,
}

impl Query {
    /// How far a band may reach beyond the query.
    pub const MARGIN: usize = 4;

    pub fn new(alphabet: &Alphabet, text: &str) -> Self {
        let margin = Self::MARGIN * alphabet.digits;
        let mut slots = Vec::with_capacity(text.len() * alphabet.digits + 2 * margin);
        slots.resize(margin, 0);
        text.chars().for_each(|symbol| slots.extend(alphabet.slots(symbol).iter().copied()));
        let len = (slots.len() - margin) / alphabet.digits;
        slots.resize(slots.len() + margin, 0);
        Self { slots, digits: alphabet.digits, len }
    }

    /// The slots from character `row` on, which may be in the margin.
    #[inline(always)]
    pub fn slots_from(&self, row: isize) -> &[u8] {
        &self.slots[Self::MARGIN.wrapping_add_signed(row) * self.digits..]
    }
}
