//! A join as tasks: one for each probe of each pair of lengths.

use crate::{
    crew::{Crew, locked},
    neighbours::Neighbours,
    pieces::Cutting,
    rows::Rows,
    split::{self, Part, Record, Scratch},
    values::{Class, List, Values},
};
use levkit_core::input::Input;
use std::sync::{
    Mutex, OnceLock,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

/// The pairs of tallies that show how well they tell the strings of a block apart.
const SAMPLE: usize = 64;
/// A block that is not split has about this much work in a task, or this many tasks.
const TASK: u64 = 1 << 21;
const MOST_TASKS: u64 = 256;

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

/// What splitting a bucket costs, in comparisons of two tallies.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// For the bucket.
    pub split: u64,
    /// For each of its rows in each probe.
    pub row: u64,
    /// Splitting stops at this many times the cost of comparing all pairs.
    pub patience: u64,
}

impl Effort {
    /// Set by the self-joins of people in `benches/joins.py`.
    pub const MEASURED: Self = Self { split: 600, row: 12, patience: 1 };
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
    /// Whether both are the same, and direction does not matter. No value is then paired with itself.
    pub is_mirrored: bool,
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

/// The queries of one length and the entries of one length.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub classes: [&'a Class; 2],
    pub rows: [Rows<'a>; 2],
    pub is_twin: bool,
    pub cutting: Cutting,
    pub max: u32,
    /// By how much the tallies of a close pair can differ.
    pub most_difference: u32,
    pub record: Record,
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
        let (mut blocks, mut tasks) = (Vec::new(), Vec::new());
        // The entries are usually the larger side, so all tasks for one class of them come together.
        for second in entries {
            for first in queries.iter().filter(|first| !self.is_mirrored || first.len <= second.len) {
                if let Some(block) = self.block([first, second], &counting) {
                    tasks.extend(self.parts(&block).into_iter().map(|part| (blocks.len(), part)));
                    blocks.push(block);
                }
            }
        }

        let (next, found) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        let shared = Shared { tasks: tasks.len(), done: 0.into(), found: 0.into(), stop: OnceLock::new() };
        (self.crew.0)(&|| {
            let mut scratch = Scratch::default();
            while let Some((block, part)) = tasks.get(next.fetch_add(1, Relaxed))
                && split::run(self, &shared, &blocks[*block], part, &mut scratch).is_ok()
            {
                shared.done.fetch_add(1, Relaxed);
            }
            locked(&found).push(scratch.found);
        });
        match shared.stop.get() {
            Some(&stop) => Err(stop),
            None => Ok(Neighbours::new(
                self.queries.1.count(),
                std::mem::take(&mut locked(&found)),
                self.is_mirrored,
            )),
        }
    }

    fn block<'a>(&self, classes: [&'a Class; 2], counting: &'a [u32]) -> Option<Block<'a>> {
        let [first, second] = classes;
        let (Limit { max, edits }, gap) =
            ((self.limit)(first.len, second.len)?, first.len.abs_diff(second.len));
        let spare = edits.min(first.len + second.len).checked_sub(gap)?;
        // Without substitutions, the edits beyond the gap come in pairs.
        let (edits, most_difference) = match self.edits.substitutes {
            true => (gap + spare, gap + 2 * spare),
            false => (gap + spare / 2 * 2, gap + spare),
        };
        let most_difference = most_difference.try_into().unwrap_or(u32::MAX);
        let samples = SAMPLE.min(first.tallies.len().saturating_mul(second.tallies.len()));
        let agrees = |&at: &usize| {
            let tally = |class: &'a Class, step: usize| &class.tallies[(at + 1) * step % class.tallies.len()];
            tally(first, 7919).difference(tally(second, 104_729)) <= most_difference
        };
        let gap = second.len as isize - first.len as isize;
        Some(Block {
            classes,
            rows: classes.map(|class| class.rows(counting)),
            is_twin: self.is_mirrored && gap == 0,
            cutting: Cutting { edits, gap, swaps: self.edits.swaps, width: self.entries.1.spelling.width },
            max,
            most_difference,
            record: Record { compared: samples as u64, misled: (0..samples).filter(agrees).count() as u64 },
        })
    }

    fn parts(&self, block: &Block) -> Vec<Part> {
        let counts = block.rows.map(|rows| rows.ids.len());
        let (whole, splits) = block.weigh(self, counts, block.rows[0].size, block.is_twin, block.record);
        if splits {
            return block.cutting.probes(block.rows[0]).into_iter().map(Part::Probe).collect();
        }
        let step = counts[0].div_ceil((whole / TASK).clamp(1, MOST_TASKS) as usize);
        (0..counts[0]).step_by(step).map(|start| Part::Rows(start..counts[0].min(start + step))).collect()
    }
}
