//! Weighted edits along anti-diagonals, with a small number in each lane.
//!
//! Measure a cell by what it *saves* on deleting and inserting everything. Savings never fall, and
//! neighbours differ by at most one insertion plus one deletion, however long the inputs. So those
//! differences fit bytes for most costs (after Suzuki and Kasahara, 2018). With `left` and `top` the
//! differences along a cell's edges:
//!
//! ```text
//! gain   = delete(a) + insert(b) - substitute(a, b)
//! saved  = max(gain, left, top)
//! right  = saved - top
//! bottom = saved - left
//! ```
//!
//! A swap gains its two deletions and insertions, less its cost and what the diagonal neighbour saved.

mod columns;
mod problem;
mod rows;
mod small;
mod strip;

pub use columns::Columns;
pub use problem::Problem;
pub use small::{SMALL, small};
pub use strip::WeightedStrip;
