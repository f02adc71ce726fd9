//! The distances of many short pairs at once. Use it through `levkit::distances`; this crate has no stable
//! items.
//!
//! One short pair cannot fill a vector, and each of its steps waits for the last. So pairs of about the same
//! length wait in a *group* until there is one for each bit of a vector. Then one matrix is swept for all.
//!
//! ```text
//!   pair 0   k i t t e n ·   s i t t i n g          plane 0 of position 0:   1 1 0 …   (k, c, n, …)
//!   pair 1   c a t · · · ·   c u t · · · ·    →     plane 1 of position 0:   1 1 1 …
//!   pair 2   n a i v e · ·   k n a v e s ·          …
//! ```

mod band;
mod batch;
mod copy;
mod group;
mod matrices;
mod planes;

#[doc(hidden)]
pub use {
    batch::{Batch, Limits, Settled},
    copy::CHUNK,
    group::LONGEST,
    matrices::{InLanes, Matrices, on_lanes},
};
