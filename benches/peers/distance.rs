//! The rows for `distance`, `within` and `par_distance`.

use crate::{
    race::Contestant,
    runner::edlib,
    table::{Table, other_engines, target_for},
    workloads::{self, Pair},
};
use rapidfuzz::distance::levenshtein::{self, Args};

/// rapidfuzz starts its band at the hint and doubles it; a user who does not know the answer hints low.
const HINT: usize = 32;
/// Stands for "above the cutoff" among the answers.
const NONE: usize = usize::MAX;

pub fn distance() {
    // The targets with AVX-512. With AVX2 each is 1.5, and on any other back end 1.
    let targets = [
        ("typos", 2.0),
        ("words", 2.0),
        ("cyrillic", 2.0),
        ("text-32", 2.0),
        ("text-64", 2.0),
        ("text-256", 2.0),
        ("text-1k", 3.0),
        ("text-10k", 6.0),
        ("text-100k", 7.0),
        ("dna-100k", 12.0),
        ("dna-150-5pct", 2.0),
        ("text-1k-2pct", 2.0),
        ("text-100k-1pct", 2.5),
        ("dna-1m-0.1pct", 2.0),
        ("dna-1k-10pct", 5.0),
        ("dna-10k-10pct", 8.0),
        ("dna-100k-10pct", 18.0),
        ("dna-1m-5pct", 30.0),
        ("strains-500k", 12.0),
    ];
    let mut table = Table::new("distance");
    let targets = targets.map(|(name, target)| (name, Some(target_for([target, 1.5], 1.0))));
    for (name, target) in targets.into_iter().chain([("addresses", None)]) {
        if table.wants(name) {
            let pairs = workloads::pairs(name);
            let peers = rapidfuzz_and_edlib(&pairs).into_iter().chain(specialists(&pairs)).collect();
            table.row(name, target, ours(&pairs), peers);
        }
    }
}

pub fn cliffs() {
    let mut table = Table::new("cliffs");
    let shapes = [
        "20-against-1m",
        "long-insertion",
        "bunched-at-start",
        "bunched-at-end",
        "periodic",
        "one-symbol",
        "chinese",
        "dna-in-the-band",
        "dna-past-the-band",
        "dna-twice-the-band",
        "text-in-the-band",
        "text-past-the-band",
        "text-twice-the-band",
    ];
    for name in shapes {
        if table.wants(name) {
            let pairs = workloads::pairs(name);
            let peers = rapidfuzz_and_edlib(&pairs).into_iter().chain(editdistancek(&pairs)).collect();
            table.row(name, Some(1.0), ours(&pairs), peers);
        }
    }
    if table.wants("50k-tokens") {
        let pairs = [workloads::tokens()];
        let hinted = Args::default().score_hint(HINT);
        let peers = vec![
            Contestant::new("rapidfuzz", &pairs, |(a, b)| {
                levenshtein::distance(a.iter().copied(), b.iter().copied())
            }),
            Contestant::new("rapidfuzz (hint)", &pairs, move |(a, b)| {
                levenshtein::distance_with_args(a.iter().copied(), b.iter().copied(), &hinted)
            }),
        ];
        let mut ours = vec![Contestant::new("levkit", &pairs, |(a, b)| levkit::distance(a, b))];
        for (name, engine) in other_engines() {
            ours.push(Contestant::new(name, &pairs, move |(a, b)| engine.distance(&a[..], &b[..])));
        }
        table.row("50k-tokens", Some(1.0), ours, peers);
    }
}

pub fn within() {
    // For each cutoff: inputs that are about that far apart, and unrelated ones.
    let cutoffs: [(usize, &[&str]); 5] = [
        (1, &["typos", "words", "text-64"]),
        (2, &["typos", "words", "dna-150-5pct"]),
        (8, &["words", "text-32", "dna-150-5pct", "text-1k"]),
        (64, &["text-256", "text-1k", "text-1k-2pct", "dna-1k-10pct", "text-100k"]),
        (1000, &["text-10k", "dna-10k-10pct", "text-100k-1pct", "dna-1m-0.1pct"]),
    ];
    let mut table = Table::new("within");
    for (max, name) in cutoffs.into_iter().flat_map(|(max, names)| names.iter().map(move |name| (max, name)))
    {
        let row = format!("{name}, max {max}");
        if !table.wants(&row) {
            continue;
        }
        let (pairs, cutoff) = (workloads::pairs(name), Args::default().score_cutoff(max));
        let pairs: Vec<Pair> = pairs.into_iter().filter(is_ascii).collect();
        let peers = vec![
            Contestant::new("rapidfuzz", &pairs, move |(a, b)| {
                levenshtein::distance_with_args(a.bytes(), b.bytes(), &cutoff).unwrap_or(NONE)
            }),
            Contestant::new("editdistancek", &pairs, move |(a, b)| {
                editdistancek::edit_distance_bounded(a.as_bytes(), b.as_bytes(), max).unwrap_or(NONE)
            }),
        ];
        let mut ours =
            vec![Contestant::new("levkit", &pairs, move |(a, b)| levkit::within(a, b, max).unwrap_or(NONE))];
        for (name, engine) in other_engines() {
            ours.push(Contestant::new(name, &pairs, move |(a, b)| {
                engine.within(&a[..], b, max).unwrap_or(NONE)
            }));
        }
        table.row(&row, Some(1.5), ours, peers);
    }
}

