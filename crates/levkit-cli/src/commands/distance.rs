//! `levkit distance`.

use crate::{
    files::{Files, PairLayout},
    measure::Measuring,
    operands::{Operands, Reading},
    output::Output,
    parallel,
    progress::Progress,
    render::{number, rungs},
    terminal::notice,
};
use anyhow::{Result, ensure};
use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use levkit::{Engine, Metric, Sequence, Step, Strategy};
use levkit_text::{Compare, Decimal, Measure, Score};
use serde_json::json;
use std::{ffi::OsString, io::Write, path::PathBuf};

/// Print the edit distance between two strings, two files, or each pair in a file
#[derive(Args)]
#[command(after_help = "Examples:
  levkit distance kitten sitting
  levkit distance --files a.fasta b.fasta
  levkit distance --pairs pairs.tsv --max 2")]
pub struct Arguments {
    /// The source
    #[arg(required_unless_present = "pairs")]
    a: Option<OsString>,

    /// The target
    #[arg(required_unless_present = "pairs")]
    b: Option<OsString>,

    /// Print one number for each row of this two-column file, or - for a row above --max
    #[arg(long, value_name = "FILE", conflicts_with_all = ["a", "b", "files"])]
    pairs: Option<PathBuf>,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    measuring: Measuring,

    /// Give up above this distance [default: no limit]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max: Option<Decimal>,

    /// Print 1 - distance / the largest possible distance instead
    #[arg(long)]
    similarity: bool,

    /// Print a JSON object, with both figures, for each result
    #[arg(long)]
    json: bool,

    /// Use this algorithm [default: the fastest for the input]
    #[arg(long, value_name = "NAME", value_parser = strategy(), conflicts_with = "measuring")]
    strategy: Option<Strategy>,

    #[command(flatten)]
    layout: PairLayout,

    #[command(flatten)]
    read_files: Files,
}

fn strategy() -> impl TypedValueParser<Value = Strategy> {
    PossibleValuesParser::new(Strategy::ALL.iter().map(|strategy| strategy.name())).try_map(|name| {
        Strategy::ALL.iter().copied().find(|strategy| strategy.name() == name).ok_or("no such strategy")
    })
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        let (files, arguments) =
            (&self.read_files, [&self.a, &self.b].map(|text| text.as_deref().unwrap_or_default()));
        files.check(
            self.reading.paths(arguments).chain(self.pairs.as_deref()).chain(self.measuring.path()),
            None,
        )?;
        let measure = self.measuring.measure(Metric::Levenshtein, self.reading.preparation()?, files)?;
        let pairs = match &self.pairs {
            Some(path) => self.reading.pairs(files, path, self.layout)?,
            None => vec![self.reading.operands(files, arguments)?],
        };
        ensure!(
            self.pairs.is_some() || self.layout == PairLayout::default(),
            "--header, --trim and --verbatim need --pairs"
        );
        let progress =
            if pairs.len() > 1 { Progress::of_rows(pairs.len()) } else { Progress::of_comparison() };
        let results = parallel::map(pairs.len(), |at| {
            let result = self.score(&measure, &pairs[at]);
            progress.inc(1);
            result
        });
        drop(progress);
        match (files.verbose, self.strategy, &self.pairs) {
            (false, ..) => {}
            (_, Some(strategy), _) => notice(&format!("{strategy}, because --strategy asks for it")),
            (.., Some(_)) => rungs::of_pairs(results.iter().map(|(_, steps)| &steps[..])),
            (.., None) => rungs::of_pair(&results[0].1),
        }
        for &(score, _) in &results {
            match score {
                _ if self.json => {
                    let (distance, similarity) =
                        score.map(|score| (number(score.distance), score.similarity)).unzip();
                    writeln!(out, "{}", json!({ "distance": distance, "similarity": similarity }))?;
                }
                Some(score) if self.similarity => writeln!(out, "{}", score.similarity)?,
                Some(score) => writeln!(out, "{}", score.distance)?,
                // A placeholder keeps the rows of the output beside those of the input.
                None if self.pairs.is_some() => writeln!(out, "-")?,
                None => {}
            }
        }
        Ok(results.iter().any(|(score, _)| score.is_some()))
    }

    /// The score if it is within `--max`, and with `--verbose` the rungs that ran.
    fn score(&self, measure: &Measure, operands: &Operands) -> (Option<Score>, Vec<Step>) {
        let units = operands.units(self.reading.unit);
        let (distance, steps) = units.apply(Distance(self, measure));
        (distance.map(|distance| measure.score(distance, units.lengths())), steps)
    }
}

struct Distance<'a>(&'a Arguments, &'a Measure);

impl Compare for Distance<'_> {
    type Output = (Option<usize>, Vec<Step>);

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Self::Output {
        let Self(arguments, measure) = self;
        let (metric, max) = (measure.metric(), arguments.max.map_or(usize::MAX, |max| measure.cutoff(max)));
        let is_plain = arguments.max.is_none() && *metric == Metric::Levenshtein;
        let engine = if is_plain { Engine::parallel() } else { Engine::single() };
        match arguments.strategy {
            // A strategy has no cutoff of its own, so it runs only on what is within `--max`.
            Some(_) if arguments.max.is_some() && levkit::within(a, b, max).is_none() => (None, Vec::new()),
            Some(strategy) => (Some(strategy.distance(a, b)), Vec::new()),
            None if arguments.read_files.verbose => engine.explain(metric, a.slice(), b.slice(), max),
            None => (engine.within_under(metric, a.slice(), b.slice(), max), Vec::new()),
        }
    }
}
