//! The costs of a weighted metric.

mod presets;

use levkit_core::{
    Symbol,
    costs::{CostTable, EditCosts},
};

/// What each edit costs under [`Metric::Weighted`](crate::Metric::Weighted).
///
/// Any costs are valid: zero, very large, or different in each direction. A match is always free.
/// Symbols are told apart by number, so a cost for `'u'` is also one for `b'u'`.
///
/// ```
/// use levkit::{Costs, Metric};
///
/// let old_print = Metric::Weighted(Costs::new(4, 4, 4).with_substitution('u', 'v', 1));
/// assert_eq!(old_print.distance("loue", "love"), 1);
/// assert_eq!(old_print.distance("love", "loue"), 4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Costs(pub(crate) EditCosts);

impl Costs {
    /// The same costs for every symbol, and no swaps.
    pub const fn new(insert: u32, delete: u32, substitute: u32) -> Self {
        Self(EditCosts {
            insert: CostTable::new(insert),
            delete: CostTable::new(delete),
            substitute: CostTable::new(substitute),
            transpose: None,
        })
    }

    /// Sets the cost of adding `symbol`, where the target has it.
    #[must_use]
    pub fn with_insertion(mut self, symbol: impl Symbol, cost: u32) -> Self {
        self.0.insert.set(symbol.into(), cost);
        self
    }

    /// Sets the cost of removing `symbol` from the source.
    #[must_use]
    pub fn with_deletion(mut self, symbol: impl Symbol, cost: u32) -> Self {
        self.0.delete.set(symbol.into(), cost);
        self
    }

    /// Sets the cost of replacing `from` by `to`, in that direction only. Does nothing if they are equal.
    #[must_use]
    pub fn with_substitution<T: Symbol>(mut self, from: T, to: T, cost: u32) -> Self {
        if from != to {
            self.0.substitute.set((from.into(), to.into()), cost);
        }
        self
    }

    /// Allows swapping two neighbours, at this cost.
    #[must_use]
    pub fn with_transposition(mut self, cost: u32) -> Self {
        self.0.transpose = Some(cost);
        self
    }

    /// The costs given to [`new`](Self::new): to insert, to delete and to substitute.
    pub fn defaults(&self) -> (u32, u32, u32) {
        (self.0.insert.usual(), self.0.delete.usual(), self.0.substitute.usual())
    }

    /// The cost of a swap, if swaps are allowed.
    pub fn transposition(&self) -> Option<u32> {
        self.0.transpose
    }

    /// Each symbol whose insertion does not cost the default, by number and in order, with its cost.
    pub fn insertions(&self) -> impl ExactSizeIterator<Item = (u64, u32)> {
        self.0.insert.special().iter().map(|(&(symbol, _), &cost)| (symbol, cost))
    }

    /// The same for deletions.
    pub fn deletions(&self) -> impl ExactSizeIterator<Item = (u64, u32)> {
        self.0.delete.special().iter().map(|(&(symbol, _), &cost)| (symbol, cost))
    }

    /// The same for substitutions: from, to and the cost.
    pub fn substitutions(&self) -> impl ExactSizeIterator<Item = (u64, u64, u32)> {
        self.0.substitute.special().iter().map(|(&(from, to), &cost)| (from, to, cost))
    }
}
