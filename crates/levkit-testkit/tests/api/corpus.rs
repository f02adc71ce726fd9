//! A corpus on known inputs, and on those that indexes have got wrong.

use levkit::{Backend, Corpus, Engine, Metric};
use levkit_reference as reference;
use levkit_testkit::random::{self, Rng};

#[test]
fn the_interface() {
    fn shared<T: Send + Sync>(_: &T) {}

    let words = ["lose", "loud", "love", "lovely"];
    let corpus = Corpus::new(&words[..]);
    shared(&corpus);
    assert_eq!(corpus.distances("loue"), [1u32, 1, 1, 3]);
    assert_eq!(corpus.nearest("loue", 2).len(), 2);
    assert_eq!(corpus.nearest("unrelated", usize::MAX).len(), 4);
    assert_eq!(corpus.matrix(&["love", "lost"]).row(1), [1u32, 2, 2, 4]);
    assert_eq!((corpus.get(3), corpus.get(4)), (Some("lovely"), None));
}

#[test]
fn no_entry_is_missed() {
    let corpus = Corpus::new(["سلام", "thank you", ""]);
    let first = |query, max| corpus.within(query, max).first().map(|found| found.index);
    assert_eq!((first("سلام", 0), first("thankyou", 1), first("", 0)), (Some(0), Some(1), Some(2)));
}

#[test]
fn a_corpus_may_be_empty_or_huge_in_one_entry() {
    let empty = Corpus::new([""; 0]);
    assert_eq!((empty.nearest("a", 1), empty.matrix(&["a"]).shape()), (vec![], (1, 0)));
    let long = "ab".repeat(50_000);
    assert_eq!(Corpus::with_metric(["ab", &long], Metric::Indel).distances(&long[1..]), [99_997, 1]);
}

#[test]
fn summaries_rule_out_no_close_entry() {
    type Plain = fn(&[u32], &[u32]) -> usize;
    let metrics: [(Metric, Plain); 3] = [
        (Metric::Levenshtein, reference::distance),
        (Metric::Osa, reference::osa),
        (Metric::Damerau, |a, b| reference::damerau(a, b).unwrap()),
    ];
    // Over 512 × 512 entries of one length, even the widest vectors need two blocks for the summary. The
    // second alphabet takes three digits.
    for (count, alphabet) in [(270_000, 12), (20_000, 500)] {
        let (rng, symbols) = (&mut Rng::with_seed(1), (0..alphabet).collect::<Vec<u32>>());
        let mut entries: Vec<_> = (0..count).map(|_| random::string(rng, &symbols, 6)).collect();
        let queries = [entries[0].clone(), random::edited(rng, &symbols, &entries[count - 1], 0.4)];
        for query in &queries {
            entries.extend((0..3000).map(|_| random::edited(rng, &symbols, query, 0.3)));
            entries.push([&[query[1], query[0]], &query[2..]].concat());
        }
        for (metric, plain) in &metrics {
            let scans = queries.each_ref().map(|query| {
                let mut scan: Vec<_> = entries.iter().map(|entry| plain(query, entry)).zip(0..).collect();
                scan.retain(|&(distance, _)| distance <= 3);
                scan.sort_unstable();
                scan
            });
            for backend in Backend::supported() {
                let corpus =
                    Corpus::<[u32]>::on(Engine { backend, ..Engine::single() }, &entries, metric.clone());
                for ((query, scan), max) in
                    queries.iter().zip(&scans).flat_map(|both| (0..=3).map(move |max| (both, max)))
                {
                    let found: Vec<_> =
                        corpus.within(query, max).iter().map(|found| (found.distance, found.index)).collect();
                    assert!(
                        found == scan[..scan.partition_point(|x| x.0 <= max)],
                        "{metric:?} within {max} on {backend}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_large_join_equals_its_lookups() {
    // Few first names make large buckets, which are split again, and several shares and batches follow.
    let (rng, letters) = (&mut Rng::with_seed(1), ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'é']);
    let mut name = |len| random::string(rng, &letters, len).into_iter().collect::<String>();
    let firsts: Vec<_> = (0..20).map(|at| name(3 + at % 3)).collect();
    let names: Vec<_> = (0..70_000).map(|at| format!("{} {}", firsts[at % 20], name(6 + at % 3))).collect();
    for (metric, max) in [(Metric::Levenshtein, 2), (Metric::Osa, 1), (Metric::Indel, 2)] {
        let corpus = Corpus::with_metric(&names, metric);
        let (pairs, mut streamed) = (corpus.par_self_join(max), Vec::new());
        let flow = corpus.self_join_each(max, |pair| {
            streamed.push(pair);
            std::ops::ControlFlow::<()>::Continue(())
        });
        assert!(flow.is_continue() && streamed == pairs, "{corpus:?}");
        assert!(pairs.len() > 3000, "{corpus:?} has only {} pairs", pairs.len());
        let sampled = pairs
            .iter()
            .filter(|pair| pair.query % 50 == 0)
            .map(|pair| (pair.query, pair.index, pair.distance));
        let looked_up = corpus
            .join_iter(names.iter().step_by(50), max)
            .map(|pair| (50 * pair.query, pair.index, pair.distance));
        assert!(sampled.eq(looked_up.filter(|&(query, index, _)| query < index)), "{corpus:?}");
    }
}
