//! A pattern in a text, against Sellers' table: every end, the best hit and the occurrences. Then many patterns
//! under any rules.
#![no_main]

use levkit_testkit::{Case, Size, search, search_rules};

libfuzzer_sys::fuzz_target!(|input: (bool, &[u8])| {
    let case = Case::new(if input.0 { Size::Medium } else { Size::Short }, input.1);
    search::check(&case);
    search_rules::check(&case);
});
