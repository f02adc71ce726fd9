//! Inputs of several strips and tiles, on one thread and on three.
#![no_main]

use levkit_testkit::{Case, Size, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check::threads(&Case::new(Size::Long, bytes), true));
