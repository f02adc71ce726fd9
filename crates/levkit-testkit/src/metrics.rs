//! Checks of the other metrics.

use crate::{
    Case,
    alignment::{CRAMPED, replay},
    check::{self, Check},
    random::Rng,
};
use levkit::{Alignment, Backend, Costs, Engine, Metric, Op, Sequence};
use levkit_blocked::Threads;
use levkit_reference::{self as reference, Weights};

/// Symbols below this may have costs of their own.
const SPECIAL: usize = 6;

/// Costs, kept apart from the library's own tables.
pub(crate) struct Prices {
    /// For each special symbol, and last for all others.
    inserts: [u32; SPECIAL + 1],
    deletes: [u32; SPECIAL + 1],
    substitutes: [[u32; SPECIAL + 1]; SPECIAL + 1],
    pub transpose: Option<u32>,
}

impl Prices {
    pub const UNIT: Self = Self::uniform(1, 1, 1, None);

    const fn uniform(insert: u32, delete: u32, substitute: u32, transpose: Option<u32>) -> Self {
        Self { inserts: [insert; _], deletes: [delete; _], substitutes: [[substitute; _]; _], transpose }
    }

    /// Costs around the limits of each width of lane, often with a common factor.
    pub fn random(rng: &mut Rng) -> Self {
        let ranges = [
            (0, 2, 1),
            (1, 2, 1),
            (1, 2, 7),
            (0, 9, 1),
            (1, 9, 1000),
            (60, 68, 1),
            (124, 131, 1),
            (16_380, 16_388, 1),
            (32_765, 32_770, 1),
            (u32::MAX - 3, u32::MAX, 1),
        ];
        let (low, high, factor) = ranges[rng.usize(..ranges.len())];
        let cost = |rng: &mut Rng| {
            factor * if rng.u8(..12) == 0 { rng.u32(0..=high.saturating_mul(3)) } else { rng.u32(low..=high) }
        };
        let mut prices = Self::uniform(cost(rng), cost(rng), cost(rng), rng.bool().then(|| cost(rng)));
        // Half of the cases have even insertions and deletions, which are pruned in another way.
        let kinds = rng.usize(..4);
        for x in 0..SPECIAL {
            if kinds >= 2 && rng.bool() {
                (prices.inserts[x], prices.deletes[x]) = (cost(rng), cost(rng));
            }
            for y in (0..SPECIAL).filter(|_| kinds >= 1) {
                if rng.bool() {
                    prices.substitutes[x][y] = cost(rng);
                }
            }
        }
        prices
    }

    pub fn insert(&self, symbol: u32) -> u32 {
        self.inserts[SPECIAL.min(symbol as usize)]
    }

    pub fn delete(&self, symbol: u32) -> u32 {
        self.deletes[SPECIAL.min(symbol as usize)]
    }

    pub fn substitute(&self, from: u32, to: u32) -> u32 {
        self.substitutes[SPECIAL.min(from as usize)][SPECIAL.min(to as usize)]
    }

    /// By the reference.
    pub fn distance(&self, a: &[u32], b: &[u32]) -> u64 {
        let weights = Weights {
            insert: |&y: &u32| self.insert(y),
            delete: |&x: &u32| self.delete(x),
            substitute: |&x: &u32, &y: &u32| self.substitute(x, y),
            transpose: self.transpose,
        };
        reference::weighted(a, b, &weights)
    }

    /// The same costs for the library, where each symbol is `first` higher.
    pub fn costs(&self, first: u32) -> Costs {
        let mut costs =
            Costs::new(self.inserts[SPECIAL], self.deletes[SPECIAL], self.substitutes[SPECIAL][SPECIAL]);
        for x in 0..SPECIAL as u32 {
            costs = costs.with_insertion(first + x, self.insert(x)).with_deletion(first + x, self.delete(x));
            costs = (0..SPECIAL as u32)
                .fold(costs, |costs, y| costs.with_substitution(first + x, first + y, self.substitute(x, y)));
        }
        self.transpose.into_iter().fold(costs, Costs::with_transposition)
    }
}

/// One of OSA, Damerau, Indel and Hamming equals the reference on every back end, and aligns validly.
pub fn unit(case: &Case) {
    let (a, b) = (&case.a[..], &case.b[..]);
    let swaps = Prices::uniform(1, 1, 1, Some(1));
    let (metric, expected, prices) = match case.seed % 8 {
        0 => (Metric::Hamming, reference::hamming(a, b), Prices::UNIT),
        1 | 2 => (Metric::Indel, reference::indel(a, b), Prices::uniform(1, 1, u32::MAX, None)),
        3..=5 if (a.len() + 1) * (b.len() + 1) <= reference::TABLE_LIMIT => {
            (Metric::Damerau, reference::damerau(a, b).expect("within the limit"), swaps)
        }
        _ => (Metric::Osa, reference::osa(a, b), swaps),
    };
    assert_eq!(metric.distance(b, a), expected);
    let agrees = Agrees::new(&metric, case, (a, b), &prices, expected as u64);
    check::everywhere(case, &agrees);
}

/// Random costs equal the reference on every back end, and align validly.
pub fn weighted(case: &Case) {
    let prices = Prices::random(&mut Rng::with_seed(!case.seed));
    let expected = prices.distance(&case.a, &case.b);
    // The library looks up small and large symbols in different ways.
    let first = [0, 125, 253, 0x4E00][usize::from(case.spelling % 4)];
    let (metric, (a, b)) =
        (Metric::Weighted(prices.costs(first)), case.spelt::<u32, Vec<u32>>(|x| first + x));
    let agrees = Agrees::new(&metric, case, (&a, &b), &prices, expected);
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
        prices: &Prices,
        expected: u64,
    ) -> Self {
        let alignment = metric.align(a, b);
        assert_eq!(replay(&alignment, &case.a, &case.b, prices), expected, "{metric:?}");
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
        let engine = Engine { backend, threads: Threads::One };
        for max in [usize::MAX, expected.saturating_sub(1), *expected, self.max] {
            let found = metric.bounded_on(engine, a, b, max);
            assert!(
                found == *expected || (found > max && *expected > max),
                "{found} for {expected} within {max}: {metric:?} on {backend}"
            );
        }
        let alignment = metric.align_on(engine, a, b, CRAMPED);
        assert_eq!(
            (alignment.distance(), &runs(&alignment)),
            (*expected, &self.runs),
            "{metric:?} on {backend}"
        );
    }
}
