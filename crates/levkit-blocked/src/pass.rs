//! One pass over the cells that can lie on a path within a bound.
//!
//! A cell is *live* if its cost, plus its distance from the diagonal of the last corner, is within the
//! bound. Along a row that sum falls up to this diagonal and rises after it, so the live cells are one
//! stretch. A strip starts where its top edge's stretch starts, and ends where its bottom edge's ends.
//! Cells outside count as dearer than they are, which changes no live cell.

use levkit_antidiagonal::strip::{Block, Strip, TILE_BLOCKS};
use levkit_core::{
    alphabet::Coded,
    attempt::{Attempt, extrapolate},
};
use std::iter::once;

/// A stretch of the edge between two strips.
#[derive(Clone, Default)]
pub(crate) struct Edge {
    /// Where it starts, and the cost there.
    pub column: usize,
    pub cost: usize,
    pub blocks: Vec<Block>,
}

pub(crate) struct Pass<'a> {
    pub coded: &'a Coded<'a>,
    pub bound: usize,
}

impl<'a> Pass<'a> {
    pub fn new(coded: &'a Coded, bound: usize) -> Self {
        Self { coded, bound }
    }

    /// Sweeps one strip after another.
    pub fn run(&self, strip: &mut Strip) -> Attempt {
        let (mut row, mut edge) = (0, Edge::default());
        loop {
            let top = std::mem::take(&mut edge);
            if let Some(attempt) = self.sweep(strip, row, top, [], usize::MAX, |bottom| edge = bottom) {
                return attempt;
            }
            row += strip.height();
        }
    }

    /// Sweeps the strip below `row`, whose top edge is `top` and then `more`. Either ends the pass, or
    /// hands the live part of its bottom edge to `emit`, about `piece` blocks at a time.
    pub fn sweep(
        &self,
        strip: &mut Strip,
        row: usize,
        top: Edge,
        more: impl IntoIterator<Item = Edge>,
        piece: usize,
        mut emit: impl FnMut(Edge),
    ) -> Option<Attempt> {
        let (rows, columns) = (self.coded.a.count(), self.coded.b.count());
        let (gap, bottom_row) = (columns - rows, row + strip.height());
        let (mut column, top_cost) = (top.column, top.cost);
        let expected = (top.blocks.len() + 2).min(piece.saturating_add(TILE_BLOCKS));
        let mut top = once(top).chain(more).flat_map(|edge| edge.blocks).fuse();
        strip.start(row, column);
        if bottom_row >= rows {
            let cost = strip.finish(top_cost, top);
            let beyond = Attempt::Beyond { at_least: self.bound + 1, estimate: cost };
            return Some(if cost <= self.bound { Attempt::Exact(cost) } else { beyond });
        }

        let (diagonal, mut cost) = (bottom_row + gap, top_cost + strip.height());
        let mut bottom = Edge { column, cost, blocks: Vec::with_capacity(expected) };
        let mut lag = strip.lag();
        loop {
            let mut tile = [(); TILE_BLOCKS].map(|()| top.next().unwrap_or(Block::RISING));
            strip.advance(&mut tile);
            for &block in tile.iter().skip(lag) {
                if (column..column + Block::COLUMNS).contains(&diagonal) {
                    let least = cost.wrapping_add_signed(block.change(diagonal - column));
                    if least > self.bound {
                        let estimate = gap + extrapolate(least - gap, bottom_row, rows);
                        return Some(Attempt::Beyond { at_least: least.min(self.bound + 1), estimate });
                    }
                }
                column += Block::COLUMNS;
                cost = cost.wrapping_add_signed(block.change(Block::COLUMNS));
                let live = cost + column.abs_diff(diagonal) <= self.bound;
                if !live && column <= diagonal {
                    (bottom.column, bottom.cost) = (column, cost);
                    continue;
                }
                bottom.blocks.push(block);
                if !live || column >= columns {
                    emit(bottom);
                    return None;
                }
            }
            lag = lag.saturating_sub(TILE_BLOCKS);
            if bottom.blocks.len() >= piece {
                emit(std::mem::replace(
                    &mut bottom,
                    Edge { column, cost, blocks: Vec::with_capacity(expected) },
                ));
            }
        }
    }
}
