//! The cuts that seeds prove against the whole matrix, and now and then long inputs against the tiles.
#![no_main]

use levkit_testkit::{Case, Size, seeds};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let case = Case::new(Size::Short, bytes);
    seeds::check(&case);
    if case.seed.is_multiple_of(64) {
        seeds::long(&case);
    }
});
