//! One pass over the cells that can lie on a path within a bound.
//!
//! A cell is *live* if its cost, plus its distance from the diagonal of the last corner, is within the
//! bound. Along a row that sum falls up to this diagonal and rises after it, so the live cells are one
//! stretch. A strip starts where its top edge's stretch starts, and ends where its bottom edge's ends.
//! Cells outside count as dearer than they are, which changes no live cell.
//!
//! Where insertions or deletions differ in cost, the sum has no such shape, and the least possible cost
//! of a cell stands in for its own. That leaves Ukkonen's fixed band.

use crate::checkpoints::Checkpoints;
use levkit_antidiagonal::sweep::{BLOCK, Block, Shape, Sweep, TILE_BLOCKS};
use levkit_core::attempt::{Attempt, extrapolate};

/// A stretch of the edge between two strips.
#[derive(Clone)]
pub(crate) struct Edge<B> {
    /// Where it starts, and the cost there.
    pub row: usize,
    pub column: usize,
    pub cost: usize,
    pub blocks: Vec<B>,
}

impl<B> Edge<B> {
    /// The top of the matrix.
    pub const FIRST: Self = Self { row: 0, column: 0, cost: 0, blocks: Vec::new() };
}

/// How far the sweep of one strip has come.
pub(crate) struct Front<B> {
    /// The top edge as far as it is known, and the blocks of it that were read.
    pub top: Edge<B>,
    read: usize,
    /// The blocks that will come out before the bottom edge does.
    lag: usize,
    /// The end of the bottom edge, and the cost there.
    column: usize,
    cost: usize,
    /// The live blocks that were not handed on yet.
    bottom: Edge<B>,
}

impl<B> Front<B> {
    /// The part of the bottom edge that is new since the last call, if there is any.
    #[cfg(feature = "rayon")]
    pub fn take_bottom(&mut self) -> Option<Edge<B>> {
        let next = Edge { row: self.bottom.row, column: self.column, cost: self.cost, blocks: Vec::new() };
        (!self.bottom.blocks.is_empty()).then(|| std::mem::replace(&mut self.bottom, next))
    }

