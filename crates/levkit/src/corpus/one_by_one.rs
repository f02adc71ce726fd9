//! The queries of a join that are looked up one by one, on its threads.

use super::{
    join::{Joining, Sink},
    lookup::Match,
};
use std::{
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    vec,
};

/// A query, and how many edits away its best matches are likely to be.
type Query = (usize, usize);

pub(super) struct OneByOne<'a, 'b> {
    joining: Joining<'a>,
    queries: &'b mut dyn Iterator<Item = Query>,
    /// The next queries, and the matches of the first few of them.
    waiting: Vec<Query>,
    ready: vec::IntoIter<(usize, Vec<Match>)>,
}

impl<'a, 'b> OneByOne<'a, 'b> {
    pub fn new(joining: Joining<'a>, queries: &'b mut dyn Iterator<Item = Query>) -> Self {
        Self { joining, queries, waiting: Vec::new(), ready: Vec::new().into_iter() }
    }

    /// `None` if the join was stopped.
    pub fn deliver_next(&mut self, sink: &mut Sink) -> Option<()> {
        if self.ready.len() == 0 {
            sink.pause()?;
            self.waiting.extend(self.queries.take(self.joining.join.tuning.lookups - self.waiting.len()));
            self.ready = self.look_up().into_iter();
            self.waiting.drain(..self.ready.len());
        }
        let (query, matches) = self.ready.next()?;
        sink.take(query, &matches)
    }

    /// The matches of as many waiting queries as there is room for.
    fn look_up(&self) -> Vec<(usize, Vec<Match>)> {
        let (joining @ Joining { lookup, join, queries }, waiting, held) =
            (self.joining, &self.waiting, AtomicUsize::new(0));
        let goes_on = || held.load(Relaxed) <= joining.room() / 4 && (join.watcher)(waiting[0].0);
        join.crew.map(waiting.len(), &goes_on, &|at| {
            let (query, edits) = waiting[at];
            let matches = lookup.select_from(
                queries.get(query),
                join.selection,
                &|index| join.wants(query, index),
                edits,
            );
            held.fetch_add(matches.capacity(), Relaxed);
            (query, matches)
        })
    }
}
