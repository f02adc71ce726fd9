//! The oracle itself, against known values and the laws of a metric.

use levkit_reference::{RECURSION_LIMIT, Table, TooLarge, distance, memoised, recursive};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

#[test]
fn known_values() {
    let known = [
        ("kitten", "sitting", 3),
        ("cat", "cut", 1),
        ("cat", "hat", 1),
        ("loue", "love", 1),
        ("fiction", "friction", 1),
        ("celebration", "calibration", 2),
        ("substitution", "subtracting", 6),
        ("car", "automobile", 10),
        ("", "CC", 2),
        ("", "", 0),
    ];
    for (a, b, expected) in known {
        let (a, b) = (a.as_bytes(), b.as_bytes());
        assert_eq!(distance(a, b), expected);
        assert_eq!(recursive(a, b), Ok(expected));
        assert_eq!(memoised(a, b), Ok(expected));
        assert_eq!(Table::new(a, b).unwrap().distance(), expected);
    }
}

#[test]
fn the_table_of_loue_and_love() {
    let table = Table::new(b"loue", b"love").unwrap();
    let rows = [[0, 1, 2, 3, 4], [1, 0, 1, 2, 3], [2, 1, 0, 1, 2], [3, 2, 1, 1, 2], [4, 3, 2, 2, 1]];
    assert_eq!(table.rows().collect::<Vec<_>>(), rows);
}

#[test]
fn costly_methods_refuse_large_inputs() {
    assert_eq!(recursive(&[0; RECURSION_LIMIT], &[]), Ok(RECURSION_LIMIT));
    assert_eq!(recursive(&[0; RECURSION_LIMIT], &[1]), Err(TooLarge::Recursion { symbols: 25 }));
    let error = TooLarge::Table { rows: 4096, columns: 4095 };
    assert_eq!(memoised(&[0; 4096], &[0; 4095]), Err(error));
    assert_eq!(Table::new(&[0; 4096], &[0; 4095]), Err(error));
    assert_eq!(error.to_string(), "a table for 4096 by 4095 symbols has more than 16777216 cells");
    assert!(Table::new(&[(); usize::MAX], &[(); usize::MAX]).is_err());
}

#[test]
fn memoised_recursion_needs_no_deep_stack() {
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    let deep = thread.spawn(|| memoised(&vec![b'a'; 1_000_000], b"ab")).unwrap();
    assert_eq!(deep.join().unwrap(), Ok(999_999));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_four_forms_agree(a in vec(0..3u8, 0..8), b in vec(0..3u8, 0..8)) {
        let defined = recursive(&a, &b).unwrap();
        prop_assert_eq!(memoised(&a, &b), Ok(defined));
        prop_assert_eq!(Table::new(&a, &b).unwrap().distance(), defined);
        prop_assert_eq!(distance(&a, &b), defined);
    }

    #[test]
    fn it_is_a_metric(a in vec(0..3u8, 0..20), b in vec(0..3u8, 0..20), c in vec(0..3u8, 0..20)) {
        let apart = distance(&a, &b);
        prop_assert_eq!(distance(&a, &a), 0);
        prop_assert_eq!(apart == 0, a == b);
        prop_assert_eq!(apart, distance(&b, &a));
        prop_assert!(apart <= distance(&a, &c) + distance(&c, &b));
        prop_assert!((a.len().abs_diff(b.len())..=a.len().max(b.len())).contains(&apart));
    }
}
