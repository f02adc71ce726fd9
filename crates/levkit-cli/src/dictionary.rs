//! The dictionary of `suggest` and `check`.

use crate::{
    decimal::Decimal,
    input::{self, Source},
    measure::{Measure, Measuring},
    operands::{Decoding, composed},
    symbols::Symbols,
    units::Unit,
    words::{plain_apostrophes, words},
};
use anyhow::{Result, ensure};
use clap::Args;
use levkit::{Corpus, Metric};
use std::{
    cmp::Reverse,
    collections::HashMap,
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
    top: NonZeroUsize,

    /// What counts as one symbol
    #[arg(long, value_enum, default_value = "char")]
    unit: Unit,

    #[command(flatten)]
    measuring: Measuring,

    #[command(flatten)]
    pub decoding: Decoding,

    /// Print a JSON object for each word
    #[arg(long)]
    pub json: bool,
}

pub struct Dictionary<'a> {
    options: &'a Spelling,
    /// The commonest first, and then in alphabetical order, which is how the corpus breaks ties.
    entries: Vec<String>,
    symbols: Symbols<'a>,
    corpus: Corpus,
    measure: Measure,
    max: usize,
}

impl Spelling {
    pub fn load(&self) -> Result<Dictionary<'_>> {
        let measure = self.measuring.measure_or(Metric::Osa, self.unit, &self.decoding)?;
        let mut counted: Vec<_> = self.counts()?.into_iter().collect();
        counted.sort_by_cached_key(|(entry, count)| (Reverse(*count), entry.to_lowercase(), entry.clone()));
        let entries: Vec<String> = counted.into_iter().map(|(entry, _)| entry).collect();
        let symbols =
            Symbols::new(self.unit, &self.decoding, entries.iter().map(|entry| plain_apostrophes(entry)))?;
        let corpus =
            Corpus::with_metric(entries.iter().map(|entry| key(&symbols, entry)), measure.metric.clone());
        let max = measure.cutoff(self.max).unwrap_or(measure.ordinary_edit().saturating_mul(2));
        Ok(Dictionary { options: self, entries, symbols, corpus, measure, max })
    }

    fn counts(&self) -> Result<HashMap<String, u64>> {
        let mut counts = HashMap::<String, u64>::new();
        let mut add = |entry: String, count: u64| {
            let total = counts.entry(composed(entry.into()).into_owned()).or_default();
            *total = total.saturating_add(count);
        };
        let system =
            (self.dictionary.is_none() && self.vocabulary.is_none()).then_some(Path::new(SYSTEM_WORDS));
        ensure!(
            system.is_none_or(Path::exists),
            "there is no word list at {SYSTEM_WORDS}; install one (on Debian or Ubuntu, `apt install wamerican`), or give --dictionary FILE"
        );
        if let Some(path) = self.dictionary.as_deref().or(system) {
            input::counted_list(&Source::new(path), self.decoding.encoding)?
                .into_iter()
                .for_each(|(entry, count)| add(entry, count));
        }
        if let Some(path) = &self.vocabulary {
            let text = input::text(&Source::new(path), self.decoding.encoding)?;
            text.lines().flat_map(words).for_each(|(_, word)| add(plain_apostrophes(word), 1));
            ensure!(!counts.is_empty(), "{}: has no words", Source::new(path));
            // "The" at the start of a sentence is the word "the".
            let is_twin =
                |word: &&String| word.to_lowercase() != **word && counts.contains_key(&word.to_lowercase());
            for twin in counts.keys().filter(is_twin).cloned().collect::<Vec<_>>() {
                let count = counts.remove(&twin).unwrap_or(0);
                counts.entry(twin.to_lowercase()).and_modify(|total| *total = total.saturating_add(count));
            }
        }
        Ok(counts)
    }
}

/// `word` as it is compared.
fn key(symbols: &Symbols, word: &str) -> String {
    symbols.of(plain_apostrophes(word).as_bytes()).into_owned()
}

impl Dictionary<'_> {
    pub fn contains(&self, word: &str) -> bool {
        // Not just any entry at distance 0, because an edit may be free.
        let key = key(&self.symbols, word);
        self.corpus.within(&key, 0).iter().any(|found| self.corpus.get(found.index) == Some(&key))
    }

    /// The closest entries, best first.
    pub fn suggest(&self, word: &str) -> Vec<(&str, Decimal)> {
        let found = self.corpus.nearest_within(&key(&self.symbols, word), self.top(), self.max);
        found
            .iter()
            .map(|found| (self.entries[found.index].as_str(), self.measure.shown(found.distance)))
            .collect()
    }

    pub fn top(&self) -> usize {
        self.options.top.get()
    }
}
