//! The edges between strips that a pass keeps, so that an alignment can be traced back through them.

use crate::{edge::Edge, sweep::Shape};
use levkit_antidiagonal::edge::BLOCK;
use std::sync::{Mutex, PoisonError};

/// However little memory is allowed, this many edges are kept, so that each round of tracing gains.
const FEWEST: usize = 4;

pub(crate) struct Checkpoints {
    /// Edges are kept this many rows apart, counted from `first_row`.
    spacing: usize,
    first_row: usize,
    kept: Mutex<Vec<Edge>>,
}

impl Checkpoints {
    /// Keeps nothing.
    pub fn none() -> Self {
        Self { spacing: usize::MAX, first_row: 0, kept: Mutex::default() }
    }

    /// Keeps as many edges below `first_row` as fit in about `bytes`, if none is wider than `width`.
    pub fn new(shape: Shape, width: usize, first_row: usize, bytes: usize) -> Self {
        let edges = (shape.rows - first_row - 1) / shape.height;
        let edge_bytes = (width / BLOCK + 2) * size_of_val(shape.rising);
        let strips_apart = edges.div_ceil((bytes / edge_bytes).max(FEWEST)).max(1);
        Self { spacing: strips_apart * shape.height, first_row, kept: Mutex::default() }
    }

    /// Keeps a copy of `piece` if its row is wanted. The pieces of one row come in order.
    pub fn offer(&self, piece: &Edge) {
        if !(piece.row - self.first_row).is_multiple_of(self.spacing) {
            return;
        }
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        match kept.binary_search_by_key(&piece.row, |edge| edge.row) {
            Ok(at) => kept[at].words.extend_from_slice(&piece.words),
            Err(at) => kept.insert(at, piece.clone()),
        }
    }

    /// The edges, from the top down.
    pub fn into_edges(self) -> Vec<Edge> {
        self.kept.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
