//! A list of strings of any type.

use crate::input::Input;

/// The strings that are fetched before any is used, so that their cache misses overlap.
pub const FETCHED: usize = 64;

/// Strings by their place.
pub trait Strings: Sync {
    /// Their number.
    fn count(&self) -> usize;

    /// The string at a place.
    fn get(&self, place: usize) -> Input<'_>;

    /// Brings the strings at these places into the cache.
    fn prefetch(&self, _places: &[usize; FETCHED]) {}
}

impl Strings for Vec<Input<'_>> {
    fn count(&self) -> usize {
        self.len()
    }

    fn get(&self, place: usize) -> Input<'_> {
        self[place]
    }
}
