//! Normal forms of text.

use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// `text` with its accents composed (NFC), so that `é` is one character however it was typed.
///
/// ```
/// assert_eq!(levkit_text::composed("e\u{301}"), "é");
/// ```
#[inline]
pub fn composed(text: &str) -> Cow<'_, str> {
    if levkit_core::is_ascii(text) { text.into() } else { composed_beyond_ascii(text) }
}

fn composed_beyond_ascii(text: &str) -> Cow<'_, str> {
    // The first accent is U+0300, and no character below it changes.
    let is_latin = || text.bytes().fold(0, u8::max) < 0xCC;
    if is_latin() || is_nfc(text) { text.into() } else { text.nfc().collect() }
}

/// `text` after Unicode's full case folding, with its accents composed.
///
/// ```
/// assert_eq!(levkit_text::folded("Straße"), "strasse");
/// ```
pub fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    composed(&caseless::default_case_fold_str(&text.nfd().collect::<String>())).into_owned()
}

/// Whether `symbol` would move the cursor, start an escape sequence or reorder the line.
#[inline]
pub fn acts_on_terminal(symbol: char) -> bool {
    let reorders = matches!(symbol, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    symbol.is_control() || reorders || matches!(symbol, '\u{FFFE}' | '\u{FFFF}')
}
