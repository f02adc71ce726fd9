//! How long the seeds are, and how far apart.

use crate::{chain::Run, seeds::LONGEST};
use std::ops::Range;

/// So many seeds for each edit leave few stretches uncut. Set by the `dna` rows of the peer benchmark.
const SEEDS_PER_EDIT: usize = 4;
/// A gap of `g` leaves about `g` seeds uncut, in a piece as wide. Such pieces may hold this many cells for each row of the whole.
const GAP_CELLS: usize = 16;

/// The target is scanned at one place in so many.
#[derive(Clone, Copy, Debug)]
pub enum Stride {
    /// For dense edits.
    One = 1,
    /// For about one edit in a hundred symbols.
    Four = 4,
    /// For fewer.
    Sixteen = 16,
}

/// Seed `s` starts at row `s * spacing`.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The symbols that are hashed together.
    pub(crate) word: usize,
    pub(crate) stride: Stride,
    pub(crate) spacing: usize,
}

impl Shape {
    /// A `word` has up to 16 symbols. The `spacing` is raised until the seeds do not overlap.
    pub fn new(word: usize, stride: Stride, spacing: usize) -> Self {
        let shape = Self { word, stride, spacing };
        Self { spacing: spacing.max(shape.rows()), ..shape }
    }

    /// The rows of a seed: a word starts at each of its first `stride`.
    fn rows(self) -> usize {
        self.word + self.stride as usize - 1
    }

    /// For the path of these `runs`. A longer stride makes the scan cheaper and each seed dearer.
    pub(crate) fn fitted(runs: &[Run]) -> Self {
        let (rows, cost) = runs.last().map_or((0, 0), |last| (last.row, last.cost));
        let gaps = runs.windows(2).map(|two| (two[1].cost - two[0].cost).saturating_pow(2));
        let by_gaps = rows.saturating_mul(GAP_CELLS) / gaps.fold(1, usize::saturating_add);
        let (stride, spacing) = match by_gaps.min(rows / cost.max(16).saturating_mul(SEEDS_PER_EDIT)) {
            ..16 => (Stride::One, 0),
            spacing @ ..80 => (Stride::Four, spacing),
            spacing => (Stride::Sixteen, spacing),
        };
        Self::new(len_for(cost), stride, spacing.next_multiple_of(stride as usize))
    }

    /// Those of so many `seeds` that lie within `run`.
    pub(crate) fn within(self, run: &Run, seeds: usize) -> Range<usize> {
        let end = (run.row + run.len + self.spacing - self.rows()) / self.spacing;
        run.row.div_ceil(self.spacing)..end.min(seeds)
    }
}

/// The shortest word that seldom occurs by chance in a window of DNA this wide. Set by the `dna` rows of the peer benchmark.
pub(crate) fn len_for(cost: usize) -> usize {
    (cost.saturating_mul(16).max(1).ilog2() as usize).div_ceil(2).clamp(8, LONGEST)
}

/// Whether seeds of this `len` in so many `rows` are clearly more than a path's `cost`.
pub(crate) fn can_prove(rows: usize, cost: usize, len: usize) -> bool {
    cost.saturating_mul(len) <= rows - rows / 8
}
