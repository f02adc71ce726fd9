//! Checks of joins against a plain scan.

use crate::{
    Case,
    check::POOL,
    corpus::{Scanner, swapped},
    random::{self, Rng},
};
use levkit::{Corpus, Join, Metric, Pair, Queries, Selection, Tuning};
use levkit_core::input::Input;
use levkit_join::Effort;

/// A query's place, an entry's, and their distance.
type Triple = (usize, usize, usize);

/// Joins of edits of the case's strings equal a scan with the reference, wherever the thresholds lie.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let (scanner, entries) = (Scanner::random(case, rng), strings(case, rng));
    let mut queries = strings(case, rng);
    queries.push([&case.a[..], &[case.alphabet]].concat());
    let spelt = |list: &[Vec<u32>]| list.iter().map(|symbols| scanner.spell(symbols)).collect::<Vec<_>>();
    let (corpus, texts) = (Corpus::with_metric(spelt(&entries), scanner.metric.clone()), spelt(&queries));
    let inputs: Vec<_> = texts.iter().map(|text| Input::Text(text)).collect();
    let [across, inside] = [&queries, &entries].map(|queries| Scan::new(&scanner, queries, &entries));

    for _ in 0..6 {
        let (against, scan) = rng
            .choice([
                (Queries::These(&inputs), &across),
                (Queries::Later, &inside),
                (Queries::Others, &inside),
            ])
            .expect("not empty");
        let selection = Selection {
            max: if rng.u8(..4) == 0 { usize::MAX } else { scan.some_distance(rng) },
            thousandths: (rng.u8(..3) == 0)
                .then(|| rng.choice([0, 100, 125, 200, 250, 500, 1000]).expect("not empty")),
            top: (rng.bool() && !matches!(against, Queries::Later)).then(|| rng.usize(..4).pow(2)),
            by_similarity: rng.bool(),
        };
        let join = Join { tuning: tuning(rng), is_awaited: rng.bool(), ..Join::new(against, selection) };
        let (mut found, in_parallel, description) =
            (Vec::new(), rng.u8(..4) == 0, (&scanner.metric, selection, join.tuning));
        let mut run = |join: Join| {
            corpus.lookup().join(&join, &mut |matches| {
                let (query, matches) = matches.unwrap_or_default();
                found.extend(matches.iter().map(|found| (query, found.index, found.distance)));
                true
            });
        };
        if in_parallel {
            POOL.install(|| run(join.in_parallel()))
        } else {
            run(join)
        }
        assert_eq!(found, scan.select(against, selection), "{description:?}");
    }

    let (max, listed) = (inside.some_distance(rng), |pairs: Vec<Pair>| -> Vec<Triple> {
        pairs.iter().map(|pair| (pair.query, pair.index, pair.distance)).collect()
    });
    let expected = inside.select(Queries::Later, Selection::within(max));
    assert_eq!(listed(corpus.self_join(max)), expected);
    assert_eq!(listed(POOL.install(|| corpus.par_self_join(max))), expected);
}

/// Thresholds so low that small lists reach every method.
fn tuning(rng: &mut Rng) -> Tuning {
    let mut one_of = |choices: &[usize]| choices[rng.usize(..choices.len())];
    Tuning {
        effort: Effort {
            split: one_of(&[0, 3, 30]) as u64,
            row: one_of(&[0, 0, 1]) as u64,
            patience: one_of(&[0, 1, 20]) as u64,
            keys: one_of(&[0, 1 << 20]) as u64,
        },
        entries_per_query: one_of(&[0, 512, 512, 512]),
        fewest_pairs: 0,
        symbols_per_edit: [one_of(&[1, 3]); 2],
        room: [one_of(&[0, 100, 1 << 20, 1 << 20]), one_of(&[0, 8])],
        run: one_of(&[1, 1024]),
        rarity: one_of(&[1, 16]),
    }
}

/// Near relatives of the case's strings and of each other, with repeats, blanks and strangers.
pub(crate) fn strings(case: &Case, rng: &mut Rng) -> Vec<Vec<u32>> {
    let symbols: Vec<u32> = (0..case.alphabet).collect();
    let longest = rng.choice([6, 12, 24, 40]).expect("not empty");
    let mut strings =
        Vec::from([&case.a, &case.b].map(|source| source[..source.len().min(longest)].to_vec()));
    for _ in 0..if longest == 6 && rng.u8(..4) == 0 { 200 } else { rng.usize(..8).pow(2) } {
        let source = strings[rng.usize(..strings.len()) / 2].clone();
        let rate = rng.f64() * 2.0 / source.len().max(2) as f64;
        strings.push(match rng.u8(..16) {
            0 => Vec::new(),
            1 => source,
            2..4 => random::string(rng, &symbols, source.len()),
            4..8 => swapped(source, rng),
            _ => random::edited(rng, &symbols, &source, rate),
        });
    }
    rng.shuffle(&mut strings);
    strings
}

/// For each query and each entry: their distance, and the largest that their lengths allow.
struct Scan(Vec<Vec<(usize, usize)>>);

impl Scan {
    fn new(scanner: &Scanner, queries: &[Vec<u32>], entries: &[Vec<u32>]) -> Self {
        let of = |a: &[u32], b: &[u32]| {
            (scanner.distance(a, b), Metric::max_distance(&scanner.metric, a.len(), b.len()))
        };
        Self(queries.iter().map(|query| entries.iter().map(|entry| of(query, entry)).collect()).collect())
    }

    /// One that occurs, and more often a small one.
    fn some_distance(&self, rng: &mut Rng) -> usize {
        let mut distances: Vec<_> = self.0.iter().flatten().map(|&(distance, _)| distance).collect();
        distances.sort_unstable();
        distances.dedup();
        distances
            [rng.usize(..distances.len()).min(if rng.u8(..4) == 0 { usize::MAX } else { rng.usize(..6) })]
    }

    fn select(&self, against: Queries, selection: Selection) -> Vec<Triple> {
        let mut all = Vec::new();
        for (query, row) in self.0.iter().enumerate() {
            let is_kept = |&index: &usize| {
                let (distance, most) = row[index];
                let is_other = match against {
                    Queries::These(_) => true,
                    Queries::Later => index > query,
                    Queries::Others => index != query,
                };
                is_other
                    && distance <= selection.max
                    && selection
                        .thousandths
                        .is_none_or(|part| 1000 * distance as u128 <= part as u128 * most as u128)
            };
            let mut kept: Vec<_> = (0..row.len()).filter(is_kept).collect();
            kept.sort_by_key(|&index| row[index].0);
            if selection.by_similarity {
                let scaled = |x: usize, y: usize| row[x].0 as u128 * row[y].1.max(1) as u128;
                kept.sort_by(|&x, &y| scaled(x, y).cmp(&scaled(y, x)));
            }
            kept.truncate(selection.top.unwrap_or(usize::MAX));
            all.extend(kept.into_iter().map(|index| (query, index, row[index].0)));
        }
        all
    }
}
