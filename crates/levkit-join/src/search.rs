//! A join as tasks: one for each probe of each pair of lengths.

use crate::{
    block::{Block, Effort},
    neighbours::Neighbours,
    split::{self, Scratch},
    values::{List, Values},
};
use levkit_core::{
    crew::{Crew, locked},
    input::Input,
};
use std::sync::{
    Mutex, OnceLock,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

/// The kinds of edit, beside insertions and deletions.
#[derive(Clone, Copy)]
pub struct Edits {
    /// Whether a symbol may be replaced.
    pub substitutes: bool,
    /// Whether two symbols may change places.
    pub swaps: bool,
}

/// How far apart a pair may be.
#[derive(Clone, Copy)]
pub struct Limit {
    /// Its distance.
    pub max: u32,
    /// The most edits that cost no more.
    pub edits: usize,
}

/// For a list against itself, under a metric in which direction does not matter. Each pair is then compared once, and
/// no value with itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mirror {
    /// A value needs only the neighbours that have a place after its first.
    Later,
    /// It needs all.
    All,
}

/// Why a search has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It found more pairs than it has room for.
    Full,
    /// Its watcher said so.
    Cancelled,
}

/// A search for the pairs of values that are within their limit.
pub struct Search<'a> {
    /// The sources.
    pub queries: (List<'a>, &'a Values),
    /// The targets, in the same spelling.
    pub entries: (List<'a>, &'a Values),
    /// Whether they are the same.
    pub mirror: Option<Mirror>,
    /// Otherwise: if the queries are the entries from this place on, and each needs only those after itself.
    pub offset: Option<usize>,
    /// The limit for a query and an entry of these lengths, if any such pair is wanted.
    pub limit: &'a (dyn Fn(usize, usize) -> Option<Limit> + Sync),
    /// What the limit counts.
    pub edits: Edits,
    /// The distance, or any number above the third argument if it is above that.
    pub distance: &'a (dyn Fn(Input, Input, usize) -> usize + Sync),
    /// About the most pairs to hold.
    pub room: usize,
    /// Is told now and then which share is done, and says whether to go on.
    pub watcher: &'a (dyn Fn(f32) -> bool + Sync),
    /// When to split.
    pub effort: Effort,
    /// The threads.
    pub crew: Crew,
}

/// What the threads know of each other.
pub(crate) struct Shared {
    tasks: usize,
    done: AtomicUsize,
    found: AtomicUsize,
    stop: OnceLock<Stop>,
}

impl Shared {
    /// Takes the number of newly `found` pairs.
    pub fn report(&self, search: &Search, found: usize) -> Result<(), Stop> {
        if self.found.fetch_add(found, Relaxed) + found > search.room.min(u32::MAX as usize / 4) {
            self.stop.get_or_init(|| Stop::Full);
        } else if !(search.watcher)(self.done.load(Relaxed) as f32 / self.tasks as f32) {
            self.stop.get_or_init(|| Stop::Cancelled);
        }
        self.stop.get().map_or(Ok(()), |&stop| Err(stop))
    }
}

impl Search<'_> {
    /// The close entries of each query.
    ///
    /// # Errors
    /// If it stops early.
    pub fn run(&self) -> Result<Neighbours, Stop> {
        let (queries, entries) = (&self.queries.1.classes, &self.entries.1.classes);
        let largest = queries.iter().chain(entries).map(|class| class.tallies.len()).max().unwrap_or(0);
        let counting: Vec<u32> = (0..largest as u32).collect();
        // The entries are usually the larger side, so all tasks for one class of them come together.
        let blocks = self.crew.map(entries.len(), &|| true, &|at| {
            let firsts = queries.iter().filter(|first| self.mirror.is_none() || first.len <= entries[at].len);
            let blocks = firsts.filter_map(|first| Block::new(self, [first, &entries[at]], &counting));
            blocks.map(|block| (block.parts(), block)).collect::<Vec<_>>()
        });
        let mut tasks = Vec::new();
        for (parts, block) in blocks.iter().flatten() {
            tasks.extend(parts.iter().map(|part| (block, part)));
        }

        let (next, found) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        let shared = Shared { tasks: tasks.len(), done: 0.into(), found: 0.into(), stop: OnceLock::new() };
        (self.crew.0)(&|| {
            let mut scratch = Scratch::default();
            while let Some((block, part)) = tasks.get(next.fetch_add(1, Relaxed))
                && split::run(self, &shared, block, part, &mut scratch).is_ok()
            {
                shared.done.fetch_add(1, Relaxed);
            }
            locked(&found).push(scratch.found);
        });
        match shared.stop.get() {
            Some(&stop) => Err(stop),
            None => Ok(Neighbours::new(
                [self.queries.1, self.entries.1],
                std::mem::take(&mut locked(&found)),
                self.mirror,
            )),
        }
    }
}
