//! Alignments of every size: they tile both inputs, turn one into the other, and are the reference's.
#![no_main]

use levkit_testkit::{Case, Size, alignment};

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| alignment::check(
    &Case::new(Size::from_byte(input.0), input.1),
    true
));
