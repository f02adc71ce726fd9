//! One string against many: each bit of a vector holds another string, or another stretch of a text, and
//! runs the same cell as `levkit-antidiagonal` does. Use it through `levkit::Corpus` and `levkit::Finder`;
//! this crate has no stable items.

mod alphabet;
mod band;
mod full;
mod group;
mod index;
mod many;
mod scans;
mod sorting;
mod stretches;

#[doc(hidden)]
pub use {
    index::Index,
    many::{Sets, spans_of_many},
    scans::Scans,
    sorting::Source,
    stretches::{ROWS, SPAN, spans_with_ends},
};
