//! The `levkit` command: arguments, files and rendering. It is a library so that the Python package can run it, and
//! so that its file readers can be fuzzed. Nothing here is stable; programs should depend on the crate `levkit`.

mod commands;
mod files;
mod measure;
mod operands;
mod output;
mod parallel;
mod program;
mod progress;
mod render;
mod scoring;
mod search;
mod spelling;
mod unit;

#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod terminal;

#[doc(hidden)]
pub use program::main;
