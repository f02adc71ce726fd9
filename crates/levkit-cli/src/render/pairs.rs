//! The pairs and the clusters of a join.

use super::{csv::Csv, number::number};
use crate::{input::Table, output::Output, terminal::escaped};
use anyhow::Result;
use levkit_text::{Found, Linked};
use serde_json::json;
use std::io::Write;

/// The partners that are brought into the cache together.
const FETCHED: usize = 512;

#[derive(Clone, Copy)]
pub enum JoinFormat {
    Rows { similarity: bool },
    Csv(Csv),
    Json,
}

pub struct JoinWriter<'a> {
    pub out: &'a mut Output,
    pub format: JoinFormat,
    pub left: &'a Table,
    pub right: &'a Table,
    /// A scorer gives none.
    pub has_distances: bool,
}

impl JoinWriter<'_> {
    /// Writes the header of the pairs, if the format has one.
    pub fn header(&mut self) -> Result<()> {
        let JoinFormat::Csv(csv) = self.format else { return Ok(()) };
        let sides = [("left", self.left), ("right", self.right)].into_iter();
        let names =
            sides.flat_map(|(side, table)| table.header.iter().map(move |name| format!("{side}_{name}")));
        let figures = self.has_distances.then_some("distance").into_iter().chain(["similarity"]);
        csv.row(self.out, &mut names.chain(figures.map(String::from)))
    }

    pub fn pairs(&mut self, pairs: &[Linked]) -> Result<()> {
        for pairs in pairs.chunks(FETCHED) {
            self.right.prefetch(pairs.iter().filter_map(|(_, found)| Some(found.as_ref()?.index)).collect());
            pairs.iter().try_for_each(|&(row, found)| self.pair(row, found))?;
        }
        Ok(())
    }

    /// A row with no partner has the same columns, and those of the partner are empty.
    fn pair(&mut self, row: usize, found: Option<Found>) -> Result<()> {
        let (left, right) = (self.left.label(row), found.map(|found| self.right.label(found.index)));
        let (distance, similarity) =
            (found.and_then(|found| found.distance), found.map(|found| found.similarity));
        match self.format {
            JoinFormat::Rows { similarity: shows_similarity } => {
                for text in [&left, right.as_deref().unwrap_or_default()] {
                    self.out.write_all(escaped(text).as_bytes())?;
                    self.out.write_all(b"\t")?;
                }
                match (distance.filter(|_| !shows_similarity), similarity) {
                    (Some(distance), _) => writeln!(self.out, "{distance}")?,
                    (_, Some(similarity)) => writeln!(self.out, "{similarity}")?,
                    _ => writeln!(self.out)?,
                }
            }
            JoinFormat::Csv(csv) => {
                let partner = found.into_iter().flat_map(|found| self.right.cells(found.index));
                let width = self.left.header.len() + self.right.header.len();
                let cells = self.left.cells(row).chain(partner).chain(std::iter::repeat("")).take(width);
                let figures =
                    self.has_distances.then(|| distance.map(|distance| distance.to_string())).into_iter();
                let figures = figures.chain([similarity.map(|similarity| similarity.to_string())]);
                csv.row(
                    self.out,
                    &mut cells.map(|cell| csv.text(cell)).chain(figures.map(Option::unwrap_or_default)),
                )?;
            }
            JoinFormat::Json => {
                let (left_row, right_row, distance) =
                    (row + 1, found.map(|found| found.index + 1), distance.map(number));
                let pair = json!({ "left": left, "right": right, "distance": distance, "similarity": similarity, "left_row": left_row, "right_row": right_row });
                writeln!(self.out, "{pair}")?;
            }
        }
        Ok(())
    }

    /// Each left row after its cluster's first, counted from 1.
    pub fn clusters(&mut self, firsts: &[usize]) -> Result<()> {
        if let JoinFormat::Csv(csv) = self.format {
            let names = self.left.header.iter().map(|name| csv.text(name));
            csv.row(self.out, &mut ["cluster".to_owned()].into_iter().chain(names))?;
        }
        for (row, first) in firsts.iter().enumerate() {
            let (cluster, label) = (first + 1, self.left.label(row));
            match self.format {
                _ if self.out.is_closed() => break,
                JoinFormat::Rows { .. } => writeln!(self.out, "{cluster}\t{}", escaped(&label))?,
                JoinFormat::Csv(csv) => {
                    let cells = self.left.cells(row).map(|cell| csv.text(cell));
                    csv.row(self.out, &mut [cluster.to_string()].into_iter().chain(cells))?;
                }
                JoinFormat::Json => {
                    writeln!(self.out, "{}", json!({ "cluster": cluster, "text": label, "row": row + 1 }))?
                }
            }
        }
        Ok(self.out.flush()?)
    }

    /// Returns whether anybody still reads.
    pub fn flush(&mut self) -> Result<bool> {
        self.out.flush()?;
        Ok(!self.out.is_closed())
    }
}
