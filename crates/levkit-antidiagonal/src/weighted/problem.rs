//! Two inputs as small codes, with just the costs that their symbols need, in lowest terms.

use levkit_core::{
    Op, Symbol,
    costs::{EditCosts, GapCosts},
    inputs::Inputs,
    match_inputs,
    numbering::Numbering,
    path::Run,
    ties::Ways,
};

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
    pub fn new(costs: &EditCosts, inputs: Inputs) -> Self {
        debug_assert_ne!(inputs.lengths(), (0, 0));
        let mut codes = Numbering::of_symbols(256);
        let b = match_inputs!(inputs, |_, b| numbered(&mut codes, b));
        let in_b = codes.count();
        let a = match_inputs!(inputs, |a, _| numbered(&mut codes, a));
        let entry = |&from: &u64| {
            let (insert, delete) = (costs.insert.of(from).into(), costs.delete.of(from).into());
            if costs.substitute.special().is_empty() {
                return Entry { insert, delete, partners: Vec::new() };
            }
            let special = costs.substitute.special().range((from, 0)..=(from, u64::MAX));
            let partner = |(&(_, to), &cost): (&(u64, u64), &u32)| {
                Some((codes.get(to).filter(|&code| code < in_b)?, cost.into()))
            };
            let mut partners: Vec<_> = special.filter_map(partner).collect();
            partners.sort_unstable();
            Entry { insert, delete, partners }
        };
        let entries = codes.symbols().iter().map(entry).collect();
        let (substitute, transpose) = (costs.substitute.usual().into(), costs.transpose.map(u64::from));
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

    /// The symbols in the source and in the target.
    pub fn lengths(&self) -> (usize, usize) {
        (self.a.len(), self.b.len())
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

    /// The costs of gaps, and the cost of deleting and inserting everything. Unless costs [`fit`](Self::fits),
    /// these are such that no cost is ever looked at.
    pub(super) fn bounds(&self) -> (GapCosts, usize) {
        if !self.fits() {
            return (GapCosts { insert: 0, delete: 0, even: false, jump: 0 }, usize::MAX);
        }
        let cheapest = |cost: fn(&Entry) -> u64| self.entries.iter().map(cost).min().unwrap_or(0);
        let (insert, delete) = (cheapest(|entry| entry.insert), cheapest(|entry| entry.delete));
        let dearest = (self.dearest(|entry| entry.insert), self.dearest(|entry| entry.delete));
        let even = (insert, delete) == dearest;
        let jump = if even && self.transpose.is_some() { (insert + delete) as usize } else { 0 };
        let ceiling = self.b.len() * dearest.0 as usize + self.a.len() * dearest.1 as usize;
        (GapCosts { insert: insert as usize, delete: delete as usize, even, jump }, ceiling)
    }

    /// The edit to take to a cell that a strip reached by these `ways`, and its cost.
    pub(super) fn last_edit(&self, row: usize, column: usize, ways: Ways) -> (Run, usize) {
        let (from, to) = (self.a[row - 1], self.b[column - 1]);
        let (delete, insert, pairing) =
            (self.entries[from].delete, self.entries[to].insert, self.pairing(from, to));
        // A gain below zero was cut off at zero, which makes the diagonal seem as good as a gap.
        let ways = Ways { diagonal: ways.diagonal && pairing <= delete + insert, ..ways };
        let (run, cost) = match ways.preferred() {
            Op::Substitute => (Run::of(if from == to { Op::Match } else { Op::Substitute }, 1), pairing),
            Op::Delete => (Run::of(Op::Delete, 1), delete),
            Op::Insert => (Run::of(Op::Insert, 1), insert),
            op => (Run { op, rows: 2, columns: 2 }, self.transpose.unwrap_or(0)),
        };
        (run, cost as usize)
    }

    /// The cost of aligning two codes.
    fn pairing(&self, from: usize, to: usize) -> u64 {
        let partners = &self.entries[from].partners;
        let usual = if from == to { 0 } else { self.substitute };
        partners.binary_search_by_key(&to, |&(code, _)| code).map_or(usual, |at| partners[at].1)
    }
}

fn numbered<T: Symbol>(codes: &mut Numbering<u64>, symbols: &[T]) -> Vec<usize> {
    symbols.iter().map(|&symbol| codes.add(symbol.into())).collect()
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b > 1 {
        (a, b) = (b, a % b);
    }
    if b == 1 { 1 } else { a }
}
