//! Random costs.

use crate::random::Rng;
use levkit::Costs;
use levkit_reference::{self as reference, Weights};

/// Symbols below this may have costs of their own.
const SPECIAL: usize = 6;

/// Costs, kept apart from the library's own tables.
pub(crate) struct PlainCosts {
    /// For each special symbol, and last for all others.
    inserts: [u32; SPECIAL + 1],
    deletes: [u32; SPECIAL + 1],
    substitutes: [[u32; SPECIAL + 1]; SPECIAL + 1],
    pub transpose: Option<u32>,
}

impl PlainCosts {
    pub const UNIT: Self = Self::uniform(1, 1, 1, None);

    pub const fn uniform(insert: u32, delete: u32, substitute: u32, transpose: Option<u32>) -> Self {
        Self { inserts: [insert; _], deletes: [delete; _], substitutes: [[substitute; _]; _], transpose }
    }

    /// Costs around the limits of each width of lane, often with a common factor.
    pub fn random(rng: &mut Rng) -> Self {
        let ranges = [
            (0, 2, 1),
            (1, 2, 1),
            (1, 2, 7),
            (0, 9, 1),
            (1, 9, 1000),
            (60, 68, 1),
            (124, 131, 1),
            (16_380, 16_388, 1),
            (32_765, 32_770, 1),
            (u32::MAX - 3, u32::MAX, 1),
        ];
        let (low, high, factor) = ranges[rng.usize(..ranges.len())];
        let cost = |rng: &mut Rng| {
            factor * if rng.u8(..12) == 0 { rng.u32(0..=high.saturating_mul(3)) } else { rng.u32(low..=high) }
        };
        let mut plain_costs = Self::uniform(cost(rng), cost(rng), cost(rng), rng.bool().then(|| cost(rng)));
        // Half of the cases have even insertions and deletions, which are pruned in another way.
        let kinds = rng.usize(..4);
        for x in 0..SPECIAL {
            if kinds >= 2 && rng.bool() {
                (plain_costs.inserts[x], plain_costs.deletes[x]) = (cost(rng), cost(rng));
            }
            for y in (0..SPECIAL).filter(|_| kinds >= 1) {
                if rng.bool() {
                    plain_costs.substitutes[x][y] = cost(rng);
                }
            }
        }
        plain_costs
    }

    /// Costs of which a few substitutions are far below all others.
    pub fn with_look_alikes(rng: &mut Rng) -> Self {
        let mut plain_costs = Self::uniform(rng.u32(9..12), rng.u32(9..12), 10, rng.bool().then_some(7));
        for _ in 0..rng.usize(..6) {
            plain_costs.substitutes[rng.usize(..SPECIAL)][rng.usize(..SPECIAL)] = rng.u32(..9);
        }
        plain_costs
    }

    pub fn insert(&self, symbol: u32) -> u32 {
        self.inserts[SPECIAL.min(symbol as usize)]
    }

    pub fn delete(&self, symbol: u32) -> u32 {
        self.deletes[SPECIAL.min(symbol as usize)]
    }

    pub fn substitute(&self, from: u32, to: u32) -> u32 {
        self.substitutes[SPECIAL.min(from as usize)][SPECIAL.min(to as usize)]
    }

    /// By the reference.
    pub fn distance(&self, a: &[u32], b: &[u32]) -> u64 {
        let weights = Weights {
            insert: |&y: &u32| self.insert(y),
            delete: |&x: &u32| self.delete(x),
            substitute: |&x: &u32, &y: &u32| self.substitute(x, y),
            transpose: self.transpose,
        };
        reference::weighted(a, b, &weights)
    }

    /// The same costs for the library, where each symbol is `first` higher.
    pub fn costs(&self, first: u32) -> Costs {
        let mut costs =
            Costs::new(self.inserts[SPECIAL], self.deletes[SPECIAL], self.substitutes[SPECIAL][SPECIAL]);
        for x in 0..SPECIAL as u32 {
            costs = costs.with_insertion(first + x, self.insert(x)).with_deletion(first + x, self.delete(x));
            costs = (0..SPECIAL as u32)
                .fold(costs, |costs, y| costs.with_substitution(first + x, first + y, self.substitute(x, y)));
        }
        self.transpose.into_iter().fold(costs, Costs::with_transposition)
    }
}
