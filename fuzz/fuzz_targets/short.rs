//! Inputs of about one word: every strategy and every cutoff against the reference.
#![no_main]

use levkit_testkit::{Case, Size, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check::distances(&Case::new(Size::Short, bytes), true));
