//! Checks of many pairs at once.

use crate::{
    Case, Size,
    check::POOL,
    random::{self, Rng},
};
use levkit::{Backend, Costs, Engine, Metric, Sequence};
use levkit_blocked::Threads;
use levkit_core::{
    input::Input,
    rule::{Damerau, Indel, Levenshtein, Osa},
};
use levkit_pairs::{Batch, CHUNK, LONGEST, Limits, Matrices, Settled, on_lanes};
use levkit_reference as reference;
use levkit_simd::AVX512_STAND_IN;

/// A batch that grows from `case` equals the reference under one of the metrics, on every back end, on the
/// stand-in for AVX-512 and on several threads.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let kinds = kinds(case, rng);
    let (metric, plain): (Metric, Plain) = match case.seed % 9 {
        0 => (Metric::Osa, reference::osa),
        1 => (Metric::Damerau, |a, b| reference::damerau(a, b).expect("within the limit")),
        2 => (Metric::Indel, reference::indel),
        3 if rng.bool() => (Metric::Hamming, reference::hamming),
        3 => (Metric::Weighted(Costs::new(3, 3, 7)), |a, b| 3 * reference::indel(a, b)),
        4 => (Metric::Weighted(Costs::new(2, 2, 2)), |a, b| 2 * reference::distance(a, b)),
        _ => (Metric::Levenshtein, reference::distance),
    };
    let distances: Vec<_> = kinds.iter().map(|kind| plain(&kind.a, &kind.b)).collect();
    // Any kind may be rare, so that it is the one that widens a band or is left over.
    // The library takes pairs one by one until they have some 40,000 symbols in all.
    let symbols = kinds[0].a.len() + kinds[0].b.len();
    let count = rng.choice([1, 95, 96, 257]).expect("not empty")
        + if rng.u8(..8) > 0 { 50_000 / symbols.max(8) } else { 0 };
    let order: Vec<_> = (0..count).map(|_| (rng.f64().powi(4) * kinds.len() as f64) as usize).collect();
    let near = distances[rng.usize(..kinds.len())];
    let max =
        rng.choice([usize::MAX, usize::MAX, near, near.saturating_sub(1), case.max]).expect("not empty");
    let expected = order.iter().map(|&kind| (distances[kind] <= max).then_some(distances[kind])).collect();
    let agrees = Agrees { metric, max, order, expected };

    let bytes: Option<Vec<_>> = kinds.iter().map(Case::bytes).collect();
    match (case.spelling / 32, bytes) {
        (0..3, Some(bytes)) => agrees.run(&bytes, |bytes| Input::U8(bytes)),
        (0..6, _) => agrees.run(&kinds.iter().map(Case::text).collect::<Vec<_>>(), |text| Input::Text(text)),
        (6, _) => {
            let spelt = kinds.iter().map(|kind| kind.spelt(|x| (x as u16).rotate_left(7)));
            agrees.run::<Vec<u16>>(&spelt.collect::<Vec<_>>(), |symbols| Input::U16(symbols));
        }
        _ => {
            let spelt = kinds.iter().map(|kind| kind.spelt(|x| u64::from(x) << (kind.spelling % 4 * 7)));
            agrees.run::<Vec<u64>>(&spelt.collect::<Vec<_>>(), |symbols| Input::U64(symbols));
        }
    }
}

type Plain = fn(&[u32], &[u32]) -> usize;

