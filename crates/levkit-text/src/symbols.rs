//! Text with one symbol for each unit, which is what a corpus and a finder compare.

use crate::{preparation::Preparation, units::Unit};
use levkit_core::numbering::Numbering;
use std::{borrow::Cow, ops::Range};
use unicode_segmentation::UnicodeSegmentation;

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
        let (preparation, pieces) = (self.preparation, &mut self.pieces);
        let id = |piece| {
            let piece = preparation.apply(piece);
            UNKNOWN
                + 1
                + pieces.of_item(&*piece).unwrap_or_else(|| pieces.add_item(piece.into_owned())) as u64
        };
        Symbols::Ids(preparation.unit().pieces(&text).into_iter().map(id).collect())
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
            _ => self.with_places(text).0,
        }
    }

    /// The same, and for each symbol the bytes of `text` that it stands for.
    pub fn with_places(&self, text: &[u8]) -> (Symbols<'static>, Vec<Range<usize>>) {
        let unit = self.preparation.unit();
        let each_byte = || (0..text.len()).map(|at| at..at + 1).collect();
        if unit == Unit::Byte {
            return (Symbols::Text(text.iter().map(|&byte| char::from(byte)).collect()), each_byte());
        }
        let text = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let place = |piece: &str| {
            let start = piece.as_ptr().addr() - text.as_ptr().addr();
            start..start + piece.len()
        };
        if self.gives_ids() {
            let id = |piece| {
                self.pieces
                    .of_item(&*self.preparation.apply(piece))
                    .map_or(UNKNOWN, |number| UNKNOWN + 1 + number as u64)
            };
            let (ids, places): (Vec<_>, _) =
                unit.pieces(text).into_iter().map(|piece| (id(piece), place(piece))).unzip();
            return (Symbols::Ids(ids.into()), places);
        }
        if text.is_ascii() {
            return (Symbols::Text(self.preparation.apply(text).into_owned().into()), each_byte());
        }
        // Composing and folding stay within a grapheme, so a hit covers whole ones.
        let (mut symbols, mut places) = (String::new(), Vec::new());
        for grapheme in text.graphemes(true) {
            let prepared = self.preparation.apply(grapheme);
            symbols += &prepared;
            places.extend(prepared.chars().map(|_| place(grapheme)));
        }
        (Symbols::Text(symbols.into()), places)
    }
}
