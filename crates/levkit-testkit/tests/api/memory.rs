//! What a call allocates, and how much stack it takes.

use allocation_counter::measure;
use levkit::{Backend, Corpus, Costs, Engine, Metric, Strategy};
use levkit_blocked::{Room, Threads};
use levkit_testkit::random::{self, Rng};
use std::hint::black_box;

#[test]
fn up_to_64_symbols_allocate_nothing() {
    let rng = &mut Rng::with_seed(1);
    for engine in Backend::supported().map(|backend| Engine { backend, threads: Threads::ONE }) {
        for alphabet in ["ab", "aéb", "мост", "距离编辑", "🦀🐍a"] {
            let alphabet: Vec<char> = alphabet.chars().collect();
            for len in 0..=64 {
                let (x, y) =
                    (random::string(rng, &alphabet, len), random::string(rng, &alphabet, 64 - len / 2));
                let (a, b): (String, String) = (x.iter().collect(), y.iter().collect());
                let wide: Vec<u64> = x.iter().map(|&symbol| u64::from(symbol) << 40).collect();
                let used = measure(|| {
                    black_box((engine.distance(&a[..], &b), engine.within(&a[..], &b, 5)));
                    black_box((engine.distance(&x[..], &y), engine.distance(&wide[..], &wide[len / 2..])));
                });
                assert_eq!(used.count_total, 0, "{a}, {b} on {}", engine.backend);
            }
        }
    }
}

#[test]
fn a_million_symbols_take_little_memory_and_stack() {
    let work = || {
        let (rng, alphabet) = (&mut Rng::with_seed(1), ['距', '离', '编', '辑', '🦀']);
        let a = random::string(rng, &alphabet, 1_000_000);
        let (a, b): (String, String) =
            (a.iter().collect(), random::edited(rng, &alphabet, &a, 0.01).iter().collect());
        let mut found = 0;
        let used = measure(|| found = levkit::distance(&a, &b));
        assert_eq!(found, Strategy::Transition.distance(&a, &b));
        assert!(used.bytes_max < 48 << 20, "{} bytes", used.bytes_max);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn an_alignment_of_unrelated_inputs_takes_linear_memory() {
    let peak = |len| {
        let rng = &mut Rng::with_seed(1);
        let (a, b) = (random::string(rng, b"ACGT", len), random::string(rng, b"ACGT", len));
        let (engine, room) = (
            Engine { backend: Backend::current(), threads: Threads::ONE },
            Room { edge_bytes: 0, ..Room::DEFAULT },
        );
        measure(|| assert_eq!(engine.align(&a[..], &b, room).distance(), levkit::distance(&a, &b))).bytes_max
    };
    assert!(peak(100_000) < 5 * peak(25_000));
}

#[test]
fn every_metric_takes_linear_memory() {
    let rng = &mut Rng::with_seed(1);
    let a = random::string(rng, b"abcdefgh", 100_000);
    let b = random::edited(rng, b"abcdefgh", &a, 0.05);
    for metric in
        [Metric::Osa, Metric::Damerau, Metric::Indel, Metric::Hamming, Metric::Weighted(Costs::qwerty())]
    {
        let used = measure(|| assert_eq!(metric.align(&a, &b).distance(), metric.distance(&a, &b)));
        assert!(used.bytes_max < 200 * 100_000, "{metric:?}: {} bytes", used.bytes_max);
    }
}

#[test]
fn a_corpus_and_its_join_follow_their_size() {
    let rng = &mut Rng::with_seed(1);
    let letters: Vec<char> = ('a'..='z').collect();
    let words: Vec<String> =
        (0..100_000).map(|at| random::string(rng, &letters, 6 + at % 8).into_iter().collect()).collect();
    let used = measure(|| assert!(Corpus::new(&words).join_iter(&words, 1).count() >= words.len()));
    assert!(used.bytes_max < 110 * words.len() as u64, "{} bytes", used.bytes_max);
}

#[test]
fn a_join_that_hands_over_its_pairs_does_not_hold_them() {
    // All are different, and all are close.
    let entries: Vec<String> = ('一'..).take(4000).map(|last| format!("entry {last}")).collect();
    let mut count = 0;
    let used = measure(|| {
        let flow = Corpus::new(&entries).self_join_each(1, |_| {
            count += 1;
            std::ops::ControlFlow::<()>::Continue(())
        });
        assert!(flow.is_continue());
    });
    assert_eq!(count, 4000 * 3999 / 2);
    assert!(used.bytes_max < 48 << 20, "{} bytes", used.bytes_max);
}
