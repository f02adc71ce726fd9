//! The best few matches of many queries.
//!
//! Each round searches a little further, for the queries whose best could still be beaten. Where a round would be
//! too wide for a batch, a lookup takes over.

use super::{
    batches::{Batches, Chosen},
    join::{Joining, Sink},
    lookup::Match,
    one_by_one::OneByOne,
};
use std::ops::Range;

/// The answers that wait for their turn take about this many times the memory of a batch's pairs.
const ANSWER_SIZE: usize = 8;

/// A query's matches, or how many edits its lookup should try first.
type Answer = Result<Box<[Match]>, usize>;

impl Joining<'_> {
    /// `None` if it was stopped.
    pub fn best(self, top: usize, sink: &mut Sink) -> Option<()> {
        let (count, size) = (self.queries.count(), (self.room() / ANSWER_SIZE / top.max(1)).max(1));
        for first in (0..count).step_by(size) {
            let queries = first..count.min(first.saturating_add(size));
            let answers = self.rounds(queries.clone())?;
            let open = &mut queries
                .clone()
                .zip(&answers)
                .filter_map(|(query, answer)| Some((query, *answer.as_ref().err()?)));
            let mut lookups = OneByOne::new(self, open);
            for (query, answer) in queries.zip(&answers) {
                match answer {
                    Ok(matches) => sink.take(query, matches)?,
                    Err(_) => lookups.deliver_next(sink)?,
                }
            }
            sink.pause()?;
        }
        Some(())
    }

    fn rounds(self, queries: Range<usize>) -> Option<Vec<Answer>> {
        let (lookup, selection, first) = (self.lookup, self.join.selection, queries.start);
        let (mut answers, mut matches, mut edits) = (vec![Err(1); queries.len()], Vec::new(), 1usize);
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
            while let Some(mut batch) = batches.next().ok()? {
                for place in batch.queries.clone() {
                    batch.matches(place, &mut matches);
                    let (len, answer) = (batch.len_of(place), &mut answers[open[place] - first]);
                    *answer = match lookup.rank(selection, len, &mut matches) {
                        Some(better) if lookup.allows_beyond(better, len, reach) => Err(edits),
                        _ => Ok(matches[..].into()),
                    };
                    done += usize::from(answer.is_ok());
                }
            }
            open.retain(|&query| answers[query - first].is_err());
        }
    }
}
