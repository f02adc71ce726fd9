//! Checks of a corpus against a plain scan.

use crate::{
    Case,
    check::POOL,
    plain_costs::PlainCosts,
    random::{self, Rng},
};
use levkit::{Backend, Corpus, Engine, Match, Metric};
use levkit_blocked::Threads;
use levkit_reference as reference;

/// A metric, and its distance by the reference.
pub(crate) struct Scanner {
    pub metric: Metric,
    plain_costs: PlainCosts,
    /// The character for symbol 0.
    first: u32,
}

impl Scanner {
    pub fn random(case: &Case, rng: &mut Rng) -> Self {
        let plain_costs =
            if rng.bool() { PlainCosts::random(rng) } else { PlainCosts::with_look_alikes(rng) };
        let first = [0, 0x41, 0x7FD, 0x4E00][usize::from(case.spelling % 4)];
        let weighted = Metric::Weighted(plain_costs.costs(first));
        let metrics =
            [Metric::Levenshtein, Metric::Osa, Metric::Damerau, Metric::Indel, Metric::Hamming, weighted];
        Self { metric: rng.choice(metrics).expect("not empty"), plain_costs, first }
    }

    pub fn distance(&self, a: &[u32], b: &[u32]) -> usize {
        match self.metric {
            Metric::Levenshtein => reference::distance(a, b),
            Metric::Osa => reference::osa(a, b),
            Metric::Damerau => reference::damerau(a, b).expect("short inputs"),
            Metric::Indel => reference::indel(a, b),
            Metric::Hamming => reference::hamming(a, b),
            _ => self.plain_costs.distance(a, b).try_into().unwrap_or(usize::MAX),
        }
    }

    pub fn spell(&self, symbols: &[u32]) -> String {
        symbols.iter().filter_map(|&x| char::from_u32(self.first + x)).collect()
    }
}

/// A corpus of edits of the case's strings equals a scan with the reference, on every back end.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let entries = entries(case, rng);
    let scanner = Scanner::random(case, rng);
    let (metric, plain, spell) =
        (&scanner.metric, |a, b| scanner.distance(a, b), |symbols: &Vec<u32>| scanner.spell(symbols));
    // The last has a character that no entry has.
    let queries = [
        entries[rng.usize(..entries.len())].clone(),
        case.b.clone(),
        [&entries[0][..], &[case.alphabet]].concat(),
    ];
    let scans =
        queries.each_ref().map(|query| entries.iter().map(|entry| plain(query, entry)).collect::<Vec<_>>());
    let (texts, queries): (Vec<_>, _) = (entries.iter().map(spell).collect(), queries.each_ref().map(spell));

    for backend in Backend::supported() {
        let corpus = Corpus::<str>::on(Engine { backend, threads: Threads::ONE }, &texts, metric.clone());
        let matrix = corpus.matrix(&queries);
        let widened = |text: &String| text.chars().map(u64::from).collect::<Vec<_>>();
        let of_symbols = Corpus::<[u64]>::on(
            Engine { backend, threads: Threads::ONE },
            texts.iter().map(widened),
            metric.clone(),
        );
        assert_eq!(of_symbols.within(&widened(&queries[0]), 2), corpus.within(&queries[0], 2));
        for (row, (query, scan)) in queries.iter().zip(&scans).enumerate() {
            let saturated: Vec<u32> =
                scan.iter().map(|&distance| distance.try_into().unwrap_or(u32::MAX)).collect();
            assert_eq!(matrix.row(row), saturated, "{metric:?} on {backend}");
            assert_eq!([0, scan.len()].map(|index| matrix.get(row, index)), [Some(saturated[0]), None]);
            let mut sorted: Vec<_> = scan.iter().copied().zip(0..).collect();
            sorted.sort_unstable();
            let listed = |found: Vec<Match>| {
                found.iter().map(|found| (found.distance, found.index)).collect::<Vec<_>>()
            };
            let count = rng.usize(..12).pow(2);
            for max in [0, 1, 2, 3, 4, 20, sorted[rng.usize(..sorted.len())].0, usize::MAX] {
                let within = &sorted[..sorted.partition_point(|&(distance, _)| distance <= max)];
                assert_eq!(
                    listed(corpus.within(query, max)),
                    within,
                    "within {max}: {metric:?} on {backend}"
                );
                assert_eq!(
                    listed(corpus.nearest_within(query, count, max)),
                    within[..count.min(within.len())]
                );
            }
        }
        let within = |(query, text): (usize, &String)| {
            corpus.within(text, 2).into_iter().map(move |found| (query, found.index, found.distance))
        };
        let pairs = corpus.join(&queries, 2);
        assert!(
            pairs
                .iter()
                .map(|pair| (pair.query, pair.index, pair.distance))
                .eq(queries.iter().enumerate().flat_map(within))
        );
        assert_eq!(
            POOL.install(|| (corpus.par_join(&queries, 2), corpus.par_matrix(&queries))),
            (pairs, matrix)
        );
    }
}

/// Enough of one length to fill several blocks, with empty, repeated and long entries among them.
fn entries(case: &Case, rng: &mut Rng) -> Vec<Vec<u32>> {
    let symbols: Vec<u32> = (0..case.alphabet).collect();
    if rng.u8(..8) == 0 {
        // Enough long ones for a block, of which some are as far apart as can be.
        let len = rng.choice([120, 140, 250, 290]).expect("not empty");
        let source = random::string(rng, &symbols, len);
        let mut entry = || match rng.usize(..40) {
            0 => vec![0; len],
            1..20 => random::string(rng, &symbols, len),
            edits => swapped(random::edited(rng, &symbols, &source, (edits - 20) as f64 / 100.0), rng),
        };
        return (0..if case.seed.is_multiple_of(4) { 150 } else { 40 }).map(|_| entry()).collect();
    }
    let count = [1, 5, 130, 520, 2500][rng.usize(..5)] + rng.usize(..3);
    let short = &case.a[..case.a.len().min(if count > 200 { 9 } else { 70 })];
    let mut entry = || match rng.usize(..300) {
        0 => Vec::new(),
        1 => {
            let len = rng.usize(125..131);
            random::string(rng, &symbols, len)
        }
        2..6 => case.b.clone(),
        6..100 => random::edited(rng, &symbols, short, 0.25),
        100..160 => random::string(rng, &symbols, short.len()),
        _ => swapped(short.to_vec(), rng),
    };
    (0..count).map(|_| entry()).collect()
}

/// After up to two swaps, or moves of one symbol. Both keep the length.
pub(crate) fn swapped(mut entry: Vec<u32>, rng: &mut Rng) -> Vec<u32> {
    for _ in 0..rng.usize(..3).min(entry.len()) {
        let (from, to) = (rng.usize(..entry.len()), rng.usize(..4));
        let end = entry.len().min(from + to);
        entry[from..end].rotate_left(usize::from(from < end));
    }
    entry
}
