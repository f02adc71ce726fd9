//! Alignments and tables, for people and for programs. All text from the inputs arrives here escaped.

mod diff;
mod listing;
mod pairs;
mod stacked;
mod svg;
mod table;

pub use diff::{line_diff, word_diff};
pub use listing::{json, steps, summary};
pub use pairs::{JoinFormat, JoinWriter};
pub use stacked::stacked;
pub use svg::svg;
pub use table::{Explanation, grid};

use crate::units::{Side, Units};
use levkit::{Alignment, Op};
use std::{borrow::Cow, env, io::IsTerminal};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy)]
pub struct Style {
    /// The columns of the terminal.
    width: usize,
    colour: bool,
}

impl Style {
    pub fn of_standard_output() -> Self {
        let asked = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
        let actual =
            || terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0));
        let unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var("TERM").is_ok_and(|term| term == "dumb");
        Self {
            width: asked.or_else(actual).unwrap_or(80),
            colour: std::io::stdout().is_terminal() && !unwanted,
        }
    }

    pub fn has_colour(self) -> bool {
        self.colour
    }

    /// `text` in the colour of `op`.
    pub fn paint(self, op: Op, text: &str) -> Cow<'_, str> {
        let colour = match op {
            _ if !self.colour || text.is_empty() => return text.into(),
            Op::Match => return text.into(),
            Op::Delete => 31,
            Op::Insert => 32,
            Op::Substitute => 33,
            _ => 36,
        };
        format!("\x1b[1;{colour}m{text}\x1b[0m").into()
    }
}

/// `text` and the spaces that make it `width` columns wide.
fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

/// A stretch of an alignment, as it is shown.
enum Stretch<'a> {
    /// The units of an edit in the source and in the target.
    Shown(Op, Vec<Cow<'a, str>>, Vec<Cow<'a, str>>),
    /// This many matches, left out.
    Folded(usize),
}

/// The edits, with only `context` matches kept beside each where a run has more than `most`.
fn folded<'a>(
    units: &'a Units,
    alignment: &'a Alignment,
    context: usize,
    most: usize,
) -> impl Iterator<Item = Stretch<'a>> {
    let last = alignment.edits().len().saturating_sub(1);
    alignment.edits().iter().enumerate().flat_map(move |(at, edit)| {
        let source = || units.shown(Side::Source, edit.source.clone());
        if edit.op != Op::Match || edit.source_symbols <= most {
            return vec![Stretch::Shown(
                edit.op,
                source().collect(),
                units.shown(Side::Target, edit.target.clone()).collect(),
            )];
        }
        let head: Vec<_> = source().take(if at == 0 { 0 } else { context }).collect();
        let mut tail: Vec<_> = source().rev().take(if at == last { 0 } else { context }).collect();
        tail.reverse();
        let hidden = edit.source_symbols - head.len() - tail.len();
        let matches = |shown: Vec<Cow<'a, str>>| Stretch::Shown(Op::Match, shown.clone(), shown);
        vec![matches(head), Stretch::Folded(hidden), matches(tail)]
    })
}
