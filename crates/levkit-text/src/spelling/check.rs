//! Words as they stand in running text, with capitals, hyphens and possessives.

use super::{
    dictionary::Dictionary,
    words::{Word, is_shouted, plain, words},
};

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

    /// Whether `word` is spelt right. It may be all capitals, start itself or any part after a hyphen with a
    /// capital where its entry has none, and add `'s`.
    pub fn knows(&self, word: &str) -> bool {
        let in_any_case = |word: &str| {
            let each_part = || word.split('-').map(decapitalised).collect::<Vec<_>>().join("-");
            self.contains(word)
                || (word.starts_with(char::is_uppercase)
                    && (self.contains(&decapitalised(word)) || self.contains(&each_part())))
                || (is_shouted(word) && self.contains_shouted(word))
        };
        let word = plain(word);
        in_any_case(&word) || word.strip_suffix("'s").or(word.strip_suffix("'S")).is_some_and(in_any_case)
    }
}

fn decapitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}
