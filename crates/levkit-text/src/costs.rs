//! Decimal costs, as the whole numbers that `levkit` computes with.

use crate::decimal::Decimal;
use levkit::Costs;
use std::fmt;

/// An edit that can be given a cost. With no character, it is the usual one of its kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Entry {
    Insert(Option<char>),
    Delete(Option<char>),
    Substitute(Option<(char, char)>),
    Transpose,
}

/// Costs with up to three decimal places, held exactly: as whole numbers, and the power of ten by which
/// those are too large.
///
/// ```
/// let costs = levkit_text::DecimalCosts::new(1.into(), 1.into(), "0.5".parse()?)?;
/// assert_eq!((costs.whole().defaults(), costs.scale()), ((10, 10, 5), 10));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecimalCosts {
    whole: Costs,
    scale: u32,
}

/// A cost that does not fit 32 bits once it is written with as many decimal places as the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CostError {
    /// The cost.
    pub cost: Decimal,
    /// The highest that would fit.
    pub limit: Decimal,
}

impl DecimalCosts {
    /// The same costs for every symbol, and no swaps.
    ///
    /// # Errors
    /// If a cost is too large for the decimal places of the three.
    pub fn new(insert: Decimal, delete: Decimal, substitute: Decimal) -> Result<Self, CostError> {
        let entries = [
            (Entry::Insert(None), insert),
            (Entry::Delete(None), delete),
            (Entry::Substitute(None), substitute),
        ];
        Self::of_entries(&entries.map(|(entry, cost)| (entry, cost, 0))).map_err(|(_, error)| error)
    }

    /// Each cost comes with its line, which an error returns. A usual edit without a cost costs 1.
    pub(crate) fn of_entries(entries: &[(Entry, Decimal, usize)]) -> Result<Self, (usize, CostError)> {
        let scale = entries.iter().map(|(_, cost, _)| cost.scale()).max().unwrap_or(1);
        let whole = |&(_, cost, line): &(Entry, Decimal, usize)| {
            let limit = Decimal::new(u32::MAX as usize, scale);
            u32::try_from(cost.scaled(scale)).map_err(|_| (line, CostError { cost, limit }))
        };
        let usual = |entry| entries.iter().find(|given| given.0 == entry).map_or(Ok(scale), whole);
        let mut costs = Costs::new(
            usual(Entry::Insert(None))?,
            usual(Entry::Delete(None))?,
            usual(Entry::Substitute(None))?,
        );
        for cost @ (entry, ..) in entries {
            costs = match *entry {
                Entry::Insert(Some(symbol)) => costs.with_insertion(symbol, whole(cost)?),
                Entry::Delete(Some(symbol)) => costs.with_deletion(symbol, whole(cost)?),
                Entry::Substitute(Some((from, to))) => costs.with_substitution(from, to, whole(cost)?),
                Entry::Transpose => costs.with_transposition(whole(cost)?),
                _ => costs,
            };
        }
        Ok(Self { whole: costs, scale })
    }

    /// The costs times the [`scale`](Self::scale).
    pub fn whole(&self) -> &Costs {
        &self.whole
    }

    /// 1, 10, 100 or 1000.
    pub fn scale(&self) -> u32 {
        self.scale
    }
}

impl From<Costs> for DecimalCosts {
    fn from(whole: Costs) -> Self {
        Self { whole, scale: 1 }
    }
}

impl fmt::Display for CostError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is above {}, the limit with these decimal places", self.cost, self.limit)
    }
}

impl std::error::Error for CostError {}
