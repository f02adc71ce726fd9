//! The table of costs, as text.

use super::style::{Style, padded};
use levkit::Op;
use std::{
    io::{Result, Write},
    ops::Range,
};
use unicode_width::UnicodeWidthStr;

pub struct Explanation {
    /// The symbols of the source and the target.
    pub side: Vec<String>,
    pub top: Vec<String>,
    pub costs: Vec<Vec<String>>,
    /// The rows and columns of a cheapest path.
    pub path: Vec<(usize, usize)>,
}

impl Explanation {
    /// The label of a row or column; the first stands for no symbols.
    pub fn label(labels: &[String], at: usize) -> &str {
        at.checked_sub(1).map_or("", |at| &labels[at])
    }

    /// The columns that each column of the table needs.
    pub fn widths(&self) -> Vec<usize> {
        let digits = self.costs.iter().flatten().map(String::len).max().unwrap_or(1);
        (0..=self.top.len()).map(|column| Self::label(&self.top, column).width().max(digits)).collect()
    }

    pub fn side_width(&self) -> usize {
        self.side.iter().map(|label| label.width()).max().unwrap_or(0)
    }
}

/// Brackets mark the path. A table that is wider than the terminal comes in parts, one below the other.
pub fn grid(out: &mut impl Write, table: &Explanation, style: Style) -> Result<()> {
    let (widths, mut first) = (table.widths(), 0);
    while first < widths.len() {
        let ends = widths[first..].iter().scan(table.side_width(), |end, width| {
            *end += width + 3;
            Some(*end)
        });
        let count = ends.take_while(|&end| end <= style.width).count().max(1);
        if first > 0 {
            writeln!(out)?;
        }
        part(out, table, first..first + count, style)?;
        first += count;
    }
    Ok(())
}

fn part(out: &mut impl Write, table: &Explanation, columns: Range<usize>, style: Style) -> Result<()> {
    let (widths, side_width) = (table.widths(), table.side_width());
    let indent = |text: &str, width: usize| " ".repeat(width - text.width());
    let mut header = padded("", side_width);
    for (column, &width) in widths.iter().enumerate().take(columns.end).skip(columns.start) {
        let label = Explanation::label(&table.top, column);
        header += &format!(" {} {label} ", indent(label, width));
    }
    writeln!(out, "{}", header.trim_end())?;
    for (row, costs) in table.costs.iter().enumerate() {
        let mut line = padded(Explanation::label(&table.side, row), side_width);
        for (column, (cost, &width)) in
            costs.iter().zip(&widths).enumerate().take(columns.end).skip(columns.start)
        {
            let cell = match table.path.contains(&(row, column)) {
                true => style.paint(Op::Insert, &format!("[{cost}]")).into_owned(),
                false => format!(" {cost} "),
            };
            line += &format!(" {}{cell}", indent(cost, width));
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
