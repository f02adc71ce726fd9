//! The two things that a command compares, and the options for reading them.

use crate::{
    input::{self, FileType, PairLayout, Source},
    unit,
};
use anyhow::{Result, anyhow, ensure};
use clap::Args;
use encoding_rs::{Encoding, X_USER_DEFINED};
use levkit_text::{Preparation, Unit, Units};
use std::{borrow::Cow, ffi::OsStr, path::Path};

#[derive(Args)]
pub struct Reading {
    /// A and B are text, FASTA or FASTQ files, or - for standard input
    #[arg(long)]
    pub files: bool,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(), default_value = "char")]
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
    ignore_case: bool,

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
        let preparation = self.decoding.preparation(self.unit)?;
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
        Ok(Operands::prepared(preparation, text(a)?, text(b)?))
    }

    /// The operands in each row of a file.
    pub fn pairs(&self, path: &Path, mut layout: PairLayout) -> Result<Vec<Operands>> {
        let preparation = self.decoding.preparation(self.unit)?;
        if self.unit != Unit::Byte {
            let pairs = input::pairs(&Source::new(path), self.decoding.encoding, layout)?;
            return Ok(pairs.into_iter().map(|(a, b)| Operands::prepared(preparation, a, b)).collect());
        }
        layout.verbatim = !layout.trim;
        // This encoding has a character for each byte, which ends in that byte.
        let pairs = input::pairs(&Source::new(path), Some(X_USER_DEFINED), layout)?;
        let bytes = |cell: String| cell.chars().map(|symbol| symbol as u8).collect();
        Ok(pairs.into_iter().map(|(a, b)| Operands::Bytes(bytes(a), bytes(b))).collect())
    }
}

impl Decoding {
    pub fn preparation(&self, unit: Unit) -> Result<Preparation> {
        let plain = Preparation::new(unit);
        let chosen = if self.ignore_case { plain.ignoring_case() } else { Ok(plain) };
        chosen.map_err(|error| anyhow!("{error}; leave out --ignore-case or --unit byte"))
    }
}

/// `text` as it is compared, with no copy if it stays as it is.
pub fn prepared(preparation: Preparation, text: String) -> String {
    if let Cow::Owned(changed) = preparation.apply(&text) { changed } else { text }
}

impl Operands {
    fn prepared(preparation: Preparation, a: String, b: String) -> Self {
        Self::Text(prepared(preparation, a), prepared(preparation, b))
    }

    pub fn units(&self, unit: Unit) -> Units<'_> {
        match self {
            Self::Text(a, b) => Units::new(unit, a, b),
            Self::Bytes(a, b) => Units::Bytes(a, b),
        }
    }
}
