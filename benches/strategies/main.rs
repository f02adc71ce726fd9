//! Every strategy and the automatic choice, from 4 to 100,000 symbols.
//!
//! Criterion measures each on its own. The closing table and plot come from a race in which they take
//! turns, because a machine's speed drifts by more than the differences that decide a winner.

mod batches;
mod plot;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use levkit::{Backend, Strategy};
use levkit_benches::{
    is_full_run, print_header, print_row,
    race::{Contestant, Time, race},
    show_time,
};
use levkit_testkit::random::{self, Rng};
use std::{hint::black_box, time::Duration};

const LENGTHS: [usize; 13] = [4, 8, 16, 32, 64, 128, 256, 512, 1000, 3000, 10_000, 30_000, 100_000];
const ALPHABET: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
const AUTOMATIC: &str = "automatic";

/// A kind of input: its name, and the share of its positions that are edited.
const KINDS: [(&str, Option<f64>); 2] = [("similar", Some(0.02)), ("unrelated", None)];

type Pair = (Vec<u8>, Vec<u8>);

/// The times at each length, the automatic choice first.
type Sweep = Vec<(usize, Vec<Time>)>;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .sample_size(10)
        .nresamples(10_000)
        .configure_from_args();
    for (kind, rate) in KINDS {
        let mut group = criterion.benchmark_group(kind);
        group.sampling_mode(SamplingMode::Flat);
        for len in LENGTHS {
            let pairs = pairs(len, rate);
            group.throughput(Throughput::Elements(pairs.len() as u64));
            for (name, strategy) in contestants(len, rate) {
                group.bench_function(BenchmarkId::new(name, len), |bencher| {
                    bencher.iter(|| {
                        black_box(&pairs).iter().map(|pair| distance(strategy, pair)).sum::<usize>()
                    });
                });
            }
        }
    }
    batches::measure(&mut criterion);
    criterion.final_summary();
    if is_full_run() {
        summarise();
        batches::summarise();
    }
}

/// Enough pairs that the processor cannot learn their branches by heart.
fn pairs(len: usize, rate: Option<f64>) -> Vec<Pair> {
    seeded_pairs((20_000 / len).max(1), len, rate)
}

fn seeded_pairs(count: usize, len: usize, rate: Option<f64>) -> Vec<Pair> {
    let rng = &mut Rng::with_seed(len as u64);
    let pair = |_| {
        let a = random::string(rng, ALPHABET, len);
        let b = match rate {
            Some(rate) => random::edited(rng, ALPHABET, &a, rate.max(1.0 / len as f64)),
            None => random::string(rng, ALPHABET, len),
        };
        (a, b)
    };
    (0..count).map(pair).collect()
}

/// The automatic choice, and each strategy that takes no more than about 50 ms here.
fn contestants(len: usize, rate: Option<f64>) -> Vec<(&'static str, Option<Strategy>)> {
    let quick = |strategy: &&Strategy| match strategy {
        Strategy::Reference => len <= 1000,
        Strategy::Transition => len <= 3000 || rate.is_some(),
        Strategy::Seeds => len >= 1000 && rate.is_some(),
        Strategy::Myers => len <= 30_000,
        // It is for many pairs at once, and has a table of its own.
        Strategy::Pairs => false,
        _ => true,
    };
    let named = Strategy::ALL.iter().filter(quick).map(|&strategy| (strategy.name(), Some(strategy)));
    [(AUTOMATIC, None)].into_iter().chain(named).collect()
}

#[inline]
fn distance(strategy: Option<Strategy>, (a, b): &Pair) -> usize {
    match strategy {
        Some(strategy) => strategy.distance(a, b),
        None => levkit::distance(a, b),
    }
}

fn sweep(kind: &str, rate: Option<f64>) -> Sweep {
    let at_length = |len| {
        let pairs = pairs(len, rate);
        let contestant =
            |(name, strategy)| Contestant::new(name, &pairs, move |pair| distance(strategy, pair));
        (len, race(kind, contestants(len, rate).into_iter().map(contestant).collect(), vec![]).0)
    };
    LENGTHS.map(at_length).into()
}

fn summarise() {
    println!("Racing the strategies in turn, on {}...", Backend::current());
    let sweeps = KINDS.map(|(kind, rate)| (kind, sweep(kind, rate)));
    plot::save("strategies.svg", "Time for one pair", &sweeps);

    let columns = KINDS.iter().flat_map(|(kind, _)| [format!("Winner, {kind}"), "Automatic".to_owned()]);
    print_header(&["Length".to_owned()].into_iter().chain(columns).collect::<Vec<_>>());
    for (row, len) in LENGTHS.iter().enumerate() {
        let mut cells = vec![len.to_string()];
        for (_, sweep) in &sweeps {
            let (automatic, named) = sweep[row].1.split_first().expect("the automatic choice");
            let winner = named.iter().min_by(|x, y| x.seconds.total_cmp(&y.seconds)).expect("a strategy");
            let excess = 100.0 * (automatic.seconds / winner.seconds - 1.0);
            cells.push(format!("{} {}", winner.name, show_time(winner.seconds)));
            cells.push(format!("{} ({excess:+.0}%)", show_time(automatic.seconds)));
        }
        print_row(&cells);
    }
}
