//! Inputs that reach the edges of the words and bands: every strategy and cutoff against the reference.
#![no_main]

use levkit_testkit::{Case, Size, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check::distances(&Case::new(Size::Medium, bytes), true));
