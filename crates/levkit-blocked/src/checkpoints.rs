//! The edges between strips that a pass keeps, so that an alignment can be traced back through them.

use crate::pass::{Edge, Pass};
use levkit_antidiagonal::sweep::{BLOCK, Block};
use std::sync::{Mutex, PoisonError};

/// However little memory is allowed, this many edges are kept, so that each round of tracing gains.
const FEWEST: usize = 4;

pub(crate) struct Checkpoints<B> {
    /// Edges are kept this many rows apart, counted from `first_row`.
    spacing: usize,
    first_row: usize,
    kept: Mutex<Vec<Edge<B>>>,
}

impl<B: Block> Checkpoints<B> {
    /// Keeps nothing.
    pub fn none() -> Self {
        Self { spacing: usize::MAX, first_row: 0, kept: Mutex::default() }
    }

    /// Keeps as many edges of `pass` below `first_row` as fit in about `bytes`.
    pub fn new(pass: &Pass, first_row: usize, bytes: usize) -> Self {
        let edges = (pass.shape.rows - first_row - 1) / pass.shape.height;
        let edge_bytes = (pass.width() / BLOCK + 2) * size_of::<B>();
        let strips_apart = edges.div_ceil((bytes / edge_bytes).max(FEWEST)).max(1);
        Self { spacing: strips_apart * pass.shape.height, first_row, kept: Mutex::default() }
    }

    /// Keeps a copy of `piece` if its row is wanted. The pieces of one row come in order.
    pub fn offer(&self, piece: &Edge<B>) {
        if !(piece.row - self.first_row).is_multiple_of(self.spacing) {
            return;
        }
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        match kept.binary_search_by_key(&piece.row, |edge| edge.row) {
            Ok(at) => kept[at].blocks.extend_from_slice(&piece.blocks),
            Err(at) => kept.insert(at, piece.clone()),
        }
    }

    /// The edges, from the top down.
    pub fn into_edges(self) -> Vec<Edge<B>> {
        self.kept.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
