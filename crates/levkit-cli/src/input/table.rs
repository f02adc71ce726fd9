//! One side of a join: a plain list, a table, or FASTA or FASTQ records.

use super::{
    detect::{
        format::is_sequence,
        layout::{Layout, Wanted, evident_separator, named_separator},
        names,
    },
    document::all_lines,
    list::{entries, table_text},
    packed::PackedRows,
    sequence::all_records,
    source::Source,
};
use anyhow::{Result, ensure};
use std::borrow::Cow;

pub struct Table {
    pub header: Vec<String>,
    /// A row may end before the header does.
    rows: PackedRows,
    /// The columns to compare, those that must agree, and those that name a row in the output.
    compared: Vec<usize>,
    exact: Vec<usize>,
    label: Vec<usize>,
    /// Why it was read as a list, although columns were asked for.
    pub lacks_columns: Option<anyhow::Error>,
}

/// Columns by name, or by number from 1.
#[derive(Clone, Copy, Default)]
pub struct Columns<'a> {
    pub compared: &'a [String],
    pub exact: &'a [String],
    /// Whether they may be meant for another file alone, so that this one may be a plain list.
    pub are_optional: bool,
}

impl Table {
    /// With no column to compare, each line that is not blank is a row.
    pub fn read(source: &Source, columns: Columns) -> Result<Self> {
        let mut lines = all_lines(source)?;
        if is_sequence(source, &mut lines)? {
            ensure!(columns.exact.is_empty(), "{source}: is FASTA or FASTQ, which has no column for --exact");
            let rows = all_records(&mut lines)?.into_iter().map(|(name, bases)| [name, bases]).collect();
            return Ok(Self { compared: vec![1], ..Self::of_rows(&["name", "sequence"], rows) });
        }
        let (text, asked) = (table_text(lines)?, source.settings.columns.as_deref());
        let compared = asked.unwrap_or(columns.compared);
        if compared.is_empty() {
            ensure!(columns.exact.is_empty(), "{source}: --exact needs a --column to compare");
            return Self::of_list(source, &text);
        }
        let may_be_list = columns.are_optional
            && asked.is_none()
            && columns.exact.is_empty()
            && (source.settings.format.is_some() || !has_columns(source, &text));
        Self::of_columns(source, &text, Columns { compared, are_optional: may_be_list, ..columns }).or_else(
            |error| {
                if !may_be_list {
                    return Err(error);
                }
                source.chose("format", "a plain list", "it has no columns");
                // A list is its own first column.
                Ok(Self {
                    lacks_columns: (compared != ["1"]).then_some(error),
                    ..Self::of_list(source, &text)?
                })
            },
        )
    }

    fn of_rows(header: &[&str], rows: PackedRows) -> Self {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self { header, rows, compared: vec![0], exact: Vec::new(), label: vec![0], lacks_columns: None }
    }

    fn of_list(source: &Source, text: &str) -> Result<Self> {
        let (is_whole, has_columns) = (source.settings.format.is_some(), has_columns(source, text));
        let text = named_separator(source, text).1;
        let is_csv = ["csv", "tsv"].contains(&source.extension().as_str());
        ensure!(
            is_whole || !(is_csv && has_columns),
            "{source}: name the --column to compare, or give its number"
        );
        if has_columns && !is_whole {
            source.guessed(None, "seems to have columns; comparing whole lines", "columns=NAME");
        }
        let mut entries = entries(source, text);
        if let Some((line, _)) = entries.first().filter(|(_, first)| {
            source.settings.header.is_none() && !is_whole && (is_csv || names::is_known(first))
        }) {
            // CSV usually has a header, and a plain list usually has none.
            if is_csv && names::is_partly_known(&entries[0].1) {
                source.guessed(Some(*line..=*line), "skipping the header", "header=no");
                entries.remove(0);
            } else {
                source.guessed(
                    Some(*line..=*line),
                    "taking this as an entry, though it may be a header",
                    "header=yes",
                );
            }
        }
        Ok(Self::of_rows(&["text"], entries.into_iter().map(|(_, entry)| [entry]).collect()))
    }

