//! Keeps users' text from acting on a terminal.

use levkit_text::acts_on_terminal as acts;
use std::{borrow::Cow, io::Write};

/// Prints a message on standard error.
pub fn notice(message: &str) {
    // With standard error gone, there is nowhere left to say so.
    let _ = writeln!(std::io::stderr(), "levkit: {}", escaped(message));
}

/// `text` with each control character spelt out, as `\n` or `\u{1b}`.
pub fn escaped(text: &str) -> Cow<'_, str> {
    if is_plain(text.as_bytes()) || !text.contains(acts) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len());
    for symbol in text.chars() {
        if acts(symbol) { safe.extend(symbol.escape_default()) } else { safe.push(symbol) }
    }
    Cow::Owned(safe)
}

/// A line of a file in the same way, but with its tabs, and with bytes that are not UTF-8 as `\xff`.
pub fn escaped_line(line: &[u8]) -> Cow<'_, str> {
    if is_plain(line)
        && let Ok(plain) = std::str::from_utf8(line)
    {
        return plain.into();
    }
    let mut safe = String::with_capacity(line.len());
    for chunk in line.utf8_chunks() {
        for (at, part) in chunk.valid().split('\t').enumerate() {
            safe.extend((at > 0).then_some('\t'));
            safe += &escaped(part);
        }
        safe.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    safe.into()
}

fn is_plain(bytes: &[u8]) -> bool {
    bytes.iter().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}
