//! The rows for a pattern inside a text.

use crate::{
    race::Contestant,
    runner::{edlib, sassy},
    table::{Table, other_engines},
    workloads::lines,
};
use levkit::{Chunks, Finder, Search, SearchRules};
use levkit_testkit::random::{self, Rng};

type Job<'a> = (&'a str, &'a str);

pub fn search() {
    let mut table = Table::new("search");
    for (name, max, edlib_target) in [("guides", 3, 35.0), ("reads", 10, 25.0)] {
        let cutoff = max.to_string();
        let rows = [("Sassy", Some(2.0)), ("edlib", Some(edlib_target)), ("every end", None), ("best", None)];
        let short = [("in 200 bases", 200), ("in 2,000 bases", 2000)];
        let label = |row: &str| format!("{name}, {row}");
        if !rows.iter().map(|row| row.0).chain(short.map(|row| row.0)).any(|row| table.wants(&label(row))) {
            continue;
        }
        let (patterns, genome) = (lines(name), lines("genome").remove(0));
        let jobs: Vec<Job> = patterns.iter().map(|pattern| (&pattern[..], &genome[..])).collect();
        let least = move |finder: Finder, text: &str| {
            finder.find_iter(text, max).map(|hit| hit.distance).min().unwrap_or(max + 1)
        };
        let ends = move |finder: Finder, text: &str| {
            finder.ends(text, max).map(|(end, distance)| end + distance).sum()
        };
        for (row, target) in rows.into_iter().filter(|row| table.wants(&label(row.0))).collect::<Vec<_>>() {
            let (ours, peer) = match row {
                "Sassy" => (ours(&jobs, least), sassy(&["least", &cutoff], &jobs)),
                "edlib" => (ours(&jobs, least), edlib(&["infix", &cutoff], &jobs)),
                "every end" => (ours(&jobs, ends), sassy(&["ends", &cutoff], &jobs)),
                _ => (ours(&jobs, |finder, text| finder.best(text).distance), edlib(&["infix"], &jobs)),
            };
            table.row(&label(row), target, ours, vec![peer]);
        }
        for (row, len) in short {
            if table.wants(&label(row)) {
                let text = |at: usize| &genome[at * len..][..len];
                let jobs: Vec<Job> = patterns
                    .iter()
                    .cycle()
                    .zip(0..200)
                    .map(|(pattern, at)| (&pattern[..], text(at)))
                    .collect();
                table.row(
                    &label(row),
                    Some(1.0),
                    ours(&jobs, least),
                    vec![edlib(&["infix", &cutoff], &jobs)],
                );
            }
        }
    }
}

/// Many patterns, and ambiguity codes. Each row has edited copies of its patterns to find.
pub fn many() {
    let mut table = Table::new("many");
    let rows = ["barcodes in reads", "barcodes in a genome"].map(|name| [1, 2, 3, 4].map(|max| (name, max)));
    for (name, max) in rows.into_iter().flatten() {
        let row = format!("{name}, max {max}");
        if table.wants(&row) {
            let (barcodes, genome, rng) =
                (lines("barcodes"), lines("genome").remove(0), &mut Rng::with_seed(1));
            let is_reads = name.ends_with("reads");
            let parts =
                genome.as_bytes().chunks(if is_reads { 150 } else { 20_000 }).take(20_000).map(|bases| {
                    let barcode = barcodes[rng.usize(..barcodes.len())].as_bytes();
                    String::from_utf8([&random::edited(rng, b"ACGT", barcode, 0.05), bases].concat())
                        .expect("bases")
                });
            let all = parts.collect::<Vec<_>>().join(if is_reads { " " } else { "" });
            let (texts, patterns) = (all.split(' ').collect::<Vec<_>>(), barcodes.join(" "));
            let ours = Contestant::new("levkit", &[()], |()| {
                let mut found =
                    Search::new(&barcodes, SearchRules::default()).expect("bases").find_all(&texts, max);
                found.sort_unstable_by_key(|hit| (hit.text, hit.pattern, hit.distance));
                found.dedup_by_key(|hit| (hit.text, hit.pattern));
                found.iter().map(|hit| max + 1 - hit.distance).sum()
            });
            let peers =
                ["tiled", "batched"].map(|task| sassy(&[task, &max.to_string()], &[(&patterns, &all)]));
            table.row(&row, Some(1.5), vec![ours], peers.into());
        }
    }
    // Primers for the gene of 16S RNA: 27F, 515F and 806R.
    let primers = ["AGAGTTTGATCMTGGCTCAG", "GTGYCAGCMGCCGCGGTAA", "GGACTACNVGGGTWTCTAAT"];
    for max in [1, 2, 3] {
        let row = format!("one primer with codes, max {max}");
        if table.wants(&row) {
            let genome = lines("genome").remove(0);
            let jobs = primers.map(|primer| (primer, &genome[..]));
            let ours = Contestant::new("levkit", &jobs, |(primer, text)| {
                let found = Search::new([primer], SearchRules::default().iupac())
                    .expect("codes")
                    .find_all(&[text], max);
                found.iter().map(|hit| hit.distance).min().unwrap_or(max + 1)
            });
            table.row(&row, Some(2.0), vec![ours], vec![sassy(&["iupac", &max.to_string()], &jobs)]);
        }
    }
}

fn ours<'a>(jobs: &'a [Job], answer: impl Fn(Finder, &str) -> usize + Copy + 'a) -> Vec<Contestant<'a>> {
    let mut ours =
        vec![Contestant::new("levkit", jobs, move |&(pattern, text)| answer(Finder::new(pattern), text))];
    for (name, engine) in other_engines() {
        ours.push(Contestant::new(name, jobs, move |&(pattern, text)| {
            answer(Finder::on(engine.backend, Chunks::DEFAULT, pattern), text)
        }));
    }
    ours
}
