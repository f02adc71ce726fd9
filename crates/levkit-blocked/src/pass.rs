//! One pass over the cells that can lie on a path within a bound.
//!
//! A cell is *live* if its cost, plus its distance from the diagonal of the last corner, is within the
//! bound. Along a row that sum falls up to this diagonal and rises after it, so the live cells are one
//! stretch. A strip starts where its top edge's stretch starts, and ends where its bottom edge's ends.
//! Cells outside count as dearer than they are, which changes no live cell.
//!
//! Where insertions or deletions differ in cost, the sum has no such shape, and the least possible cost
//! of a cell stands in for its own. That leaves Ukkonen's fixed band.

use crate::{
    checkpoints::Checkpoints,
    edge::Edge,
    sweep::{Shape, Sweep},
};
use levkit_antidiagonal::edge::{self, BLOCK};
use levkit_core::attempt::{Attempt, extrapolate};

/// How far the sweep of one strip has come.
pub(crate) struct Progress {
    /// The top edge as far as it is known, and the words of it that were read.
    pub top: Edge,
    read: usize,
    /// The blocks that will come out before the bottom edge does.
    lag: usize,
    /// The end of the bottom edge, and the cost there.
    column: usize,
    cost: usize,
    /// The live blocks that were not handed on yet.
    bottom: Edge,
    /// The tile that is being swept.
    tile: Vec<u64>,
}

impl Progress {
    /// The part of the bottom edge that is new since the last call, if there is any.
    #[cfg(feature = "rayon")]
    pub fn take_bottom(&mut self) -> Option<Edge> {
        let next = Edge { row: self.bottom.row, column: self.column, cost: self.cost, words: Vec::new() };
        (!self.bottom.words.is_empty()).then(|| std::mem::replace(&mut self.bottom, next))
    }

    /// Whether `tiles` more tiles of the top edge are known.
    #[cfg(feature = "rayon")]
    pub fn has_ahead(&self, tiles: usize) -> bool {
        self.top.words.len() >= self.read + tiles * self.tile.len()
    }
}

/// Why a sweep stopped.
pub(crate) enum Stop {
    /// It has done the tiles that it was asked for.
    Paused,
    /// Its bottom edge is complete.
    Crossed,
    /// The pass is over.
    Ended(Attempt),
}

/// A search for the paths that reach a corner, `shape.rows` and `shape.columns`, within `bound`.
pub(crate) struct Pass {
    pub shape: Shape,
    pub bound: usize,
}

impl Pass {
    /// Sweeps one strip after another.
    pub fn run(&self, strip: &mut dyn Sweep, keep: &Checkpoints) -> Attempt {
        let mut edge = Edge::FIRST;
        loop {
            edge = match self.sweep(strip, edge) {
                Ok(bottom) => bottom,
                Err(attempt) => return attempt,
            };
            keep.offer(&edge);
        }
    }

    /// The live part of the bottom edge of the strip below `top`, unless the pass ends there.
    pub fn sweep(&self, strip: &mut dyn Sweep, top: Edge) -> Result<Edge, Attempt> {
        let mut progress = self.enter(strip, top);
        progress.bottom.words.reserve(progress.top.words.len() + 2 * self.shape.block_words());
        loop {
            match self.advance(strip, &mut progress, usize::MAX) {
                Stop::Paused => {}
                Stop::Crossed => return Ok(progress.bottom),
                Stop::Ended(attempt) => return Err(attempt),
            }
        }
    }

    /// Starts the strip below `top`.
    pub fn enter(&self, strip: &mut dyn Sweep, top: Edge) -> Progress {
        let (column, cost) = (top.column, top.cost.wrapping_add(strip.start(top.row, top.column)));
        let bottom = Edge { row: top.row + self.shape.height, column, cost, words: Vec::new() };
        Progress {
            top,
            read: 0,
            lag: self.shape.lag,
            column,
            cost,
            bottom,
            tile: self.shape.rising.repeat(self.shape.tile),
        }
    }

    /// Whether this is the last strip, which is swept in one go.
    pub fn is_last(&self, progress: &Progress) -> bool {
        progress.bottom.row >= self.shape.rows
    }

