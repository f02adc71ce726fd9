//! The two things that a command compares, and the options for reading them.

use crate::{
    files::{FileType, Files, PairLayout},
    input::{self, Format, PairsOf, Settings},
    terminal::notice,
    unit::{self, Case, Cleaning},
};
use anyhow::{Result, anyhow};
use clap::Args;
use encoding_rs::X_USER_DEFINED;
use levkit_text::{Preparation, Unit, Units};
use std::{borrow::Cow, ffi::OsStr, path::Path};

#[derive(Args)]
pub struct Reading {
    /// A and B are text, FASTA or FASTQ files, or - for standard input
    #[arg(long)]
    files: bool,

    /// How to read A and B, with --files
    #[arg(long, value_enum, default_value = "auto", value_name = "TYPE")]
    file_type: FileType,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(true), default_value = "char")]
    pub unit: Unit,

    #[command(flatten)]
    case: Case,

    #[command(flatten)]
    cleaning: Cleaning,
}

pub enum Operands {
    Text(String, String),
    Bytes(Vec<u8>, Vec<u8>),
}

impl Reading {
    pub fn preparation(&self) -> Result<Preparation> {
        self.cleaning.added_to(self.case.preparation(self.unit)?)
    }

    /// The files that the two arguments name, if they do.
    pub fn paths<'a>(&self, arguments: [&'a OsStr; 2]) -> impl Iterator<Item = &'a Path> {
        arguments.map(Path::new).into_iter().take(if self.files { 2 } else { 0 })
    }

    /// The operands that the arguments are, or name.
    pub fn operands<'a>(&self, files: &Files, arguments: [&'a OsStr; 2]) -> Result<Operands> {
        let names_file = |argument: &&OsStr| Path::new(argument).is_file();
        let has_extension = |argument: &&OsStr| Path::new(argument).extension().is_some();
        if !self.files
            && (arguments.iter().all(names_file)
                || (arguments.iter().any(names_file) && arguments.iter().all(has_extension)))
        {
            notice(
                "comparing the two arguments as they are typed; --files compares the files that they name",
            );
        }
        let source = |argument: &'a OsStr| files.source_with(Path::new(argument), self.file_type.settings());
        let [a, b] = arguments;
        if self.unit == Unit::Byte {
            let bytes = |argument: &'a OsStr| match self.files.then(|| source(argument)).transpose()? {
                Some(source) if source.settings.format == Some(Format::Sequence) => {
                    Ok(input::document(&source)?.into())
                }
                Some(source) => input::raw(&source),
                None => Ok(argument.as_encoded_bytes().to_vec()),
            };
            return Ok(Operands::Bytes(bytes(a)?, bytes(b)?));
        }
        let text = |argument| match self.files {
            true => input::document(&source(argument)?),
            false => OsStr::to_str(argument)
                .map(String::from)
                .ok_or_else(|| anyhow!("{argument:?} is not UTF-8; use --unit byte")),
        };
        Ok(Operands::prepared(self.preparation()?, text(a)?, text(b)?))
    }

    /// The operands in each row of a file.
    pub fn pairs(&self, files: &Files, path: &Path, mut layout: PairLayout) -> Result<Vec<Operands>> {
        let (preparation, kind) = (self.preparation()?, PairsOf::SourceAndTarget);
        if self.unit != Unit::Byte {
            let pairs = input::pairs(&files.source_with(path, layout.settings())?, kind)?;
            return Ok(pairs.into_iter().map(|(a, b)| Operands::prepared(preparation, a, b)).collect());
        }
        layout.verbatim = !layout.trim;
        let mut source = files.source_with(path, layout.settings())?;
        // This encoding has a character for each byte, which ends in that byte.
        source.settings = Settings { encoding: Some(X_USER_DEFINED), ..source.settings };
        let bytes = |cell: String| cell.chars().map(|symbol| symbol as u8).collect();
        Ok(input::pairs(&source, kind)?
            .into_iter()
            .map(|(a, b)| Operands::Bytes(bytes(a), bytes(b)))
            .collect())
    }
}

/// `text` as it is compared, with no copy if it stays as it is.
pub fn prepared(preparation: Preparation, text: String) -> String {
    if let Cow::Owned(changed) = preparation.apply(&text) { changed } else { text }
}

impl Operands {
    pub fn prepared(preparation: Preparation, a: String, b: String) -> Self {
        Self::Text(prepared(preparation, a), prepared(preparation, b))
    }

    pub fn units(&self, unit: Unit) -> Units<'_> {
        match self {
            Self::Text(a, b) => Units::new(unit, a, b),
            Self::Bytes(a, b) => Units::Bytes(a, b),
        }
    }
}
