//! Costs from observed typos, as a noisy channel (Kernighan, Church and Gale, 1990).

use crate::{costs::Costs, metric::Metric};
use levkit_core::Op;
use std::{borrow::Borrow, collections::HashMap};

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

/// What is counted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    Intended(char),
    Insertion(char),
    Deletion(char),
    Substitution(char, char),
}

#[derive(Default)]
struct Tally {
    counts: HashMap<Event, u64>,
    characters: u64,
    swaps: u64,
}

impl Tally {
    fn add(&mut self, typo: &str, correction: &str) {
        let mut count = |event| *self.counts.entry(event).or_default() += 1;
        for symbol in correction.chars() {
            count(Event::Intended(symbol));
            self.characters += 1;
        }
        for edit in Metric::Osa.align(typo, correction).edits() {
            let (from, to) = (typo[edit.source.clone()].chars(), correction[edit.target.clone()].chars());
            match edit.op {
                Op::Insert => to.for_each(|symbol| count(Event::Insertion(symbol))),
                Op::Delete => from.for_each(|symbol| count(Event::Deletion(symbol))),
                Op::Substitute => from.zip(to).for_each(|(from, to)| count(Event::Substitution(from, to))),
                Op::Transpose => self.swaps += 1,
                _ => {}
            }
        }
    }

    fn costs(&self) -> Costs {
        let cost = |count: u64, chances: u64| {
            (-SCALE * ((count as f64 + PRIOR) / (chances as f64 + 2.0 * PRIOR)).ln()).round().max(1.0) as u32
        };
        let (unseen, intended) = (cost(0, self.characters), |symbol| self.counts[&Event::Intended(symbol)]);
        let mut costs =
            Costs::new(unseen, unseen, unseen).with_transposition(cost(self.swaps, self.characters));
        for (&event, &count) in &self.counts {
            costs = match event {
                Event::Intended(_) => costs,
                Event::Insertion(symbol) => costs.with_insertion(symbol, cost(count, intended(symbol))),
                Event::Deletion(symbol) => costs.with_deletion(symbol, cost(count, self.characters)),
                Event::Substitution(from, to) => costs.with_substitution(from, to, cost(count, intended(to))),
            };
        }
        costs
    }
}
