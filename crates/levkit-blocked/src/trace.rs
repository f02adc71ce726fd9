//! Walks a cheapest path back through the strips, from the edges that a pass kept.
//!
//! The cost of the cell that the path has reached is known, and bounds a much narrower pass than the
//! first. Such a pass supplies the edges that were not kept. A strip is then swept again from where the
//! path can have entered it, recording the moves of one stretch of blocks at a time.

use crate::{
    checkpoints::Checkpoints,
    edge::Edge,
    pass::Pass,
    sweep::{Record, Shape},
};
use levkit_antidiagonal::edge::{self, TILE_BLOCKS};
use levkit_core::{
    Op,
    path::{Path, Run},
};

/// How much memory tracing may use. Tests lower these, so that small inputs exceed them.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// The bytes for the edges of one pass.
    pub edge_bytes: usize,
    /// The blocks whose moves are recorded at a time.
    pub recorded_blocks: usize,
}

impl Room {
    /// The moves take 256 kB, which fits a second-level cache.
    pub const DEFAULT: Self = Self { edge_bytes: 64 << 20, recorded_blocks: 8 };
}

/// Walks `path` to the top or left edge of the matrix. Its cell costs at most `cost`.
pub(crate) fn trace(
    strip: &mut dyn Record,
    mut edges: Vec<Edge>,
    mut cost: usize,
    room: Room,
    path: &mut Path,
) {
    let shape = strip.shape();
    let first = Edge::FIRST;
    while skip_matches(strip, path) {
        edges.truncate(edges.partition_point(|edge| edge.row < path.row));
        let pass = Pass { shape: Shape { rows: path.row, columns: path.column, ..shape }, bound: cost };
        let mut top = pass.trim(strip, edges.last().unwrap_or(&first));
        if path.row <= top.row + shape.height {
            let paid = cross(strip, &top, room.recorded_blocks, path);
            // Where gaps are free the cost bounds nothing, and may not even fit.
            cost -= if shape.gaps.insert + shape.gaps.delete == 0 { 0 } else { paid };
            continue;
        }
        let keep = Checkpoints::new(pass.shape, pass.width(), top.row, room.edge_bytes);
        while path.row > top.row + shape.height {
            let Ok(bottom) = pass.sweep(strip, top) else {
                unreachable!("a pass within the exact cost reaches the last strip")
            };
            top = bottom;
            keep.offer(&top);
        }
        edges.extend(keep.into_edges());
    }
}

/// Walks `path` up out of the strip below `top`, and returns the cost of that.
fn cross(strip: &mut dyn Record, top: &Edge, span: usize, path: &mut Path) -> usize {
    strip.start(top.row, top.column);
    let end = strip.block_of(path.row, path.column) + 1;
    let rising = strip.shape().rising;
    let blocks = |stretch: usize| {
        let mut words = vec![0; span.min(end - stretch * span) * rising.len()];
        edge::read(&top.words, stretch * span * rising.len(), rising, &mut words);
        words
    };
    let mut stretch = (end - 1) / span;
    for earlier in 0..stretch {
        strip.save();
        blocks(earlier).chunks_mut(TILE_BLOCKS * rising.len()).for_each(|tile| strip.advance(tile));
    }
    strip.record(&mut blocks(stretch));

    let mut cost = 0usize;
    while skip_matches(strip, path) && path.row > top.row {
        let block = strip.block_of(path.row, path.column);
        if block < stretch * span {
            (block / span..stretch).for_each(|_| strip.restore());
            stretch = block / span;
            strip.record(&mut blocks(stretch));
        }
        let (run, run_cost) = strip.step_back(path.row, path.column);
        path.back(run);
        cost = cost.saturating_add(run_cost);
    }
    cost
}

/// Returns whether the path is still inside the matrix.
fn skip_matches(strip: &dyn Record, path: &mut Path) -> bool {
    path.back(Run::of(Op::Match, strip.free_matches(path.row, path.column)));
    path.is_inside()
}