    fn of_columns(
        source: &Source,
        text: &str,
        Columns { compared, exact, are_optional }: Columns,
    ) -> Result<Self> {
        // A name shows which row is the header, and a number does not.
        let name = compared.iter().chain(exact).find(|name| name.trim().parse::<usize>().is_err());
        let layout = Layout::of(source, text, Wanted::Column(name.unwrap_or(&compared[0])))?;
        // In a list, some entries have a comma and some have none.
        let is_even = || layout.rows.windows(2).all(|rows| rows[0].cells.len() == rows[1].cells.len());
        ensure!(
            !are_optional || name.is_some() || layout.header.is_some() || is_even(),
            "{source}: has no columns"
        );
        let places = |names: &[String]| {
            names.iter().map(|name| layout.column(source, name)).collect::<Result<Vec<_>>>()
        };
        let (compared, exact) = (places(compared)?, places(exact)?);
        compared
            .iter()
            .for_each(|column| source.chose("column", &(column + 1).to_string(), "it was asked for"));
        let named = compared.iter().chain(&exact).fold(layout.width(), |width, column| width.max(column + 1));
        let room = layout.header.as_ref().map_or(usize::MAX, |header| header.cells.len());
        if let Some(row) = layout.rows.iter().find(|row| row.width() > room) {
            anyhow::bail!("{source}:{}: expected {named} columns, found {}", row.line, row.cells.len());
        }
        let mut short = layout.rows.iter().filter(|row| row.cells.len() < named);
        if let Some(first) = short.next() {
            let lines = first.line..=short.next_back().unwrap_or(first).last_line;
            source.guessed(
                Some(lines),
                &format!("some rows have fewer than {named} cells; taking the others as empty"),
                "separator=NAME",
            );
        }
        let width = layout.rows.iter().map(|row| row.width()).fold(named, usize::max);
        let mut header = layout
            .header
            .map_or_else(|| (1..=width).map(|number| number.to_string()).collect(), |row| row.cells);
        header.resize(width, String::new());
        let rows = layout.rows.into_iter().map(|row| row.cells).collect();
        Ok(Self { header, rows, label: compared.clone(), compared, exact, lacks_columns: None })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The cells of a row, one for each column of the header.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.header.len()).map(move |column| self.rows.cell(row, column))
    }

    /// The cells of a row that are compared.
    pub fn compared(&self, row: usize) -> impl Iterator<Item = &str> {
        self.compared.iter().map(move |&column| self.rows.cell(row, column))
    }

    /// The cells of a row that must agree with its partner's.
    pub fn exact(&self, row: usize) -> impl Iterator<Item = &str> {
        self.exact.iter().map(move |&column| self.rows.cell(row, column))
    }

    /// What stands for a row in the output: its compared cells, or the name of a record.
    pub fn label(&self, row: usize) -> Cow<'_, str> {
        let cells = self
            .label
            .iter()
            .map(|&column| self.rows.cell(row, column).trim())
            .filter(|cell| !cell.is_empty());
        cells.map(Cow::from).reduce(|label, cell| label + " " + cell).unwrap_or_default()
    }

    /// Brings these rows into the cache together, which is several times as quick as one after another.
    pub fn prefetch(&self, rows: Vec<usize>) {
        self.rows.prefetch(rows);
    }
}

fn has_columns(source: &Source, text: &str) -> bool {
    let (named, text) = named_separator(source, text);
    let has_header_of = |separator| {
        text.lines()
            .take(3)
            .any(|line| line.trim_end_matches(separator).contains(separator) && !line.starts_with('"'))
    };
    named.into_iter().any(has_header_of) || evident_separator(text).is_some()
}
