//! Finds the words of running text.

use std::borrow::Cow;
use unicode_segmentation::UnicodeSegmentation;

/// A word of running text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Word<'a> {
    /// Where it starts in its line, in bytes.
    pub start: usize,
    /// The word.
    pub text: &'a str,
}

/// The words of `line` that are worth checking: letters, with apostrophes and hyphens between them.
///
/// Addresses, paths and anything with a digit or an underscore in it are not words.
///
/// ```
/// let found = levkit_text::words("Don't e-mail me@example.com in 2nd class");
/// assert_eq!(found.iter().map(|word| word.text).collect::<Vec<_>>(), ["Don't", "e-mail", "in", "class"]);
/// ```
pub fn words(line: &str) -> Vec<Word<'_>> {
    let offset = |part: &str| part.as_ptr().addr() - line.as_ptr().addr();
    let mut words: Vec<(usize, &str)> = Vec::new();
    for word in line
        .split_whitespace()
        .filter(|token| !is_address(token))
        .flat_map(UnicodeSegmentation::unicode_words)
    {
        let start = offset(word);
        match words.last_mut() {
            Some((first, last)) if &line[*first + last.len()..start] == "-" => {
                *last = &line[*first..start + word.len()]
            }
            _ => words.push((start, word)),
        }
    }
    // Underscores around a word are emphasis.
    let bare = words
        .into_iter()
        .map(|(_, word)| word.trim_matches('_'))
        .map(|text| Word { start: offset(text), text });
    bare.filter(|word| !word.text.contains(|symbol: char| symbol.is_numeric() || "_.:".contains(symbol)))
        .collect()
}

fn is_address(token: &str) -> bool {
    token.contains("://")
        || token.contains(['@', '\\'])
        || token.starts_with('/')
        || (token.contains('/') && token.trim_end_matches('.').contains('.'))
}

/// `word` with typographic apostrophes as plain ones.
pub(super) fn plain_apostrophes(word: &str) -> Cow<'_, str> {
    if word.contains('’') { word.replace('’', "'").into() } else { word.into() }
}

/// `word` with its first letter in upper case.
pub(super) fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