/// The different pairs of a batch: the case, relatives of about its length, and strangers.
fn kinds(case: &Case, rng: &mut Rng) -> Vec<Case> {
    let symbols: Vec<u32> = (0..case.alphabet).collect();
    let (longest, has_strangers) = (LONGEST + rng.usize(..2), rng.bool());
    let mut kinds = vec![case.clone()];
    for _ in 0..rng.usize(..12) {
        let mut kind = case.clone();
        match rng.u8(..5) {
            0 if has_strangers => {
                let size = if rng.u8(..4) == 0 { Size::Medium } else { Size::Short };
                kind = Case::new(size, &std::iter::repeat_with(|| rng.u8(..)).take(20).collect::<Vec<_>>());
            }
            // A detour near the edge of the narrow band.
            1 => {
                kind.a.truncate(longest - 12);
                let detour = rng.usize(6..12);
                kind.b = [random::string(rng, &symbols, detour), kind.a.clone()].concat();
                kind.a.extend(random::string(rng, &symbols, detour));
            }
            2 => {
                let rate = rng.f64().powi(3);
                kind.b = random::edited(rng, &symbols, &kind.a, rate);
            }
            3 => kind.spelling = rng.u8(..),
            _ => kind.b.truncate(kind.b.len().saturating_sub(rng.usize(..20))),
        }
        if rng.bool() {
            std::mem::swap(&mut kind.a, &mut kind.b);
        }
        kinds.push(kind);
    }
    for kind in &mut kinds {
        kind.a.truncate(longest);
        kind.b.truncate(longest);
    }
    rng.shuffle(&mut kinds);
    kinds
}

struct Agrees {
    metric: Metric,
    max: usize,
    /// The kind of each pair.
    order: Vec<usize>,
    expected: Vec<Option<usize>>,
}

impl Agrees {
    fn run<S: Sequence + Sync>(&self, kinds: &[(S, S)], input: fn(&S) -> Input) {
        let Self { metric, max, expected, .. } = self;
        let pairs: Vec<_> = self.order.iter().map(|&kind| &kinds[kind]).collect();
        let answer = |distance| (distance <= *max).then_some(distance);
        for backend in Backend::supported() {
            let engine = Engine { backend, threads: Threads::ONE };
            assert_eq!(
                &engine.distances_under(metric, &pairs, *max, answer),
                expected,
                "{metric:?} on {backend}"
            );
        }
        let widened = |found: Vec<Option<u32>>| -> Vec<_> {
            found.iter().map(|found| found.map(|x| x as usize)).collect()
        };
        let of_unknown_number = pairs.iter().filter(|_| true);
        assert_eq!(&widened(metric.distances_within(of_unknown_number, *max)), expected, "{metric:?}");
        let on_threads = POOL.install(|| metric.par_distances_within(&pairs, *max));
        assert_eq!(&widened(on_threads), expected, "{metric:?} on threads");

        let Some(matrices) = stand_in(metric) else { return };
        // Even one pair is swept. One that fits no lane has no distance here.
        let limits = Limits { max: *max, longest: LONGEST, fewest: 0 };
        let mut batch = Batch::new(matrices, limits, Box::new(|_, _| usize::MAX));
        let mut found = vec![Some(usize::MAX); pairs.len()];
        let mut deliver = |settled: Settled| match settled {
            Settled::Alone(pairs) => pairs.iter().for_each(|&(place, _)| found[place] = expected[place]),
            swept => swept.store(&mut found, answer),
        };
        for (at, chunk) in pairs.chunks(CHUNK).enumerate() {
            batch.take(
                at * CHUNK,
                &chunk.iter().map(|(a, b)| (input(a), input(b))).collect::<Vec<_>>(),
                &mut deliver,
            );
        }
        batch.finish(&mut deliver);
        assert_eq!(&found, expected, "{metric:?} on the stand-in for AVX-512");
    }
}

fn stand_in(metric: &Metric) -> Option<Box<dyn Matrices>> {
    match metric {
        Metric::Levenshtein => Some(on_lanes::<_, Levenshtein>(AVX512_STAND_IN)),
        Metric::Osa => Some(on_lanes::<_, Osa>(AVX512_STAND_IN)),
        Metric::Damerau => Some(on_lanes::<_, Damerau>(AVX512_STAND_IN)),
        Metric::Indel => Some(on_lanes::<_, Indel>(AVX512_STAND_IN)),
        _ => None,
    }
}
