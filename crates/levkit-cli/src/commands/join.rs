//! `levkit join`.

use crate::{
    files::Files,
    input::{Columns, Table},
    measure::Measuring,
    output::{self, Output},
    progress::Progress,
    render::{Csv, JoinFormat, JoinWriter},
    scoring::Choosing,
    terminal::notice,
    unit::{self, Case, Cleaning},
};
use anyhow::{Result, ensure};
use clap::{ArgGroup, Args};
use levkit_text::{Cutoff, Decimal, Link, Records, Scoring, Unit};
use std::{
    io::IsTerminal,
    num::NonZeroUsize,
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

/// Match two lists or CSV columns, or find the near-duplicates in one: left, right, distance
#[derive(Args)]
#[command(group(ArgGroup::new("cutoff").required(true).multiple(true)), after_help = "Examples:
  levkit join names.txt --max 1
  levkit join orders.csv customers.csv --column name --min-similarity 0.8 --top 1 --csv
  levkit join firms.csv --column name --exact postcode --clean --scorer token_sort --min-similarity 0.9 --clusters")]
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

    /// Compare this column, by its name in the header or its number from 1. Several are joined by a space
    /// [default: whole lines]
    #[arg(long, value_name = "NAME")]
    column: Vec<String>,

    /// The same for RIGHT, if its columns have other names
    #[arg(long, value_name = "NAME", requires = "right")]
    right_column: Vec<String>,

    /// Pair only rows that agree in this column, such as a postcode. It can be repeated
    #[arg(long, value_name = "NAME")]
    exact: Vec<String>,

    /// The same for RIGHT, if its columns have other names
    #[arg(long, value_name = "NAME", requires_all = ["right", "exact"])]
    right_exact: Vec<String>,

    /// Take a cell with this value, such as NA, for an empty one. It can be repeated
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    missing: Vec<String>,

    /// Also print each row of LEFT that has no partner
    #[arg(long)]
    keep_unmatched: bool,

    /// Print each row of one file after the number of the first row that pairs connect it to
    #[arg(long, conflicts_with_all = ["right", "keep_unmatched"])]
    clusters: bool,

    /// Print the similarity instead of the distance, and rank by it
    #[arg(long)]
    similarity: bool,

    /// Print CSV with a header and all columns of both rows
    #[arg(long)]
    csv: bool,

    /// Print that CSV so that a spreadsheet also keeps accents, leading zeros and what looks like a date
    #[arg(long)]
    spreadsheet: bool,

    /// Print a JSON object for each pair
    #[arg(long, conflicts_with_all = ["csv", "spreadsheet"])]
    json: bool,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(false), default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    measuring: Measuring,

    #[command(flatten)]
    choosing: Choosing,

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
        let preparation = self.cleaning.added_to(self.case.preparation(unit::within_lines(self.unit)?)?)?;
        let scorer = self.choosing.scorer(preparation, self.max)?;
        let has_distances = scorer.is_none();
        let scoring: Scoring = match scorer {
            Some((_, scoring)) => scoring,
            None => self.measuring.measure(self.choosing.metric(), preparation, files)?.into(),
        };
        let (left, right) = self.tables()?;
        let (lefts, rights) = (self.records(&left), right.as_ref().map(|right| self.records(right)));
        let link = match &rights {
            Some(rights) => lefts.link(rights, scoring, self.cutoff()),
            None => lefts.self_link(scoring, self.cutoff()),
        };
        let format = if self.csv || self.spreadsheet {
            JoinFormat::Csv(Csv::start(out, self.spreadsheet)?)
        } else if self.json {
            JoinFormat::Json
        } else {
            JoinFormat::Rows { similarity: self.shows_similarity() }
        };
        let writer =
            JoinWriter { out, format, left: &left, right: right.as_ref().unwrap_or(&left), has_distances };
        let link = if self.keep_unmatched { link.keeping_unmatched() } else { link };
        if self.clusters { print_clusters(link, writer) } else { print_pairs(link, writer) }
    }

    fn tables(&self) -> Result<(Table, Option<Table>)> {
        ensure!(
            [0, self.exact.len()].contains(&self.right_exact.len()),
            "give one --right-exact for each --exact"
        );
        let are_optional = self.right.is_some() && self.right_column.is_empty();
        let columns = Columns { compared: &self.column, exact: &self.exact, are_optional };
        let mut left = self.table(&self.left, columns)?;
        let Some(path) = &self.right else { return Ok((left, None)) };
        let [compared, exact] = [(&self.right_column, &self.column), (&self.right_exact, &self.exact)]
            .map(|(own, common)| if own.is_empty() { &common[..] } else { own });
        let right = self.table(path, Columns { compared, exact, are_optional })?;
        // One of the two has to have the columns.
        match left.lacks_columns.take().filter(|_| right.lacks_columns.is_some()) {
            Some(error) => Err(error),
            None => Ok((left, Some(right))),
        }
    }

    fn table(&self, path: &Path, columns: Columns) -> Result<Table> {
        let source = self.read_files.source(path)?;
        let table = Table::read(&source, columns)?;
        let counts = !self.cleaning.clean && self.unit != Unit::Word;
        let mut cells =
            (0..table.row_count()).take_while(|_| counts).flat_map(|row| table.compared(row)).map(str::trim);
        if let Some(cell) = cells.find(|cell| cell.contains(['\u{A0}', '\u{202F}'])) {
            notice(&format!("{source}: \"{cell}\" has a no-break space, which is a space only with --clean"));
        }
        drop(cells);
        Ok(table)
    }

    fn records(&self, table: &Table) -> Records {
        let mut records = Records::default().with_missing(&self.missing);
        (0..table.row_count()).for_each(|row| records.push(table.compared(row), table.exact(row)));
        records
    }

    fn shows_similarity(&self) -> bool {
        self.similarity || self.choosing.is_given()
    }

    fn cutoff(&self) -> Cutoff {
        let cutoff =
            if self.shows_similarity() { Cutoff::default().by_similarity() } else { Cutoff::default() };
        let cutoff = self.max.map_or(cutoff, |max| cutoff.with_max(max));
        let cutoff = self.min_similarity.map_or(cutoff, |least| cutoff.with_min_similarity(least));
        self.top.map_or(cutoff, |top| cutoff.with_top(top.get()))
    }
}

