//! The kernels under the scorers. Use them through `levkit_text::Scorer`; this crate has no stable items.

mod jaro;
mod jaro_lanes;
mod pattern;
mod sieve;
mod windows;

#[doc(hidden)]
pub use {
    jaro::{Paired, paired},
    jaro_lanes::{Counts, paired_in_lanes},
    pattern::{Pattern, Text},
    sieve::{BLOCK, SHELF, Sieve, Traits},
    windows::{Window, Windows},
};
