//! A band of diagonals that one vector spans, from both corners at once.
//!
//! The vector holds an anti-diagonal and steps down and right in turn, so `L` lanes cover `2L`
//! diagonals. A path that leaves them costs at least `2L` (Ukkonen, 1985), and often provably more.
//!
//! ```text
//!   forward ╲ ╱ ╱ ╲              A step waits for the one before it, so two halves run
//!            ╲ ╱ ╱ ╲             side by side in the time of one. They end on the same
//!             ╲ ╱ ╱ ╲            staircase, which every path crosses, and the distance is
//!              ╲ ╱ ╱ ╲ backward  the least sum of their costs on it.
//! ```

mod detour;
mod half;
mod meet;
mod trace;

pub use meet::{attempt, double_attempt, double_reach, furthest, reach};
pub use trace::trace;
