//! The choice of kernel for a distance.
//!
//! Each metric has a *ladder*: a list of kernels from the cheapest to the most general. A *rung* is one of
//! them with the condition under which it runs. It either settles the distance, or leaves a better idea of
//! it for the rungs that follow.

mod climb;
mod levenshtein;
mod rules;
pub(crate) mod seeds;
mod step;
mod weighted;

pub(crate) use climb::Climb;
pub(crate) use levenshtein::{levenshtein, levenshtein_out_of_line};
pub use step::Step;
