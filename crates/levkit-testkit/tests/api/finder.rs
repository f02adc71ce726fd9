//! `Finder` on known inputs.

use levkit::{Finder, Hit};
use std::ops::Range;

fn listed(hits: impl IntoIterator<Item = Hit>) -> Vec<(Range<usize>, usize)> {
    hits.into_iter().map(|hit| (hit.range, hit.distance)).collect()
}

#[test]
fn the_interface() {
    let (finder, text) = (Finder::new("needle"), "a nedle and a needle");
    let best = finder.best(text);
    assert_eq!((&text[best.range.clone()], best.distance), ("needle", 0));
    assert_eq!(listed(finder.find_iter(text, 1)), [(2..7, 1), (14..20, 0)]);
    assert_eq!(finder.ends(text, 1).collect::<Vec<_>>(), [(7, 1), (19, 1), (20, 0)]);
    let tokens: Finder<[u32]> = Finder::new(&vec![7u32, 8, 9]);
    assert_eq!(listed([tokens.clone().best(&[1u32, 7, 9, 2])]), [(1..3, 1)]);
}

#[test]
fn no_edits_is_match_indices() {
    let long = "ab".repeat(5000) + "é";
    for pattern in ["", "a", "aa", "aba", "é", "bé", &long[9000..]] {
        for text in ["", "aaaaa", "ababaéba", &long, &long.repeat(40)] {
            let expected: Vec<_> =
                text.match_indices(pattern).map(|(at, _)| (at..at + pattern.len(), 0)).collect();
            assert_eq!(listed(Finder::new(pattern).find_iter(text, 0)), expected);
        }
    }
}

#[test]
fn the_cheaper_wins_an_overlap_and_leaves_the_rest() {
    assert_eq!(listed(Finder::new("abcab").find_iter("abxabcab", 1)), [(3..8, 0)]);
    assert_eq!(
        listed(Finder::new("needle").find_iter("needlneedleeedle", 1)),
        [(0..5, 1), (5..11, 0), (11..16, 1)]
    );
}

#[test]
fn patterns_that_are_long_or_share_nothing() {
    let finder = Finder::new(&"GATC".repeat(30));
    assert_eq!(
        listed([finder.best(&"N".repeat(40)), finder.best(""), finder.best("NGATN")]),
        [(0..0, 120), (0..0, 120), (0..4, 117)]
    );
    assert_eq!(
        listed(Finder::new("ab").find_iter("xxabxx", usize::MAX)),
        [(0..0, 2), (1..1, 2), (2..4, 0), (5..5, 2), (6..6, 2)]
    );
}
