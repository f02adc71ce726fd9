//! What each edit costs. `levkit::Costs` is its public face.

use std::{collections::BTreeMap, fmt};

/// Symbols below this have their costs in arrays too, because short comparisons look up every cell.
const DIRECT: usize = 128;

/// A cost for each key: the same for all but a few.
#[derive(Clone, PartialEq, Eq)]
pub struct Tariff<K> {
    usual: u32,
    special: BTreeMap<K, u32>,
    /// Empty while nothing is special.
    direct: Vec<u32>,
}

/// A symbol, or an ordered pair of symbols.
pub trait Key: Copy + Ord {
    /// The size of the array of direct costs.
    const SLOTS: usize;

    /// The key's place in that array.
    fn slot(self) -> Option<usize>;
}

impl Key for u64 {
    const SLOTS: usize = DIRECT;

    #[inline]
    fn slot(self) -> Option<usize> {
        (self < DIRECT as u64).then_some(self as usize)
    }
}

impl Key for (u64, u64) {
    const SLOTS: usize = DIRECT * DIRECT;

    #[inline]
    fn slot(self) -> Option<usize> {
        Some(self.0.slot()? * DIRECT + self.1.slot()?)
    }
}

impl<K: Key> Tariff<K> {
    /// The same cost for every key.
    pub const fn new(usual: u32) -> Self {
        Self { usual, special: BTreeMap::new(), direct: Vec::new() }
    }

    /// Sets the cost of one key.
    pub fn set(&mut self, key: K, cost: u32) {
        if cost == self.usual {
            self.special.remove(&key);
        } else {
            self.special.insert(key, cost);
        }
        self.direct.resize(if self.special.is_empty() { 0 } else { K::SLOTS }, self.usual);
        if let Some(slot) = key.slot().and_then(|slot| self.direct.get_mut(slot)) {
            *slot = cost;
        }
    }

    /// The cost of one key.
    #[inline]
    pub fn of(&self, key: K) -> u32 {
        match key.slot() {
            Some(slot) => self.direct.get(slot),
            None => self.special.get(&key),
        }
        .map_or(self.usual, |&cost| cost)
    }

    /// The cost of all keys but the special ones.
    #[inline]
    pub fn usual(&self) -> u32 {
        self.usual
    }

    /// The keys with a cost of their own.
    #[inline]
    pub fn special(&self) -> &BTreeMap<K, u32> {
        &self.special
    }

    /// The lowest cost of any key.
    pub fn cheapest(&self) -> u32 {
        self.special.values().copied().fold(self.usual, u32::min)
    }

    /// The highest cost of any key.
    pub fn dearest(&self) -> u32 {
        self.special.values().copied().fold(self.usual, u32::max)
    }
}

impl<K: fmt::Debug> fmt::Debug for Tariff<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} except {:?}", self.usual, self.special)
    }
}

/// The costs of all edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prices {
    /// For a symbol of the target.
    pub insert: Tariff<u64>,
    /// For a symbol of the source.
    pub delete: Tariff<u64>,
    /// For a symbol of the source and another of the target.
    pub substitute: Tariff<(u64, u64)>,
    /// For swapping neighbours, if that is allowed.
    pub transpose: Option<u32>,
}

impl Prices {
    /// Whether no symbol has a cost of its own.
    #[inline]
    pub fn is_uniform(&self) -> bool {
        self.insert.special.is_empty() && self.delete.special.is_empty() && self.substitute.special.is_empty()
    }

    /// The cost of aligning `from` with `to`.
    #[inline]
    pub fn pairing(&self, from: u64, to: u64) -> u32 {
        if from == to { 0 } else { self.substitute.of((from, to)) }
    }
}
