//! Many pairs at once, under every metric, against the reference.
#![no_main]

use levkit_testkit::{Case, Size, pairs};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&size, rest)) = bytes.split_first() {
        pairs::check(&Case::new(if size % 2 == 0 { Size::Short } else { Size::Medium }, rest));
    }
});
