//! One input above the other.
//!
//! ```text
//! 1  kitten-
//!    x|||x|+
//! 1  sitting
//! ```

use super::{
    folded::{Stretch, folded},
    style::{Style, padded},
};
use levkit::{Alignment, Op};
use levkit_text::Units;
use std::io::{Result, Write};
use unicode_width::UnicodeWidthStr;

/// The matches shown beside an edit, where a run of more than `MOST_MATCHES` is folded.
const CONTEXT: usize = 12;
const MOST_MATCHES: usize = 60;

pub fn stacked(out: &mut impl Write, units: &Units, alignment: &Alignment, style: Style) -> Result<()> {
    let (rows, columns) = units.lengths();
    let margin = (rows.max(columns) + 1).to_string().len();
    let mut block = Block { margin, room: style.width.saturating_sub(margin + 2), ..Block::default() };
    for stretch in folded(units, alignment, CONTEXT, MOST_MATCHES) {
        match stretch {
            Stretch::Folded(matches) => {
                let note = format!("[{matches} equal]");
                block.push(out, [&note, "", &note], (matches, matches), Op::Match, style)?;
            }
            Stretch::Shown(op, source, target) => {
                let mark = match op {
                    Op::Match => "|",
                    Op::Substitute => "x",
                    Op::Insert => "+",
                    Op::Delete => "-",
                    _ => "~",
                };
                for at in 0..source.len().max(target.len()) {
                    let (above, below) = (source.get(at), target.get(at));
                    let used = (usize::from(above.is_some()), usize::from(below.is_some()));
                    block.push(
                        out,
                        [above.map_or("-", |x| x), mark, below.map_or("-", |x| x)],
                        used,
                        op,
                        style,
                    )?;
                }
            }
        }
    }
    block.flush(out)
}

/// The three lines being filled.
#[derive(Default)]
struct Block {
    /// The columns for the positions, and for the rest.
    margin: usize,
    room: usize,
    lines: [String; 3],
    width: usize,
    /// The units of each input before this block, and up to its end.
    start: (usize, usize),
    end: (usize, usize),
}

impl Block {
    fn push(
        &mut self,
        out: &mut impl Write,
        cells: [&str; 3],
        used: (usize, usize),
        op: Op,
        style: Style,
    ) -> Result<()> {
        let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
        if self.width + width > self.room {
            self.flush(out)?;
        }
        for (line, cell) in self.lines.iter_mut().zip(cells) {
            *line += &style.paint(op, &padded(cell, width));
        }
        self.width += width;
        self.end = (self.end.0 + used.0, self.end.1 + used.1);
        Ok(())
    }

    fn flush(&mut self, out: &mut impl Write) -> Result<()> {
        if std::mem::take(&mut self.width) == 0 {
            return Ok(());
        }
        let positions = [(self.start.0 + 1).to_string(), String::new(), (self.start.1 + 1).to_string()];
        for (position, line) in positions.iter().zip(std::mem::take(&mut self.lines)) {
            writeln!(out, "{}", format!("{position:>0$}  {line}", self.margin).trim_end())?;
        }
        self.start = self.end;
        writeln!(out)
    }
}