    /// Whether `count` more blocks of the top edge are known.
    #[cfg(feature = "rayon")]
    pub fn has_ahead(&self, count: usize) -> bool {
        self.top.blocks.len() >= self.read + count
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
    pub fn run<B: Block>(&self, strip: &mut dyn Sweep<Block = B>, keep: &Checkpoints<B>) -> Attempt {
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
    pub fn sweep<B: Block>(
        &self,
        strip: &mut dyn Sweep<Block = B>,
        top: Edge<B>,
    ) -> Result<Edge<B>, Attempt> {
        let mut front = self.enter(strip, top);
        front.bottom.blocks.reserve(front.top.blocks.len() + 2);
        loop {
            match self.advance(strip, &mut front, usize::MAX) {
                Stop::Paused => {}
                Stop::Crossed => return Ok(front.bottom),
                Stop::Ended(attempt) => return Err(attempt),
            }
        }
    }

    /// Starts the strip below `top`.
    pub fn enter<B: Block>(&self, strip: &mut dyn Sweep<Block = B>, top: Edge<B>) -> Front<B> {
        let (column, cost) = (top.column, top.cost.wrapping_add(strip.start(top.row, top.column)));
        let bottom = Edge { row: top.row + self.shape.height, column, cost, blocks: Vec::new() };
        Front { top, read: 0, lag: self.shape.lag, column, cost, bottom }
    }

    /// Whether this is the last strip, which is swept in one go.
    pub fn is_last<B>(&self, front: &Front<B>) -> bool {
        front.bottom.row >= self.shape.rows
    }

    /// Sweeps up to `tiles` tiles. Beyond what is known of it, the top edge rises.
    pub fn advance<B: Block>(
        &self,
        strip: &mut dyn Sweep<Block = B>,
        front: &mut Front<B>,
        tiles: usize,
    ) -> Stop {
        let (Shape { rows, columns, .. }, row, is_last) = (self.shape, front.bottom.row, self.is_last(front));
        let Front { top, read, lag, column, cost, bottom } = front;
        let mut next_top = || {
            *read += 1;
            top.blocks.get(*read - 1).copied().unwrap_or(B::RISING)
        };
        if is_last {
            let cost = strip.finish(top.cost, &mut next_top);
            return Stop::Ended(if cost <= self.bound { Attempt::Exact(cost) } else { self.failure(cost) });
        }
        for _ in 0..tiles {
            let mut tile = [(); TILE_BLOCKS].map(|()| next_top());
            strip.advance(&mut tile);
            for block in tile.iter().skip(*lag) {
                if let Ok(to_diagonal @ ..BLOCK) = usize::try_from(self.to_diagonal(row, *column)) {
                    let least = cost.wrapping_add_signed(strip.across(block, *column, to_diagonal));
                    if !self.is_live(row, *column + to_diagonal, least) {
                        let gap = self.shape.gap_cost();
                        return Stop::Ended(self.failure(gap.saturating_add(extrapolate(
                            least - gap,
                            row,
                            rows,
                        ))));
                    }
                }
                *cost = cost.wrapping_add_signed(strip.across(block, *column, BLOCK));
                *column += BLOCK;
                if self.is_before_live(row, *column, *cost) {
                    (bottom.column, bottom.cost) = (*column, *cost);
                    continue;
                }
                bottom.blocks.push(*block);
                if !self.is_live(row, *column, *cost) || *column >= columns {
                    return Stop::Crossed;
                }
            }
            *lag = lag.saturating_sub(TILE_BLOCKS);
        }
        Stop::Paused
    }

    /// `edge`, which was made for another corner or bound, from where its live stretch starts.
    pub fn trim<B: Block>(&self, strip: &dyn Sweep<Block = B>, edge: &Edge<B>) -> Edge<B> {
        let (mut column, mut cost, mut blocks) = (edge.column, edge.cost, &edge.blocks[..]);
        while let Some((block, rest)) = blocks.split_first() {
            let next_cost = cost.wrapping_add_signed(strip.across(block, column, BLOCK));
            if !self.is_before_live(edge.row, column + BLOCK, next_cost) {
                break;
            }
            (column, cost, blocks) = (column + BLOCK, next_cost, rest);
        }
        let needed = (self.shape.columns - column).div_ceil(BLOCK).min(blocks.len());
        Edge { row: edge.row, column, cost, blocks: blocks[..needed].to_vec() }
    }

    /// The most live columns in a row.
    pub fn width(&self) -> usize {
        let Shape { rows, columns, toll, .. } = self.shape;
        let detours = (self.bound - self.shape.gap_cost()).checked_div(toll.insert + toll.delete);
        detours.map_or(columns, |detours| (rows.abs_diff(columns) + 2 * detours.min(columns)).min(columns))
    }

    fn failure(&self, estimate: usize) -> Attempt {
        Attempt::Beyond { at_least: self.bound + 1, estimate }
    }

    /// The columns from a cell to the corner's diagonal; negative right of it.
    fn to_diagonal(&self, row: usize, column: usize) -> isize {
        (self.shape.columns + row) as isize - (self.shape.rows + column) as isize
    }

    fn is_live(&self, row: usize, column: usize, cost: usize) -> bool {
        let toll = self.shape.toll;
        let cost = if toll.even { cost } else { toll.of(column as isize - row as isize) };
        cost + toll.of(self.to_diagonal(row, column)) <= self.bound.saturating_add(toll.jump)
    }

    fn is_before_live(&self, row: usize, column: usize, cost: usize) -> bool {
        self.to_diagonal(row, column) >= 0 && !self.is_live(row, column, cost)
    }
}
