//! `levkit search`.

use super::outcome::{Outcome, Unwritable};
use crate::{
    files::{FileType, Files},
    input::{self, Damage, Lines, Pattern, Patterns, Source},
    output::Output,
    progress::{Beside, Progress},
    render::{Colour, Style},
    search::{Format, LineSearch, LineStyle, Options, RecordSearch, Report, Rules},
    terminal::{escaped, notice},
    unit::{self, Case},
};
use anyhow::{Context, Result, ensure};
use clap::Args;
use levkit_text::{Preparation, Unit};
use std::{
    ffi::OsString,
    io::{BufWriter, IsTerminal, Write},
    path::{Path, PathBuf},
};

/// Find a pattern with a few edits: matching lines of a text, or hits in FASTA and FASTQ records
#[derive(Args)]
#[command(after_help = "Examples:
  levkit search recieve notes.txt --max 2 -n -i
  levkit search colour docs --max 1 -r -w
  levkit search --patterns guides.txt genome.fa.gz --max 3 --both-strands
  levkit search GAGTCCGAGCAGAAGAAGAA genome.fa --max 3 --pam NGG --metric hamming --both-strands
  levkit search GTGYCAGCMGCCGCGGTAA reads.fastq --max 2 --iupac --cigar

In FASTA and FASTQ it prints: record, start, end, pattern, distance, strand.")]
pub struct Arguments {
    /// What to look for; left out with --patterns
    #[arg(required_unless_present = "patterns")]
    pattern: Option<OsString>,

    /// The files [default: standard input, or with -r the current folder]
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,

    /// The most insertions, deletions and substitutions in a hit
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max: usize,

    /// Look for each line, or each FASTA record, of this file
    #[arg(short = 'f', long, value_name = "FILE")]
    patterns: Option<PathBuf>,

    /// Find only hits that start and end where words do
    #[arg(short = 'w', long = "word-regexp", visible_alias = "whole-words")]
    whole_words: bool,

    /// Print the lines, or the names of the records, that have no hit
    #[arg(short = 'v', long = "invert-match")]
    invert: bool,

    /// Search the files in each folder, and in the folders inside it
    #[arg(short, long)]
    recursive: bool,

    /// Print each line's number
    #[arg(short = 'n', long)]
    line_number: bool,

    /// Print only how many lines match, or how many hits the records have
    #[arg(short, long)]
    count: bool,

    /// Print only the name of each file that matches
    #[arg(short = 'l', long)]
    files_with_matches: bool,

    /// Print only the hits, each on a line
    #[arg(short, long)]
    only_matching: bool,

    /// Print a JSON object for each line, or for each hit in a record
    #[arg(long, conflicts_with_all = ["count", "only_matching", "files_with_matches"])]
    json: bool,

    /// When to colour the hits in a line
    #[arg(long, alias = "colour", value_enum, value_name = "WHEN", default_value = "auto", num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    color: Colour,

    /// Also look for the reverse complement, in FASTA and FASTQ
    #[arg(long)]
    both_strands: bool,

    #[command(flatten)]
    rules: Rules,

    /// Add a column with each hit's alignment, with the pattern as the reference. In a text it implies -o
    #[arg(long, conflicts_with_all = ["count", "files_with_matches", "invert", "whole_words"])]
    cigar: bool,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(false), default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    case: Case,

    /// How to read the files
    #[arg(long, value_enum, default_value = "auto", value_name = "TYPE")]
    file_type: FileType,

    #[command(flatten)]
    reading: Files,
}

/// The search of text and that of records, each made when a file first needs it.
struct Searches<'a> {
    arguments: &'a Arguments,
    preparation: Preparation,
    file: Option<(Source<'a>, Patterns)>,
    with_names: bool,
    lines: Option<LineSearch>,
    records: Option<RecordSearch>,
    /// Set once the patterns have proved faulty, which they would for every other file too.
    is_unusable: bool,
}

