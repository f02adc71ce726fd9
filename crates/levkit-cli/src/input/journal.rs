//! What was decided about a file, and why.

use std::ops::RangeInclusive;

/// One decision about a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What was chosen, and why.
    pub text: String,
    /// The lines that it is about, if not the whole file.
    pub lines: Option<RangeInclusive<usize>>,
    /// Whether the user is told without asking: it changes or drops content, or the file seems damaged.
    pub is_notice: bool,
}

/// Which choices are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Voice {
    #[default]
    Silent,
    Notices,
    Everything,
}

impl Choice {
    /// The choice as a line about the file `name`.
    pub fn about(&self, name: &str) -> String {
        match &self.lines {
            Some(lines) if lines.start() < lines.end() => {
                format!("{name}:{}-{}: {}", lines.start(), lines.end(), self.text)
            }
            Some(lines) => format!("{name}:{}: {}", lines.start(), self.text),
            None => format!("{name}: {}", self.text),
        }
    }
}
