//! The public API on known inputs.

mod align;
mod corpus;
mod distance;
mod finder;
mod memory;
mod metrics;
mod pairs;
mod released;
mod rungs;
