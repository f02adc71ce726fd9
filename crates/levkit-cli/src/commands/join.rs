//! `levkit join`.

use crate::{
    files::Files,
    input::Table,
    measure::Measuring,
    output::{self, Output},
    progress::Progress,
    render::{JoinFormat, JoinWriter},
    terminal::notice,
    unit::{self, Case, Cleaning},
};
use anyhow::{Result, ensure};
use clap::{ArgGroup, Args};
use levkit::Metric;
use levkit_text::{Cutoff, Decimal, Matcher, Unit};
use std::{
    num::NonZeroUsize,
    ops::ControlFlow,
    path::PathBuf,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

/// Match two lists or CSV columns, or find the near-duplicates in one: left, right, distance
#[derive(Args)]
#[command(group(ArgGroup::new("cutoff").required(true).multiple(true)), after_help = "Examples:
  levkit join names.txt --max 1
  levkit join orders.csv customers.csv --column name --min-similarity 0.8 --top 1 --csv")]
pub struct Arguments {
    /// A list with one entry a line, or with --column a CSV file; or FASTA or FASTQ
    left: PathBuf,

    /// Another [default: the other rows of LEFT]
    right: Option<PathBuf>,

    /// Keep pairs up to this distance
    #[arg(long, value_name = "N", group = "cutoff", allow_negative_numbers = true)]
    max: Option<Decimal>,

    /// Keep pairs at least this similar, from 0 to 1
    #[arg(long, value_name = "S", group = "cutoff", allow_negative_numbers = true)]
    min_similarity: Option<Decimal>,

    /// Keep only the best few for each row of LEFT [default: all]
    #[arg(long, value_name = "N", group = "cutoff")]
    top: Option<NonZeroUsize>,

    /// Compare this column, by its name in the header or its number from 1 [default: whole lines]
    #[arg(long, value_name = "NAME")]
    column: Option<String>,

    /// The column of RIGHT, if it has another name
    #[arg(long, value_name = "NAME", requires = "right")]
    right_column: Option<String>,

    /// Print the similarity instead of the distance, and rank by it
    #[arg(long)]
    similarity: bool,

    /// Print CSV with a header and all columns of both rows
    #[arg(long)]
    csv: bool,

    /// Print a JSON object for each pair
    #[arg(long, conflicts_with = "csv")]
    json: bool,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(false), default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    measuring: Measuring,

    #[command(flatten)]
    case: Case,

    #[command(flatten)]
    cleaning: Cleaning,

    #[command(flatten)]
    read_files: Files,
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        ensure!(
            self.min_similarity.is_none_or(|least| least <= 1.into()),
            "--min-similarity goes from 0 to 1"
        );
        let files = &self.read_files;
        files.check(
            [&*self.left].into_iter().chain(self.right.as_deref()).chain(self.measuring.path()),
            None,
        )?;
        let measure = self.measuring.measure(
            Metric::Levenshtein,
            self.cleaning.added_to(self.case.preparation(unit::within_lines(self.unit)?)?)?,
            files,
        )?;
        let read = |path: &PathBuf, column: Option<&String>| {
            let source = files.source(path)?;
            let table = Table::read(&source, column.map(String::as_str))?;
            let has_odd_space = |&row: &usize| table.key(row).contains(['\u{A0}', '\u{202F}']);
            let counts = !self.cleaning.clean && self.unit != Unit::Word;
            if let Some(row) = (0..table.row_count()).take_while(|_| counts).find(has_odd_space) {
                notice(&format!(
                    "{source}: \"{}\" has a no-break space, which is a space only with --clean",
                    table.key(row)
                ));
            }
            anyhow::Ok(table)
        };
        let left = read(&self.left, self.column.as_ref())?;
        let other = self
            .right
            .as_ref()
            .map(|path| read(path, self.right_column.as_ref().or(self.column.as_ref())))
            .transpose()?;
        let right = other.as_ref().unwrap_or(&left);

        let (matcher, cutoff) =
            (Matcher::new((0..right.row_count()).map(|row| right.key(row)), measure), self.cutoff());
        let format = if self.csv {
            JoinFormat::Csv
        } else if self.json {
            JoinFormat::Json
        } else {
            JoinFormat::Rows { similarity: self.similarity }
        };
        let mut writer = JoinWriter::new(out, format, &left, right)?;

        let (progress, any) = (Progress::of_rows(left.row_count()), AtomicBool::new(false));
        // The first pair settles the exit status, so nothing after it is of use without a reader.
        let watcher = |done| {
            progress.set_position(progress.position().max(done as u64));
            if any.load(Relaxed) && output::has_lost_its_reader() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let join = match other {
            Some(_) => matcher.join((0..left.row_count()).map(|row| left.key(row)), cutoff),
            None => matcher.self_join(cutoff),
        };
        let ended = join.in_parallel().watched_by(&watcher).try_for_each(|pairs| {
            any.store(true, Relaxed);
            let is_read = progress.suspend(|| {
                pairs.iter().try_for_each(|(row, found)| writer.write(*row, found))?;
                writer.flush()
            });
            if is_read.map_err(Some)? { Ok(()) } else { Err(None) }
        });
        ended.err().flatten().map_or(Ok(any.load(Relaxed)), Err)
    }

    fn cutoff(&self) -> Cutoff {
        let cutoff = if self.similarity { Cutoff::default().by_similarity() } else { Cutoff::default() };
        let cutoff = self.max.map_or(cutoff, |max| cutoff.with_max(max));
        let cutoff = self.min_similarity.map_or(cutoff, |least| cutoff.with_min_similarity(least));
        self.top.map_or(cutoff, |top| cutoff.with_top(top.get()))
    }
}
