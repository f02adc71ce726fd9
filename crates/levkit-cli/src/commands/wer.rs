//! `levkit wer`.

use crate::{
    files::{Files, PairLayout},
    input::{self, PairsOf, Transcript},
    output::Output,
    progress::{Beside, Progress},
    render::{self, Colour, Style},
    terminal::escaped,
    unit::{self, Case, Cleaning},
};
use anyhow::{Result, ensure};
use clap::Args;
use levkit::{Alignment, Counts};
use levkit_text::{Confusion, Errors, Unit, Units};
use serde_json::{Value, json};
use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
};

/// Print the word or character error rate of a set of transcripts
#[derive(Args)]
#[command(after_help = "Examples:
  levkit wer reference.txt hypothesis.txt
  levkit wer reference.txt hypothesis.txt --ids --clean --confusions 10
  levkit wer --pairs pairs.tsv --unit char")]
pub struct Arguments {
    /// What was said, one transcript a line; or alone, a pair file
    #[arg(required_unless_present = "pairs")]
    reference: Option<PathBuf>,

    /// What was heard, line for line or id for id
    hypothesis: Option<PathBuf>,

    /// Read a reference and a hypothesis from each row of this two-column file
    #[arg(long, value_name = "FILE", conflicts_with = "reference")]
    pairs: Option<PathBuf>,

    /// Each line starts with an id, which names its partner [default: detected]
    #[arg(long, requires = "hypothesis")]
    ids: bool,

    /// No line starts with an id
    #[arg(long, conflicts_with = "ids")]
    no_ids: bool,

    /// Also show the alignment of each line
    #[arg(long)]
    alignments: bool,

    /// Also list the commonest errors: count, reference, hypothesis [default N: 10]
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "10")]
    confusions: Option<usize>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(false), default_value = "word")]
    unit: Unit,

    #[command(flatten)]
    case: Case,

    #[command(flatten)]
    cleaning: Cleaning,

    #[command(flatten)]
    layout: PairLayout,

    #[command(flatten)]
    read_files: Files,
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        let errors =
            Errors::new(self.cleaning.added_to(self.case.preparation(unit::within_lines(self.unit)?)?)?);
        let mut errors = if self.confusions.is_some() { errors.keeping_confusions() } else { errors };
        let (transcripts, style) = (self.transcripts()?, Style::of_standard_output(Colour::Auto));
        let (progress, mut wrong) = (Progress::of_rows(transcripts.len()), 0);
        let mut out = BufWriter::new(Beside { progress: Some(&progress), out });
        // The alignments are written one by one, because there may be millions.
        let lists = self.json && self.alignments;
        write!(out, "{}", if lists { "{\"alignments\":[" } else { "" })?;
        for (at, Transcript { name, reference, hypothesis }) in transcripts.iter().enumerate() {
            let mut shown = Ok(());
            errors.add_with(reference, hypothesis, &mut |units, alignment| {
                wrong += usize::from(alignment.distance() > 0);
                if lists {
                    let line =
                        with_counts(json!({ "id": name, "cigar": alignment.cigar() }), alignment.counts());
                    shown = write!(out, "{}{line}", if at > 0 { "," } else { "" });
                } else if self.alignments {
                    shown = self.show(&mut out, name, units, alignment, style);
                }
            });
            shown?;
            progress.inc(1);
        }

        let (counts, lines, mut confusions) = (errors.counts(), transcripts.len(), errors.confusions());
        confusions.truncate(self.confusions.unwrap_or(0));
        if self.json {
            let mut all = with_counts(json!({}), counts);
            (all["lines"], all["lines_with_errors"]) = (lines.into(), wrong.into());
            if self.confusions.is_some() {
                let object = |one: &Confusion| json!({ "reference": one.reference, "hypothesis": one.hypothesis, "count": one.count });
                all["confusions"] = confusions.iter().map(object).collect();
            }
            writeln!(out, "{}{}", if lists { "]," } else { "{" }, &all.to_string()[1..])?;
        } else {
            for Confusion { reference, hypothesis, count, .. } in &confusions {
                let [said, heard] =
                    [reference, hypothesis].map(|text| escaped(text.as_deref().unwrap_or_default()));
                writeln!(out, "{count}\t{said}\t{heard}")?;
            }
            let kind = match self.unit {
                Unit::Word => "word",
                Unit::Byte => "byte",
                _ => "character",
            };
            writeln!(out, "{kind} {}; errors in {wrong} of {lines} lines", described(counts))?;
        }
        out.flush()?;
        Ok(true)
    }

    fn transcripts(&self) -> Result<Vec<Transcript>> {
        let files = &self.read_files;
        let paths: Vec<_> = [&self.reference, &self.hypothesis, &self.pairs]
            .map(Option::as_deref)
            .into_iter()
            .flatten()
            .collect();
        files.check(paths.iter().copied(), None)?;
        let transcripts = if let [reference, hypothesis] = paths[..] {
            ensure!(self.layout == PairLayout::default(), "--header, --trim and --verbatim need a pair file");
            let has_ids = (self.ids || self.no_ids).then_some(self.ids);
            input::transcripts([&files.source(reference)?, &files.source(hypothesis)?], has_ids)?
        } else {
            let pairs = input::pairs(
                &files.source_with(paths[0], self.layout.settings())?,
                PairsOf::SourceAndTarget,
            )?;
            let transcript = |(row, (reference, hypothesis)): (usize, _)| Transcript {
                name: row.to_string(),
                reference,
                hypothesis,
            };
            (1..).zip(pairs).map(transcript).collect()
        };
        ensure!(!transcripts.is_empty(), "{}: has no transcripts, so there is no rate", paths[0].display());
        Ok(transcripts)
    }

    fn show(
        &self,
        out: &mut impl Write,
        name: &str,
        units: &Units,
        alignment: &Alignment,
        style: Style,
    ) -> io::Result<()> {
        writeln!(out, "{}: {}", escaped(name), described(alignment.counts()))?;
        if self.unit == Unit::Word {
            render::word_diff(out, units, alignment, style)
        } else {
            render::stacked(out, units, alignment, style)
        }
    }
}

fn described(counts: Counts) -> String {
    format!("error rate {:.2}%: {}", 100.0 * counts.error_rate(), render::tally(counts))
}

fn with_counts(mut object: Value, counts: Counts) -> Value {
    object["rate"] = counts.error_rate().into();
    let Counts { matches, substitutions, insertions, deletions, .. } = counts;
    for (name, count) in [
        ("matches", matches),
        ("substitutions", substitutions),
        ("insertions", insertions),
        ("deletions", deletions),
    ] {
        object[name] = count.into();
    }
    object
}
