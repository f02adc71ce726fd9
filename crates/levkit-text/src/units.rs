//! What counts as one symbol.

use crate::few_pieces;
use levkit::{Alignment, Metric, Sequence};
use unicode_segmentation::UnicodeSegmentation;

/// What counts as one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// A Unicode character, with accents composed.
    #[default]
    Char,
    /// A byte of UTF-8, exactly as it is.
    Byte,
    /// A character as a reader counts it: a flag or a family emoji is one.
    Grapheme,
    /// A run of characters between white space.
    Word,
    /// What stands between two line feeds. A text that ends in one has an empty last line.
    Line,
}

impl Unit {
    /// The graphemes, words or lines of `text`, and otherwise its characters.
    ///
    /// ```
    /// assert_eq!(levkit_text::Unit::Word.pieces(" the  cat"), ["the", "cat"]);
    /// ```
    pub fn pieces(self, text: &str) -> Vec<&str> {
        self.each_piece(text).collect()
    }

    pub(crate) fn each_piece<'a>(self, text: &'a str) -> Box<dyn Iterator<Item = &'a str> + 'a> {
        match self {
            Self::Char | Self::Byte => Box::new(text.split_inclusive(|_| true)),
            Self::Grapheme => Box::new(text.graphemes(true)),
            Self::Word => Box::new(text.split_whitespace()),
            Self::Line if text.is_empty() => Box::new(std::iter::empty()),
            Self::Line => Box::new(text.split('\n')),
        }
    }
}

/// Two inputs, cut into units.
pub enum Units<'a> {
    /// Characters.
    Chars(&'a str, &'a str),
    /// Bytes.
    Bytes(&'a [u8], &'a [u8]),
    /// Graphemes, words or lines.
    Pieces(Vec<&'a str>, Vec<&'a str>),
}

/// A comparison of two inputs of any type.
pub trait Compare {
    /// What it gives.
    type Output;

    /// Compares them.
    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Self::Output;
}

/// A metric's distance, if it is at most a cutoff.
pub struct Within<'a>(pub &'a Metric, pub usize);

impl Compare for Within<'_> {
    type Output = Option<usize>;

    #[inline]
    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Option<usize> {
        self.0.within(a, b, self.1)
    }
}

/// A metric's alignment.
pub struct Align<'a>(pub &'a Metric);

impl Compare for Align<'_> {
    type Output = Alignment;

    fn compare<S: Sequence + ?Sized>(self, a: &S, b: &S) -> Alignment {
        self.0.align(a, b)
    }
}

impl<'a> Units<'a> {
    /// Cuts two texts that are already prepared.
    pub fn new(unit: Unit, a: &'a str, b: &'a str) -> Self {
        match unit {
            Unit::Char => Self::Chars(a, b),
            Unit::Byte => Self::Bytes(a.as_bytes(), b.as_bytes()),
            _ => Self::Pieces(unit.pieces(a), unit.pieces(b)),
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

    /// Both inputs with a number for each unit.
    pub fn symbols(&self) -> (Vec<u64>, Vec<u64>) {
        match self {
            Self::Chars(a, b) => [a, b].map(|text| text.chars().map(u64::from).collect()).into(),
            Self::Bytes(a, b) => [a, b].map(|bytes| bytes.iter().map(|&x| x.into()).collect()).into(),
            Self::Pieces(a, b) => levkit::tokens(a, b),
        }
    }

    /// Runs `comparison` on the units.
    pub fn apply<C: Compare>(&self, comparison: C) -> C::Output {
        match self {
            Self::Chars(a, b) => comparison.compare(*a, *b),
            Self::Bytes(a, b) => comparison.compare(*a, *b),
            Self::Pieces(a, b) => {
                if let Some(ids) = few_pieces::numbered(a, b) {
                    return comparison.compare(&ids[..a.len()], &ids[a.len()..]);
                }
                let (a, b) = self.symbols();
                comparison.compare(&a, &b)
            }
        }
    }
}