    /// Sweeps up to `tiles` tiles. Beyond what is known of it, the top edge rises.
    pub fn advance(&self, strip: &mut dyn Sweep, progress: &mut Progress, tiles: usize) -> Stop {
        let (Shape { columns, rising, .. }, row, is_last) =
            (self.shape, progress.bottom.row, self.is_last(progress));
        let Progress { top, read, lag, column, cost, bottom, tile } = progress;
        if is_last {
            let cost = strip.finish(top.cost, &top.words);
            return Stop::Ended(if cost <= self.bound { Attempt::Exact(cost) } else { self.failure(cost) });
        }
        for _ in 0..tiles {
            levkit_core::interrupt::check();
            edge::read(&top.words, *read, rising, tile);
            *read += tile.len();
            strip.advance(tile);
            for block in tile.chunks_exact(rising.len()).skip(*lag) {
                if let Ok(to_diagonal @ ..BLOCK) = usize::try_from(self.to_diagonal(row, *column)) {
                    let least = cost.wrapping_add_signed(strip.across(block, *column, to_diagonal));
                    if !self.is_live(row, *column + to_diagonal, least) {
                        return Stop::Ended(self.failure(self.estimate(row, least)));
                    }
                }
                *cost = cost.wrapping_add_signed(strip.across(block, *column, BLOCK));
                *column += BLOCK;
                if self.is_before_live(row, *column, *cost) {
                    (bottom.column, bottom.cost) = (*column, *cost);
                    continue;
                }
                bottom.words.extend_from_slice(block);
                if !self.is_live(row, *column, *cost) || *column >= columns {
                    return Stop::Crossed;
                }
            }
            *lag = lag.saturating_sub(self.shape.tile);
        }
        Stop::Paused
    }

    /// `edge`, which was made for another corner or bound, from where its live stretch starts.
    pub fn trim(&self, strip: &dyn Sweep, edge: &Edge) -> Edge {
        let (mut column, mut cost, mut words) = (edge.column, edge.cost, &edge.words[..]);
        while let Some((block, rest)) = words.split_at_checked(self.shape.block_words()) {
            let next_cost = cost.wrapping_add_signed(strip.across(block, column, BLOCK));
            if !self.is_before_live(edge.row, column + BLOCK, next_cost) {
                break;
            }
            (column, cost, words) = (column + BLOCK, next_cost, rest);
        }
        let needed = (self.shape.columns - column).div_ceil(BLOCK) * self.shape.block_words();
        Edge { row: edge.row, column, cost, words: words[..needed.min(words.len())].to_vec() }
    }

    /// The most live columns in a row.
    pub fn width(&self) -> usize {
        let Shape { rows, columns, gaps, .. } = self.shape;
        let detours = (self.bound - self.shape.gap_cost()).checked_div(gaps.insert + gaps.delete);
        detours.map_or(columns, |detours| (rows.abs_diff(columns) + 2 * detours.min(columns)).min(columns))
    }

    /// The distance, if it goes on as it did up to `row`. That is the first edge with no live cell, and has this `cost`.
    fn estimate(&self, row: usize, cost: usize) -> usize {
        let (Shape { rows, height, .. }, gap) = (self.shape, self.shape.gap_cost());
        // A dead cell's cost can be far too high, but the edge above was within the bound.
        let highest =
            if row > height { extrapolate(self.bound - gap, row - height, rows) } else { usize::MAX };
        gap.saturating_add(extrapolate(cost - gap, row, rows).min(highest))
    }

    fn failure(&self, estimate: usize) -> Attempt {
        Attempt::Beyond { at_least: self.bound + 1, estimate }
    }

    /// The columns from a cell to the corner's diagonal; negative right of it.
    fn to_diagonal(&self, row: usize, column: usize) -> isize {
        (self.shape.columns + row) as isize - (self.shape.rows + column) as isize
    }

    fn is_live(&self, row: usize, column: usize, cost: usize) -> bool {
        let gaps = self.shape.gaps;
        let cost = if gaps.even { cost } else { gaps.of(column as isize - row as isize) };
        cost + gaps.of(self.to_diagonal(row, column)) <= self.bound.saturating_add(gaps.jump)
    }

    fn is_before_live(&self, row: usize, column: usize, cost: usize) -> bool {
        self.to_diagonal(row, column) >= 0 && !self.is_live(row, column, cost)
    }
}
