//! The two things that a command compares, and the options for reading them.

use crate::{
    input::{self, Source},
    units::{Unit, Units},
};
use anyhow::{Result, anyhow, ensure};
use clap::Args;
use encoding_rs::Encoding;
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

pub enum Operands<'a> {
    Text(Cow<'a, str>, Cow<'a, str>),
    Bytes(Vec<u8>, Vec<u8>),
}

impl Reading {
    /// The operands that the arguments are, or name.
    pub fn operands(&self, a: &OsStr, b: &OsStr) -> Result<Operands<'static>> {
        self.check()?;
        ensure!(!(self.files && a == "-" && b == "-"), "only one of the files can be standard input");
        if self.unit == Unit::Byte {
            let bytes = |argument: &OsStr| match self.files {
                true => Source::new(Path::new(argument)).raw(),
                false => Ok(argument.as_encoded_bytes().to_vec()),
            };
            return Ok(Operands::Bytes(bytes(a)?, bytes(b)?));
        }
        let text = |argument: &OsStr| match self.files {
            true => input::document(&Source::new(Path::new(argument)), self.decoding.encoding),
            false => argument
                .to_str()
                .map(String::from)
                .ok_or_else(|| anyhow!("{argument:?} is not UTF-8; use --unit byte")),
        };
        Ok(self.prepared(text(a)?.into(), text(b)?.into()))
    }

    pub fn check(&self) -> Result<()> {
        ensure!(
            !(self.decoding.ignore_case && self.unit == Unit::Byte),
            "bytes have no case; leave out --ignore-case or --unit byte"
        );
        Ok(())
    }

    /// Two texts, ready to compare.
    pub fn prepared<'a>(&self, a: Cow<'a, str>, b: Cow<'a, str>) -> Operands<'a> {
        match self.unit {
            Unit::Byte => Operands::Text(a, b),
            _ => Operands::Text(self.decoding.prepared(a), self.decoding.prepared(b)),
        }
    }
}

impl Decoding {
    /// `text` with accents composed and, if asked, case folded.
    pub fn prepared<'a>(&self, mut text: Cow<'a, str>) -> Cow<'a, str> {
        if self.ignore_case {
            text = caseless::default_case_fold_str(&text.nfd().collect::<String>()).into();
        }
        if text.is_ascii() || is_nfc(&text) { text } else { text.nfc().collect() }
    }
}

impl Operands<'_> {
    pub fn units(&self, unit: Unit) -> Units<'_> {
        match self {
            Self::Text(a, b) => Units::of_text(unit, a, b),
            Self::Bytes(a, b) => Units::Bytes(a, b),
        }
    }
}
