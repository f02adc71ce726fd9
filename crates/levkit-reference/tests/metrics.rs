//! The other metrics, against known values, their own definitions and each other.

use levkit_reference::{Weights, damerau, distance, hamming, indel, osa, weighted};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};
use std::collections::BTreeSet;

#[test]
fn known_values() {
    // OSA, Damerau, Indel and Hamming.
    let known = [
        ("form", "from", [1, 1, 2, 2]),
        ("ca", "abc", [3, 2, 3, 3]),
        ("cat", "cuts", [2, 2, 3, 2]),
        ("", "ab", [2; 4]),
    ];
    for (a, b, expected) in known {
        let (a, b) = (a.as_bytes(), b.as_bytes());
        assert_eq!([osa(a, b), damerau(a, b).unwrap(), indel(a, b), hamming(a, b)], expected);
    }
}

/// The fewest single edits and swaps, by trying them all.
fn search(a: &[u8], b: &[u8]) -> usize {
    let (mut reached, mut edits) = (BTreeSet::from([a.to_vec()]), 0);
    while !reached.contains(b) {
        for text in reached.clone() {
            for at in 0..=text.len() {
                let (before, after) = text.split_at(at);
                let rest = after.get(1..).unwrap_or_default();
                reached.extend(
                    (0..3)
                        .flat_map(|new| [[before, &[new], after].concat(), [before, &[new], rest].concat()]),
                );
                reached.insert([before, rest].concat());
                reached.extend(
                    after.split_first_chunk().map(|(&[x, y], rest)| [before, &[y, x], rest].concat()),
                );
            }
        }
        edits += 1;
    }
    edits
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn damerau_is_the_fewest_edits(a in vec(0..3u8, 0..5), b in vec(0..3u8, 0..5)) {
        prop_assert_eq!(damerau(&a, &b), Ok(search(&a, &b)));
    }

    #[test]
    fn more_kinds_of_edit_never_cost_more(a in vec(0..3u8, 0..16), b in vec(0..3u8, 0..16)) {
        prop_assert!([damerau(&a, &b).unwrap(), osa(&a, &b), distance(&a, &b), indel(&a, &b).min(hamming(&a, &b))].is_sorted());
        let threes = Weights { insert: |_: &u8| 3, delete: |_: &u8| 3, substitute: |_: &u8, _: &u8| 3, transpose: None };
        prop_assert_eq!(weighted(&a, &b, &threes), 3 * distance(&a, &b) as u64);
    }

    #[test]
    fn all_but_osa_keep_the_triangle_inequality(a in vec(0..3u8, 0..8), b in vec(0..3u8, 0..8), c in vec(0..3u8, 0..8)) {
        type Metric = fn(&[u8], &[u8]) -> usize;
        let metrics: [Metric; 3] = [indel, hamming, |a, b| damerau(a, b).unwrap()];
        for metric in metrics {
            prop_assert_eq!(metric(&a, &b), metric(&b, &a));
            prop_assert!(metric(&a, &b) <= metric(&a, &c) + metric(&c, &b));
        }
    }
}
