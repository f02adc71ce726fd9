//! The terminal's width and colours.

use clap::ValueEnum;
use levkit::Op;
use std::{borrow::Cow, env, io::IsTerminal};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Colour {
    /// On a terminal, unless NO_COLOR is set
    Auto,
    /// Also in a pipe or a file
    Always,
    /// Nowhere
    Never,
}

#[derive(Clone, Copy)]
pub struct Style {
    /// The columns of the terminal.
    pub(super) width: usize,
    colour: bool,
}

impl Style {
    pub fn of_standard_output(when: Colour) -> Self {
        let asked = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
        let actual =
            || terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0));
        let unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var("TERM").is_ok_and(|term| term == "dumb");
        // A Windows console shows escape sequences as text until it is told otherwise, and an old one cannot.
        let understands =
            when != Colour::Never && anstyle_query::windows::enable_ansi_colors().unwrap_or(true);
        let is_shown = std::io::stdout().is_terminal()
            && !unwanted
            && (understands || anstyle_query::term_supports_ansi_color() && env::var_os("TERM").is_some());
        Self {
            width: asked.or_else(actual).unwrap_or(80),
            colour: when == Colour::Always || (when == Colour::Auto && is_shown),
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
pub(super) fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}
