//! One string against many: each bit of a vector holds another string, and runs the same cell as
//! `levkit-antidiagonal` does. Use it through `levkit::Corpus`; this crate has no stable items.

mod alphabet;
mod band;
mod full;
mod group;
mod index;

#[doc(hidden)]
pub use index::{Index, LONGEST, Search, build};
