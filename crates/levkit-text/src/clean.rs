//! Names and addresses without what differs between two ways of writing them.

use crate::normal::{composed, folded};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// `text` in lower case, without accents and punctuation, and with one space between its words.
///
/// Compatibility forms such as `ﬁ` and a no-break space become the plain ones. Only Latin, Greek and Cyrillic
/// letters lose their accents, because other scripts spell with their marks. Whatever is no letter, digit
/// or mark counts as punctuation.
///
/// ```
/// assert_eq!(levkit_text::cleaned(" Müller\u{A0}& SÖHNE."), "muller sohne");
/// assert_eq!(levkit_text::cleaned("हिन्दी"), "हिन्दी");
/// ```
pub fn cleaned(text: &str) -> String {
    // Twice, because a compatibility form may hide a capital, and folding may give such a form.
    let plain = |text: &str| folded(&text.nfkd().collect::<String>());
    let (mut clean, mut gap) = (String::with_capacity(text.len()), false);
    let mut add = |symbol: char| {
        let is_mark = is_combining_mark(symbol) || JOINERS.contains(&symbol);
        let keeps_marks = !gap && clean.ends_with(|last| !is_european(last));
        if is_invisible(symbol) || (is_mark && !keeps_marks) {
            return;
        }
        if is_mark || symbol.is_alphanumeric() {
            clean.extend((gap && !clean.is_empty()).then_some(' '));
            clean.push(without_stroke(symbol));
        }
        gap = !(is_mark || symbol.is_alphanumeric());
    };
    if text.is_ascii() {
        text.chars().for_each(|symbol| add(symbol.to_ascii_lowercase()));
        return clean;
    }
    plain(&plain(text)).nfd().for_each(add);
    composed(&clean).into_owned()
}

/// Persian and the scripts of India spell with these.
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

/// A soft hyphen, a mark of direction, a word joiner, a variation selector or a byte-order mark.
fn is_invisible(symbol: char) -> bool {
    matches!(symbol, '\u{AD}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

/// Whether `symbol` is in the blocks of Latin, Greek and Cyrillic.
fn is_european(symbol: char) -> bool {
    matches!(symbol, '\0'..='\u{52F}' | '\u{1D00}'..='\u{1FFF}' | '\u{2C60}'..='\u{2C7F}' | '\u{A640}'..='\u{A69F}' | '\u{A720}'..='\u{A7FF}')
}

/// The accents that Unicode does not separate from their letters.
fn without_stroke(letter: char) -> char {
    match letter {
        'đ' => 'd',
        'ħ' => 'h',
        'ı' => 'i',
        'ł' => 'l',
        'ø' => 'o',
        'ŧ' => 't',
        _ => letter,
    }
}
