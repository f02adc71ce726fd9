//! Text with one character for each unit, which is what a corpus and a finder compare.

use crate::{operands::Decoding, units::Unit};
use anyhow::{Context, Result, ensure};
use std::{borrow::Cow, collections::HashMap, ops::Range};
use unicode_segmentation::UnicodeSegmentation;

/// Stands for each word or grapheme that was not learnt, and so matches none that was.
const UNKNOWN: char = '\0';

pub struct Symbols<'a> {
    unit: Unit,
    decoding: &'a Decoding,
    codes: HashMap<String, char>,
}

impl<'a> Symbols<'a> {
    /// Learns the units of `known`, which is one side of every comparison.
    pub fn new(
        unit: Unit,
        decoding: &'a Decoding,
        known: impl Iterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        ensure!(
            unit != Unit::Line,
            "this command works within lines; --unit line is for distance, align and explain"
        );
        decoding.check(unit)?;
        let (mut codes, mut unused) = (HashMap::new(), '\u{1}'..=char::MAX);
        for text in known.take_while(|_| matches!(unit, Unit::Word | Unit::Grapheme)) {
            for piece in unit.pieces(text.as_ref()).into_iter().map(|piece| decoding.prepared(piece.into())) {
                if !codes.contains_key(&*piece) {
                    codes.insert(
                        piece.into_owned(),
                        unused
                            .next()
                            .context("more than the limit of 1,112,063 different words or graphemes")?,
                    );
                }
            }
        }
        Ok(Self { unit, decoding, codes })
    }

    /// The symbols of ASCII text, if each keeps its place.
    pub fn of_ascii(&self, text: &[u8]) -> Option<String> {
        (matches!(self.unit, Unit::Char | Unit::Byte) && text.is_ascii()).then(|| self.of(text).into_owned())
    }

    /// `text` is UTF-8, unless the unit is the byte.
    pub fn of<'t>(&self, text: &'t [u8]) -> Cow<'t, str> {
        match (self.unit, std::str::from_utf8(text)) {
            (Unit::Char, Ok(text)) => self.decoding.prepared(text.into()),
            (Unit::Byte, Ok(text)) if text.is_ascii() => text.into(),
            _ => self.with_places(text).0.into(),
        }
    }

    /// The same, and for each character the bytes of `text` that it stands for.
    pub fn with_places(&self, text: &[u8]) -> (String, Vec<Range<usize>>) {
        let Some(text) = std::str::from_utf8(text).ok().filter(|_| self.unit != Unit::Byte) else {
            return text.iter().enumerate().map(|(at, &byte)| (char::from(byte), at..at + 1)).unzip();
        };
        let place = |piece: &str| {
            let start = piece.as_ptr().addr() - text.as_ptr().addr();
            start..start + piece.len()
        };
        if self.unit != Unit::Char {
            let code = |piece: &str| {
                self.codes.get(&*self.decoding.prepared(piece.into())).copied().unwrap_or(UNKNOWN)
            };
            return self.unit.pieces(text).into_iter().map(|piece| (code(piece), place(piece))).unzip();
        }
        if text.is_ascii() {
            return (
                self.decoding.prepared(text.into()).into(),
                (0..text.len()).map(|at| at..at + 1).collect(),
            );
        }
        // Composing and folding stay within a grapheme, so a hit covers whole ones.
        let mut both: (String, Vec<_>) = Default::default();
        for grapheme in text.graphemes(true) {
            both.extend(
                self.decoding.prepared(grapheme.into()).chars().map(|symbol| (symbol, place(grapheme))),
            );
        }
        both
    }
}
