//! The entries of a dictionary, and how common each is.

use super::words::{plain, words};
use crate::normal::composed;
use std::{cmp::Reverse, collections::HashMap};

/// The entries for a [`Dictionary`](crate::Dictionary), each with how often it occurs.
///
/// ```
/// let mut counts = levkit_text::WordCounts::default();
/// counts.add("the", 5000);
/// counts.add_text("The cat sat.");
/// assert!(!counts.is_empty());
/// ```
#[derive(Clone, Debug, Default)]
pub struct WordCounts {
    counts: HashMap<String, u64>,
    has_running_text: bool,
}

impl WordCounts {
    /// Adds an entry, or raises its count. A plain list gives each entry the count 0.
    pub fn add(&mut self, entry: &str, count: u64) {
        let total = self.counts.entry(composed(entry).into_owned()).or_default();
        *total = total.saturating_add(count);
    }

    /// Counts the [`words`] of running text. Where a word also occurs in lower case, its forms with capitals
    /// then count as that one: "The" at the start of a sentence is the word "the".
    pub fn add_text(&mut self, text: &str) {
        self.has_running_text = true;
        text.lines().flat_map(words).for_each(|word| self.add(&plain(word.text), 1));
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// The entries with their counts: the commonest first, and then in alphabetical order.
    pub(super) fn ranked(mut self) -> Vec<(String, u64)> {
        let is_twin =
            |word: &&String| word.to_lowercase() != **word && self.counts.contains_key(&word.to_lowercase());
        let twins: Vec<String> =
            self.counts.keys().take_while(|_| self.has_running_text).filter(is_twin).cloned().collect();
        for twin in twins {
            let count = self.counts.remove(&twin).unwrap_or(0);
            self.add(&twin.to_lowercase(), count);
        }
        let mut ranked: Vec<_> = self
            .counts
            .into_iter()
            .map(|(entry, count)| (Reverse(count), entry.to_lowercase(), entry))
            .collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(Reverse(count), _, entry)| (entry, count)).collect()
    }
}

impl<S: AsRef<str>> FromIterator<S> for WordCounts {
    /// A plain list.
    fn from_iter<I: IntoIterator<Item = S>>(entries: I) -> Self {
        let mut counts = Self::default();
        entries.into_iter().for_each(|entry| counts.add(entry.as_ref(), 0));
        counts
    }
}
