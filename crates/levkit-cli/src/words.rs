//! Finds the words of running text.

use unicode_segmentation::UnicodeSegmentation;

/// The words of `line`, each with its byte offset: letters, with apostrophes and hyphens between them.
/// Addresses, paths and anything with a digit or an underscore in it are not words.
pub fn words(line: &str) -> Vec<(usize, &str)> {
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
    let bare = words.into_iter().map(|(_, word)| word.trim_matches('_')).map(|word| (offset(word), word));
    bare.filter(|(_, word)| !word.contains(|symbol: char| symbol.is_numeric() || "_.:".contains(symbol)))
        .collect()
}

fn is_address(token: &str) -> bool {
    token.contains("://")
        || token.contains(['@', '\\'])
        || token.starts_with('/')
        || (token.contains('/') && token.trim_end_matches('.').contains('.'))
}

/// `word` with typographic apostrophes as plain ones.
pub fn plain_apostrophes(word: &str) -> String {
    word.replace('’', "'")
}

/// `word` with its first letter in upper case.
pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
