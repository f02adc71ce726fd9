//! The best few matches of many queries.
//!
//! Each round searches a little further, for the queries whose best could still be beaten. Where a round would be
//! too wide for a batch, a lookup takes over.

use super::{
    batches::{Batches, Chosen},
    in_order::Take,
    join::Joining,
    lookup::Match,
};
use std::ops::Range;

/// The answers that wait for their turn take about this many times the memory of a batch's pairs.
const ANSWER_SIZE: usize = 8;

/// A query's matches, or how many edits its lookup should try first.
type Answer = Result<Box<[Match]>, usize>;

impl Joining<'_> {
    /// `None` if it was stopped.
    pub fn best(self, top: usize, take: Take) -> Option<()> {
        let (count, size) = (self.queries.count(), (self.room() / ANSWER_SIZE / top.max(1)).max(1));
        for first in (0..count).step_by(size) {
            let queries = first..count.min(first.saturating_add(size));
            let answers = self.rounds(queries.clone())?;
            self.lookup.build_index(self.join.crew, answers.iter().any(Result::is_err));
            let find = |query: usize, matches: &mut Vec<Match>| match &answers[query - first] {
                Ok(answer) => {
                    answer[..].clone_into(matches);
                    Some(true)
                }
                Err(edits) => self.look_up(query, *edits, matches),
            };
            self.in_order(queries, &find, take)?;
        }
        Some(())
    }

    fn rounds(self, queries: Range<usize>) -> Option<Vec<Answer>> {
        let (lookup, selection, first) = (self.lookup, self.join.selection, queries.start);
        let (mut answers, mut edits) = (vec![Err(1); queries.len()], 1usize);
        let mut open: Vec<_> =
            if self.repays_a_batch(queries.len()) { queries.collect() } else { Vec::new() };
        let mut done = first;
        loop {
            let reach = (edits + 1).saturating_mul(lookup.prepared.filter.cheapest).saturating_sub(1);
            let bound = selection.bound().at_most(reach);
            open.retain(|&query| self.suits_a_batch(bound, self.queries.get(query).count()));
            if open.is_empty() {
                return Some(answers);
            }
            edits += (edits / 2).max(1);
            let mut batches = Batches::new(self, Chosen::Only(&open, done), bound);
            while let Some(batch) = batches.next().ok()? {
                let find = |place, matches: &mut Vec<Match>| {
                    batch.matches(place, matches);
                    let (len, better) =
                        (batch.len_of(place), lookup.rank(selection, batch.len_of(place), matches));
                    Some(!better.is_some_and(|better| lookup.allows_beyond(better, len, reach)))
                };
                self.in_order(batch.queries.clone(), &find, &mut |found| {
                    if let Some((place, matches, is_final)) = found {
                        answers[open[place] - first] = if is_final { Ok(matches.into()) } else { Err(edits) };
                        done += usize::from(is_final);
                    }
                    Some(())
                })?;
            }
            open.retain(|&query| answers[query - first].is_err());
        }
    }
}
