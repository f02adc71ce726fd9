//! The words that are spelt right.

use super::{
    counts::WordCounts,
    words::{capitalised, is_shouted, plain},
};
use crate::{corpus::TextCorpus, decimal::Decimal, measure::Measure, normal::composed};
use std::{borrow::Cow, collections::HashSet};

/// Words that are spelt right, prepared for checking and correcting others.
///
/// ```
/// use levkit::Metric;
/// use levkit_text::{Dictionary, Measure, Preparation};
///
/// let typing = Measure::new(Metric::Osa, Preparation::default())?;
/// let dictionary = Dictionary::new(["the", "cat", "receive"].into_iter().collect(), typing);
/// assert_eq!(dictionary.suggest("recieve", 5)[0].text, "receive");
/// let unknown = dictionary.unknown_words("Teh cat");
/// assert_eq!(dictionary.suggest(unknown[0].text, 1)[0].text, "The");
/// # Ok::<(), levkit_text::OptionError>(())
/// ```
#[derive(Debug)]
pub struct Dictionary {
    /// The commonest first, and then in alphabetical order.
    pub(super) entries: Vec<(String, u64)>,
    pub(super) corpus: TextCorpus,
    pub(super) measure: Measure,
    pub(super) max: usize,
    /// Whether the user has set `max`, which no suggestion may then exceed.
    pub(super) is_max_strict: bool,
    /// Whether some entry starts with a capital, and whether some is all capitals.
    pub(super) has_names: bool,
    pub(super) has_acronyms: bool,
    /// In capitals, the entries that cannot be told from those: `McDonald` and `groß`.
    irregular: HashSet<String>,
}

impl Dictionary {
    /// A dictionary that suggests entries up to the cost of two ordinary edits.
    pub fn new(words: WordCounts, measure: Measure) -> Self {
        let entries = words.ranked();
        let compared: Vec<_> = entries.iter().map(|(entry, _)| plain(entry)).collect();
        let corpus = TextCorpus::new(&mut compared.iter().map(|entry| &**entry), &measure, &mut |_, _| true);
        let is_regular = |entry: &&Cow<str>| {
            entry.is_ascii() && !entry.bytes().skip(1).any(|byte| byte.is_ascii_uppercase())
        };
        let shouted = compared
            .iter()
            .filter(|entry| !is_regular(entry))
            .map(|entry| (entry, composed(&entry.to_uppercase()).into_owned()));
        let irregular = shouted
            .filter(|(entry, shouted)| shouted.to_lowercase() != **entry)
            .map(|(_, shouted)| shouted)
            .collect();
        let has_names = compared.iter().any(|entry| entry.starts_with(char::is_uppercase));
        let has_acronyms =
            compared.iter().any(|entry| entry.starts_with(char::is_uppercase) && is_shouted(entry));
        let max = measure.ordinary_edit().saturating_mul(2);
        Self { corpus, max, is_max_strict: false, has_names, has_acronyms, irregular, measure, entries }
    }

    /// Suggests entries up to this distance instead.
    #[must_use]
    pub fn with_max(self, max: Decimal) -> Self {
        Self { max: self.measure.cutoff(max), is_max_strict: true, ..self }
    }

    /// Whether `word` is an entry, once both are prepared. A typographic apostrophe is a plain one.
    pub fn contains(&self, word: &str) -> bool {
        let word = plain(word);
        let symbols = self.corpus.symbols(&word);
        // Not just any entry at distance 0, because an edit may be free.
        self.corpus
            .closest(&symbols, None, 0)
            .iter()
            .any(|found| self.corpus.get(found.index).as_ref() == Some(&symbols))
    }

    /// Whether `word` is some entry in capitals.
    pub(super) fn contains_shouted(&self, word: &str) -> bool {
        let lower = word.to_lowercase();
        self.contains(&lower) || self.contains(&capitalised(&lower)) || self.irregular.contains(word)
    }
}
