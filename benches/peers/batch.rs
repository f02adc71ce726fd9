//! The rows for many pairs at once.

use crate::{
    race::Contestant,
    runner::release,
    table::{Table, other_engines, target_for},
    workloads,
};
use levkit::Metric;
use std::hint::black_box;

/// At most 10% slower.
const NO_LOSS: f64 = 0.91;

/// Against a loop over the release's `distance`.
pub fn distances() {
    // The targets with AVX-512 and with AVX2.
    let rows: [([f64; 2], &[&str]); 4] = [
        ([3.0, 2.0], &["text-32", "text-64", "text-256", "dna-150-5pct"]),
        ([2.5, 1.5], &["words", "addresses"]),
        ([2.0, 1.3], &["typos", "people", "companies", "places"]),
        (
            [NO_LOSS; 2],
            &["cyrillic", "transcripts", "text-1k", "text-1k-2pct", "dna-1k-10pct", "dna-10k-10pct"],
        ),
    ];
    let mut table = Table::new("distances");
    for (targets, names) in rows {
        for name in names {
            if table.wants(name) {
                let pairs = column(name);
                let ours = Contestant::at_once("levkit", || levkit::distances(black_box(&pairs)), number);
                let target = target_for(targets, NO_LOSS);
                table.row(name, Some(target), vec![ours], vec![release(&["loop"], &pairs)]);
            }
        }
    }
    for name in ["text-32", "text-64"] {
        let row = format!("{name}, each against itself");
        if table.wants(&row) {
            let pairs = laid_out(
                &workloads::pairs(name).into_iter().map(|(a, _)| (a.clone(), a)).collect::<Vec<_>>(),
            );
            let ours = Contestant::at_once("levkit", || levkit::distances(black_box(&pairs)), number);
            table.row(&row, Some(NO_LOSS), vec![ours], vec![release(&["loop"], &pairs)]);
        }
    }
    for name in ["words", "text-64"] {
        let row = format!("{name}, one pair a call");
        if table.wants(&row) {
            let pairs = column(name);
            let ours =
                Contestant::new("levkit", &pairs, |pair| number(black_box(levkit::distances([pair]))[0]));
            table.row(&row, Some(NO_LOSS), vec![ours], vec![release(&["each"], &pairs)]);
        }
    }
    for (name, size) in
        ["typos", "places", "addresses"].into_iter().flat_map(|name| [(name, 100), (name, 1000)])
    {
        let row = format!("{name}, {size} pairs a call");
        if table.wants(&row) {
            let pairs = column(name);
            let in_calls = || {
                let mut all = Vec::with_capacity(pairs.len());
                pairs.chunks(size).for_each(|call| all.extend(levkit::distances(call)));
                all
            };
            let ours = Contestant::at_once("levkit", in_calls, number);
            table.row(&row, Some(NO_LOSS), vec![ours], vec![release(&["loop"], &pairs)]);
        }
    }
}

/// Cutoffs and the other metrics, against a loop over today's call for one pair.
pub fn within() {
    let mut table = Table::new("distances_within");
    let cutoffs = [3, 8, 16, 64].map(|max| (Metric::Levenshtein, max));
    let metrics = [Metric::Osa, Metric::Indel, Metric::Damerau].map(|metric| (metric, usize::MAX));
    for (metric, max) in cutoffs.iter().chain(&metrics).chain(&[(Metric::Osa, 2)]) {
        for name in ["typos", "people", "addresses", "text-256", "dna-150-5pct"] {
            let cutoff = if *max == usize::MAX { String::new() } else { format!(", max {max}") };
            let row = format!("{metric:?}, {name}{cutoff}");
            if !table.wants(&row) {
                continue;
            }
            let (pairs, above) = (&column(name), |distance: Option<u32>| distance.map_or(usize::MAX, number));
            let mut ours =
                vec![Contestant::at_once("levkit", || metric.distances_within(pairs, *max), above)];
            for (name, engine) in other_engines() {
                let answer = move |distance| (distance <= *max).then_some(distance as u32);
                ours.push(Contestant::at_once(
                    name,
                    move || engine.distances_under(metric, pairs, *max, answer),
                    above,
                ));
            }
            let alone = |(a, b): &(&str, &str)| metric.within(a, b, *max).unwrap_or(usize::MAX);
            table.row(&row, Some(NO_LOSS), ours, vec![Contestant::new("a loop", pairs, alone)]);
        }
    }
}

pub fn parallel() {
    let mut table = Table::new("par_distances");
    for name in ["words", "people", "places", "addresses", "text-64", "text-1k", "dna-10k-10pct"] {
        if table.wants(name) {
            let pairs = column(name);
            let threads = Contestant::at_once("levkit", || levkit::par_distances(&pairs), number);
            let single = Contestant::at_once("one thread", || levkit::distances(&pairs), number);
            let twice =
                Contestant::side_by_side(|| levkit::distances(&pairs).into_iter().map(number).collect());
            table.row(name, Some(1.7), vec![threads, twice], vec![single]);
        }
    }
}

/// The pairs of a workload, one after another in memory, as a table's columns hold them. The release's runner
/// does the same, because where each string lies matters as much as the kernel.
fn column(name: &str) -> Vec<(&'static str, &'static str)> {
    laid_out(&workloads::pairs(name))
}

fn laid_out(pairs: &[(String, String)]) -> Vec<(&'static str, &'static str)> {
    let mut all: &str = pairs.iter().flat_map(|(a, b)| [&a[..], b]).collect::<String>().leak();
    let mut next = |len| {
        let text;
        (text, all) = all.split_at(len);
        text
    };
    pairs.iter().map(|(a, b)| (next(a.len()), next(b.len()))).collect()
}

fn number(distance: u32) -> usize {
    distance as usize
}
