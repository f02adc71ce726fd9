//! The units of two inputs, as text that is safe to print.

use crate::terminal::escaped;
use levkit_text::Units;
use std::{borrow::Cow, ops::Range};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy)]
pub enum Side {
    Source,
    Target,
}

/// Units as text, one by one.
type Texts<'a> = Box<dyn DoubleEndedIterator<Item = Cow<'a, str>> + 'a>;

impl Side {
    /// The units in `range`, which indexes as an edit does, each safe to print and visible on its own.
    pub fn shown<'a>(self, units: &'a Units, range: Range<usize>) -> Texts<'a> {
        // A dotted circle is the usual stand for a mark that has no letter to sit on.
        Box::new(
            self.escaped(units, range)
                .map(|text| if is_invisible(&text) { format!("◌{text}").into() } else { text }),
        )
    }

    pub fn all_shown<'a>(self, units: &'a Units) -> Texts<'a> {
        self.shown(units, self.whole(units))
    }

    /// Every unit, safe to print when joined up again.
    pub fn all_escaped<'a>(self, units: &'a Units) -> Texts<'a> {
        self.escaped(units, self.whole(units))
    }

    fn escaped<'a>(self, units: &'a Units, range: Range<usize>) -> Texts<'a> {
        match units {
            Units::Chars(a, b) => Box::new(self.of(a, b)[range].split_inclusive(|_| true).map(escaped)),
            Units::Bytes(a, b) => Box::new(self.of(a, b)[range].iter().map(|&byte| match byte {
                b' '..=b'~' => char::from(byte).to_string().into(),
                _ => byte.escape_ascii().to_string().into(),
            })),
            Units::Pieces(a, b) => Box::new(self.of(a, b)[range].iter().map(|piece| escaped(piece))),
        }
    }

    fn whole(self, units: &Units) -> Range<usize> {
        0..match units {
            Units::Chars(a, b) => self.of(a, b).len(),
            Units::Bytes(a, b) => self.of(a, b).len(),
            Units::Pieces(a, b) => self.of(a, b).len(),
        }
    }

    fn of<T>(self, a: T, b: T) -> T {
        match self {
            Self::Source => a,
            Self::Target => b,
        }
    }
}

fn is_invisible(text: &str) -> bool {
    !text.is_empty() && text.width() == 0
}
