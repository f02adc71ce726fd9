//! One module for each subcommand.

pub mod align;
mod align_pairs;
pub mod check;
pub mod distance;
pub mod explain;
pub mod join;
pub mod learn;
pub mod manual;
pub mod outcome;
pub mod search;
pub mod suggest;
pub mod wer;
