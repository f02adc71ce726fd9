//! The generators and checks that levkit's tests, fuzzers and benchmarks share.

pub mod check;
pub mod random;
mod recipe;

pub use recipe::{Case, Size};
