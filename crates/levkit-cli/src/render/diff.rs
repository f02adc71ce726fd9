//! Words and lines, as a diff.

use super::{
    folded::{Stretch, folded},
    style::Style,
};
use levkit::{Alignment, Op};
use levkit_text::Units;
use std::io::{Result, Write};
use unicode_width::UnicodeWidthStr;

// The matches shown beside an edit, where a run is long enough to fold.
const CONTEXT_WORDS: usize = 6;
const CONTEXT_LINES: usize = 3;

/// Running text with `[-removed-]` and `{+added+}` words.
pub fn word_diff(out: &mut impl Write, units: &Units, alignment: &Alignment, style: Style) -> Result<()> {
    let mut width = 0;
    let mut write = |op, word: &str| {
        let wraps = width + 1 + word.width() > style.width;
        let (space, before) = if width == 0 {
            ("", 0)
        } else if wraps {
            ("\n", 0)
        } else {
            (" ", width + 1)
        };
        width = before + word.width();
        write!(out, "{space}{}", style.paint(op, word))
    };
    for stretch in folded(units, alignment, CONTEXT_WORDS, 4 * CONTEXT_WORDS) {
        match stretch {
            Stretch::Folded(words) => write(Op::Match, &format!("[{words} equal words]"))?,
            Stretch::Shown(Op::Match, words, _) => {
                words.iter().try_for_each(|word| write(Op::Match, word))?
            }
            Stretch::Shown(_, removed, added) => {
                for (op, words, open, close) in
                    [(Op::Delete, removed, "[-", "-]"), (Op::Insert, added, "{+", "+}")]
                {
                    for (at, word) in words.iter().enumerate() {
                        let (open, close) =
                            (if at == 0 { open } else { "" }, if at + 1 == words.len() { close } else { "" });
                        write(op, &format!("{open}{word}{close}"))?;
                    }
                }
            }
        }
    }
    if width > 0 { writeln!(out, "\n") } else { Ok(()) }
}

/// Lines after `-`, `+` or a space.
pub fn line_diff(out: &mut impl Write, units: &Units, alignment: &Alignment, style: Style) -> Result<()> {
    for stretch in folded(units, alignment, CONTEXT_LINES, 3 * CONTEXT_LINES) {
        match stretch {
            Stretch::Folded(lines) => writeln!(out, "[{lines} equal lines]")?,
            Stretch::Shown(Op::Match, lines, _) => {
                lines.iter().try_for_each(|line| writeln!(out, "  {line}"))?
            }
            Stretch::Shown(_, removed, added) => {
                for (op, lines, sign) in [(Op::Delete, removed, '-'), (Op::Insert, added, '+')] {
                    lines.iter().try_for_each(|line| {
                        writeln!(out, "{}", style.paint(op, &format!("{sign} {line}")))
                    })?;
                }
            }
        }
    }
    if alignment.edits().is_empty() { Ok(()) } else { writeln!(out) }
}
