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
        .flat_map(without_addresses)
        .flat_map(UnicodeSegmentation::unicode_words)
        .flat_map(run_together)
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
    bare.filter(|word| {
        !word.text.is_empty()
            && !word.text.contains(|symbol: char| symbol.is_numeric() || "_.".contains(symbol))
    })
    .collect()
}

/// The parts of `token`, which has no spaces, that are neither an address nor the target of a link.
fn without_addresses(mut token: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while !token.is_empty() {
        let end = token.find(|symbol| "()[]<>{}\"“”«»—–…|*".contains(symbol)).unwrap_or(token.len());
        let (part, mut rest) = token.split_at(end);
        if is_address(part) {
            // Brackets may be part of it, and a dash or a quote is not.
            rest = &rest
                [rest.find(|symbol| "\">”»—…|".contains(symbol)).or(rest.find("](")).unwrap_or(rest.len())..];
        } else {
            parts.push(part);
        }
        token = match rest.strip_prefix("](") {
            Some(target) => after_closing(target),
            None => rest.strip_prefix(|_| true).unwrap_or_default(),
        };
    }
    parts
}

/// What follows the bracket that closes one before `text`.
fn after_closing(text: &str) -> &str {
    let mut open = 1;
    let closes = |symbol| {
        open += i32::from(symbol == '(') - i32::from(symbol == ')');
        open == 0
    };
    text.find(closes).map_or("", |at| &text[at + 1..])
}

fn is_address(token: &str) -> bool {
    token.contains("://")
        || token.contains("::")
        || token.contains(['@', '\\'])
        || token.starts_with('/')
        || (token.contains('/') && token.trim_end_matches('.').contains('.'))
}

/// `word`, cut where a space is missing after a colon or at the end of a sentence: `end.The` but not `end.org`.
fn run_together(word: &str) -> impl Iterator<Item = &str> {
    word.split(':')
        .flat_map(|word| {
            let starts_sentence = |next: &str| {
                next.starts_with(char::is_uppercase)
                    && !next.chars().skip(1).any(|symbol| symbol.is_uppercase() || symbol == '.')
            };
            match word.split_once('.') {
                Some((last, next))
                    if last.chars().count() > 1
                        && last.ends_with(char::is_lowercase)
                        && starts_sentence(next) =>
                {
                    [last, next]
                }
                _ => [word, &word[word.len()..]],
            }
        })
        .filter(|word| !word.is_empty())
}

/// `word` with typographic apostrophes as plain ones, and without invisible hints for breaking lines.
pub(super) fn plain(word: &str) -> Cow<'_, str> {
    const HINTS: [char; 3] = ['\u{AD}', '\u{2060}', '\u{FEFF}'];
    if word.is_ascii() { word.into() } else { word.replace('’', "'").replace(HINTS, "").into() }
}

/// `word` with its first letter in upper case.
pub(super) fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Whether `word` has letters with case, and all are capitals.
pub(super) fn is_shouted(word: &str) -> bool {
    word.contains(char::is_uppercase) && word == word.to_uppercase()
}
