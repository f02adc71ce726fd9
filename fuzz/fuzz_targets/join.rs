//! Joins under every metric and by every method against a plain scan, order included.
#![no_main]

use levkit_testkit::{Case, Size, distributed, join};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let case = Case::new(Size::Short, bytes);
    join::check(&case);
    distributed::check(&case);
});
