//! Every fast path, on every back end of this processor, against the reference.
//!
//! The seed is fixed. `PROPTEST_RNG_SEED=<n>` draws other cases and `LEVKIT_EFFORT=<percent>` scales
//! their number.

use levkit::Backend;
use levkit_testkit::{Case, Size, check};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};
use std::io::Write;

fn for_cases(size: Size, cases: u32, property: impl Fn(&Case)) {
    let effort = std::env::var("LEVKIT_EFFORT").map_or(100, |percent| percent.parse().expect("a number"));
    let mut config =
        Config { cases: (cases * effort).div_ceil(100), failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let outcome = TestRunner::new(config).run(&vec(any::<u8>(), 12..40), |bytes| {
        property(&Case::new(size, &bytes));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

fn equals_the_reference(case: &Case) {
    check::distances(case, false);
}

#[test]
fn short_inputs_equal_the_reference() {
    for_cases(Size::Short, 30_000, equals_the_reference);
}

#[test]
fn medium_inputs_equal_the_reference() {
    for_cases(Size::Medium, 5000, equals_the_reference);
}

#[test]
fn long_inputs_equal_the_reference() {
    for_cases(Size::Long, 400, equals_the_reference);
}

#[test]
fn threads_equal_the_reference() {
    for_cases(Size::Long, 200, |case| check::threads(case, false));
}

#[test]
fn the_distance_is_a_metric() {
    for_cases(Size::Medium, 2000, |case| {
        let (a, b) = (&case.a, &case.b);
        let between: Vec<u32> = a[..a.len() / 3].iter().chain(&b[b.len() / 2..]).copied().collect();
        let distance = levkit::distance(a, b);
        assert_eq!(distance == 0, a == b);
        assert_eq!(levkit::distance(a, a), 0);
        assert_eq!(levkit::distance(b, a), distance);
        assert!((a.len().abs_diff(b.len())..=a.len().max(b.len())).contains(&distance));
        assert!(distance <= levkit::distance(a, &between) + levkit::distance(&between, b));
    });
}

#[test]
fn skipped_back_ends_are_named() {
    let (tested, skipped): (Vec<&str>, Vec<&str>) =
        Backend::NAMES.iter().partition(|name| name.parse::<Backend>().is_ok());
    // Not `eprintln!`, whose output the test runner hides.
    writeln!(std::io::stderr(), "back ends tested: {tested:?}; skipped on this processor: {skipped:?}")
        .unwrap();
    assert_eq!(tested.len(), Backend::supported().count());
}

#[test]
fn alignments_are_those_of_the_reference() {
    for (size, cases) in [(Size::Short, 10_000), (Size::Medium, 2000), (Size::Long, 200)] {
        for_cases(size, cases, |case| levkit_testkit::alignment::check(case, false));
    }
}

#[test]
fn every_cheapest_path_passes_the_cuts_of_seeds() {
    let cuts = std::cell::Cell::new(0);
    for_cases(Size::Short, 4000, |case| cuts.set(cuts.get() + levkit_testkit::seeds::check(case)));
    assert!(cuts.get() > 100, "the cases hardly reach the proof");
    for_cases(Size::Short, 200, levkit_testkit::seeds::long);
}

#[test]
fn unit_metrics_equal_the_reference() {
    for (size, cases) in [(Size::Short, 10_000), (Size::Medium, 1500), (Size::Long, 120)] {
        for_cases(size, cases, levkit_testkit::metrics::unit);
    }
}

#[test]
fn weights_equal_the_reference() {
    for (size, cases) in [(Size::Short, 10_000), (Size::Medium, 1500), (Size::Long, 60)] {
        for_cases(size, cases, levkit_testkit::metrics::weighted);
    }
}

#[test]
fn many_pairs_equal_the_reference() {
    for (size, cases) in [(Size::Short, 3000), (Size::Medium, 1500)] {
        for_cases(size, cases, levkit_testkit::pairs::check);
    }
}

#[test]
fn a_corpus_equals_a_plain_scan() {
    for_cases(Size::Short, 600, levkit_testkit::corpus::check);
}

#[test]
fn a_join_equals_a_plain_scan() {
    for_cases(Size::Short, 3000, levkit_testkit::join::check);
}

#[test]
fn a_distributed_join_equals_one_on_one_machine() {
    for_cases(Size::Short, 300, levkit_testkit::distributed::check);
}

#[test]
fn a_search_equals_sellers_table() {
    for (size, cases) in [(Size::Short, 3000), (Size::Medium, 800)] {
        for_cases(size, cases, levkit_testkit::search::check);
    }
}

#[test]
fn a_search_under_any_rules_equals_a_scan_of_all_substrings() {
    for_cases(Size::Short, 600, levkit_testkit::search_rules::check);
}

#[test]
fn scorers_equal_their_definitions() {
    for_cases(Size::Short, 4000, levkit_testkit::scorers::pairs);
}

#[test]
fn matches_by_a_scorer_equal_a_plain_scan() {
    for_cases(Size::Short, 300, levkit_testkit::scorers::matches);
}

#[test]
fn links_and_clusters_equal_a_plain_scan() {
    for_cases(Size::Short, 1500, levkit_testkit::records::check);
}

#[test]
fn error_counts_equal_the_reference() {
    for (size, cases) in [(Size::Short, 2000), (Size::Medium, 300)] {
        for_cases(size, cases, levkit_testkit::scorers::errors);
    }
}
