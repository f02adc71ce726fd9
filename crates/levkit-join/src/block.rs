//! The queries of one length and the entries of one length, and whether to split them.

use crate::{
    pieces::{Cutting, Probe},
    rows::Rows,
    search::{Limit, Search},
    values::Class,
};
use std::ops::Range;

/// The pairs of tallies that show how well they tell the strings of a block apart.
const SAMPLE: usize = 64;
/// A block that is not split has about this much work in a part, or this many parts.
const PART: u64 = 1 << 21;
const MOST_PARTS: u64 = 256;

/// What splitting a bucket costs. Work is counted in comparisons of two tallies, which take under a nanosecond.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// For the bucket.
    pub split: u64,
    /// For each of its rows in each probe.
    pub row: u64,
    /// Splitting stops at this many times the cost of comparing all pairs.
    pub patience: u64,
    /// One edit is found by hashing if that takes up to this many keys for each row of the smaller side.
    pub keys: u64,
}

impl Effort {
    /// Set by the self-joins of people and words in `benches/joins.py`.
    pub const MEASURED: Self = Self { split: 1200, row: 10, patience: 1, keys: 26 };
}

/// The pairs of tallies that were compared, and those that agreed although their strings are not close.
#[derive(Clone, Copy)]
pub(crate) struct Record {
    pub compared: u64,
    pub misled: u64,
}

pub(crate) struct Block<'a> {
    pub classes: [&'a Class; 2],
    pub rows: [Rows<'a>; 2],
    /// Whether both classes are the same, and each pair is wanted in one order only.
    pub is_twin: bool,
    pub cutting: Cutting,
    pub effort: Effort,
    pub max: u32,
    /// By how much the tallies of a close pair can differ.
    pub most_difference: u32,
    /// That of a sample.
    pub record: Record,
}

/// A share of a block's work.
pub(crate) enum Part {
    Probe(Probe),
    /// These rows of the first class against all of the second.
    Rows(Range<usize>),
    /// All of a block that allows one edit.
    OneEdit,
}

impl<'a> Block<'a> {
    /// `None` if no pair can be close. `counting` has the numbers from 0 on.
    pub fn new(search: &Search, classes: [&'a Class; 2], counting: &'a [u32]) -> Option<Self> {
        let [first, second] = classes;
        let (Limit { max, edits }, gap) =
            ((search.limit)(first.len, second.len)?, first.len.abs_diff(second.len));
        let spare = edits.min(first.len + second.len).checked_sub(gap)?;
        // Without substitutions, the edits beyond the gap come in pairs.
        let (edits, most_difference) = match search.edits.substitutes {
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
        Some(Self {
            effort: search.effort,
            classes,
            rows: classes.map(|class| class.rows(counting)),
            is_twin: search.mirror.is_some() && gap == 0,
            cutting: Cutting {
                edits,
                gap,
                swaps: search.edits.swaps,
                width: search.entries.1.spelling.width,
            },
            max,
            most_difference,
            record: Record { compared: samples as u64, misled: (0..samples).filter(agrees).count() as u64 },
        })
    }

    pub fn parts(&self) -> Vec<Part> {
        let counts = self.rows.map(|rows| rows.ids.len());
        let (whole, splits) =
            self.weigh(counts, self.rows[0].size, self.is_twin, self.cost_of_pair(self.record));
        let keys = self.classes[0].len.saturating_mul(counts[0] + counts[1]) as u64;
        let are_few = keys <= self.effort.keys.saturating_mul(counts[0].min(counts[1]) as u64);
        if splits && are_few && self.cutting.edits == 1 && !self.cutting.swaps {
            return vec![Part::OneEdit];
        }
        if splits {
            return self.cutting.probes(self.rows[0]).into_iter().map(Part::Probe).collect();
        }
        let step = counts[0].div_ceil((whole as u64 / PART).clamp(1, MOST_PARTS) as usize);
        (0..counts[0]).step_by(step).map(|start| Part::Rows(start..counts[0].min(start + step))).collect()
    }

    pub fn cost_of_distance(&self) -> u64 {
        40 + self.classes[0].len as u64
    }

    /// For its tallies, and now and then its strings.
    pub fn cost_of_pair(&self, record: Record) -> f32 {
        1.0 + self.cost_of_distance() as f32 * record.misled as f32 / record.compared as f32
    }

    /// What it costs to compare all pairs of a bucket, and whether splitting it promises to be cheaper.
    #[inline]
    pub fn weigh(&self, counts: [usize; 2], size: usize, is_twin: bool, each_pair: f32) -> (f32, bool) {
        let ([a, b], Effort { split, row, .. }) = (counts.map(|count| count as u64), self.effort);
        let pairs = (a * b) >> u32::from(is_twin);
        let whole = pairs as i64 as f32 * each_pair;
        let each_probe =
            || (if is_twin { a } else { a + b }) as f32 * (row * (64 + size as u64)) as f32 / 64.0;
        let repays = |probes: usize| split as f32 + probes as f32 * each_probe() < whole;
        (whole, whole > split as f32 && self.cutting.count(size).is_some_and(repays))
    }
}
