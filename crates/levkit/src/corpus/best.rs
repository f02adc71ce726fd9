//! The best few matches of many queries.
//!
//! Each round searches a little further, for the queries whose best could still be beaten. Where a round would be
//! too wide for a batch, a lookup takes over.

use super::{
    batches::{Batches, Chosen},
    in_order::Take,
    join::{Join, Joining, Tuning},
    lookup::Match,
};
use levkit_core::crew::Crew;
use levkit_join::by_length;
use std::{
    ops::Range,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

/// The answers that wait for their turn take about this many times the memory of a batch's pairs.
const ANSWER_SIZE: usize = 8;

/// Queries of many lengths are dealt into about this many shares. Set by the best addresses on two cores.
const SHARES: usize = 32;

/// What the rounds found out about a query.
#[derive(Clone)]
enum Answer {
    Final(Box<[Match]>),
    /// It has as many matches as it wants, but an entry beyond this distance could be more similar.
    Full(Box<[Match]>, usize),
    /// Its lookup should try so many edits first.
    Open(usize),
}

impl Answer {
    fn is_open(&self) -> bool {
        !matches!(self, Self::Final(_))
    }
}

impl Joining<'_> {
    /// `None` if it was stopped.
    pub fn best(self, top: usize, take: Take) -> Option<()> {
        let (count, size) = (self.queries.count(), (self.room() / ANSWER_SIZE / top.max(1)).max(1));
        for first in (0..count).step_by(size) {
            let queries = first..count.min(first.saturating_add(size));
            let answers = self.answers(queries.clone())?;
            self.lookup.build_index(self.join.crew, answers.iter().any(Answer::is_open));
            let find = |query: usize, matches: &mut Vec<Match>| match &answers[query - first] {
                Answer::Final(answer) => {
                    answer[..].clone_into(matches);
                    Some(true)
                }
                Answer::Full(answer, reach) => {
                    let (wanted, unseen) =
                        (|index| self.join.wants(query, index), Match { index: 0, distance: reach + 1 });
                    answer[..].clone_into(matches);
                    self.lookup.add_more_similar(
                        self.queries.get(query),
                        self.join.selection,
                        &wanted,
                        unseen,
                        matches,
                    );
                    (self.join.watcher)(query).then_some(true)
                }
                Answer::Open(edits) => self.look_up(query, *edits, matches),
            };
            self.in_order(queries, &find, take)?;
        }
        Some(())
    }

    fn answers(self, queries: Range<usize>) -> Option<Vec<Answer>> {
        let (first, mut answers) = (queries.start, vec![Answer::Open(1); queries.len()]);
        if !self.repays_a_batch(queries.len()) {
            return Some(answers);
        }
        let (shares, done) = (self.shares(queries), AtomicUsize::new(first));
        self.lookup.values(self.join.crew);
        // A thread with a share of its own never waits for another between two steps of a round.
        let tuning = Tuning { room: self.join.tuning.room.map(|room| room.div_ceil(4)), ..self.join.tuning };
        let alone = Join { crew: Crew::ONE, tuning, ..*self.join };
        let (crew, join) = if shares.len() > 1 { (self.join.crew, &alone) } else { (Crew::ONE, self.join) };
        let found =
            crew.map(shares.len(), &|| true, &|at| Joining { join, ..self }.rounds(&shares[at], &done));
        for (share, found) in shares.iter().zip(found) {
            share.iter().zip(found?).for_each(|(&(query, _), answer)| answers[query - first] = answer);
        }
        Some(answers)
    }

    /// The queries with their lengths. No length is in two shares, and there is only one if a length is common.
    fn shares(self, queries: Range<usize>) -> Vec<Vec<(usize, usize)>> {
        let (count, size) = (queries.len(), queries.len().div_ceil(SHARES));
        let lengths = by_length(&mut queries.map(|query| (self.queries.get(query).count(), query)));
        let is_even = lengths.iter().all(|(_, members)| members.len() <= count / self.join.tuning.rarity);
        let mut shares: Vec<Vec<_>> = Vec::new();
        for (len, members) in lengths {
            let members = members.into_iter().map(|query| (query, len));
            match shares.last_mut() {
                Some(last) if !is_even || last.len() < size => last.extend(members),
                _ => shares.push(members.collect()),
            }
        }
        shares
    }

    /// The answer for each of these queries, which come with their lengths. It adds the settled ones to `done`.
    fn rounds(self, queries: &[(usize, usize)], done: &AtomicUsize) -> Option<Vec<Answer>> {
        let (lookup, selection) = (self.lookup, self.join.selection);
        let (mut answers, mut edits) = (vec![Answer::Open(1); queries.len()], 1usize);
        let mut open: Vec<_> = (0..queries.len()).collect();
        loop {
            let reach = (edits + 1).saturating_mul(lookup.prepared.filter.cheapest).saturating_sub(1);
            let bound = selection.bound().at_most(reach);
            open.retain(|&at| answers[at].is_open() && self.suits_a_batch(bound, queries[at].1));
            if open.is_empty() {
                return Some(answers);
            }
            edits += (edits / 2).max(1);
            let chosen: Vec<_> = open.iter().map(|&at| queries[at].0).collect();
            let mut batches = Batches::new(self, Chosen::Only(&chosen, done.load(Relaxed)), bound);
            while let Some(batch) = batches.next().ok()? {
                let find = |place: usize, matches: &mut Vec<Match>| {
                    batch.matches(place, matches);
                    let len = queries[open[place]].1;
                    let better = lookup.rank(selection, len, matches);
                    Some(!better.is_some_and(|better| lookup.allows_beyond(better, len, reach)))
                };
                let mut settled = 0;
                self.in_order(batch.queries.clone(), &find, &mut |found| {
                    if let Some((place, matches, is_final)) = found {
                        answers[open[place]] = match is_final {
                            true => Answer::Final(matches.into()),
                            false if selection.top == Some(matches.len()) => {
                                Answer::Full(matches.into(), reach)
                            }
                            false => Answer::Open(edits),
                        };
                        settled += usize::from(is_final);
                    }
                    Some(())
                })?;
                done.fetch_add(settled, Relaxed);
            }
        }
    }
}
