//! Times the last release for the peer benchmark, in the protocol of `peers/runner.rs`. `release.py` builds it.
//!
//! `release-runner loop` calls `distance` on each pair, and `release-runner each` also collects each answer
//! into a list of its own, as a batch of one pair does. `release-runner qwerty` looks up the first of each pair
//! among the words of the first pair's second. `release-runner align` calls `align`.

use std::{error::Error, hint::black_box, io, time::Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let task = std::env::args().nth(1).ok_or("expected a task")?;
    let mut lines = io::stdin().lines();
    let mut line = || lines.next().and_then(Result::ok).ok_or("the input ended");
    // All in one string, as the other contestants have them.
    let (mut all, mut places) = (String::new(), Vec::new());
    for _ in 0..line()?.parse()? {
        let (start, a_len) =
            (all.len(), line()?.split_once(' ').ok_or("expected two lengths")?.0.parse::<usize>()?);
        all += &line()?;
        places.push((start..start + a_len, start + a_len..all.len()));
    }
    let pairs: Vec<(&str, &str)> = places.into_iter().map(|(a, b)| (&all[a], &all[b])).collect();
    let distance = |(a, b): &(&str, &str)| levkit::distance(a, b) as u32;
    let typing = levkit::Metric::Weighted(levkit::Costs::qwerty());
    let corpus = levkit::Corpus::with_metric(pairs[0].1.split(' ').filter(|_| task == "qwerty"), typing);
    while let Ok(repeats) = line() {
        let (start, mut answers) = (Instant::now(), Vec::new());
        for _ in 0..repeats.parse()? {
            answers = match task.as_str() {
                "each" => black_box(&pairs).iter().map(|pair| black_box(vec![distance(pair)])[0]).collect(),
                "align" => pairs.iter().map(|(a, b)| levkit::align(a, b).distance() as u32).collect(),
                "qwerty" => pairs.iter().map(|(query, _)| corpus.within(query, 20).len() as u32).collect(),
                _ => black_box(&pairs).iter().map(distance).collect(),
            };
        }
        let seconds = start.elapsed().as_secs_f64();
        println!("{seconds} {}", answers.iter().map(u32::to_string).collect::<Vec<_>>().join(" "));
    }
    Ok(())
}
