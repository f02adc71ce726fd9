//! The rows for a pattern inside a text.

use crate::{
    race::Contestant,
    runner::{edlib, sassy},
    table::{Table, other_engines},
    workloads::lines,
};
use levkit::{Chunks, Finder};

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
