//! What counts as one symbol.

use crate::terminal::escaped;
use clap::ValueEnum;
use levkit::Sequence;
use std::{borrow::Cow, ops::Range};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Unit {
    /// Unicode characters, with accents composed
    Char,
    /// Bytes, exactly as they are
    Byte,
    /// Characters as a reader counts them: a flag or a family emoji is one
    Grapheme,
    /// Runs of characters between white space
    Word,
    /// Lines
    Line,
}

impl Unit {
    /// The graphemes, words or lines of `text`, and otherwise its characters.
    pub fn pieces(self, text: &str) -> Vec<&str> {
        match self {
            Self::Char | Self::Byte => text.split_inclusive(|_| true).collect(),
            Self::Grapheme => text.graphemes(true).collect(),
            Self::Word => text.split_whitespace().collect(),
            Self::Line if text.is_empty() => Vec::new(),
            // The final newline is gone already, so every newline that is left parts two lines.
            Self::Line => text.split('\n').collect(),
        }
    }
}

/// Two inputs, cut into units.
pub enum Units<'a> {
    Chars(&'a str, &'a str),
    Bytes(&'a [u8], &'a [u8]),
    Pieces(Vec<&'a str>, Vec<&'a str>),
}

#[derive(Clone, Copy)]
pub enum Side {
    Source,
    Target,
}

impl Side {
    fn of<T>(self, a: T, b: T) -> T {
        match self {
            Self::Source => a,
            Self::Target => b,
        }
    }
}

/// Units as text, one by one.
type Texts<'a> = Box<dyn DoubleEndedIterator<Item = Cow<'a, str>> + 'a>;

/// A comparison of two inputs of any type.
pub trait Compare {
    type Output;

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Self::Output;
}

impl Units<'_> {
    /// The number of units in each input.
    pub fn lengths(&self) -> (usize, usize) {
        match self {
            Self::Chars(a, b) => (a.chars().count(), b.chars().count()),
            Self::Bytes(a, b) => (a.len(), b.len()),
            Self::Pieces(a, b) => (a.len(), b.len()),
        }
    }

    /// Both inputs with a number for each unit.
    pub fn symbols(&self) -> (Vec<u64>, Vec<u64>) {
        match self {
            Self::Chars(a, b) => (a.chars().map(u64::from).collect(), b.chars().map(u64::from).collect()),
            Self::Bytes(a, b) => {
                (a.iter().map(|&x| x.into()).collect(), b.iter().map(|&x| x.into()).collect())
            }
            Self::Pieces(a, b) => levkit::tokens(a, b),
        }
    }

    /// The units in `range`, which indexes as an edit does, each safe to print and visible on its own.
    pub fn shown(&self, side: Side, range: Range<usize>) -> Texts<'_> {
        // A dotted circle is the usual stand for a mark that has no letter to sit on.
        Box::new(
            self.escaped(side, range)
                .map(|text| if is_invisible(&text) { format!("◌{text}").into() } else { text }),
        )
    }

    pub fn all_shown(&self, side: Side) -> Texts<'_> {
        self.shown(side, self.whole(side))
    }

    /// Every unit, safe to print when joined up again.
    pub fn all_escaped(&self, side: Side) -> Texts<'_> {
        self.escaped(side, self.whole(side))
    }

    fn escaped(&self, side: Side, range: Range<usize>) -> Texts<'_> {
        match self {
            Self::Chars(a, b) => Box::new(side.of(a, b)[range].split_inclusive(|_| true).map(escaped)),
            Self::Bytes(a, b) => Box::new(side.of(a, b)[range].iter().map(|&byte| match byte {
                b' '..=b'~' => char::from(byte).to_string().into(),
                _ => byte.escape_ascii().to_string().into(),
            })),
            Self::Pieces(a, b) => Box::new(side.of(a, b)[range].iter().map(|piece| escaped(piece))),
        }
    }

    fn whole(&self, side: Side) -> Range<usize> {
        0..match self {
            Self::Chars(a, b) => side.of(a, b).len(),
            Self::Bytes(a, b) => side.of(a, b).len(),
            Self::Pieces(a, b) => side.of(a, b).len(),
        }
    }

    pub fn apply<C: Compare>(&self, comparison: C) -> C::Output {
        match self {
            Self::Chars(a, b) => comparison.compare(*a, *b),
            Self::Bytes(a, b) => comparison.compare(*a, *b),
            Self::Pieces(..) => {
                let (a, b) = self.symbols();
                comparison.compare(&a, &b)
            }
        }
    }
}

fn is_invisible(text: &str) -> bool {
    !text.is_empty() && text.width() == 0
}
