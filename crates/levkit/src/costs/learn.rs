//! Costs from observed typos, as a noisy channel (Kernighan, Church and Gale, 1990).

use super::Costs;
use crate::{Metric, Op};
use std::{borrow::Borrow, collections::BTreeMap};

/// The cost of an edit that is `e` times less likely.
const SCALE: f64 = 10.0;
/// Added to every count, so that an edit that was never seen is dear but possible.
const PRIOR: f64 = 0.5;

impl Costs {
    /// Estimates costs from (typo, correction) pairs, for distances from a typo to a candidate.
    ///
    /// It aligns each pair under [`Metric::Osa`] and counts the edits. An edit then costs
    /// `-10 ln((count + ½) / (chances + 1))`, rounded and at least 1. The chances of a substitution or
    /// insertion are the occurrences of its character in the corrections; those of a deletion or a swap
    /// are all their characters. An edit that was never seen costs as much as any can.
    ///
    /// ```
    /// use levkit::{Costs, Metric};
    ///
    /// let learnt = Metric::Weighted(Costs::learn([("loue", "love"), ("haue", "have")]));
    /// assert!(learnt.distance("giue", "give") < learnt.distance("gide", "give"));
    /// ```
    pub fn learn<A: AsRef<str>, B: AsRef<str>>(pairs: impl IntoIterator<Item = impl Borrow<(A, B)>>) -> Self {
        let mut tally = Tally::default();
        for pair in pairs {
            let (typo, correction) = pair.borrow();
            tally.add(typo.as_ref(), correction.as_ref());
        }
        tally.costs()
    }
}

#[derive(Default)]
struct Tally {
    intended: BTreeMap<char, u64>,
    insertions: BTreeMap<char, u64>,
    deletions: BTreeMap<char, u64>,
    substitutions: BTreeMap<(char, char), u64>,
    swaps: u64,
}

impl Tally {
    #[inline]
    fn add(&mut self, typo: &str, correction: &str) {
        fn count<K: Ord>(counts: &mut BTreeMap<K, u64>, keys: impl Iterator<Item = K>) {
            keys.for_each(|key| *counts.entry(key).or_default() += 1);
        }

        count(&mut self.intended, correction.chars());
        for edit in Metric::Osa.align(typo, correction).edits() {
            let (from, to) = (typo[edit.source.clone()].chars(), correction[edit.target.clone()].chars());
            match edit.op {
                Op::Insert => count(&mut self.insertions, to),
                Op::Delete => count(&mut self.deletions, from),
                Op::Substitute => count(&mut self.substitutions, from.zip(to)),
                Op::Transpose => self.swaps += 1,
                _ => {}
            }
        }
    }

    fn costs(&self) -> Costs {
        let cost = |count: u64, chances: u64| {
            (-SCALE * ((count as f64 + PRIOR) / (chances as f64 + 2.0 * PRIOR)).ln()).round().max(1.0) as u32
        };
        let characters = self.intended.values().sum();
        let unseen = cost(0, characters);
        let mut costs = Costs::new(unseen, unseen, unseen).with_transposition(cost(self.swaps, characters));
        for (&symbol, &count) in &self.insertions {
            costs = costs.with_insertion(symbol, cost(count, self.intended[&symbol]));
        }
        for (&symbol, &count) in &self.deletions {
            costs = costs.with_deletion(symbol, cost(count, characters));
        }
        for (&(from, to), &count) in &self.substitutions {
            costs = costs.with_substitution(from, to, cost(count, self.intended[&to]));
        }
        costs
    }
}
