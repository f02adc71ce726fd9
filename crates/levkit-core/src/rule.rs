//! The metrics with unit costs, as a const parameter of the kernels.
//!
//! Each is named by the number of bits that its cells hand down a column. In order, those say that the
//! cost falls, that it rises, that a swap has begun, that the cell matches, and that its cost grew along
//! the diagonal.

/// Insertions and deletions. The cost always falls or rises, so one bit does.
pub const INDEL: usize = 1;
/// Substitutions too.
pub const LEVENSHTEIN: usize = 2;
/// Swaps of neighbours too.
pub const OSA: usize = 3;
/// Swaps too, with any insertions or deletions between the two symbols.
pub const DAMERAU: usize = 5;
