//! Joins under every metric and by every method against a plain scan, order included.
#![no_main]

use levkit_testkit::{Case, Size, join};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| join::check(&Case::new(Size::Short, bytes)));
