//! Small numbers for symbols, words or any other items.

use std::{borrow::Borrow, collections::HashMap, hash::Hash};

/// Numbers items from 0, in the order in which they are first added.
#[derive(Clone, Debug)]
pub struct Numbering<T> {
    /// One more than the number of each small symbol, or 0.
    direct: Vec<usize>,
    hashed: HashMap<T, usize>,
    count: usize,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { direct: Vec::new(), hashed: HashMap::new(), count: 0 }
    }
}

impl<T: Hash + Eq> Numbering<T> {
    /// The number of different items, which is above each one's number.
    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of `item`, which it gets now if it has none.
    pub fn add_item(&mut self, item: T) -> usize {
        *self.hashed.entry(item).or_insert_with(|| {
            self.count += 1;
            self.count - 1
        })
    }

    /// The number that [`add_item`](Self::add_item) gave `item`.
    pub fn of_item<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.hashed.get(item).copied()
    }
}

impl Numbering<u64> {
    /// A numbering of symbols, in which those below `direct` are found with no hashing.
    pub fn of_symbols(direct: usize) -> Self {
        Self { direct: vec![0; direct], ..Self::default() }
    }

    /// The number of `symbol`, which it gets now if it has none.
    #[inline]
    pub fn add(&mut self, symbol: u64) -> usize {
        let Some(slot) = usize::try_from(symbol).ok().and_then(|at| self.direct.get_mut(at)) else {
            return self.add_large(symbol);
        };
        if *slot == 0 {
            self.count += 1;
            *slot = self.count;
        }
        *slot - 1
    }

    /// The number that [`add`](Self::add) gave `symbol`.
    #[inline]
    pub fn get(&self, symbol: u64) -> Option<usize> {
        match usize::try_from(symbol).ok().and_then(|at| self.direct.get(at)) {
            Some(slot) => slot.checked_sub(1),
            None => self.get_large(symbol),
        }
    }

    /// The symbol that has each number.
    pub fn symbols(&self) -> Vec<u64> {
        let mut symbols = vec![0; self.count];
        for (symbol, slot) in (0..).zip(&self.direct).filter(|(_, slot)| **slot > 0) {
            symbols[slot - 1] = symbol;
        }
        self.hashed.iter().for_each(|(&symbol, &number)| symbols[number] = symbol);
        symbols
    }

    // These two keep the hash table's code out of the callers' crates.
    #[inline(never)]
    fn add_large(&mut self, symbol: u64) -> usize {
        self.add_item(symbol)
    }

    #[inline(never)]
    fn get_large(&self, symbol: u64) -> Option<usize> {
        self.of_item(&symbol)
    }
}

#[cfg(test)]
mod tests {
    use super::Numbering;

    #[test]
    fn small_and_large_symbols_share_one_count() {
        let mut numbers = Numbering::of_symbols(256);
        assert_eq!([9, u64::MAX, 9, 256, 0].map(|symbol| numbers.add(symbol)), [0, 1, 0, 2, 3]);
        assert_eq!([256, 1, 257].map(|symbol| numbers.get(symbol)), [Some(2), None, None]);
        assert_eq!(numbers.symbols(), [9, u64::MAX, 256, 0]);
    }
}
