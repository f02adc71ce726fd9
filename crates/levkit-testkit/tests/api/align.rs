//! Alignments: known ones, ties, and positions.

use levkit::{Op, align};

#[test]
fn positions_count_the_common_affixes() {
    let edits = |a, b| -> Vec<_> {
        align::<str, str>(a, b)
            .edits()
            .iter()
            .map(|edit| (edit.op, edit.source.clone(), edit.target.clone()))
            .collect()
    };
    assert_eq!(edits("cd", "xcd"), [(Op::Insert, 0..0, 0..1), (Op::Match, 0..2, 1..3)]);
    assert_eq!(
        edits("éaé", "é🦀é"),
        [(Op::Match, 0..2, 0..2), (Op::Substitute, 2..3, 2..6), (Op::Match, 3..5, 6..8)]
    );
    assert_eq!(edits("", ""), []);
}

#[test]
fn cigars_count_symbols_and_put_gaps_first() {
    let known =
        [("", "", ""), ("ab", "", "2D"), ("", "мост", "4I"), ("caaat", "caat", "1=1D3="), ("ab", "ba", "2X")];
    for (a, b, cigar) in known {
        assert_eq!(align(a, b).cigar(), cigar);
    }
}

#[test]
fn the_error_rate_of_an_empty_reference_is_finite() {
    assert_eq!(align("", "").counts().error_rate(), 0.0);
    assert_eq!(align("", "ab").counts().error_rate(), 2.0);
}
