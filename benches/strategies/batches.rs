//! `distances` against a loop over `distance`, on batches of pairs of one length.

use crate::{AUTOMATIC, KINDS, Pair, plot, seeded_pairs};
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use levkit::Strategy;
use levkit_benches::{
    print_header, print_row,
    race::{Contestant, race},
    show_time, three_digits,
};
use std::hint::black_box;

const LENGTHS: [usize; 9] = [4, 8, 16, 32, 64, 128, 192, 256, 512];
const PAIRS: usize = 4096;

type Way = fn(&[Pair]) -> Vec<u32>;
const WAYS: [(&str, Way); 2] = [
    (AUTOMATIC, |pairs| pairs.iter().map(|(a, b)| levkit::distance(a, b) as u32).collect()),
    (Strategy::Pairs.name(), |pairs| levkit::distances(pairs)),
];

pub fn measure(criterion: &mut Criterion) {
    for (kind, rate) in KINDS {
        let mut group = criterion.benchmark_group(format!("batch, {kind}"));
        group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(PAIRS as u64));
        for len in LENGTHS {
            let pairs = seeded_pairs(PAIRS, len, rate);
            for (name, way) in WAYS {
                group.bench_function(BenchmarkId::new(name, len), |bencher| {
                    bencher.iter(|| way(black_box(&pairs)))
                });
            }
        }
    }
}

pub fn summarise() {
    let sweeps = KINDS.map(|(kind, rate)| {
        let at_length = |len| {
            let pairs = &seeded_pairs(PAIRS, len, rate);
            let ways = WAYS.map(|(name, way)| {
                Contestant::at_once(name, move || way(black_box(pairs)), |found| found as usize)
            });
            (len, race(kind, ways.into(), vec![]).0)
        };
        (kind, LENGTHS.map(at_length).to_vec())
    });
    println!();
    plot::save("batches.svg", "Time for each pair of a batch", &sweeps);

    let columns = KINDS.iter().flat_map(|(kind, _)| [format!("A loop, {kind}"), "`distances`".to_owned()]);
    print_header(&["Length".to_owned()].into_iter().chain(columns).collect::<Vec<_>>());
    for (row, len) in LENGTHS.iter().enumerate() {
        let mut cells = vec![len.to_string()];
        for (_, sweep) in &sweeps {
            let [alone, together] = [0, 1].map(|way| sweep[row].1[way].seconds);
            cells.extend([
                show_time(alone),
                format!("{} ({}×)", show_time(together), three_digits(alone / together)),
            ]);
        }
        print_row(&cells);
    }
}
