//! `levkit explain`.

use crate::{
    operands::Reading,
    output,
    render::{self, Explanation, Style},
    units::{Side, Units},
};
use anyhow::{Result, ensure};
use clap::Args;
use levkit::Op;
use levkit_reference::Table;
use std::{ffi::OsString, io::Write, path::PathBuf};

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

    /// Also draw the table in this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self, out: &mut impl Write) -> Result<bool> {
        let operands = self.reading.operands(&self.a, &self.b)?;
        let explanation = explain(&operands.units(self.reading.unit))?;
        if let Some(path) = &self.svg {
            output::write_whole(path, render::svg(&explanation).as_bytes())?;
        }
        render::grid(out, &explanation, Style::of_standard_output())?;
        Ok(true)
    }
}

fn explain(units: &Units) -> Result<Explanation> {
    let (rows, columns) = units.lengths();
    ensure!(
        rows.max(columns) <= MOST_SYMBOLS,
        "a table takes at most {MOST_SYMBOLS} symbols a side, not {rows} by {columns}; use `levkit align`"
    );
    let (a, b) = units.symbols();
    let mut path = vec![(0, 0)];
    for edit in levkit::align(&a, &b).edits() {
        for step in 1..=edit.source.len().max(edit.target.len()) {
            let moved = |start: usize, still: Op| if edit.op == still { start } else { start + step };
            path.push((moved(edit.source.start, Op::Insert), moved(edit.target.start, Op::Delete)));
        }
    }
    let labels = |side| units.all_shown(side).map(String::from).collect();
    let costs = Table::new(&a, &b)?.rows().map(|row| row.iter().map(usize::to_string).collect()).collect();
    Ok(Explanation { side: labels(Side::Source), top: labels(Side::Target), costs, path })
}
