//! `levkit search`.

use super::{Outcome, Unwritable};
use crate::{
    input::{self, FileType, Lines, Source},
    operands::Decoding,
    progress::Progress,
    render::Style,
    search::{LineFormat, LineSearch, Needle, Pattern, RecordFormat, RecordSearch, Report},
    terminal::{escaped, notice},
    unit,
};
use anyhow::{Context, Result, ensure};
use clap::Args;
use levkit_text::{Unit, Vocabulary};
use std::{
    ffi::OsString,
    io::{IsTerminal, Write},
    path::{Path, PathBuf},
};

/// Find a pattern with a few edits: matching lines of a text, or hits in FASTA and FASTQ records
#[derive(Args)]
#[command(after_help = "Examples:
  levkit search recieve notes.txt --max 2 -n -i
  levkit search --patterns guides.txt genome.fa.gz --max 3 --both-strands

In FASTA and FASTQ it prints: record, start, end, pattern, distance, strand.")]
pub struct Arguments {
    /// What to look for; left out with --patterns
    #[arg(required_unless_present = "patterns")]
    pattern: Option<OsString>,

    /// The files [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The most edits in a hit
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max: usize,

    /// Look for each line, or each FASTA record, of this file
    #[arg(short = 'f', long, value_name = "FILE")]
    patterns: Option<PathBuf>,

    /// Print each line's number
    #[arg(short = 'n', long)]
    line_number: bool,

    /// Print only how many lines match, or how many hits the records have
    #[arg(short, long)]
    count: bool,

    /// Print only the hits, each on a line
    #[arg(short, long)]
    only_matching: bool,

    /// Print a JSON object for each line, or for each hit in a record
    #[arg(long, conflicts_with_all = ["count", "only_matching"])]
    json: bool,

    /// Also look for the reverse complement, in FASTA and FASTQ
    #[arg(long)]
    both_strands: bool,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(), default_value = "char")]
    unit: Unit,

    /// How to read the files
    #[arg(long, value_enum, default_value = "auto", value_name = "TYPE")]
    file_type: FileType,

    #[command(flatten)]
    decoding: Decoding,
}

impl Arguments {
    /// As grep does, it goes on after a file that cannot be read.
    pub fn run(&self, out: &mut impl Write) -> Result<Outcome> {
        let first = self.pattern.as_deref().filter(|_| self.patterns.is_some()).map(Path::new);
        let mut files: Vec<&Path> =
            first.into_iter().chain(self.files.iter().map(PathBuf::as_path)).collect();
        if files.is_empty() {
            files.push(Path::new("-"));
        }
        let stdin = Path::new("-");
        ensure!(
            !(self.patterns.as_deref() == Some(stdin) && files.contains(&stdin)),
            "only one of the files can be standard input"
        );
        let patterns = self.patterns()?;
        let searches = self.searches(&patterns, files.len() > 1)?;
        // Someone who types the input is not waiting for us.
        let progress = (!(files.contains(&stdin) && std::io::stdin().is_terminal())).then(Progress::of_bytes);

        let (mut found, mut failed) = (false, false);
        for path in files {
            let (name, mut count) = (path.to_string_lossy(), 0);
            let mut print = |reports: Vec<Report>, searched: usize| {
                count += reports.iter().map(|report| report.count).sum::<usize>();
                let mut write = || {
                    reports
                        .iter()
                        .try_for_each(|report| out.write_all(report.output.as_bytes()))
                        .and_then(|()| out.flush())
                };
                progress.iter().for_each(|progress| progress.inc(searched as u64));
                match &progress {
                    Some(progress) => progress.suspend(write),
                    None => write(),
                }
                .context(Unwritable)
            };
            match self.search(&Source::new(path), &name, &searches, &mut print) {
                Err(error) if error.is::<Unwritable>() => return Err(error),
                Err(error) => {
                    notice(&format!("{error:#}"));
                    failed = true;
                }
                Ok(()) if self.count && searches.0.with_names => writeln!(out, "{}:{count}", escaped(&name))?,
                Ok(()) if self.count => writeln!(out, "{count}")?,
                Ok(()) => {}
            }
            found |= count > 0;
        }
        Ok(if failed { Outcome::Failed } else { found.into() })
    }

    fn patterns(&self) -> Result<Vec<Pattern>> {
        let plain = |text: &[u8]| Pattern { name: String::from_utf8_lossy(text).into(), text: text.into() };
        let Some(path) = &self.patterns else {
            let pattern = self.pattern.as_deref().unwrap_or_default();
            ensure!(
                pattern.to_str().is_some() || self.unit == Unit::Byte,
                "{pattern:?} is not UTF-8; use --unit byte"
            );
            return Ok(vec![plain(pattern.as_encoded_bytes())]);
        };
        let (source, mut patterns) = (Source::new(path), Vec::new());
        let mut lines = Lines::of_text(&source, self.decoding.encoding)?;
        if FileType::Auto.is_sequence(&source, &mut lines)? {
            let mut bases = String::new();
            while let Some(name) = input::next_record(&mut lines, &mut bases)? {
                patterns.push(Pattern { name, text: std::mem::take(&mut bases).into() });
            }
        } else {
            patterns.extend(input::entries(&lines.rest()?).iter().map(|entry| plain(entry.as_bytes())));
        }
        ensure!(!patterns.is_empty(), "{source}: no patterns");
        Ok(patterns)
    }

    fn searches<'a>(
        &'a self,
        patterns: &'a [Pattern],
        with_names: bool,
    ) -> Result<(LineSearch<'a>, RecordSearch<'a>)> {
        let mut vocabulary = Vocabulary::new(self.decoding.preparation(unit::within_lines(self.unit)?)?);
        let (line_format, record_format) = match (self.count, self.json, self.only_matching) {
            (true, ..) => (LineFormat::Count, RecordFormat::Count),
            (_, true, _) => (LineFormat::Json, RecordFormat::Json),
            (.., true) => (LineFormat::OnlyHits, RecordFormat::Bed),
            _ => (LineFormat::Lines, RecordFormat::Bed),
        };
        let lines = LineSearch {
            patterns,
            needles: patterns.iter().map(|pattern| Needle::new(&vocabulary.learn(&pattern.text))).collect(),
            vocabulary,
            max: self.max,
            format: line_format,
            style: Style::of_standard_output(),
            with_names,
            with_numbers: self.line_number,
        };
        Ok((lines, RecordSearch::new(patterns, self.both_strands, self.max, record_format)?))
    }

    fn search(
        &self,
        source: &Source,
        name: &str,
        (in_lines, in_records): &(LineSearch, RecordSearch),
        print: &mut impl FnMut(Vec<Report>, usize) -> Result<()>,
    ) -> Result<()> {
        let mut lines = match self.unit {
            Unit::Byte => Lines::of_bytes(source)?,
            _ => Lines::of_text(source, self.decoding.encoding)?,
        };
        if self.unit == Unit::Char && self.file_type.is_sequence(source, &mut lines)? {
            while let Some((reports, searched)) = in_records.run(name, &mut lines)? {
                print(reports, searched)?;
            }
            return Ok(());
        }
        loop {
            let number = lines.number();
            let Some(text) = lines.next_lines()? else { return Ok(()) };
            ensure!(
                !self.both_strands,
                "{source}: --both-strands needs FASTA or FASTQ, and this is read as text"
            );
            print(in_lines.run(name, number, text), text.len())?;
        }
    }
}
