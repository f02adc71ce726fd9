//! A pattern in a text, against Sellers' table: every end, the best hit and the occurrences.
#![no_main]

use levkit_testkit::{Case, Size, search};

libfuzzer_sys::fuzz_target!(|input: (bool, &[u8])| {
    search::check(&Case::new(if input.0 { Size::Medium } else { Size::Short }, input.1))
});
