//! Does one job for `scorers.py`, through the public API.
//!
//! `scorer-runner JOB SCORER FIRST SECOND ANSWERS` reads two lists, and writes the answer as little-endian `f64`s. It
//! prints the seconds that the job took.

use levkit_text::{Cutoff, Matcher, Preparation, Scorer, Unit, errors};
use std::{error::Error, fs, time::Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [job, name, first, second, answers] = &arguments[..] else {
        return Err("expected JOB SCORER FIRST SECOND ANSWERS".into());
    };
    let (first, second) = (fs::read_to_string(first)?, fs::read_to_string(second)?);
    let [first, second] = [&first, &second].map(|text| text.lines().collect::<Vec<_>>());
    let scorer = Scorer::ALL.iter().copied().find(|scorer| scorer.name() == name).ok_or("no such scorer");
    let joined = |scorer: Scorer, cutoff| {
        let pairs = Matcher::new(&second, scorer).join(&first, cutoff).pairs();
        vec![
            pairs
                .iter()
                .flat_map(|(query, found)| [*query as f64, found.index as f64, found.similarity])
                .collect(),
        ]
    };
    let start = Instant::now();
    let rows: Vec<Vec<f64>> = match job.as_str() {
        "pairs" => vec![scorer?.similarities(first.iter().zip(&second))],
        "matrix" => scorer?.matrix(&first, &second),
        "similar" => joined(scorer?, Cutoff::default().with_min_similarity("0.9".parse()?)),
        "best" => joined(scorer?, Cutoff::default().with_top(1)),
        "errors" => {
            let unit = if name == "word" { Unit::Word } else { Unit::Char };
            vec![vec![errors(first.iter().zip(&second), Preparation::new(unit)).error_rate()]]
        }
        _ => return Err("no such job".into()),
    };
    println!("{}", start.elapsed().as_secs_f64());
    Ok(fs::write(answers, rows.iter().flatten().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>())?)
}
