//! What counts as one symbol.

use clap::ValueEnum;
use levkit::Sequence;
use unicode_segmentation::UnicodeSegmentation;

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

/// Two inputs, cut into units.
pub enum Units<'a> {
    Chars(&'a str, &'a str),
    Bytes(&'a [u8], &'a [u8]),
    Pieces(Vec<&'a str>, Vec<&'a str>),
}

/// A comparison of two inputs of any type.
pub trait Compare {
    type Output;

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Self::Output;
}

impl<'a> Units<'a> {
    pub fn of_text(unit: Unit, a: &'a str, b: &'a str) -> Self {
        let pieces = |cut: fn(&'a str) -> Vec<&'a str>| Self::Pieces(cut(a), cut(b));
        match unit {
            Unit::Char => Self::Chars(a, b),
            Unit::Byte => Self::Bytes(a.as_bytes(), b.as_bytes()),
            Unit::Grapheme => pieces(|text| text.graphemes(true).collect()),
            Unit::Word => pieces(|text| text.split_whitespace().collect()),
            // The final newline is gone already, so every newline that is left parts two lines.
            Unit::Line => {
                pieces(|text| if text.is_empty() { Vec::new() } else { text.split('\n').collect() })
            }
        }
    }

    /// The number of units in each input.
    pub fn lengths(&self) -> (usize, usize) {
        match self {
            Self::Chars(a, b) => (a.chars().count(), b.chars().count()),
            Self::Bytes(a, b) => (a.len(), b.len()),
            Self::Pieces(a, b) => (a.len(), b.len()),
        }
    }

    pub fn apply<C: Compare>(&self, comparison: C) -> C::Output {
        match self {
            Self::Chars(a, b) => comparison.compare(*a, *b),
            Self::Bytes(a, b) => comparison.compare(*a, *b),
            Self::Pieces(a, b) => {
                let (a, b) = levkit::tokens(a, b);
                comparison.compare(&a, &b)
            }
        }
    }
}
