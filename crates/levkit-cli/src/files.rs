//! The options for reading files, which every command shares.

use crate::input::{self, Format, Header, Settings, Source, Voice};
use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

#[derive(Args)]
#[command(next_help_heading = "Reading files")]
pub struct Files {
    /// The encoding of all files, such as utf-16le or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = Settings::encoding)]
    encoding: Option<&'static Encoding>,

    /// Say how to read one file, such as `--read a.csv encoding=macintosh` [default: detected]
    ///
    /// It can be repeated. The settings are:
    ///   unpack=yes|no
    ///   encoding=NAME
    ///   format=text|sequence|markdown|hunspell
    ///   separator=tab|comma|semicolon|bar|space
    ///   quotes=yes|no
    ///   spaces=keep|trim
    ///   header=yes|no|LINE
    ///   columns=A,B (names, or numbers from 1)
    #[arg(long, num_args = 2, value_names = ["FILE", "SETTING"], verbatim_doc_comment)]
    read: Vec<OsString>,

    /// Say on standard error what was chosen, and why
    #[arg(long)]
    pub verbose: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FileType {
    /// By the content and the extension
    Auto,
    /// Plain text, even if it starts with > or @
    Text,
    /// FASTA or FASTQ
    Sequence,
}

#[derive(Args, Clone, Copy, Default, PartialEq)]
#[command(next_help_heading = "Pair files")]
pub struct PairLayout {
    /// Skip the first row of two columns, and any title above it
    #[arg(long)]
    header: bool,

    /// Remove the spaces around each cell, in running text too, and rows of nothing but tabs
    #[arg(long, conflicts_with = "verbatim")]
    pub trim: bool,

    /// Guess no header, keep all spaces, and keep quotes between tabs
    #[arg(long)]
    pub verbatim: bool,
}

impl FileType {
    pub fn settings(self) -> Settings {
        let format = match self {
            Self::Auto => None,
            Self::Text => Some(Format::Text),
            Self::Sequence => Some(Format::Sequence),
        };
        Settings { format, ..Settings::default() }
    }
}

impl PairLayout {
    pub fn settings(self) -> Settings {
        Settings {
            header: if self.header { Some(Header::First) } else { self.verbatim.then_some(Header::None) },
            keep_spaces: (self.trim || self.verbatim).then_some(self.verbatim),
            verbatim: self.verbatim,
            ..Settings::default()
        }
    }
}

impl Files {
    pub fn source<'a>(&self, path: &'a Path) -> Result<Source<'a>> {
        self.source_with(path, Settings::default())
    }

    /// A file with the `settings` of the command's own options, and then those that `--read` gives it.
    pub fn source_with<'a>(&self, path: &'a Path, mut settings: Settings) -> Result<Source<'a>> {
        settings.common_encoding = self.encoding;
        for (file, setting) in self.reads() {
            if is_same_name(file, path) {
                settings.set(&setting).with_context(|| format!("--read {} {setting}", file.display()))?;
            }
        }
        Ok(Source::new(path, settings, if self.verbose { Voice::Everything } else { Voice::Notices }))
    }

    /// Refuses what cannot work with these `inputs`, before any is read. `output` is a file to be written.
    pub fn check<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a Path>,
        output: Option<&PathBuf>,
    ) -> Result<()> {
        self.check_all(&inputs.into_iter().collect::<Vec<_>>(), output)
    }

    fn check_all(&self, inputs: &[&Path], output: Option<&PathBuf>) -> Result<()> {
        ensure!(
            inputs.iter().filter(|&&path| path == Path::new("-")).count() < 2,
            "only one of the files can be standard input"
        );
        for (file, setting) in self.reads() {
            let option = || format!("--read {} {setting}", file.display());
            Settings::default().set(&setting).with_context(option)?;
            let is_inside = |folder: &Path| {
                folder.is_dir()
                    && file
                        .canonicalize()
                        .is_ok_and(|file| folder.canonicalize().is_ok_and(|folder| file.starts_with(folder)))
            };
            ensure!(
                inputs.iter().any(|input| is_same_name(file, input) || is_inside(input)),
                "{}: this command reads no such file",
                option()
            );
        }
        for input in inputs {
            ensure!(
                !output.is_some_and(|output| input::is_same_file(input, output)),
                "{}: this input is also the output",
                input.display()
            );
        }
        Ok(())
    }

    fn reads(&self) -> impl Iterator<Item = (&Path, std::borrow::Cow<'_, str>)> {
        self.read.as_chunks().0.iter().map(|[file, setting]| (Path::new(file), setting.to_string_lossy()))
    }
}

fn is_same_name(a: &Path, b: &Path) -> bool {
    a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
