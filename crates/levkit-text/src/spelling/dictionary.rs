//! A dictionary, and its entries that are closest to a word.

use super::{counts::WordCounts, words::plain_apostrophes};
use crate::{corpus::TextCorpus, decimal::Decimal, measure::Measure};

/// Words that are spelt right, prepared for checking and correcting others.
///
/// ```
/// use levkit::Metric;
/// use levkit_text::{Dictionary, Measure, Preparation};
///
/// let typing = Measure::new(Metric::Osa, Preparation::default())?;
/// let dictionary = Dictionary::new(["the", "cat", "receive"].into_iter().collect(), typing);
/// assert_eq!(dictionary.suggest("recieve", 5)[0].entry, "receive");
/// let unknown = dictionary.unknown_words("Teh cat");
/// assert_eq!((unknown[0].text, dictionary.corrections(unknown[0].text, 1)), ("Teh", vec!["The".to_owned()]));
/// # Ok::<(), levkit_text::OptionError>(())
/// ```
#[derive(Debug)]
pub struct Dictionary {
    /// The commonest first, and then in alphabetical order, which is how the corpus breaks ties.
    entries: Vec<String>,
    corpus: TextCorpus,
    measure: Measure,
    max: usize,
}

/// An entry of a [`Dictionary`] that is close to a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion<'a> {
    /// The entry.
    pub entry: &'a str,
    /// The distance from the word to it.
    pub distance: Decimal,
}

impl Dictionary {
    /// A dictionary that suggests entries up to the cost of two ordinary edits.
    pub fn new(words: WordCounts, measure: Measure) -> Self {
        let entries = words.ranked();
        let compared: Vec<_> = entries.iter().map(|entry| plain_apostrophes(entry)).collect();
        let corpus = TextCorpus::new(&mut compared.iter().map(|entry| &**entry), &measure);
        Self { corpus, max: measure.ordinary_edit().saturating_mul(2), measure, entries }
    }

    /// Suggests entries up to this distance instead.
    #[must_use]
    pub fn with_max(self, max: Decimal) -> Self {
        Self { max: self.measure.cutoff(max), ..self }
    }

    /// Whether `word` is an entry, once both are prepared. A typographic apostrophe is a plain one.
    pub fn contains(&self, word: &str) -> bool {
        let word = plain_apostrophes(word);
        let symbols = self.corpus.symbols(&word);
        // Not just any entry at distance 0, because an edit may be free.
        self.corpus
            .closest(&symbols, None, 0)
            .iter()
            .any(|found| self.corpus.get(found.index).as_ref() == Some(&symbols))
    }

    /// Up to `count` entries that `word` may stand for, the likeliest first.
    pub fn suggest(&self, word: &str, count: usize) -> Vec<Suggestion<'_>> {
        let found =
            self.corpus.closest(&self.corpus.symbols(&plain_apostrophes(word)), Some(count), self.max);
        let suggestion = |found: levkit::Match| Suggestion {
            entry: &self.entries[found.index],
            distance: self.measure.shown(found.distance),
        };
        found.into_iter().map(suggestion).collect()
    }
}
