//! `levkit explain`.

use crate::{
    files::Files,
    measure::Measuring,
    operands::Reading,
    output::Output,
    render::{self, Colour, Explanation, Side, Style},
};
use anyhow::{Result, ensure};
use clap::Args;
use levkit::{Alignment, Metric, Op};
use levkit_text::{Measure, Units};
use std::{
    ffi::OsString,
    io::Write,
    path::{Path, PathBuf},
};

/// The most symbols in each input.
const MOST_SYMBOLS: usize = 60;

/// Show the table of costs between the prefixes of A and B, with a cheapest path marked
#[derive(Args)]
#[command(after_help = "Examples:
  levkit explain loue love
  levkit explain kitten sitting --svg table.svg

Each input may have up to 60 symbols; `levkit align` takes longer ones.")]
pub struct Arguments {
    /// The source, down the side
    a: OsString,

    /// The target, along the top
    b: OsString,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    measuring: Measuring,

    /// Also draw the table in this file; with - only draw it, on standard output
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    #[command(flatten)]
    read_files: Files,
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        let (files, arguments) = (&self.read_files, [&*self.a, &*self.b]);
        files.check(self.reading.paths(arguments).chain(self.measuring.path()), self.svg.as_ref())?;
        let measure = self.measuring.measure(Metric::Levenshtein, self.reading.preparation()?, files)?;
        let operands = self.reading.operands(files, arguments)?;
        let units = operands.units(self.reading.unit);
        let (explanation, alignment) = explain(&measure, &units)?;
        if let Some(path) = &self.svg {
            out.write_file(path, render::svg(&explanation).as_bytes())?;
            if path == Path::new("-") {
                return Ok(true);
            }
        }
        render::grid(out, &explanation, Style::of_standard_output(Colour::Auto))?;
        writeln!(out)?;
        render::legend(
            out,
            &explanation,
            &units,
            self.reading.unit,
            &alignment,
            Style::of_standard_output(Colour::Auto),
        )?;
        Ok(true)
    }
}

fn explain(measure: &Measure, units: &Units) -> Result<(Explanation, Alignment)> {
    let (rows, columns) = units.lengths();
    ensure!(
        rows.max(columns) <= MOST_SYMBOLS,
        "a table takes at most {MOST_SYMBOLS} symbols a side, not {rows} by {columns}; use `levkit align`"
    );
    let (a, b) = units.symbols();
    let (alignment, mut path) = (measure.metric().align(&a, &b), vec![(0, 0)]);
    for edit in alignment.edits() {
        let (rows, columns) = (&edit.source, &edit.target);
        // A swap jumps straight to its end.
        let steps = if edit.op == Op::Transpose { 0 } else { rows.len().max(columns.len()) };
        path.extend(
            (1..steps).map(|step| (rows.end.min(rows.start + step), columns.end.min(columns.start + step))),
        );
        path.push((rows.end, columns.end));
    }
    let labels = |side: Side| side.all_shown(units).map(String::from).collect();
    let cost = |row, column| measure.shown(measure.metric().distance(&a[..row], &b[..column])).to_string();
    let costs = (0..=rows).map(|row| (0..=columns).map(|column| cost(row, column)).collect()).collect();
    Ok((Explanation { side: labels(Side::Source), top: labels(Side::Target), costs, path }, alignment))
}
