//! What the table of costs means, and the edits of its path.

use super::{
    listing::{Change, between, changes},
    shown::Side,
    style::Style,
    table::Explanation,
};
use levkit::Alignment;
use levkit_text::{Unit, Units};
use std::io::{Result, Write};
use unicode_width::UnicodeWidthStr;

const LEGEND: &str = "Each cell is the distance from the start of A, down the side, to the start of B, along the top. \
    Brackets mark a cheapest path. On it, a step down deletes, a step right inserts, \
    and a diagonal step keeps, substitutes or swaps.";

pub fn legend(
    out: &mut impl Write,
    table: &Explanation,
    units: &Units,
    unit: Unit,
    alignment: &Alignment,
    style: Style,
) -> Result<()> {
    wrapped(out, LEGEND, style.width)?;
    writeln!(out)?;
    let [a, b] = [Side::Source, Side::Target].map(|side| side.all_shown(units).collect::<Vec<_>>());
    for Change { row, column, text } in changes(&a, &b, between(unit), alignment) {
        wrapped(out, &format!("[{}] {text}", table.costs[row][column]), style.width)?;
    }
    writeln!(out, "distance {}", table.costs[a.len()][b.len()])
}

fn wrapped(out: &mut impl Write, text: &str, room: usize) -> Result<()> {
    let mut line = String::new();
    for word in text.split_inclusive(' ') {
        if !line.is_empty() && line.width() + word.trim_end().width() > room {
            writeln!(out, "{}", std::mem::take(&mut line).trim_end())?;
        }
        line += word;
    }
    writeln!(out, "{line}")
}