impl Arguments {
    /// As grep does, it goes on after a file that cannot be read.
    pub fn run(&self, out: &mut Output) -> Result<Outcome> {
        let first = self.pattern.as_deref().filter(|_| self.patterns.is_some()).map(Path::new);
        let mut paths: Vec<&Path> =
            first.into_iter().chain(self.paths.iter().map(PathBuf::as_path)).collect();
        let is_implied = paths.is_empty();
        paths.extend(is_implied.then(|| Path::new(if self.recursive { "." } else { "-" })));
        self.reading.check(paths.iter().copied().chain(self.patterns.as_deref()), None)?;
        let mut searches = self.searches(paths.len() > 1 || (self.recursive && paths[0].is_dir()))?;
        // Someone who types the input is not waiting for us.
        let is_typed = paths.contains(&Path::new("-")) && std::io::stdin().is_terminal();
        let progress = (!is_typed).then(Progress::of_bytes);

        let (mut found, mut failed) = (false, false);
        for file in paths.into_iter().flat_map(|path| self.files_in(path)) {
            let result = file.and_then(|(path, is_named)| {
                let path = path.strip_prefix(".").ok().filter(|_| is_implied).unwrap_or(&path);
                match self.search_file(path, &mut searches, progress.as_ref(), out) {
                    // A folder holds pictures and programs too, and nobody asked for those.
                    Err(error)
                        if !is_named
                            && error.downcast_ref::<std::io::Error>().is_none()
                            && !searches.is_unusable =>
                    {
                        notice(&format!("skipping {error:#}"));
                        Ok(0)
                    }
                    result => result,
                }
            });
            match result {
                Ok(count) => found |= count > 0,
                Err(error) if error.is::<Unwritable>() || searches.is_unusable => return Err(error),
                Err(error) => {
                    notice(&format!("{error:#}"));
                    failed = true;
                }
            }
            if found && out.is_closed() {
                break;
            }
        }
        Ok(if failed { Outcome::Failed } else { found.into() })
    }

    /// `path` or the files in it, in the order of their names; and whether the user named each.
    fn files_in(&self, path: &Path) -> Box<dyn Iterator<Item = Result<(PathBuf, bool)>>> {
        if !(self.recursive && path.is_dir()) {
            return Box::new([Ok((path.to_owned(), true))].into_iter());
        }
        Box::new(walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_map(
            |entry| match entry {
                Ok(entry) => entry.file_type().is_file().then(|| Ok((entry.into_path(), false))),
                Err(error) => Some(Err(anyhow::anyhow!("{error}"))),
            },
        ))
    }

