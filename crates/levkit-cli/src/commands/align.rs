//! `levkit align`.

use crate::{
    files::Files,
    measure::Measuring,
    operands::Reading,
    output::Output,
    progress::Progress,
    render::{self, Colour, Style},
};
use anyhow::Result;
use clap::{Args, ValueEnum};
use levkit::{Alignment, Metric, Sequence};
use levkit_text::{Compare, Decimal, Measure, Unit};
use std::{ffi::OsString, io::Write};

/// Show a cheapest way to turn A into B
#[derive(Args)]
#[command(after_help = "Examples:
  levkit align kitten sitting
  levkit align --files --unit word reference.txt transcript.txt
  levkit align --files a.fasta b.fasta --format cigar")]
pub struct Arguments {
    /// The source
    a: OsString,

    /// The target
    b: OsString,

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
        let (files, arguments) = (&self.read_files, [&*self.a, &*self.b]);
        files.check(self.reading.paths(arguments).chain(self.measuring.path()), None)?;
        let measure = self.measuring.measure(Metric::Levenshtein, self.reading.preparation()?, files)?;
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
struct Align<'a>(&'a Measure, Option<Decimal>);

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
