//! Two inputs as small codes, with just the costs that their symbols need, in lowest terms.

use crate::sweep::Toll;
use levkit_core::{Symbol, prices::Prices};
use std::collections::HashMap;

/// What the edits of one symbol cost.
pub(super) struct Entry {
    pub insert: u64,
    pub delete: u64,
    /// The codes that it turns into at a cost of their own, in order, with those costs.
    pub partners: Vec<(usize, u64)>,
}

/// A weighted comparison, ready for a strip of any width of number.
pub struct Problem {
    pub(super) a: Vec<usize>,
    pub(super) b: Vec<usize>,
    /// For each code.
    pub(super) entries: Vec<Entry>,
    pub(super) substitute: u64,
    pub(super) transpose: Option<u64>,
    /// The costs here are the real ones divided by this.
    pub unit: u64,
}

impl Problem {
    /// At least one input is not empty.
    pub fn new<T: Symbol>(prices: &Prices, a: &[T], b: &[T]) -> Self {
        let mut codes = Codes { small: [0; 256], large: HashMap::new(), symbols: Vec::with_capacity(64) };
        let b: Vec<usize> = b.iter().map(|&symbol| codes.add(symbol.into())).collect();
        let in_b = codes.symbols.len();
        let a = a.iter().map(|&symbol| codes.add(symbol.into())).collect();
        let entry = |&from: &u64| {
            let (insert, delete) = (prices.insert.of(from).into(), prices.delete.of(from).into());
            if prices.substitute.special().is_empty() {
                return Entry { insert, delete, partners: Vec::new() };
            }
            let special = prices.substitute.special().range((from, 0)..=(from, u64::MAX));
            let partner = |(&(_, to), &cost): (&(u64, u64), &u32)| {
                Some((codes.get(to).filter(|&code| code < in_b)?, cost.into()))
            };
            let mut partners: Vec<_> = special.filter_map(partner).collect();
            partners.sort_unstable();
            Entry { insert, delete, partners }
        };
        let entries = codes.symbols.iter().map(entry).collect();
        let (substitute, transpose) = (prices.substitute.usual().into(), prices.transpose.map(u64::from));
        let mut problem = Self { a, b, entries, substitute, transpose, unit: 1 };
        let unit = problem.costs().fold(0, |unit, cost| gcd(*cost, unit)).max(1);
        if unit > 1 {
            problem.costs().for_each(|cost| *cost /= unit);
        }
        Self { unit, ..problem }
    }

    fn costs(&mut self) -> impl Iterator<Item = &mut u64> {
        let of_entries = self.entries.iter_mut().flat_map(|Entry { insert, delete, partners }| {
            [insert, delete].into_iter().chain(partners.iter_mut().map(|(_, cost)| cost))
        });
        of_entries.chain([&mut self.substitute]).chain(&mut self.transpose)
    }

    /// The largest number that a lane has to hold.
    pub fn largest(&self) -> u64 {
        let gain = self.dearest(|entry| entry.insert) + self.dearest(|entry| entry.delete);
        (gain * if self.transpose.is_some() { 2 } else { 1 }).max(self.entries.len() as u64 - 1)
    }

    fn dearest(&self, cost: fn(&Entry) -> u64) -> u64 {
        self.entries.iter().map(cost).max().unwrap_or(0)
    }

    /// Whether sums of costs are sure to fit a `usize`, with room to spare.
    pub fn fits(&self) -> bool {
        (self.a.len() + self.b.len() + (1 << 12)) as u128 * u128::from(self.largest())
            <= usize::MAX as u128 / 16
    }

    /// The toll, and the cost of deleting and inserting everything. Unless costs [`fit`](Self::fits),
    /// these are such that no cost is ever looked at.
    pub(super) fn bounds(&self) -> (Toll, usize) {
        if !self.fits() {
            return (Toll { insert: 0, delete: 0, even: false, jump: 0 }, usize::MAX);
        }
        let cheapest = |cost: fn(&Entry) -> u64| self.entries.iter().map(cost).min().unwrap_or(0);
        let (insert, delete) = (cheapest(|entry| entry.insert), cheapest(|entry| entry.delete));
        let dearest = (self.dearest(|entry| entry.insert), self.dearest(|entry| entry.delete));
        let even = (insert, delete) == dearest;
        let jump = if even && self.transpose.is_some() { (insert + delete) as usize } else { 0 };
        let ceiling = self.b.len() * dearest.0 as usize + self.a.len() * dearest.1 as usize;
        (Toll { insert: insert as usize, delete: delete as usize, even, jump }, ceiling)
    }

    /// The cost of aligning two codes.
    pub(super) fn pairing(&self, from: usize, to: usize) -> u64 {
        let partners = &self.entries[from].partners;
        let usual = if from == to { 0 } else { self.substitute };
        partners.binary_search_by_key(&to, |&(code, _)| code).map_or(usual, |at| partners[at].1)
    }
}

/// Numbers the symbols in order of appearance.
struct Codes {
    /// One more than the code of each symbol below 256, or 0.
    small: [usize; 256],
    large: HashMap<u64, usize>,
    symbols: Vec<u64>,
}

impl Codes {
    #[inline(always)]
    fn get(&self, symbol: u64) -> Option<usize> {
        match u8::try_from(symbol) {
            Ok(byte) => self.small[usize::from(byte)].checked_sub(1),
            Err(_) => self.large.get(&symbol).copied(),
        }
    }

    #[inline(always)]
    fn add(&mut self, symbol: u64) -> usize {
        if let Some(code) = self.get(symbol) {
            return code;
        }
        let code = self.symbols.len();
        self.symbols.push(symbol);
        match u8::try_from(symbol) {
            Ok(byte) => self.small[usize::from(byte)] = code + 1,
            Err(_) => drop(self.large.insert(symbol, code)),
        }
        code
    }
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b > 1 {
        (a, b) = (b, a % b);
    }
    if b == 1 { 1 } else { a }
}
