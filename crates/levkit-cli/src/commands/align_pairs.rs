//! `levkit align --pairs`.

use super::align::Align;
use crate::{
    input::{self, Damage, Lines, Source},
    operands::Operands,
    output::Output,
    parallel,
    progress::Progress,
    render,
    terminal::escaped,
};
use anyhow::{Result, bail, ensure};
use levkit_text::{Decimal, Measure, Unit};
use serde_json::json;
use std::io::Write;

/// The pairs and the bases between two prints.
const MOST_PAIRS: usize = 1 << 14;
const MOST_BASES: usize = 32 << 20;

pub(super) struct Many<'a> {
    pub measure: &'a Measure,
    pub max: Option<Decimal>,
    pub as_json: bool,
    pub out: &'a mut Output,
    /// Whether a pair has been within `max`.
    pub has_any: bool,
}

impl Many<'_> {
    pub fn rows(&mut self, pairs: &[Operands]) -> Result<bool> {
        let progress = Progress::of_rows(pairs.len());
        for batch in pairs.chunks(MOST_PAIRS) {
            if !self.print(batch, &[], &progress)? {
                break;
            }
            progress.inc(batch.len() as u64);
        }
        Ok(self.has_any)
    }

    /// It reads a batch at a time, so the files can be of any size.
    pub fn records(&mut self, sources: [Source; 2]) -> Result<bool> {
        let mut readers =
            [Lines::of_text(&sources[0], Damage::Report)?, Lines::of_text(&sources[1], Damage::Report)?];
        for (source, lines) in sources.iter().zip(&mut readers) {
            ensure!(
                input::is_sequence(source, lines)?,
                "{source}: is not FASTA or FASTQ, as two files after --pairs must be"
            );
        }
        let (progress, preparation) = (Progress::of_bytes(), self.measure.preparation());
        let (mut pairs, mut names, mut size, mut count) = (Vec::new(), Vec::new(), 0, 0usize);
        loop {
            let (mut a, mut b) = (String::new(), String::new());
            let read = input::next_record(&mut readers[0], &mut a)
                .and_then(|first| Ok([first, input::next_record(&mut readers[1], &mut b)?]));
            let is_pair = matches!(read, Ok([Some(_), Some(_)]));
            if !is_pair || pairs.len() == MOST_PAIRS || size >= MOST_BASES {
                if !self.print(pairs.drain(..).as_slice(), names.drain(..).as_slice(), &progress)? {
                    return Ok(true);
                }
                progress.inc(std::mem::take(&mut size) as u64);
            }
            match read? {
                [Some(first), Some(second)] => names.push([first, second]),
                [None, None] => return Ok(self.has_any),
                [first, _] => {
                    let shorter = usize::from(first.is_some());
                    bail!(
                        "{}: ends after {count} of the records of {}",
                        sources[shorter],
                        sources[1 - shorter]
                    );
                }
            }
            (size, count) = (size + a.len() + b.len(), count + 1);
            pairs.push(match preparation.unit() {
                Unit::Byte => Operands::Bytes(a.into(), b.into()),
                _ => Operands::prepared(preparation, a, b),
            });
        }
    }

    /// Returns whether it is worth going on.
    fn print(&mut self, pairs: &[Operands], names: &[[String; 2]], progress: &Progress) -> Result<bool> {
        let Self { measure, max, as_json, .. } = *self;
        let lines = parallel::map(pairs.len(), |at| {
            let alignment = pairs[at].units(measure.preparation().unit()).apply(Align(measure, max));
            let found = alignment.as_ref().map(|alignment| (alignment, measure.shown(alignment.distance())));
            let line = if as_json {
                let mut object = found.map_or(json!({ "distance": null }), |(alignment, distance)| {
                    render::object(alignment, distance)
                });
                names.get(at).into_iter().for_each(|names| object["records"] = json!(names));
                object.to_string()
            } else {
                let names: String =
                    names.get(at).into_iter().flatten().map(|name| escaped(name) + "\t").collect();
                // A placeholder keeps the rows of the output beside those of the input.
                names
                    + &found.map_or("-\t-".to_owned(), |(alignment, distance)| {
                        format!("{distance}\t{}", alignment.cigar())
                    })
            };
            (line, found.is_some())
        });
        self.has_any |= lines.iter().any(|(_, is_within)| *is_within);
        progress.suspend(|| {
            lines
                .iter()
                .try_for_each(|(line, _)| writeln!(self.out, "{line}"))
                .and_then(|()| self.out.flush())
        })?;
        Ok(!(self.has_any && self.out.is_closed()))
    }
}
