//! The rows for the other metrics.

use crate::{
    race::Contestant,
    table::{Table, other_engines},
    workloads::{self, Pair},
};
use levkit::{Costs, Metric};
use levkit_benches::{print_header, print_row, race::race, show_time};
use levkit_reference::Weights;
use rapidfuzz::distance::{damerau_levenshtein, indel, levenshtein, osa};

type Peer = fn(&[Pair]) -> Contestant<'_>;

pub fn metrics() {
    let weighted: Peer = |pairs| {
        let weights = levenshtein::WeightTable { insertion_cost: 2, deletion_cost: 3, substitution_cost: 4 };
        let args = levenshtein::Args::default().weights(&weights);
        Contestant::new("rapidfuzz", pairs, move |(a, b)| {
            levenshtein::distance_with_args(a.bytes(), b.bytes(), &args)
        })
    };
    let osa: Peer = |pairs| Contestant::new("rapidfuzz", pairs, |(a, b)| osa::distance(a.bytes(), b.bytes()));
    let indel: Peer =
        |pairs| Contestant::new("rapidfuzz", pairs, |(a, b)| indel::distance(a.bytes(), b.bytes()));
    let damerau: Peer = |pairs| {
        Contestant::new("rapidfuzz", pairs, |(a, b)| damerau_levenshtein::distance(a.bytes(), b.bytes()))
    };
    let peers = [weighted, osa, indel, damerau, scalar_qwerty];
    let targets = [
        [Some(1.5), Some(10.0), Some(20.0), Some(40.0)],
        [Some(1.5), None, Some(2.0), Some(4.0)],
        [Some(1.5), None, Some(2.0), Some(3.0)],
        [Some(1.5), None, Some(2.0), None],
        [None, None, Some(8.0), Some(8.0)],
    ];
    let mut table = Table::new("metrics");
    for (((name, metric), peer), targets) in all().iter().zip(peers).zip(targets) {
        for (workload, target) in ["words", "text-256", "text-1k", "text-10k"].into_iter().zip(targets) {
            let row = format!("{name}, {workload}");
            if table.wants(&row) {
                let pairs = workloads::pairs(workload);
                let mut ours = vec![Contestant::new("levkit", &pairs, |(a, b)| metric.distance(a, b))];
                for (name, engine) in other_engines() {
                    ours.push(Contestant::new(name, &pairs, move |(a, b)| {
                        engine.within_under(metric, &a[..], b, usize::MAX).unwrap_or(usize::MAX)
                    }));
                }
                table.row(&row, target, ours, vec![peer(&pairs)]);
            }
        }
    }
}

/// Time follows the distance: similar and unrelated inputs of one length.
pub fn pruning() {
    if !Table::new("pruning").wants("") {
        return;
    }
    print_header(&["pruning", "text-100k-1pct", "text-100k"]);
    let workloads = ["text-100k-1pct", "text-100k"].map(workloads::pairs);
    for (name, metric) in all().into_iter().chain([("phonetic", Metric::Weighted(Costs::phonetic()))]) {
        let time = |pairs: &Vec<Pair>| {
            let alone = Contestant::new("levkit", pairs, |(a, b)| metric.distance(a, b));
            show_time(race(name, vec![alone], vec![]).0[0].seconds)
        };
        print_row(&[name.to_owned(), time(&workloads[0]), time(&workloads[1])]);
    }
}

fn all() -> [(&'static str, Metric); 5] {
    [
        ("weighted 2, 3, 4", Metric::Weighted(Costs::new(2, 3, 4))),
        ("OSA", Metric::Osa),
        ("Indel", Metric::Indel),
        ("Damerau", Metric::Damerau),
        ("qwerty", Metric::Weighted(Costs::qwerty())),
    ]
}

/// The reference's rows, with the costs in an array.
fn scalar_qwerty(pairs: &[Pair]) -> Contestant<'_> {
    let costs = Costs::qwerty();
    let ((insert, delete, substitute), transpose) = (costs.defaults(), costs.transposition());
    let mut table = vec![[substitute; 256]; 256];
    costs.substitutions().for_each(|(from, to, cost)| table[from as usize][to as usize] = cost);
    Contestant::new("levkit-reference", pairs, move |(a, b)| {
        let substitute = |&x: &u8, &y: &u8| table[usize::from(x)][usize::from(y)];
        let weights = Weights { insert: |_: &u8| insert, delete: |_: &u8| delete, substitute, transpose };
        levkit_reference::weighted(a.as_bytes(), b.as_bytes(), &weights) as usize
    })
}
