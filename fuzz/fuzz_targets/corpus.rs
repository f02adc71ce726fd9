//! A corpus under every metric against a plain scan, order included.
#![no_main]

use levkit_testkit::{Case, Size, corpus};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| corpus::check(&Case::new(Size::Short, bytes)));
