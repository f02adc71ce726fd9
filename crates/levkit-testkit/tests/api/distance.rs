//! Known values, and inputs that edit-distance libraries have got wrong.

use levkit::{Strategy, distance, similarity, within};
use std::{borrow::Cow, rc::Rc};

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
        ("ó", "ú", 1),
        ("🦀", "k", 1),
        ("\0", "", 1),
        ("a\0\0", "a\0", 1),
    ];
    for (a, b, expected) in known {
        assert_eq!((distance(a, b), distance(b, a)), (expected, expected), "{a}, {b}");
        for strategy in Strategy::ALL {
            assert_eq!(strategy.distance(a, b), expected, "{strategy}: {a}, {b}");
        }
    }
}

#[test]
fn cutoffs_hold_at_their_extremes() {
    assert_eq!(within("TTGA", "", 1), None);
    assert_eq!(within("", "", 0), Some(0));
    assert_eq!(within("flaw", "lawn", usize::MAX), Some(2));
    for repeats in [60, 600, 60_000] {
        let middle = "GATC".repeat(repeats);
        let (a, b) = (format!("C{middle}C"), format!("A{middle}A"));
        assert_eq!(
            [0, 1, 2, usize::MAX - 1, usize::MAX].map(|max| within(&a, &b, max)),
            [None, None, Some(2), Some(2), Some(2)]
        );
    }
}

#[test]
fn a_cutoff_on_long_text_judges_its_start_fairly() {
    // Edits at the start cost twice as much between two equally long prefixes.
    let text: String = (0..20_000).map(|at| char::from_u32(0x430 + at * at % 31).unwrap()).collect();
    let (a, b) = (format!("xyz{text}"), text);
    assert_eq!((within(&a, &b, 3), within(&a, &b, 2)), (Some(3), None));
    assert_eq!(within(&"x".repeat(50_000), &"y".repeat(50_000), 3), None);
}

#[test]
fn no_counter_wraps() {
    let (a, b) = ("xy".repeat(3000), "z".repeat(70_000));
    assert_eq!(distance(&a, &b), 70_000);
    assert_eq!(levkit::align(&a, &b).cigar(), "64000I6000X");
    for strategy in [Strategy::Myers, Strategy::Antidiagonal, Strategy::Blocked] {
        assert_eq!(strategy.distance(&a, &b), 70_000, "{strategy}");
    }
}

#[test]
fn alphabets_may_be_large() {
    let (a, b): (Vec<u32>, Vec<u32>) = ((0..1000).collect(), (1..1001).collect());
    assert_eq!(distance(&a, &b), 2);
    assert!(Strategy::ALL.iter().all(|strategy| strategy.distance(&a, &b) == 2));
    assert_eq!(distance(&[u64::MAX, 1 << 63], &[u64::MAX >> 1, 1 << 63]), 1);
}

#[test]
fn similarity_counts_characters_and_keeps_round_figures() {
    assert_eq!(similarity("house", "mouse"), 0.8);
    assert_eq!(similarity("мост", "пост"), 0.75);
    assert_eq!(similarity("", ""), 1.0);
    assert_eq!(similarity("", "a"), 0.0);
}

#[test]
fn inputs_come_in_many_forms() {
    let words = ["cat", "cut"];
    assert_eq!(distance(&words[0], &String::from(words[1])), 1);
    assert_eq!(distance(&Cow::Borrowed("cat"), &Rc::<str>::from("cut")), 1);
    assert_eq!(distance(&['c', 'a', 't'], &Box::<[char]>::from(['a', 't'])), 1);
    assert_eq!(distance(&b"cat"[..], b"at"), 1);
}
