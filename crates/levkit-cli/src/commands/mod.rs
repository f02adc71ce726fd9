//! One module for each subcommand.

pub mod align;
pub mod distance;
pub mod explain;
pub mod learn;
