//! `levkit distance`.

use crate::{
    decimal::Decimal,
    input::PairLayout,
    measure::{Measure, Measuring},
    operands::{Operands, Reading},
    progress::Progress,
    units::Compare,
};
use anyhow::{Result, ensure};
use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use levkit::{Metric, Sequence, Strategy};
use rayon::prelude::*;
use serde_json::{Value, json};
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

    /// Give up above this distance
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
}

fn strategy() -> impl TypedValueParser<Value = Strategy> {
    PossibleValuesParser::new(Strategy::ALL.iter().map(|strategy| strategy.name())).try_map(|name| {
        Strategy::ALL.iter().copied().find(|strategy| strategy.name() == name).ok_or("no such strategy")
    })
}

/// A distance within `--max`, and the similarity that goes with it.
type Score = Option<(Decimal, f64)>;

impl Arguments {
    pub fn run(&self, out: &mut impl Write) -> Result<bool> {
        let measure = self.measuring.measure(&self.reading)?;
        let (a, b) = (self.a.as_deref().unwrap_or_default(), self.b.as_deref().unwrap_or_default());
        let pairs = match &self.pairs {
            Some(path) => self.reading.pairs(path, self.layout)?,
            None => vec![self.reading.operands(a, b)?],
        };
        ensure!(
            self.pairs.is_some() || self.layout == PairLayout::default(),
            "--header, --trim and --verbatim need --pairs"
        );
        let progress =
            if pairs.len() > 1 { Progress::of_rows(pairs.len()) } else { Progress::of_comparison() };
        let scores: Vec<Score> =
            pairs.par_iter().map(|pair| self.score(&measure, pair)).inspect(|_| progress.inc(1)).collect();
        drop(progress);
        for &score in &scores {
            match (score, self.json) {
                (_, true) => {
                    let (distance, similarity) = score.unzip();
                    writeln!(
                        out,
                        "{}",
                        json!({ "distance": Value::from(distance), "similarity": similarity })
                    )?;
                }
                (Some((_, similarity)), _) if self.similarity => writeln!(out, "{similarity}")?,
                (Some((distance, _)), _) => writeln!(out, "{distance}")?,
                // A placeholder keeps the rows of the output beside those of the input.
                (None, _) if self.pairs.is_some() => writeln!(out, "-")?,
                (None, _) => {}
            }
        }
        Ok(scores.iter().any(Option::is_some))
    }

    fn score(&self, measure: &Measure, operands: &Operands) -> Score {
        let units = operands.units(self.reading.unit);
        let distance = units.apply(Distance {
            metric: &measure.metric,
            strategy: self.strategy,
            max: measure.cutoff(self.max),
        })?;
        let (a, b) = units.lengths();
        let most = measure.metric.max_distance(a, b).max(1);
        Some((measure.shown(distance), (most - distance) as f64 / most as f64))
    }
}

struct Distance<'a> {
    metric: &'a Metric,
    strategy: Option<Strategy>,
    max: Option<usize>,
}

impl Compare for Distance<'_> {
    type Output = Option<usize>;

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Option<usize> {
        let max = self.max.unwrap_or(usize::MAX);
        match self.strategy {
            Some(strategy) => Some(strategy.distance(a, b)).filter(|&found| found <= max),
            None if self.max.is_none() && *self.metric == Metric::Levenshtein => {
                Some(levkit::par_distance(a, b))
            }
            None => self.metric.within(a, b, max),
        }
    }
}
