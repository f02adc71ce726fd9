//! Text with one symbol for each unit, which is what a corpus and a finder compare.

use crate::{preparation::Preparation, units::Unit};
use levkit_core::{input::Input, numbering::Numbering};
use std::{borrow::Cow, collections::VecDeque, ops::Range};

/// Stands for each piece that was not learnt, and so matches none that was.
const UNKNOWN: u64 = 0;

/// A text's units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbols<'a> {
    /// Characters, or a character for each byte.
    Text(Cow<'a, str>),
    /// The ids of graphemes, words or lines.
    Ids(Cow<'a, [u64]>),
}

impl Symbols<'_> {
    /// The number of units.
    pub fn count(&self) -> usize {
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Ids(ids) => ids.len(),
        }
    }

    pub(crate) fn input(&self) -> Input<'_> {
        match self {
            Self::Text(text) => Input::Text(text),
            Self::Ids(ids) => Input::U64(ids),
        }
    }

    /// The same symbols, borrowing nothing.
    pub fn into_owned(self) -> Symbols<'static> {
        match self {
            Self::Text(text) => Symbols::Text(text.into_owned().into()),
            Self::Ids(ids) => Symbols::Ids(ids.into_owned().into()),
        }
    }

    /// The Levenshtein distance to `other`, if that is of the same kind and within `max`.
    pub fn within(&self, other: &Symbols, max: usize) -> Option<usize> {
        match (self, other) {
            (Self::Text(a), Symbols::Text(b)) => levkit::within(a, b, max),
            (Self::Ids(a), Symbols::Ids(b)) => levkit::within(a, b, max),
            _ => None,
        }
    }
}

/// Turns texts into symbols. It has to learn one side of every comparison.
#[derive(Debug)]
pub struct Vocabulary {
    preparation: Preparation,
    pieces: Numbering<String>,
}

impl Vocabulary {
    /// One that has learnt nothing.
    pub fn new(preparation: Preparation) -> Self {
        Self { preparation, pieces: Numbering::default() }
    }

    /// Whether its symbols are [`Symbols::Ids`].
    pub fn gives_ids(&self) -> bool {
        !matches!(self.preparation.unit(), Unit::Char | Unit::Byte)
    }

    /// The symbols of `text`, after learning its pieces. It is UTF-8, unless the unit is the byte.
    pub fn learn<'t>(&mut self, text: &'t [u8]) -> Symbols<'t> {
        let Some(text) = self.gives_ids().then(|| String::from_utf8_lossy(text)) else {
            return self.symbols(text);
        };
        let ((text, preparation), pieces) = (self.preparation.before_cutting(&text), &mut self.pieces);
        let id = |piece| {
            let piece = preparation.apply(piece);
            UNKNOWN
                + 1
                + pieces.of_item(&*piece).unwrap_or_else(|| pieces.add_item(piece.into_owned())) as u64
        };
        Symbols::Ids(preparation.unit().each_piece(&text).map(id).collect())
    }

    /// The [`symbols`](Self::symbols) of a text that needs no check, if they are characters.
    pub(crate) fn characters<'t>(&self, text: &'t str) -> Option<Symbols<'t>> {
        (self.preparation.unit() == Unit::Char).then(|| Symbols::Text(self.preparation.apply(text)))
    }

    /// The symbols of ASCII text, if each keeps its place.
    pub fn symbols_in_place<'t>(&self, text: &'t [u8]) -> Option<Symbols<'t>> {
        (!self.gives_ids() && text.is_ascii()).then(|| self.symbols(text))
    }

    /// The symbols of `text`, which is UTF-8 unless the unit is the byte.
    pub fn symbols<'t>(&self, text: &'t [u8]) -> Symbols<'t> {
        match (self.preparation.unit(), std::str::from_utf8(text)) {
            (Unit::Char, Ok(text)) => Symbols::Text(self.preparation.apply(text)),
            (Unit::Byte, Ok(text)) if text.is_ascii() => Symbols::Text(text.into()),
            (Unit::Char | Unit::Byte, _) => {
                Symbols::Text(text.iter().map(|&byte| char::from(byte)).collect())
            }
            (unit, valid) => {
                let (text, preparation) = self.preparation.before_cutting(valid.unwrap_or_default());
                let id = |piece| {
                    self.pieces
                        .of_item(&*preparation.apply(piece))
                        .map_or(UNKNOWN, |number| UNKNOWN + 1 + number as u64)
                };
                Symbols::Ids(unit.each_piece(&text).map(id).collect())
            }
        }
    }

    /// A function that turns a range of the [`symbols`](Self::symbols) of `text` into a range of `text`. No
    /// range may be empty, or start before the one before it. It does not work after cleaning.
    ///
    /// ```
    /// use levkit_text::{Preparation, Unit, Vocabulary};
    ///
    /// let words = Vocabulary::new(Preparation::new(Unit::Word));
    /// assert_eq!(words.locator(b"the cat sat")(1..3), 4..11);
    /// ```
    pub fn locator<'a>(&'a self, text: &'a [u8]) -> impl FnMut(Range<usize>) -> Range<usize> {
        let mut places = (self.gives_ids() || !text.is_ascii()).then(|| self.places(text));
        // The places from the last start on: where each one's symbols end, and its bytes.
        let (mut passed, mut recent) = (0, VecDeque::new());
        move |range| {
            let Some(places) = &mut places else { return range };
            loop {
                while recent.front().is_some_and(|&(end, _)| end <= range.start) {
                    recent.pop_front();
                }
                let Some((size, bytes)) = (passed < range.end).then(|| places.next()).flatten() else {
                    break;
                };
                passed += size;
                recent.push_back((passed, bytes));
            }
            let last = recent.get(recent.partition_point(|&(end, _)| end < range.end));
            recent.front().map_or(text.len(), |first| first.1.start)
                ..last.map_or(text.len(), |last| last.1.end)
        }
    }

    /// The smallest parts of `text` that a hit can cover: how many offsets their symbols take, and their bytes.
    fn places<'a>(&'a self, text: &'a [u8]) -> Box<dyn Iterator<Item = (usize, Range<usize>)> + 'a> {
        let Some(text) = std::str::from_utf8(text).ok().filter(|_| self.preparation.unit() != Unit::Byte)
        else {
            return Box::new(
                text.iter().enumerate().map(|(at, &byte)| (char::from(byte).len_utf8(), at..at + 1)),
            );
        };
        // Composing and folding stay within a grapheme, so a hit covers whole ones.
        let unit = if self.gives_ids() { self.preparation.unit() } else { Unit::Grapheme };
        Box::new(unit.each_piece(text).map(move |piece| {
            let start = piece.as_ptr().addr() - text.as_ptr().addr();
            (
                if self.gives_ids() { 1 } else { self.preparation.apply(piece).len() },
                start..start + piece.len(),
            )
        }))
    }
}
