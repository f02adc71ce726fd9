/// A kind of edit. `a` is the source and `b` the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// Keeps a symbol.
    Match,
    /// Replaces a symbol of `a` by another of `b`.
    Substitute,
    /// Adds a symbol of `b`.
    Insert,
    /// Removes a symbol of `a`.
    Delete,
    /// Swaps two symbols. Only the metrics that have swaps use it.
    Transpose,
}
