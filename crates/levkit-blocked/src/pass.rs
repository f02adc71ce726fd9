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
use std::iter::once;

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
            let top = std::mem::replace(&mut edge, Edge::FIRST);
            if let Some(attempt) = self.sweep(strip, top, [], usize::MAX, |bottom| edge = bottom) {
                return attempt;
            }
            keep.offer(&edge);
        }
    }

    /// Sweeps the strip whose top edge is `top` and then `more`. Either ends the pass, or hands the live
    /// part of its bottom edge to `emit`, about `piece` blocks at a time.
    pub fn sweep<B: Block>(
        &self,
        strip: &mut dyn Sweep<Block = B>,
        top: Edge<B>,
        more: impl IntoIterator<Item = Edge<B>>,
        piece: usize,
        mut emit: impl FnMut(Edge<B>),
    ) -> Option<Attempt> {
        let Shape { rows, columns, height, mut lag, .. } = self.shape;
        let (row, mut column, top_cost) = (top.row + height, top.column, top.cost);
        let mut cost = top_cost.wrapping_add(strip.start(top.row, column));
        let expected = (top.blocks.len() + 2).min(piece.saturating_add(TILE_BLOCKS));
        let mut top = once(top).chain(more).flat_map(|edge| edge.blocks).fuse();
        let mut next_top = || top.next().unwrap_or(B::RISING);
        if row >= rows {
            let cost = strip.finish(top_cost, &mut next_top);
            return Some(if cost <= self.bound { Attempt::Exact(cost) } else { self.failure(cost) });
        }

        let mut bottom = Edge { row, column, cost, blocks: Vec::with_capacity(expected) };
        loop {
            let mut tile = [(); TILE_BLOCKS].map(|()| next_top());
            strip.advance(&mut tile);
            for block in tile.iter().skip(lag) {
                if let Ok(to_diagonal @ ..BLOCK) = usize::try_from(self.to_diagonal(row, column)) {
                    let least = cost.wrapping_add_signed(strip.across(block, column, to_diagonal));
                    if !self.is_live(row, column + to_diagonal, least) {
                        let gap = self.shape.gap_cost();
                        return Some(self.failure(gap.saturating_add(extrapolate(least - gap, row, rows))));
                    }
                }
                cost = cost.wrapping_add_signed(strip.across(block, column, BLOCK));
                column += BLOCK;
                if self.is_before_live(row, column, cost) {
                    (bottom.column, bottom.cost) = (column, cost);
                    continue;
                }
                bottom.blocks.push(*block);
                if !self.is_live(row, column, cost) || column >= columns {
                    emit(bottom);
                    return None;
                }
            }
            lag = lag.saturating_sub(TILE_BLOCKS);
            if bottom.blocks.len() >= piece {
                let next = Edge { row, column, cost, blocks: Vec::with_capacity(expected) };
                emit(std::mem::replace(&mut bottom, next));
            }
        }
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
