//! Times Sassy for the peer benchmark, in the protocol of `peers/runner.rs`.
//!
//! `sassy-runner least MAX` answers with the least distance, and `sassy-runner ends MAX` with the sum of
//! all ends and their distances.

use sassy::{Searcher, profiles::Dna};
use std::{error::Error, io, rc::Rc, time::Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, task, max] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("expected a task and MAX".into());
    };
    let (max, mut lines) = (max.parse()?, io::stdin().lines());
    let mut line = || lines.next().and_then(Result::ok).ok_or("the input ended");
    let mut pairs: Vec<(Vec<u8>, Rc<[u8]>)> = Vec::new();
    for _ in 0..line()?.parse()? {
        let lengths = line()?;
        let (pattern_len, text_len) = lengths.split_once(' ').ok_or("expected two lengths")?;
        let both = line()?;
        let (pattern, text) = both.as_bytes().split_at(pattern_len.parse()?);
        let same = pairs.last().filter(|_| text_len == "-1").map(|(_, text)| text.clone());
        pairs.push((pattern.to_vec(), same.unwrap_or_else(|| text.into())));
    }
    // The quickest settings: plain DNA, one strand and no traceback.
    let mut searcher = Searcher::<Dna>::new_fwd().without_trace();
    let mut answer = |(pattern, text): &(Vec<u8>, Rc<[u8]>)| match task.as_str() {
        "ends" => searcher
            .search_all(pattern, &text[..], max)
            .iter()
            .map(|hit| hit.text_end + hit.cost as usize)
            .sum(),
        _ => searcher
            .search(pattern, &text[..], max)
            .iter()
            .map(|hit| hit.cost as usize)
            .min()
            .unwrap_or(max + 1),
    };
    while let Ok(repeats) = line() {
        let (start, mut answers) = (Instant::now(), Vec::new());
        for _ in 0..repeats.parse()? {
            answers = pairs.iter().map(&mut answer).collect();
        }
        let seconds = start.elapsed().as_secs_f64();
        println!("{seconds} {}", answers.iter().map(usize::to_string).collect::<Vec<_>>().join(" "));
    }
    Ok(())
}
