//! `levkit align`.

use super::align_pairs::Many;
use crate::{
    files::{Files, PairLayout},
    measure::Measuring,
    operands::Reading,
    output::Output,
    progress::Progress,
    render::{self, Colour, Style},
};
use anyhow::{Result, ensure};
use clap::{ArgAction, Args, ValueEnum};
use levkit::{Alignment, Metric, Sequence};
use levkit_text::{Compare, Decimal, Measure, Unit};
use std::{ffi::OsString, io::Write, path::PathBuf};

/// Show a cheapest way to turn A into B
#[derive(Args)]
#[command(after_help = "Examples:
  levkit align kitten sitting
  levkit align --files --unit word reference.txt transcript.txt
  levkit align --files a.fasta b.fasta --format cigar
  levkit align --pairs pairs.tsv
  levkit align --pairs references.fasta reads.fastq

With --pairs it prints a distance and a CIGAR string for each pair, after the names of two records.")]
pub struct Arguments {
    /// The source
    #[arg(required_unless_present = "pairs")]
    a: Option<OsString>,

    /// The target
    #[arg(required_unless_present = "pairs")]
    b: Option<OsString>,

    /// Align each row of a two-column file, or the records of two FASTA or FASTQ files in step
    #[arg(long, value_name = "FILE", num_args = 1..=2, action = ArgAction::Set, conflicts_with_all = ["a", "b", "files", "format"])]
    pairs: Vec<PathBuf>,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    measuring: Measuring,

    /// How to show the edits
    #[arg(long, value_enum, default_value = "pretty")]
    format: Format,

    /// Print a JSON object with the edits, their counts and the CIGAR string
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Give up above this distance [default: no limit]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max: Option<Decimal>,

    #[command(flatten)]
    layout: PairLayout,

    #[command(flatten)]
    read_files: Files,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A above B with the edits marked; a diff for words and lines
    Pretty,
    /// The string that each edit leaves
    Steps,
    /// An extended CIGAR string, with A as the reference
    Cigar,
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        let (files, arguments) =
            (&self.read_files, [&self.a, &self.b].map(|text| text.as_deref().unwrap_or_default()));
        files.check(
            self.reading
                .paths(arguments)
                .chain(self.pairs.iter().map(PathBuf::as_path))
                .chain(self.measuring.path()),
            None,
        )?;
        let measure = self.measuring.measure(Metric::Levenshtein, self.reading.preparation()?, files)?;
        ensure!(
            self.pairs.len() == 1 || self.layout == PairLayout::default(),
            "--header, --trim and --verbatim need --pairs with one file"
        );
        let many = &mut Many { measure: &measure, max: self.max, as_json: self.json, out, has_any: false };
        match &self.pairs[..] {
            [path] => return many.rows(&self.reading.pairs(files, path, self.layout)?),
            [first, second] => return many.records([files.source(first)?, files.source(second)?]),
            _ => {}
        }
        let operands = self.reading.operands(files, arguments)?;
        let units = operands.units(self.reading.unit);
        let progress = Progress::of_comparison();
        let Some(alignment) = units.apply(Align(&measure, self.max)) else { return Ok(false) };
        drop(progress);
        let distance = measure.shown(alignment.distance());
        match self.format {
            _ if self.json => render::json(out, &alignment, distance)?,
            Format::Cigar => writeln!(out, "{}", alignment.cigar())?,
            Format::Steps => render::steps(out, &units, self.reading.unit, &alignment)?,
            Format::Pretty => {
                let style = Style::of_standard_output(Colour::Auto);
                match self.reading.unit {
                    Unit::Word => render::word_diff(out, &units, &alignment, style)?,
                    Unit::Line => render::line_diff(out, &units, &alignment, style)?,
                    _ => render::stacked(out, &units, &alignment, style)?,
                }
                render::summary(out, &alignment, distance)?;
            }
        }
        Ok(true)
    }
}

/// An alignment, if the distance is within the cutoff.
pub(super) struct Align<'a>(pub &'a Measure, pub Option<Decimal>);

impl Compare for Align<'_> {
    type Output = Option<Alignment>;

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Option<Alignment> {
        let metric = self.0.metric();
        if let Some(max) = self.1 {
            metric.within(a, b, self.0.cutoff(max))?;
        }
        Some(if *metric == Metric::Levenshtein { levkit::par_align(a, b) } else { metric.align(a, b) })
    }
}
