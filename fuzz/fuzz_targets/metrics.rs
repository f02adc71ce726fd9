//! OSA, Damerau, Indel and Hamming: distances, cutoffs and alignments against the reference.
#![no_main]

use levkit_testkit::{Case, Size, metrics};

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| metrics::unit(&Case::new(
    Size::from_byte(input.0),
    input.1
)));
