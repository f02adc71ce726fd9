//! The two things that a command compares, and the options for reading them.

use crate::{
    input::{self, FileType, PairLayout, Source},
    units::{Unit, Units},
};
use anyhow::{Result, anyhow, ensure};
use clap::Args;
use encoding_rs::{Encoding, X_USER_DEFINED};
use std::{borrow::Cow, ffi::OsStr, path::Path};
use unicode_normalization::{UnicodeNormalization, is_nfc};

#[derive(Args)]
pub struct Reading {
    /// A and B are text, FASTA or FASTQ files, or - for standard input
    #[arg(long)]
    pub files: bool,

    /// What counts as one symbol
    #[arg(long, value_enum, default_value = "char")]
    pub unit: Unit,

    /// How to read the files
    #[arg(long, value_enum, default_value = "auto", value_name = "TYPE")]
    file_type: FileType,

    #[command(flatten)]
    pub decoding: Decoding,
}

#[derive(Args)]
pub struct Decoding {
    /// Compare after Unicode case folding
    #[arg(short, long)]
    pub ignore_case: bool,

    /// The files' encoding, such as utf-16le or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("no such encoding; try utf-8, utf-16le or windows-1252")
}

pub enum Operands {
    Text(String, String),
    Bytes(Vec<u8>, Vec<u8>),
}

impl Reading {
    /// The operands that the arguments are, or name.
    pub fn operands(&self, a: &OsStr, b: &OsStr) -> Result<Operands> {
        self.decoding.check(self.unit)?;
        ensure!(!(self.files && a == "-" && b == "-"), "only one of the files can be standard input");
        if self.unit == Unit::Byte {
            let bytes = |argument: &OsStr| match self.files {
                true => Source::new(Path::new(argument)).raw(),
                false => Ok(argument.as_encoded_bytes().to_vec()),
            };
            return Ok(Operands::Bytes(bytes(a)?, bytes(b)?));
        }
        let text = |argument: &OsStr| match self.files {
            true => {
                input::document(&Source::new(Path::new(argument)), self.decoding.encoding, self.file_type)
            }
            false => argument
                .to_str()
                .map(String::from)
                .ok_or_else(|| anyhow!("{argument:?} is not UTF-8; use --unit byte")),
        };
        Ok(self.prepared(text(a)?, text(b)?))
    }

    /// The operands in each row of a file.
    pub fn pairs(&self, path: &Path, mut layout: PairLayout) -> Result<Vec<Operands>> {
        self.decoding.check(self.unit)?;
        if self.unit != Unit::Byte {
            let pairs = input::pairs(&Source::new(path), self.decoding.encoding, layout)?;
            return Ok(pairs.into_iter().map(|(a, b)| self.prepared(a, b)).collect());
        }
        layout.verbatim = !layout.trim;
        // This encoding has a character for each byte, which ends in that byte.
        let pairs = input::pairs(&Source::new(path), Some(X_USER_DEFINED), layout)?;
        let bytes = |cell: String| cell.chars().map(|symbol| symbol as u8).collect();
        Ok(pairs.into_iter().map(|(a, b)| Operands::Bytes(bytes(a), bytes(b))).collect())
    }

    fn prepared(&self, a: String, b: String) -> Operands {
        let prepared = |text: String| self.decoding.prepared(text.into()).into_owned();
        Operands::Text(prepared(a), prepared(b))
    }
}

impl Decoding {
    pub fn check(&self, unit: Unit) -> Result<()> {
        ensure!(
            !(self.ignore_case && unit == Unit::Byte),
            "bytes have no case; leave out --ignore-case or --unit byte"
        );
        Ok(())
    }

    /// `text` with accents composed and, if asked, case folded.
    pub fn prepared<'a>(&self, text: Cow<'a, str>) -> Cow<'a, str> {
        match self.ignore_case {
            true if text.is_ascii() => text.to_ascii_lowercase().into(),
            true => composed(caseless::default_case_fold_str(&text.nfd().collect::<String>()).into()),
            false => composed(text),
        }
    }
}

/// `text` with its accents composed (NFC).
pub fn composed(text: Cow<str>) -> Cow<str> {
    if text.is_ascii() || is_nfc(&text) { text } else { text.nfc().collect() }
}

impl Operands {
    pub fn units(&self, unit: Unit) -> Units<'_> {
        match self {
            Self::Text(a, b) if unit == Unit::Char => Units::Chars(a, b),
            Self::Text(a, b) => Units::Pieces(unit.pieces(a), unit.pieces(b)),
            Self::Bytes(a, b) => Units::Bytes(a, b),
        }
    }
}
