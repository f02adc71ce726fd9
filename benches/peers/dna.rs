//! The rows for long, similar DNA.

use crate::{
    race::Contestant,
    runner::{release, wfa2},
    table::Table,
    workloads,
};

/// The targets against the release: for `distance`, and for `align`.
const ROWS: [(&str, [Option<f64>; 2]); 12] = [
    ("dna-150-5pct", [None, Some(1.7)]),
    ("dna-10k-10pct", [None, Some(1.7)]),
    ("dna-15k-0.5pct", [None, Some(1.5)]),
    ("dna-30k-1pct", [None, Some(1.5)]),
    ("dna-100k-1pct", [None, Some(1.7)]),
    ("dna-300k-3pct", [None, Some(1.7)]),
    ("dna-1m-0.1pct", [None, Some(1.5)]),
    ("dna-1m-1pct", [Some(2.0), Some(1.5)]),
    ("dna-1m-5pct", [Some(3.0), Some(2.5)]),
    ("dna-4m-4pct", [Some(6.0), Some(4.0)]),
    ("dna-1m-bursts", [Some(2.0), Some(2.0)]),
    ("strains-500k", [Some(1.4), None]),
];
/// Where seeds cannot help, trying them may cost a tenth.
const FUTILE: [&str; 7] = [
    "dna-100k",
    "unrelated-half",
    "dna-100k-20pct",
    "dna-10k-15pct",
    "periodic",
    "tandem-repeats",
    "one-symbol",
];
/// With more edits, WFA2 in one direction is slower, and an alignment takes it gigabytes.
const ONE_WAY_EDITS: usize = 2000;

type Pairs<'a> = &'a [(&'a str, &'a str)];

pub fn against_the_release() {
    let rows = ROWS.into_iter().chain(FUTILE.map(|workload| (workload, [Some(0.91); 2])));
    each_row("dna", rows, |task, pairs, target| (target, vec![release(&[task], pairs)]));
}

pub fn against_wfa2() {
    each_row("wfa2", ROWS.into_iter(), |task, pairs, _| {
        let mut peers = vec![wfa2("BiWFA", &[task, "both-ways"], pairs)];
        let is_close = levkit::distance(pairs[0].0, pairs[0].1) <= ONE_WAY_EDITS;
        peers.extend(is_close.then(|| wfa2("WFA2", &[task, "one-way"], pairs)));
        (Some(1.5), peers)
    });
}

fn each_row(
    name: &'static str,
    rows: impl Iterator<Item = (&'static str, [Option<f64>; 2])>,
    peers: impl Fn(&str, Pairs, Option<f64>) -> (Option<f64>, Vec<Contestant<'static>>),
) {
    let mut table = Table::new(name);
    for (workload, targets) in rows {
        for (task, target) in ["distance", "align"].into_iter().zip(targets) {
            let row = format!("{workload}, {task}");
            if table.wants(&row) {
                let pairs = workloads::pairs(workload);
                let pairs: Vec<_> = pairs.iter().map(|(a, b)| (&a[..], &b[..])).collect();
                let ours = match task {
                    "align" => Contestant::new("levkit", &pairs, |(a, b)| levkit::align(a, b).distance()),
                    _ => Contestant::new("levkit", &pairs, |(a, b)| levkit::distance(a, b)),
                };
                let (target, peers) = peers(task, &pairs, target);
                table.row(&row, target, vec![ours], peers);
            }
        }
    }
}
