//! The pairs of a join.

use super::number::number;
use crate::{input::Table, output::Output, terminal::escaped};
use anyhow::Result;
use levkit_text::Found;
use serde_json::json;
use std::io::{IsTerminal, Write};

#[derive(Clone, Copy)]
pub enum JoinFormat {
    Rows { similarity: bool },
    Csv,
    Json,
}

pub struct JoinWriter<'a> {
    out: &'a mut Output,
    format: JoinFormat,
    left: &'a Table,
    right: &'a Table,
    to_terminal: bool,
}

impl<'a> JoinWriter<'a> {
    /// Writes the header, if the format has one.
    pub fn new(out: &'a mut Output, format: JoinFormat, left: &'a Table, right: &'a Table) -> Result<Self> {
        let mut writer = Self { out, format, left, right, to_terminal: std::io::stdout().is_terminal() };
        if let JoinFormat::Csv = format {
            let names = |side: &'a str, table: &'a Table| {
                table.header.iter().map(move |name| format!("{side}_{name}"))
            };
            writer.csv_row(
                names("left", left)
                    .chain(names("right", right))
                    .chain(["distance".into(), "similarity".into()]),
            )?;
        }
        Ok(writer)
    }

    pub fn write(&mut self, row: usize, found: &Found) -> Result<()> {
        let (left, right) = (self.left.label(row), self.right.label(found.index));
        let Found { distance, similarity, .. } = *found;
        match self.format {
            JoinFormat::Rows { similarity: false } => {
                writeln!(self.out, "{}\t{}\t{distance}", escaped(left), escaped(right))?
            }
            JoinFormat::Rows { similarity: true } => {
                writeln!(self.out, "{}\t{}\t{similarity}", escaped(left), escaped(right))?
            }
            JoinFormat::Csv => {
                let cells = self.left.cells(row).chain(self.right.cells(found.index)).map(as_text);
                self.csv_row(cells.chain([distance.to_string(), similarity.to_string()]))?;
            }
            JoinFormat::Json => {
                let (left_row, right_row, distance) = (row + 1, found.index + 1, number(distance));
                let pair = json!({ "left": left, "right": right, "distance": distance, "similarity": similarity, "left_row": left_row, "right_row": right_row });
                writeln!(self.out, "{pair}")?;
            }
        }
        Ok(())
    }

    /// Returns whether anybody still reads.
    pub fn flush(&mut self) -> Result<bool> {
        self.out.flush()?;
        Ok(!self.out.is_closed())
    }

    fn csv_row(&mut self, cells: impl Iterator<Item = String>) -> Result<()> {
        // Through memory, so that a closed pipe stays an ordinary I/O error.
        let mut row = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
        row.write_record(
            cells.map(|cell| if self.to_terminal { escaped(&cell).into_owned() } else { cell }),
        )?;
        Ok(self.out.write_all(&row.into_inner()?)?)
    }
}

/// `cell`, after an apostrophe if a spreadsheet would take it for a formula. A plain number is none.
fn as_text(cell: &str) -> String {
    let is_number = cell
        .trim()
        .strip_prefix('-')
        .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte)));
    let acts = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if acts && !is_number { format!("'{cell}") } else { cell.to_owned() }
}
