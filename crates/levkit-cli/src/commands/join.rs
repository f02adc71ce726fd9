//! `levkit join`.

use crate::{
    decimal::Decimal,
    input::{Source, Table},
    matcher::{Cutoff, Matcher},
    measure::Measuring,
    operands::Decoding,
    progress::Progress,
    render::{JoinFormat, JoinWriter},
    symbols::Symbols,
    units::Unit,
};
use anyhow::{Result, ensure};
use clap::{ArgGroup, Args};
use levkit::Metric;
use rayon::prelude::*;
use std::{
    io::Write,
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

/// The rows that each thread matches between two writes.
const BATCH: usize = 256;

/// Match two lists or CSV columns, or find the near-duplicates in one: left, right, distance
#[derive(Args)]
#[command(group(ArgGroup::new("cutoff").required(true).multiple(true)), after_help = "Examples:
  levkit join names.txt --max 1
  levkit join orders.csv customers.csv --column name --min-similarity 0.8 --top 1 --csv")]
pub struct Arguments {
    /// A list with one entry a line, or with --column a CSV file
    left: PathBuf,

    /// Another [default: the other rows of LEFT]
    right: Option<PathBuf>,

    /// Keep pairs up to this distance
    #[arg(long, value_name = "N", group = "cutoff", allow_negative_numbers = true)]
    max: Option<Decimal>,

    /// Keep pairs at least this similar, from 0 to 1
    #[arg(long, value_name = "S", group = "cutoff", allow_negative_numbers = true)]
    min_similarity: Option<Decimal>,

    /// Keep only the best few for each row of LEFT
    #[arg(long, value_name = "N", group = "cutoff")]
    top: Option<NonZeroUsize>,

    /// Compare this column, named as in the header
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
    #[arg(long, value_enum, default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    measuring: Measuring,

    #[command(flatten)]
    decoding: Decoding,
}

impl Arguments {
    pub fn run(&self, out: &mut impl Write) -> Result<bool> {
        ensure!(
            self.min_similarity.is_none_or(|least| least <= Decimal::new(1, 1)),
            "--min-similarity goes from 0 to 1"
        );
        ensure!(
            self.left != Path::new("-") || self.right.as_ref() != Some(&self.left),
            "only one of the files can be standard input"
        );
        let measure = self.measuring.measure_or(Metric::Levenshtein, self.unit, &self.decoding)?;
        let read = |path: &PathBuf, column: Option<&String>| {
            Table::read(&Source::new(path), self.decoding.encoding, column.map(String::as_str))
        };
        let left = read(&self.left, self.column.as_ref())?;
        let other = self
            .right
            .as_ref()
            .map(|path| read(path, self.right_column.as_ref().or(self.column.as_ref())))
            .transpose()?;
        let right = other.as_ref().unwrap_or(&left);

        let symbols =
            Symbols::new(self.unit, &self.decoding, (0..right.rows.len()).map(|row| right.key(row)))?;
        let key = |table, row| symbols.of(Table::key(table, row).as_bytes());
        let by_similarity = self.similarity || self.min_similarity.is_some();
        let cutoff = Cutoff {
            max: measure.cutoff(self.max),
            min_similarity: self.min_similarity,
            top: self.top,
            by_similarity,
        };
        let matcher = Matcher::new((0..right.rows.len()).map(|row| key(right, row)), &measure, cutoff);
        let format = if self.csv {
            JoinFormat::Csv
        } else if self.json {
            JoinFormat::Json
        } else {
            JoinFormat::Rows { similarity: self.similarity }
        };
        let mut writer = JoinWriter::new(out, format, &left, right)?;

        let progress = Progress::of_rows(left.rows.len());
        let (mut any, batch) = (false, BATCH * rayon::current_num_threads());
        for first in (0..left.rows.len()).step_by(batch) {
            let rows = first..left.rows.len().min(first + batch);
            let matches = |row| matcher.matches(&key(&left, row), other.is_none().then_some(row));
            let found: Vec<_> =
                rows.clone().into_par_iter().map(matches).inspect(|_| progress.inc(1)).collect();
            any |= found.iter().any(|matches| !matches.is_empty());
            progress.suspend(|| {
                for (row, matches) in rows.zip(&found) {
                    matches.iter().try_for_each(|found| writer.write(row, found))?;
                }
                writer.flush()
            })?;
        }
        Ok(any)
    }
}
