//! The public API on known inputs. One program, beside the testkit, so that the kernels compile only once.

mod align;
mod corpus;
mod distance;
mod finder;
mod memory;
mod metrics;