pub fn parallel() {
    let mut table = Table::new("par_distance");
    let targets = [
        ("words", None),
        ("text-10k", None),
        ("dna-100k-10pct", None),
        ("text-100k", Some(1.6)),
        ("strains-500k", Some(1.6)),
    ];
    for (name, target) in targets {
        if table.wants(name) {
            let pairs = workloads::pairs(name);
            let threads = Contestant::new("levkit", &pairs, |(a, b)| levkit::par_distance(a, b));
            let single = Contestant::new("one thread", &pairs, |(a, b)| levkit::distance(a, b));
            let twice =
                Contestant::side_by_side(|| pairs.iter().map(|(a, b)| levkit::distance(a, b)).collect());
            table.row(name, target, vec![threads, twice], vec![single]);
        }
    }
}

fn is_ascii((a, b): &Pair) -> bool {
    a.is_ascii() && b.is_ascii()
}

fn ours(pairs: &[Pair]) -> Vec<Contestant<'_>> {
    let mut ours = vec![Contestant::new("levkit", pairs, |(a, b)| levkit::distance(a, b))];
    for (name, engine) in other_engines() {
        ours.push(Contestant::new(name, pairs, move |(a, b)| engine.distance(&a[..], b)));
    }
    ours
}

/// Peers get ASCII as bytes, which is their fastest way. Those that know only bytes skip other text.
fn rapidfuzz_and_edlib(pairs: &[Pair]) -> Vec<Contestant<'_>> {
    let ascii = pairs.iter().all(is_ascii);
    let rapidfuzz = |name, args: Args<_, _>| {
        Contestant::new(name, pairs, move |(a, b)| match ascii {
            true => levenshtein::distance_with_args(a.bytes(), b.bytes(), &args),
            false => levenshtein::distance_with_args(a.chars(), b.chars(), &args),
        })
    };
    let mut peers = vec![rapidfuzz("rapidfuzz (hint)", Args::default().score_hint(HINT))];
    peers.extend((cells(pairs) < 1e11).then(|| rapidfuzz("rapidfuzz", Args::default())));
    peers.extend(ascii.then(|| edlib(&["distance"], pairs)));
    peers
}

/// Each is left out where its complexity means that it would take many seconds.
fn specialists(pairs: &[Pair]) -> Vec<Contestant<'_>> {
    let ascii = pairs.iter().all(is_ascii);
    let distances: Vec<f64> = pairs.iter().map(|(a, b)| levkit::distance(a, b) as f64).collect();
    let band: f64 = pairs.iter().zip(&distances).map(|(pair, distance)| pair.0.len() as f64 * distance).sum();
    let peers = [
        (band < 2e10).then(|| Contestant::new("lev-rs", pairs, |(a, b)| lev::distance(a, b))),
        (cells(pairs) < 1e9).then(|| Contestant::new("strsim", pairs, |(a, b)| strsim::levenshtein(a, b))),
        editdistancek(pairs),
        (ascii && band < 1e9).then(|| {
            Contestant::new("triple_accel", pairs, |(a, b)| {
                triple_accel::levenshtein_exp(a.as_bytes(), b.as_bytes()) as usize
            })
        }),
    ];
    peers.into_iter().flatten().collect()
}

/// It is for nearly equal inputs: its time is the square of the distance.
fn editdistancek(pairs: &[Pair]) -> Option<Contestant<'_>> {
    let squares: f64 = pairs.iter().map(|(a, b)| (levkit::distance(a, b) as f64).powi(2)).sum();
    (pairs.iter().all(is_ascii) && squares < 1e9).then(|| {
        Contestant::new("editdistancek", pairs, |(a, b)| {
            editdistancek::edit_distance(a.as_bytes(), b.as_bytes())
        })
    })
}

fn cells(pairs: &[Pair]) -> f64 {
    pairs.iter().map(|(a, b)| a.len() as f64 * b.len() as f64).sum()
}
