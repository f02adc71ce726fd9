//! Times Sassy for the peer benchmark, in the protocol of `peers/runner.rs`.
//!
//! `sassy-runner least MAX` answers with the least distance, and `sassy-runner ends MAX` with the sum of
//! all ends and their distances. `iupac` is `least` with ambiguity codes.
//!
//! `tiled` and `batched` are its two searches for many patterns. The one pair is the patterns and the texts, each with spaces between
//! them. The answer is the sum of `MAX + 1` less the least distance, over each pattern and each text that has it.

use sassy::{
    Searcher,
    profiles::{Dna, Iupac},
};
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
    let texts: Vec<_> = pairs[0].1.split(|&byte| byte == b' ').collect();
    // The quickest settings: plain DNA, one strand and no traceback.
    let mut searcher = Searcher::<Dna>::new_fwd().without_trace();
    let mut with_codes = Searcher::<Iupac>::new_fwd().without_trace();
    let mut answer = |(pattern, text): &(Vec<u8>, Rc<[u8]>)| match task.as_str() {
        "ends" => searcher
            .search_all(pattern, &text[..], max)
            .iter()
            .map(|hit| hit.text_end + hit.cost as usize)
            .sum(),
        "iupac" => with_codes
            .search(pattern, &text[..], max)
            .iter()
            .map(|hit| hit.cost as usize)
            .min()
            .unwrap_or(max + 1),
        "tiled" | "batched" => {
            let patterns: Vec<_> = pattern.split(|&byte| byte == b' ').map(<[u8]>::to_vec).collect();
            let (encoded, mut gains, mut sum) =
                (with_codes.encode_patterns(&patterns), vec![0; patterns.len()], 0);
            for text in &texts {
                let mut note = |hit: &sassy::Match| {
                    gains[hit.pattern_idx] = gains[hit.pattern_idx].max(max + 1 - hit.cost as usize)
                };
                match task.as_str() {
                    "tiled" => {
                        with_codes.search_encoded_patterns(&encoded, text, max).iter().for_each(&mut note)
                    }
                    _ => with_codes.search_patterns(&patterns, *text, max).iter().for_each(&mut note),
                }
                sum += gains.iter_mut().map(std::mem::take).sum::<usize>();
            }
            sum
        }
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
