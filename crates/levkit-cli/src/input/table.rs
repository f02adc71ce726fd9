//! One side of a join: a plain list, a table, or FASTA or FASTQ records.

use super::{
    detect::{
        format::is_sequence,
        layout::{Layout, Wanted, evident_separator, named_separator},
        names,
    },
    document::all_lines,
    list::{entries, table_text},
    sequence::all_records,
    source::Source,
};
use anyhow::{Result, ensure};

pub struct Table {
    pub header: Vec<String>,
    /// A row may end before the header does.
    rows: Vec<Vec<String>>,
    /// The column to compare, and the one that names a row in the output.
    key: usize,
    label: usize,
}

impl Table {
    /// With no `column`, each line that is not blank is a row.
    pub fn read(source: &Source, column: Option<&str>) -> Result<Self> {
        let mut lines = all_lines(source)?;
        if is_sequence(source, &mut lines)? {
            let rows = all_records(&mut lines)?.into_iter().map(|(name, bases)| vec![name, bases]).collect();
            return Ok(Self {
                header: vec!["name".to_owned(), "sequence".to_owned()],
                rows,
                key: 1,
                label: 0,
            });
        }
        let (text, asked) = (table_text(lines)?, source.settings.columns.as_deref());
        ensure!(asked.is_none_or(|asked| asked.len() == 1), "{source}: expected one column");
        match asked.map(|asked| asked[0].as_str()).or(column) {
            Some(column) => Self::of_column(source, &text, column),
            None => Self::of_list(source, &text),
        }
    }

    fn of_list(source: &Source, text: &str) -> Result<Self> {
        let (is_whole, (named, text)) = (source.settings.format.is_some(), named_separator(source, text));
        let is_csv = ["csv", "tsv"].contains(&source.extension().as_str());
        let has_header_of = |separator| {
            text.lines()
                .take(3)
                .any(|line| line.trim_end_matches(separator).contains(separator) && !line.starts_with('"'))
        };
        let has_columns = named.into_iter().any(has_header_of) || evident_separator(text).is_some();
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
        Ok(Self {
            header: vec!["text".to_owned()],
            rows: entries.into_iter().map(|(_, entry)| vec![entry]).collect(),
            key: 0,
            label: 0,
        })
    }

    fn of_column(source: &Source, text: &str, column: &str) -> Result<Self> {
        let layout = Layout::of(source, text, Wanted::Column(column))?;
        let key = layout.column(source, column)?;
        source.chose("column", &(key + 1).to_string(), "it was asked for");
        let named = layout.width().max(key + 1);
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
        Ok(Self { header, rows: layout.rows.into_iter().map(|row| row.cells).collect(), key, label: key })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The cells of a row, one for each column of the header.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.header.len()).map(move |column| self.cell(row, column))
    }

    /// The text to compare in a row.
    pub fn key(&self, row: usize) -> &str {
        self.cell(row, self.key).trim()
    }

    /// What stands for a row in the output: its key, or the name of a record.
    pub fn label(&self, row: usize) -> &str {
        self.cell(row, self.label).trim()
    }

    fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].get(column).map_or("", String::as_str)
    }
}
