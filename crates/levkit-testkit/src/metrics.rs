//! Checks of the other metrics.

use crate::{
    Case,
    alignment::{CRAMPED, replay},
    check::{self, Check},
    plain_costs::PlainCosts,
    random::Rng,
    ties,
};
use levkit::{Alignment, Backend, Engine, Metric, Op, Sequence};
use levkit_blocked::Threads;
use levkit_reference as reference;

/// One of OSA, Damerau, Indel and Hamming equals the reference on every back end, and aligns validly.
pub fn unit(case: &Case) {
    let (a, b) = (&case.a[..], &case.b[..]);
    let swaps = PlainCosts::uniform(1, 1, 1, Some(1));
    let (metric, expected, plain_costs) = match case.seed % 8 {
        0 => (Metric::Hamming, reference::hamming(a, b), PlainCosts::UNIT),
        1 | 2 => (Metric::Indel, reference::indel(a, b), PlainCosts::uniform(1, 1, u32::MAX, None)),
        3..=5 if (a.len() + 1) * (b.len() + 1) <= reference::TABLE_LIMIT => {
            (Metric::Damerau, reference::damerau(a, b).expect("within the limit"), swaps)
        }
        _ => (Metric::Osa, reference::osa(a, b), swaps),
    };
    assert_eq!(metric.distance(b, a), expected);
    match metric {
        Metric::Hamming => {}
        Metric::Damerau => ties::check(&metric.align(a, b), a, b, &plain_costs, |a, b| {
            reference::damerau(a, b).expect("within the limit") as u64
        }),
        _ => ties::check(&metric.align(a, b), a, b, &plain_costs, |a, b| plain_costs.distance(a, b)),
    }
    let agrees = Agrees::new(&metric, case, (a, b), &plain_costs, expected as u64);
    check::everywhere(case, &agrees);
}

/// Random costs equal the reference on every back end, and align validly.
pub fn weighted(case: &Case) {
    let plain_costs = PlainCosts::random(&mut Rng::with_seed(!case.seed));
    let expected = plain_costs.distance(&case.a, &case.b);
    // The library looks up small and large symbols in different ways.
    let first = [0, 125, 253, 0x4E00][usize::from(case.spelling % 4)];
    let (metric, (a, b)) =
        (Metric::Weighted(plain_costs.costs(first)), case.spelt::<u32, Vec<u32>>(|x| first + x));
    let agrees = Agrees::new(&metric, case, (&a, &b), &plain_costs, expected);
    ties::check(&metric.align(&a, &b), &case.a, &case.b, &plain_costs, |a, b| plain_costs.distance(a, b));
    let text = case.spelt::<char, String>(|x| char::from_u32(first + x).expect("below the surrogates"));
    Backend::supported().for_each(|backend| agrees.run(backend, &text.0, &text.1));
}

struct Agrees<'a> {
    metric: &'a Metric,
    expected: usize,
    max: usize,
    runs: Vec<(Op, usize, usize)>,
}

impl<'a> Agrees<'a> {
    /// Also checks the alignment of `a` and `b`, which are the case's inputs as `metric` knows them.
    fn new(
        metric: &'a Metric,
        case: &Case,
        (a, b): (&[u32], &[u32]),
        plain_costs: &PlainCosts,
        expected: u64,
    ) -> Self {
        let alignment = metric.align(a, b);
        assert_eq!(replay(&alignment, &case.a, &case.b, plain_costs), expected, "{metric:?}");
        let restricted =
            |edit: &levkit::Edit| edit.op != Op::Transpose || edit.source.len() + edit.target.len() == 4;
        assert!(*metric == Metric::Damerau || alignment.edits().iter().all(restricted));
        let expected = expected.try_into().unwrap_or(usize::MAX);
        assert!(expected <= metric.max_distance(a.len(), b.len()));
        Self { metric, expected, max: case.max, runs: runs(&alignment) }
    }
}

fn runs(alignment: &Alignment) -> Vec<(Op, usize, usize)> {
    alignment.edits().iter().map(|edit| (edit.op, edit.source_symbols, edit.target_symbols)).collect()
}

impl Check for Agrees<'_> {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S) {
        let (Self { metric, expected, .. }, a, b) = (self, a.slice(), b.slice());
        let engine = Engine { backend, threads: Threads::ONE };
        for max in [usize::MAX, expected.saturating_sub(1), *expected, self.max] {
            let found = engine.within_under(metric, a, b, max);
            assert_eq!(
                found,
                (*expected <= max).then_some(*expected),
                "within {max}: {metric:?} on {backend}"
            );
        }
        let alignment = engine.align_under(metric, a, b, CRAMPED);
        assert_eq!(
            (alignment.distance(), &runs(&alignment)),
            (*expected, &self.runs),
            "{metric:?} on {backend}"
        );
    }
}