    fn searches(&self, with_names: bool) -> Result<Searches<'_>> {
        let preparation = self.case.preparation(unit::within_lines(self.unit)?)?;
        let pattern = self.pattern.as_deref().unwrap_or_default();
        ensure!(
            self.patterns.is_some() || pattern.to_str().is_some() || self.unit == Unit::Byte,
            "{pattern:?} is not UTF-8; use --unit byte"
        );
        ensure!(
            !self.rules.needs_bases() || matches!(self.unit, Unit::Char | Unit::Byte),
            "--iupac and --pam need single characters or bytes as the --unit"
        );
        let read = |path| {
            let source = self.reading.source(path)?;
            Patterns::read(&source, self.unit == Unit::Byte).map(|patterns| (source, patterns))
        };
        let file = self.patterns.as_deref().map(read).transpose()?;
        Ok(Searches {
            arguments: self,
            preparation,
            file,
            with_names,
            lines: None,
            records: None,
            is_unusable: false,
        })
    }

    fn options(&self) -> Options {
        let format =
            match (self.count || self.files_with_matches, self.json, self.only_matching || self.cigar) {
                (true, ..) => Format::Count,
                (_, true, _) => Format::Json,
                (.., true) => Format::OnlyHits,
                _ => Format::Plain,
            };
        Options {
            max: self.max,
            format,
            invert: self.invert,
            with_cigars: self.cigar,
            whole_words: self.whole_words && self.unit != Unit::Word,
        }
    }

    /// Returns how many lines or hits it selected.
    fn search_file(
        &self,
        path: &Path,
        searches: &mut Searches,
        progress: Option<&Progress>,
        out: &mut Output,
    ) -> Result<usize> {
        let (source, name) =
            (self.reading.source_with(path, self.file_type.settings())?, path.to_string_lossy());
        let is_asked = source.settings.format == Some(input::Format::Sequence);
        let mut lines = match self.unit {
            Unit::Byte if !is_asked => Lines::of_bytes(&source)?,
            _ => Lines::of_text(&source, Damage::Report)?,
        };
        let has_records = (self.unit != Unit::Byte || is_asked) && input::is_sequence(&source, &mut lines)?;
        ensure!(
            !(has_records && (self.whole_words || self.unit == Unit::Word)),
            "{source}: FASTA and FASTQ have no words; to search it as text, use --file-type text"
        );

        let mut count = 0;
        while !(count > 0 && (self.files_with_matches || out.is_closed())) {
            let mut screen = BufWriter::with_capacity(1 << 16, Beside { progress, out });
            let Some((selected, searched)) =
                searches.next(&source, &name, has_records, &mut lines, &mut screen)?
            else {
                break;
            };
            count += selected;
            progress.inspect(|progress| progress.inc(searched as u64));
            screen.flush().context(Unwritable)?;
        }
        match (self.files_with_matches, self.count) {
            (true, _) if count > 0 => writeln!(out, "{}", escaped(&name)),
            (false, true) if searches.with_names => writeln!(out, "{}:{count}", escaped(&name)),
            (false, true) => writeln!(out, "{count}"),
            _ => Ok(()),
        }
        .context(Unwritable)?;
        Ok(count)
    }
}

impl Searches<'_> {
    fn patterns(&self, for_records: bool) -> Result<Vec<Pattern>> {
        match &self.file {
            Some((source, patterns)) if for_records => patterns.for_records(source),
            Some((source, patterns)) => patterns.for_lines(source),
            None => Ok(vec![Pattern::unnamed(
                self.arguments.pattern.as_deref().unwrap_or_default().as_encoded_bytes(),
            )]),
        }
    }

    /// Searches what has arrived of a file, and says how many lines or hits it selected in how many bytes.
    /// `None` at its end.
    fn next(
        &mut self,
        source: &Source,
        name: &str,
        has_records: bool,
        lines: &mut Lines,
        out: &mut dyn Write,
    ) -> Result<Option<(usize, usize)>> {
        let arguments = self.arguments;
        self.is_unusable = true;
        if has_records && self.records.is_none() {
            let patterns = self.patterns(true)?;
            if let Some(pattern) =
                patterns.iter().find(|pattern| !arguments.rules.takes_codes() && pattern.has_codes())
            {
                notice(&format!(
                    "the pattern {} has ambiguity codes, which match their bases only with --iupac",
                    pattern.name
                ));
            }
            self.records = Some(RecordSearch::new(
                patterns,
                arguments.both_strands,
                arguments.rules.chosen(),
                arguments.options(),
            )?);
        } else if !has_records && self.lines.is_none() {
            let style = LineStyle {
                colours: Style::of_standard_output(arguments.color),
                with_names: self.with_names,
                with_numbers: arguments.line_number,
            };
            self.lines = Some(LineSearch::new(
                self.patterns(false)?,
                self.preparation,
                arguments.rules.chosen(),
                arguments.options(),
                style,
            )?);
        }
        self.is_unusable = false;
        if let Some(search) = self.records.as_ref().filter(|_| has_records) {
            let Some((reports, bases)) = search.run(name, lines)? else { return Ok(None) };
            return Ok(Some((Report::write_all(&reports, out).context(Unwritable)?, bases)));
        }
        let number = lines.number();
        let Some((search, text)) = self.lines.as_ref().zip(lines.next_lines()?) else { return Ok(None) };
        ensure!(
            !arguments.both_strands,
            "{source}: --both-strands needs FASTA or FASTQ, and this is read as text"
        );
        Ok(Some((search.run(name, number, text, out).context(Unwritable)?, text.len())))
    }
}
