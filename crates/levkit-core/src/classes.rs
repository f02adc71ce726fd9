//! Symbols that a filter takes for one, because replacing one by another costs so little.
//!
//! A filter counts edits, and has to allow as many as the cheapest would make. For example, if a change of case
//! costs 3 and any other edit 6 or more, a cost of 20 allows six edits, but only three that are no change of case.

use crate::{costs::EditCosts, numbering::Numbering};

/// In larger classes, too many strings would look alike.
const LARGEST: usize = 12;

/// Classes of symbols. Most symbols are alone in theirs.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    members: Numbering<u64>,
    /// For each member, the symbol that stands for its class.
    leaders: Vec<u64>,
}

impl Classes {
    /// The classes for `costs`, and the least that an edit costs unless it stays within a class.
    pub fn of_costs(costs: &EditCosts) -> (Self, u32) {
        let others = [costs.insert.cheapest(), costs.delete.cheapest(), costs.substitute.usual()];
        let limit = others.into_iter().chain(costs.transpose).min().unwrap_or(0);
        let special = costs.substitute.special();
        let mut classes = Self { members: Numbering::of_symbols(256), leaders: Vec::new() };
        // The substitutions join classes one cost after another, the cheapest first.
        let mut from = 0;
        while let Some(cost) = special.values().copied().filter(|cost| (from..limit).contains(cost)).min() {
            let mut larger = classes.clone();
            if !special.iter().filter(|(_, other)| **other == cost).all(|(&(a, b), _)| larger.unite(a, b)) {
                return (classes, cost);
            }
            (classes, from) = (larger, cost + 1);
        }
        (classes, limit)
    }

    /// Makes one class of two, and says whether that is small enough.
    fn unite(&mut self, a: u64, b: u64) -> bool {
        let [kept, lost] = [a, b].map(|symbol| {
            let number = self.members.add(symbol);
            self.leaders.resize(self.members.count(), symbol);
            self.leaders[number]
        });
        self.leaders.iter_mut().filter(|leader| **leader == lost).for_each(|leader| *leader = kept);
        self.leaders.iter().filter(|&&leader| leader == kept).count() <= LARGEST
    }

    /// Whether every symbol is alone.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.leaders.is_empty()
    }

    /// The symbols that are not alone.
    pub fn members(&self) -> Vec<u64> {
        self.members.symbols()
    }

    /// The symbol that stands for the class of `symbol`.
    #[inline]
    pub fn of(&self, symbol: u64) -> u64 {
        if self.is_empty() { symbol } else { self.members.get(symbol).map_or(symbol, |at| self.leaders[at]) }
    }
}

#[cfg(test)]
mod tests {
    use super::{Classes, EditCosts};
    use crate::costs::CostTable;

    #[test]
    fn classes_grow_until_one_would_be_too_large() {
        let (insert, delete, mut substitute) = (CostTable::new(10), CostTable::new(9), CostTable::new(10));
        substitute.set((1, 2), 3);
        (10..30).for_each(|symbol| substitute.set((symbol, symbol + 1), 6));
        let (classes, cheapest) =
            Classes::of_costs(&EditCosts { insert, delete, substitute, transpose: None });
        assert_eq!(([1, 2, 10, 11].map(|symbol| classes.of(symbol)), cheapest), ([1, 1, 10, 11], 6));
    }
}
