//! The options of `suggest` and `check`, and the files of their dictionary.

use crate::{
    files::Files,
    input,
    measure::Measuring,
    unit::{self, Case},
};
use anyhow::{Result, ensure};
use clap::Args;
use levkit::Metric;
use levkit_text::{Decimal, Dictionary, Unit, WordCounts};
use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

const SYSTEM_WORDS: &str = "/usr/share/dict/words";

#[derive(Args)]
pub struct Spelling {
    /// A word list: one entry a line, optionally with a count; repeat it to add another [default: /usr/share/dict/words]
    #[arg(long, value_name = "FILE")]
    dictionary: Vec<PathBuf>,

    /// Take the words, and how often they occur, from this text
    #[arg(long, value_name = "TEXT_FILE")]
    vocabulary: Option<PathBuf>,

    /// Suggest nothing beyond this distance [default: the cost of two ordinary edits]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max: Option<Decimal>,

    /// The most suggestions for a word
    #[arg(long, value_name = "N", default_value = "5")]
    pub top: NonZeroUsize,

    /// What counts as one symbol
    #[arg(long, value_parser = unit::parser(false), default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    measuring: Measuring,

    #[command(flatten)]
    case: Case,

    /// Print a JSON object for each word
    #[arg(long)]
    pub json: bool,

    #[command(flatten)]
    pub read_files: Files,
}

impl Spelling {
    /// `texts` are the command's other inputs.
    pub fn load(&self, texts: &[PathBuf]) -> Result<Dictionary> {
        let inputs = texts.iter().chain(&self.dictionary).chain(&self.vocabulary).map(PathBuf::as_path);
        let system = self.dictionary.is_empty().then_some(Path::new(SYSTEM_WORDS));
        self.read_files.check(inputs.chain(self.measuring.path()).chain(system), None)?;
        let measure = self.measuring.measure(
            Metric::Osa,
            self.case.preparation(unit::within_lines(self.unit)?)?,
            &self.read_files,
        )?;
        Ok(self.max.into_iter().fold(Dictionary::new(self.counts()?, measure), Dictionary::with_max))
    }

    fn counts(&self) -> Result<WordCounts> {
        let mut counts = WordCounts::default();
        let system =
            (self.dictionary.is_empty() && self.vocabulary.is_none()).then_some(Path::new(SYSTEM_WORDS));
        ensure!(
            system.is_none_or(Path::exists),
            "there is no word list at {SYSTEM_WORDS}; install one (on Debian or Ubuntu, `apt install wamerican`), or give --dictionary FILE"
        );
        for path in self.dictionary.iter().map(PathBuf::as_path).chain(system) {
            for (entry, count) in input::counted_list(&self.read_files.source(path)?)? {
                counts.add(&entry, count);
            }
        }
        if let Some(path) = &self.vocabulary {
            let source = self.read_files.source(path)?;
            counts.add_text(&input::text(&source)?);
            ensure!(!counts.is_empty(), "{source}: has no words");
        }
        Ok(counts)
    }
}
