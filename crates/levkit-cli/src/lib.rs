//! The file readers of the `levkit` command, as a library so that they can be fuzzed. Nothing here is
//! stable; programs should depend on the crate `levkit`.

#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod terminal;
