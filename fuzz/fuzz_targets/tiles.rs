//! Inputs of several strips and tiles, on one thread and on three.
#![no_main]

use levkit_testkit::{Case, Size, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let case = Case::new(Size::Long, bytes);
    let expected = check::expected(&case, true);
    check::everywhere(&case, &check::Ladder { expected, max: case.max });
    check::everywhere(&case, &check::Parallel(expected));
});
