//! The options of `suggest` and `check`, and the files of their dictionary.

use crate::{
    input::{self, Source},
    measure::Measuring,
    operands::Decoding,
    unit,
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
    /// A word list: one entry a line, optionally with a count [default: the system's]
    #[arg(long, value_name = "FILE")]
    dictionary: Option<PathBuf>,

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
    #[arg(long, value_parser = unit::parser(), default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    measuring: Measuring,

    #[command(flatten)]
    pub decoding: Decoding,

    /// Print a JSON object for each word
    #[arg(long)]
    pub json: bool,
}

impl Spelling {
    pub fn load(&self) -> Result<Dictionary> {
        let measure =
            self.measuring.measure_or(Metric::Osa, unit::within_lines(self.unit)?, &self.decoding)?;
        Ok(self.max.into_iter().fold(Dictionary::new(self.counts()?, measure), Dictionary::with_max))
    }

    fn counts(&self) -> Result<WordCounts> {
        let mut counts = WordCounts::default();
        let system =
            (self.dictionary.is_none() && self.vocabulary.is_none()).then_some(Path::new(SYSTEM_WORDS));
        ensure!(
            system.is_none_or(Path::exists),
            "there is no word list at {SYSTEM_WORDS}; install one (on Debian or Ubuntu, `apt install wamerican`), or give --dictionary FILE"
        );
        if let Some(path) = self.dictionary.as_deref().or(system) {
            input::counted_list(&Source::new(path), self.decoding.encoding)?
                .into_iter()
                .for_each(|(entry, count)| counts.add(&entry, count));
        }
        if let Some(path) = &self.vocabulary {
            counts.add_text(&input::text(&Source::new(path), self.decoding.encoding)?);
            ensure!(!counts.is_empty(), "{}: has no words", Source::new(path));
        }
        Ok(counts)
    }
}
