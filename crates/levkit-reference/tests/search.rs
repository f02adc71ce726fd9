//! Sellers' table against its definition.

use levkit_reference::{distance, sellers};

#[test]
fn each_end_has_the_least_distance_of_any_start() {
    let binary = |most: u32| {
        (1..1u32 << most).map(|bits| (0..bits.ilog2()).map(|at| bits >> at & 1).collect::<Vec<_>>())
    };
    for (pattern, text) in binary(5).flat_map(|pattern| binary(8).map(move |text| (pattern.clone(), text))) {
        let least = |end| (0..=end).map(|start| distance(&pattern, &text[start..end])).min().unwrap();
        assert_eq!(sellers(&pattern, &text), (0..=text.len()).map(least).collect::<Vec<_>>());
    }
}
