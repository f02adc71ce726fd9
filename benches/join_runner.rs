//! Does one job for `joins.py`, through the public API.
//!
//! `join-runner JOB NUMBER THREADS ENTRIES QUERIES ANSWERS` reads two lists, and writes the answer as little-endian
//! `u32`s: a matrix, or a query, an entry and a distance for each pair. It prints the seconds that the job took,
//! those of them that went into copying the entries, and the process's peak memory in bytes.

use levkit::{Corpus, Pair};
use levkit_text::{Cutoff, Found, Matcher, Measure};
use std::{error::Error, fs, time::Instant};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [job, number, threads, entries, queries, answers] = &arguments[..] else {
        return Err("expected JOB NUMBER THREADS ENTRIES QUERIES ANSWERS".into());
    };
    let (entries, queries) = (fs::read_to_string(entries)?, fs::read_to_string(queries)?);
    let [entries, queries] = [&entries, &queries].map(|text| text.lines().collect::<Vec<_>>());
    let is_parallel = threads != "1";

    let of_pairs =
        |pairs: Vec<Pair>| pairs.iter().flat_map(|pair| [pair.query, pair.index, pair.distance]).collect();
    let of_found = |pairs: Vec<(usize, Found)>| {
        pairs
            .iter()
            .flat_map(|(query, found)| {
                [*query, found.index, found.distance.unwrap_or_default().to_f64() as usize]
            })
            .collect()
    };
    let (corpus, matcher) = (|| Corpus::new(&entries), || Matcher::new(&entries, Measure::default()));
    let matched = |matcher: &Matcher, cutoff| {
        let join = matcher.join(&queries, cutoff);
        if is_parallel { join.in_parallel().pairs() } else { join.pairs() }
    };
    let numbers = match job.as_str() {
        "self" => {
            let (max, join) =
                (number.parse()?, if is_parallel { Corpus::par_self_join } else { Corpus::self_join });
            timed(corpus, |corpus| join(corpus, max), of_pairs)?
        }
        "similar" => {
            let least = number.parse()?;
            timed(
                matcher,
                |matcher| matched(matcher, Cutoff::default().with_min_similarity(least)),
                of_found,
            )?
        }
        "best" => {
            let top = number.parse()?;
            timed(
                matcher,
                |matcher| matched(matcher, Cutoff::default().by_similarity().with_top(top)),
                of_found,
            )?
        }
        "nearest" => {
            let count = number.parse()?;
            let nearest = |corpus: &Corpus| {
                queries.iter().map(|query| corpus.nearest(query, count)).collect::<Vec<_>>()
            };
            timed(corpus, nearest, |all| {
                let pairs = all
                    .iter()
                    .enumerate()
                    .flat_map(|(query, found)| found.iter().map(move |found| (query, found)));
                pairs.flat_map(|(query, found)| [query, found.index, found.distance]).collect()
            })?
        }
        "matrix" => timed(
            corpus,
            |corpus| corpus.matrix(&queries),
            |matrix| {
                (0..queries.len()).flat_map(|row| matrix.row(row)).map(|distance| distance as usize).collect()
            },
        )?,
        _ => return Err("no such job".into()),
    };
    Ok(fs::write(
        answers,
        numbers.iter().flat_map(|&number| (number as u32).to_le_bytes()).collect::<Vec<_>>(),
    )?)
}

fn timed<C, T>(
    copy: impl FnOnce() -> C,
    job: impl FnOnce(&C) -> T,
    listed: impl FnOnce(T) -> Vec<usize>,
) -> Outcome<Vec<usize>> {
    let start = Instant::now();
    let (entries, copying) = (copy(), start.elapsed().as_secs_f64());
    let (answer, seconds) = (job(&entries), start.elapsed().as_secs_f64());
    let status = fs::read_to_string("/proc/self/status")?;
    let peak =
        status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()).ok_or("no peak")?;
    println!("{seconds} {copying} {}", peak.parse::<u64>()? * 1024);
    Ok(listed(answer))
}