/// Returns whether there was a pair.
fn print_pairs(link: Link, mut writer: JoinWriter) -> Result<bool> {
    writer.header()?;
    let (progress, any) = (Progress::of_rows(writer.left.row_count()), AtomicBool::new(false));
    // The first pair settles the exit status, so nothing after it is of use without a reader.
    let watcher = |done| {
        progress.set_position(progress.position().max(done as u64));
        if any.load(Relaxed) && output::has_lost_its_reader() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let ended = link.in_parallel().watched_by(&watcher).try_for_each(|rows| {
        any.fetch_or(rows.iter().any(|(_, found)| found.is_some()), Relaxed);
        let is_read = progress.suspend(|| {
            writer.pairs(rows)?;
            writer.flush()
        });
        if is_read.map_err(Some)? || !any.load(Relaxed) { Ok(()) } else { Err(None) }
    });
    ended.err().flatten().map_or(Ok(any.load(Relaxed)), Err)
}

/// Returns whether there was a row.
fn print_clusters(link: Link, mut writer: JoinWriter) -> Result<bool> {
    let progress = Progress::of_rows(writer.left.row_count());
    let watcher = |done| {
        progress.set_position(progress.position().max(done as u64));
        ControlFlow::Continue(())
    };
    let firsts = link.in_parallel().watched_by(&watcher).clusters().unwrap_or_default();
    drop(progress);
    writer.clusters(&firsts)?;
    if std::io::stderr().is_terminal() {
        let mut sizes = vec![0usize; firsts.len()];
        firsts.iter().for_each(|&first| sizes[first] += 1);
        let (count, largest) =
            (sizes.iter().filter(|&&size| size > 0).count(), sizes.iter().max().unwrap_or(&0));
        notice(&format!("clusters: {count}; rows in the largest: {largest}"));
    }
    Ok(!firsts.is_empty())
}
