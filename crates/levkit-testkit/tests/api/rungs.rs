//! Which rung settles which kind of input.

use levkit::{Backend, Costs, Engine, Metric};
use levkit_testkit::random::{self, Rng};

#[test]
fn each_kind_of_input_reaches_its_rung() {
    let rng = &mut Rng::with_seed(1);
    let mut pair = |len, rate| {
        let a = random::string(rng, b"ACGT", len);
        (random::edited(rng, b"ACGT", &a, rate), a)
    };
    let (dense, sparse) = (pair(4000, 0.5), pair(60_000, 0.0001));
    let bunched = ([sparse.0, dense.0].concat(), [sparse.1, dense.1].concat());
    let kinds = [
        (Metric::Levenshtein, pair(20, 0.1), "short"),
        (Metric::Levenshtein, pair(20_000, 0.001), "diagonal transition"),
        (Metric::Levenshtein, pair(200, 1.0), "several words"),
        (Metric::Levenshtein, pair(2000, 0.11), "vector band"),
        (Metric::Levenshtein, pair(20_000, 0.4), "tiles"),
        (Metric::Levenshtein, bunched, "one pass"),
        (Metric::Osa, pair(20, 0.1), "one word"),
        (Metric::Hamming, pair(20, 0.1), "main diagonal"),
        (Metric::Weighted(Costs::qwerty()), pair(200, 0.1), "weighted tiles"),
    ];
    for (metric, (a, b), rung) in &kinds {
        for backend in Backend::supported() {
            let (found, steps) =
                Engine { backend, ..Engine::single() }.explain(metric, &a[..], b, usize::MAX);
            let is_replaced = backend.name() == "portable" && ["vector band", "tiles"].contains(rung);
            assert_eq!(
                (found, steps[steps.len() - 1].rung),
                (Some(metric.distance(a, b)), if is_replaced { "strips of words" } else { rung }),
                "{steps:?}"
            );
        }
    }
}

#[test]
fn a_gap_in_lengths_settles_a_weighted_metric_at_once() {
    let (metric, a, b) = (Metric::Weighted(Costs::qwerty()), [b'a'; 5000], [b'b'; 4000]);
    let (found, steps) = Engine::single().explain(&metric, &a[..], &b, 100);
    assert_eq!((found, steps.len(), steps[0].rung), (None, 1, "lengths"));
}
