//! The scorers against known values, and against the laws of a similarity.

use levkit_reference::{blend, jaro, jaro_winkler, partial, token_set, token_sort};

const SCORERS: [fn(&str, &str) -> f64; 6] = [jaro, jaro_winkler, token_sort, token_set, partial, blend];

#[test]
fn scores_are_those_of_rapidfuzz() {
    for (a, b, expected) in [
        ("", "", [1.0, 1.0, 1.0, 0.0, 1.0, 0.0]),
        ("", "a", [0.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
        (" ", "", [0.0, 0.0, 1.0, 0.0, 0.0, 0.0]),
        (" ", " ", [1.0, 1.0, 1.0, 0.0, 1.0, 1.0]),
        (" ", "\t", [0.0, 0.0, 1.0, 0.0, 0.0, 0.95]),
        (" ", "\t\t", [0.0, 0.0, 1.0, 0.0, 0.0, 0.855]),
        ("MARTHA", "MARHTA", [0.944444, 0.961111, 0.833333, 0.833333, 0.833333, 0.833333]),
        ("DIXON", "DICKSONX", [0.766667, 0.813333, 0.615385, 0.615385, 0.571429, 0.615385]),
        ("oak elm elm", "elm oak", [0.735931, 0.735931, 0.777778, 1.0, 0.6, 0.855]),
        ("oak farm ltd", "oak mill ltd", [0.796296, 0.877778, 0.583333, 0.75, 0.75, 0.75]),
        ("york", "new yrok city", [0.685897, 0.685897, 0.352941, 0.352941, 0.75, 0.675]),
        ("ab", "a b c d e f g h ab", [0.703704, 0.733333, 0.2, 1.0, 1.0, 0.6]),
        ("zoë\tann", "ann zoe", [0.0, 0.0, 0.857143, 0.857143, 0.6, 0.814286]),
    ] {
        let scores = SCORERS.map(|scorer| scorer(a, b));
        assert!(scores.iter().zip(expected).all(|(x, y)| (x - y).abs() < 1e-6), "{a:?} {b:?}: {scores:?}");
    }
}

#[test]
fn scores_are_symmetric_and_highest_for_equal_texts() {
    let text = |number: u32| {
        (0..number.ilog(3)).map(|at| ['a', 'b', ' '][(number / 3u32.pow(at) % 3) as usize]).collect()
    };
    let texts: Vec<String> = (1..162).map(text).collect();
    for (scorer, a) in SCORERS.iter().flat_map(|scorer| texts.iter().map(move |a| (scorer, a))) {
        assert!(a.trim().is_empty() || scorer(a, a) == 1.0);
        for b in &texts {
            assert!(
                (0.0..=1.0).contains(&scorer(a, b)) && (scorer(a, b) - scorer(b, a)).abs() < 1e-12,
                "{a:?} {b:?}"
            );
        }
    }
}
