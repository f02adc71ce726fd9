//! What each edit costs. `levkit::Costs` is its public face.

use std::{collections::BTreeMap, fmt, marker::PhantomData};

/// Symbols below this have their costs in arrays too, because short comparisons look up every cell.
const DIRECT: usize = 128;

/// A cost for each key: the same for all but a few.
#[derive(Clone, PartialEq, Eq)]
pub struct CostTable<K> {
    usual: u32,
    special: Special,
    key: PhantomData<K>,
    /// Empty while nothing is special.
    direct: Vec<u32>,
}

/// The keys with a cost of their own, a lone symbol as a pair of it twice. It has no type parameter and
/// derives nothing, so that the map's code is compiled only here.
struct Special(BTreeMap<(u64, u64), u32>);

impl Special {
    fn set(&mut self, key: (u64, u64), cost: Option<u32>) {
        match cost {
            Some(cost) => self.0.insert(key, cost),
            None => self.0.remove(&key),
        };
    }

    #[cold]
    fn get(&self, key: (u64, u64)) -> Option<&u32> {
        self.0.get(&key)
    }

    fn extremes(&self, usual: u32) -> (u32, u32) {
        self.0.values().fold((usual, usual), |(least, most), &cost| (least.min(cost), most.max(cost)))
    }
}

impl Clone for Special {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl PartialEq for Special {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Special {}

impl fmt::Debug for Special {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A symbol, or an ordered pair of symbols.
pub trait Key: Copy + Ord {
    /// The size of the array of direct costs.
    const SLOTS: usize;

    /// The key's place in that array.
    fn slot(self) -> Option<usize>;

    /// The key as a pair.
    fn pair(self) -> (u64, u64);
}

impl Key for u64 {
    const SLOTS: usize = DIRECT;

    #[inline]
    fn slot(self) -> Option<usize> {
        (self < DIRECT as u64).then_some(self as usize)
    }

    #[inline]
    fn pair(self) -> (u64, u64) {
        (self, self)
    }
}

impl Key for (u64, u64) {
    const SLOTS: usize = DIRECT * DIRECT;

    #[inline]
    fn slot(self) -> Option<usize> {
        Some(self.0.slot()? * DIRECT + self.1.slot()?)
    }

    #[inline]
    fn pair(self) -> (u64, u64) {
        self
    }
}

impl<K: Key> CostTable<K> {
    /// The same cost for every key.
    pub const fn new(usual: u32) -> Self {
        Self { usual, special: Special(BTreeMap::new()), key: PhantomData, direct: Vec::new() }
    }

    /// Sets the cost of one key.
    pub fn set(&mut self, key: K, cost: u32) {
        self.special.set(key.pair(), (cost != self.usual).then_some(cost));
        self.direct.resize(if self.special.0.is_empty() { 0 } else { K::SLOTS }, self.usual);
        if let Some(slot) = key.slot().and_then(|slot| self.direct.get_mut(slot)) {
            *slot = cost;
        }
    }

    /// The cost of one key.
    #[inline]
    pub fn of(&self, key: K) -> u32 {
        match key.slot() {
            Some(slot) => self.direct.get(slot),
            None => self.special.get(key.pair()),
        }
        .map_or(self.usual, |&cost| cost)
    }

    /// The cost of all keys but the special ones.
    #[inline]
    pub fn usual(&self) -> u32 {
        self.usual
    }

    /// The keys with a cost of their own, as pairs.
    #[inline]
    pub fn special(&self) -> &BTreeMap<(u64, u64), u32> {
        &self.special.0
    }

    /// The lowest cost of any key.
    pub fn cheapest(&self) -> u32 {
        self.special.extremes(self.usual).0
    }

    /// The highest cost of any key.
    pub fn dearest(&self) -> u32 {
        self.special.extremes(self.usual).1
    }
}

impl CostTable<(u64, u64)> {
    /// The cost of each pair that starts with `from`. Quicker than [`of`](Self::of) for many of them.
    #[inline]
    pub fn from(&self, from: u64) -> impl Fn(u64) -> u32 {
        let row = from.slot().and_then(|slot| self.direct.get(slot * DIRECT..)?.first_chunk::<DIRECT>());
        move |to| row.zip(to.slot()).map_or_else(|| self.of((from, to)), |(row, slot)| row[slot])
    }
}

impl<K> fmt::Debug for CostTable<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} except {:?}", self.usual, self.special)
    }
}

/// The costs of all edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditCosts {
    /// For a symbol of the target.
    pub insert: CostTable<u64>,
    /// For a symbol of the source.
    pub delete: CostTable<u64>,
    /// For a symbol of the source and another of the target.
    pub substitute: CostTable<(u64, u64)>,
    /// For swapping neighbours, if that is allowed.
    pub transpose: Option<u32>,
}

impl EditCosts {
    /// Whether no symbol has a cost of its own.
    #[inline]
    pub fn is_uniform(&self) -> bool {
        self.insert.special.0.is_empty()
            && self.delete.special.0.is_empty()
            && self.substitute.special.0.is_empty()
    }

    /// The cost of aligning `from` with `to`.
    #[inline]
    pub fn pairing(&self, from: u64, to: u64) -> u32 {
        if from == to { 0 } else { self.substitute.of((from, to)) }
    }
}

/// The least that a path pays for changing diagonals.
#[derive(Clone, Copy, Debug)]
pub struct GapCosts {
    /// The cheapest insertion.
    pub insert: usize,
    /// The cheapest deletion.
    pub delete: usize,
    /// Whether all insertions cost the same, and all deletions. Only then do costs change along a row in
    /// a way that allows pruning by them.
    pub even: bool,
    /// How much dearer than a path a cell can be that one of the path's swaps jumps over.
    pub jump: usize,
}

impl GapCosts {
    /// That of every metric with unit costs.
    pub const UNIT: Self = Self { insert: 1, delete: 1, even: true, jump: 0 };

    /// The least cost of moving right by `diagonals`, or left if they are negative.
    #[inline]
    pub fn of(self, diagonals: isize) -> usize {
        diagonals.unsigned_abs() * if diagonals < 0 { self.delete } else { self.insert }
    }
}
