//! Each scorer against its definition; and its matches, links and clusters against a plain scan.
#![no_main]

use levkit_testkit::{Case, Size, records, scorers};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let case = Case::new(Size::Short, bytes);
    match case.seed % 8 {
        0 => scorers::matches(&case),
        1 => records::check(&case),
        _ => scorers::pairs(&case),
    }
});
