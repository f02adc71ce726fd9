//! `levkit distance`.

use crate::{
    files::{Files, PairLayout},
    measure::Measuring,
    operands::{Operands, Reading},
    output::Output,
    parallel,
    progress::Progress,
    render::{number, rungs},
    scoring::Choosing,
    terminal::notice,
};
use anyhow::{Result, ensure};
use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use levkit::{Engine, Metric, Sequence, Step, Strategy};
use levkit_text::{Compare, Decimal, Measure, Scorer, Unit, Units};
use serde_json::json;
use std::{ffi::OsString, io::Write, path::PathBuf};

/// Enough batches to keep every thread busy, and each small enough to show progress.
const BATCHES_PER_THREAD: usize = 8;
const LARGEST_BATCH: usize = 1 << 15;

/// Print the edit distance between two strings, two files, or each pair in a file
#[derive(Args)]
#[command(after_help = "Examples:
  levkit distance kitten sitting
  levkit distance 'Acme Corp.' 'corp acme' --scorer token_sort --clean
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

    #[command(flatten)]
    choosing: Choosing,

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
    #[arg(long, value_name = "NAME", value_parser = strategy(), conflicts_with_all = ["measuring", "scorer"])]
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
        let measure = self.measuring.measure(self.choosing.metric(), self.reading.preparation()?, files)?;
        let scorer = self.choosing.scorer(measure.preparation(), self.max)?;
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
        if let Some((scorer, _)) = scorer {
            return self.score(scorer, &pairs, progress, out);
        }
        let distances = match (files.verbose, self.strategy) {
            (false, None) => self.in_batches(&measure, &pairs, &progress),
            _ => {
                let one = |at: usize| {
                    let result = pairs[at].units(self.reading.unit).apply(Distance(self, &measure));
                    progress.inc(1);
                    result
                };
                let (distances, steps): (Vec<_>, Vec<_>) =
                    parallel::map(pairs.len(), one).into_iter().unzip();
                progress.finish_and_clear();
                match (files.verbose, self.strategy, &self.pairs) {
                    (false, ..) => {}
                    (_, Some(strategy), _) => notice(&format!("{strategy}, because --strategy asks for it")),
                    (.., Some(_)) => rungs::of_pairs(steps.iter().map(|steps| &steps[..])),
                    (.., None) => rungs::of_pair(&steps[0]),
                }
                distances
            }
        };
        drop(progress);
        for (distance, pair) in distances.iter().zip(&pairs) {
            let score = |distance| measure.score(distance, pair.units(self.reading.unit).lengths());
            match *distance {
                _ if self.json => {
                    let (distance, similarity) =
                        distance.map(score).map(|score| (number(score.distance), score.similarity)).unzip();
                    writeln!(out, "{}", json!({ "distance": distance, "similarity": similarity }))?;
                }
                Some(distance) if self.similarity || self.choosing.is_given() => {
                    writeln!(out, "{}", score(distance).similarity)?
                }
                Some(distance) => writeln!(out, "{}", measure.shown(distance))?,
                // A placeholder keeps the rows of the output beside those of the input.
                None if self.pairs.is_some() => writeln!(out, "-")?,
                None => {}
            }
        }
        Ok(distances.iter().any(Option::is_some))
    }

    fn score(
        &self,
        scorer: Scorer,
        pairs: &[Operands],
        progress: Progress,
        out: &mut Output,
    ) -> Result<bool> {
        let scores = batched(pairs, &progress, |batch| scorer.similarities(texts(batch)));
        drop(progress);
        for score in scores {
            match self.json {
                true => writeln!(out, "{}", json!({ "distance": null, "similarity": score }))?,
                false => writeln!(out, "{score}")?,
            }
        }
        Ok(!pairs.is_empty())
    }

    /// The cutoff in the metric's units, and where one pair runs.
    fn limits(&self, measure: &Measure) -> (usize, Engine) {
        let is_plain = self.max.is_none() && *measure.metric() == Metric::Levenshtein;
        (
            self.max.map_or(usize::MAX, |max| measure.cutoff(max)),
            if is_plain { Engine::parallel() } else { Engine::single() },
        )
    }

    /// Each distance that is within `--max`.
    fn in_batches(&self, measure: &Measure, pairs: &[Operands], progress: &Progress) -> Vec<Option<usize>> {
        let ((max, engine), metric) = (self.limits(measure), measure.metric());
        batched(pairs, progress, |batch| {
            let within = |distance| (distance <= max).then_some(distance);
            let units = batch.iter().map(|pair| pair.units(self.reading.unit));
            match self.reading.unit {
                Unit::Char => engine.distances_under(metric, texts(batch), max, within),
                Unit::Byte => {
                    let bytes = units
                        .filter_map(|units| if let Units::Bytes(a, b) = units { Some((a, b)) } else { None });
                    engine.distances_under(metric, bytes, max, within)
                }
                _ => engine.distances_under(metric, units.map(|units| units.symbols()), max, within),
            }
        })
    }
}

/// The results of `work` on batches of the pairs, on all threads.
fn batched<T: Clone + Send + Sync>(
    pairs: &[Operands],
    progress: &Progress,
    work: impl Fn(&[Operands]) -> Vec<T> + Sync,
) -> Vec<T> {
    let size = (pairs.len() / (BATCHES_PER_THREAD * rayon::current_num_threads())).clamp(1, LARGEST_BATCH);
    let batches: Vec<_> = pairs.chunks(size).collect();
    let results = parallel::map(batches.len(), |at| {
        let results = work(batches[at]);
        progress.inc(results.len() as u64);
        results
    });
    results.concat()
}

/// All the pairs, unless the unit is the byte.
fn texts(pairs: &[Operands]) -> impl Iterator<Item = (&str, &str)> {
    pairs
        .iter()
        .filter_map(|pair| if let Operands::Text(a, b) = pair { Some((&a[..], &b[..])) } else { None })
}

/// One pair alone, for `--strategy` and `--verbose`.
struct Distance<'a>(&'a Arguments, &'a Measure);

impl Compare for Distance<'_> {
    type Output = (Option<usize>, Vec<Step>);

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Self::Output {
        let Self(arguments, measure) = self;
        let ((max, engine), metric) = (arguments.limits(measure), measure.metric());
        match arguments.strategy {
            // A strategy has no cutoff of its own, so it runs only on what is within `--max`.
            Some(_) if arguments.max.is_some() && levkit::within(a, b, max).is_none() => (None, Vec::new()),
            Some(strategy) => (Some(strategy.distance(a, b)), Vec::new()),
            None => engine.explain(metric, a.slice(), b.slice(), max),
        }
    }
}
