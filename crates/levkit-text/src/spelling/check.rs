//! Words as they stand in running text, with capitals, hyphens and possessives.

use super::{
    dictionary::Dictionary,
    words::{Word, capitalised, plain_apostrophes, words},
};
use std::collections::HashSet;

impl Dictionary {
    /// The [`words`] of `line` that are not [known](Self::knows). Of one with hyphens, it gives the parts
    /// that are not.
    pub fn unknown_words<'a>(&self, line: &'a str) -> Vec<Word<'a>> {
        let mut unknown = Vec::new();
        for Word { mut start, text } in words(line).into_iter().filter(|word| !self.knows(word.text)) {
            for part in text.split('-') {
                unknown.extend((part == text || !self.knows(part)).then_some(Word { start, text: part }));
                start += part.len() + 1;
            }
        }
        unknown
    }

    /// Whether `word` is spelt right. It may have a capital or be all capitals where its entry has none, and
    /// may add `'s`.
    pub fn knows(&self, word: &str) -> bool {
        let in_any_case = |word: &str| {
            let lower = word.to_lowercase();
            let (capital, shouted) = (capitalised(&lower), word == word.to_uppercase());
            self.contains(word)
                || ((shouted || word == capital) && self.contains(&lower))
                || (shouted && self.contains(&capital))
        };
        let word = plain_apostrophes(word);
        in_any_case(&word) || word.strip_suffix("'s").or(word.strip_suffix("'S")).is_some_and(in_any_case)
    }

    /// Up to `count` replacements for `word`, the likeliest first, written with its capitals.
    pub fn corrections(&self, word: &str, count: usize) -> Vec<String> {
        let lower = word.to_lowercase();
        let mut found = self.suggest(&lower, count);
        if lower != word {
            found.extend(self.suggest(word, count));
            found.sort_by_key(|suggestion| suggestion.distance);
        }
        let cased = |entry: &str| match word {
            _ if word == lower => entry.to_owned(),
            _ if word == word.to_uppercase() && word.chars().count() > 1 => entry.to_uppercase(),
            _ if word.starts_with(char::is_uppercase) => capitalised(entry),
            _ => entry.to_owned(),
        };
        let mut seen = HashSet::new();
        found
            .iter()
            .map(|found| cased(found.entry))
            .filter(|text| seen.insert(text.clone()))
            .take(count)
            .collect()
    }
}
