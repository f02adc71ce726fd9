//! The edge between two strips.

/// A stretch of it.
#[derive(Clone)]
pub(crate) struct Edge {
    /// Where it starts, and the cost there.
    pub row: usize,
    pub column: usize,
    pub cost: usize,
    /// Its blocks, one after another.
    pub words: Vec<u64>,
}

impl Edge {
    /// The top of the matrix.
    pub const FIRST: Self = Self { row: 0, column: 0, cost: 0, words: Vec::new() };
}
