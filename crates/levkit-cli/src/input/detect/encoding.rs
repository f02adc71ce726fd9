//! The encoding, by a file's mark or by its bytes.

use crate::input::source::Source;
use chardetng::EncodingDetector;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};

/// A guess of a code page hardly improves after this many bytes of lines that are not ASCII.
const ENOUGH_EVIDENCE: usize = 1 << 16;
/// The bytes on each side of one that is not ASCII which tell something about it.
const CONTEXT: usize = 32;

/// The encoding that the `start` of a file settles, and the length of its mark.
pub fn of_start(source: &Source, start: &[u8]) -> Option<(&'static Encoding, usize)> {
    let (settings, marked) = (&source.settings, Encoding::for_bom(start));
    let mark = marked.map_or(0, |(_, mark)| mark);
    let (encoding, reason) = match (settings.encoding.or(settings.common_encoding), marked) {
        // That encoding stands for the bytes as they are.
        (Some(asked), _) if asked == X_USER_DEFINED => return Some((asked, mark)),
        (_, Some((marked, _))) => (marked, "it starts with that byte-order mark"),
        (Some(asked), _) => (asked, "it was asked for"),
        (None, None) => {
            let guessed = unmarked_utf16(&start[..start.len().min(4096)])?;
            note_guess(source, guessed);
            return Some((guessed, 0));
        }
    };
    source.chose("encoding", encoding.name(), reason);
    Some((encoding, mark))
}

pub fn note_guess(source: &Source, encoding: &'static Encoding) {
    if encoding == UTF_8 {
        source.chose("encoding", "UTF-8", "its bytes are valid as that");
    } else {
        source.guessed(None, &format!("is not UTF-8; reading it as {}", encoding.name()), "encoding=NAME");
    }
}

/// Says so if `--encoding`, which may have been meant for another file, seems wrong for these `bytes`.
pub fn check_common(source: &Source, encoding: &'static Encoding, bytes: &[u8]) {
    let is_common = source.settings.encoding.is_none() && source.settings.common_encoding == Some(encoding);
    if is_common
        && encoding != UTF_8
        && encoding != X_USER_DEFINED
        && is_utf8(bytes, false)
        && !bytes.contains(&0)
    {
        source.guessed(
            None,
            &format!("seems to be UTF-8, but --encoding reads it as {}", encoding.name()),
            "encoding=utf-8",
        );
    }
}

/// Whether `bytes` are valid. Unless they are the `last`, they may end inside a character.
pub fn is_utf8(bytes: &[u8], last: bool) -> bool {
    std::str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none() && !last)
}

/// Whether `byte` is a control character that plain text does not have.
pub fn is_odd_control(byte: u8) -> bool {
    matches!(byte, 0..=8 | 14..=25 | 28..=31)
}

/// Without a mark, UTF-16 shows in its high bytes: few values, which plain text has rarely or never.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let count = |offset: usize, wanted: &dyn Fn(u8) -> bool| {
        start.iter().skip(offset).step_by(2).filter(|&&byte| wanted(byte)).count()
    };
    let (units, is_plain) = (start.len() / 2, is_utf8(start, false));
    let has_controls = start.iter().any(|&byte| is_odd_control(byte));
    let is_high = |high: usize| {
        let (zeros, low) = (count(high, &|byte| byte == 0), 1 - high);
        // Any script has spaces and line ends. Other alphabets have a control character for a high byte.
        let has_ascii =
            zeros > (start.len() / 50).max(usize::from(start.len() > 4)) + 10 * count(low, &|byte| byte == 0);
        let controls = count(high, &is_odd_control);
        let is_alphabet =
            units >= 2 && 4 * controls >= 3 * units && 2 * count(low, &is_odd_control) <= controls;
        let is_indic = units >= 4
            && count(high, &|byte| byte == b'\t' || byte == 0) == units
            && count(low, &|byte| byte == b'\t') == 0
            && (zeros > 0 || !start.contains(&b'\n'));
        let has_kana = units >= 2 && !is_plain && 2 * count(high, &|byte| byte == 0x30) >= units;
        let is_east_asian = units >= 2
            && has_controls
            && !is_plain
            && count(high, &|byte| matches!(byte, 0 | 0x30 | 0x4E..=0x9F | 0xAC..=0xD7 | 0xFF)) == units;
        has_ascii || is_alphabet || is_indic || has_kana || is_east_asian
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| is_high(high)).map(|(_, encoding)| encoding)
}

/// What the bytes of a file that is not valid UTF-8 say about its encoding.
pub struct Evidence {
    detector: EncodingDetector,
    fed: usize,
    valid_characters: usize,
    invalid_runs: usize,
    /// Whether any byte beyond ASCII stands beside a letter or another of its kind.
    has_words: bool,
}

impl Evidence {
    pub fn new() -> Self {
        Self {
            detector: EncodingDetector::new(),
            fed: 0,
            valid_characters: 0,
            invalid_runs: 0,
            has_words: false,
        }
    }

    pub fn is_enough(&self) -> bool {
        self.fed >= ENOUGH_EVIDENCE
    }

    /// Takes the stretches of `bytes` that are not ASCII, with some of the text around each.
    pub fn add(&mut self, mut bytes: &[u8]) {
        while let Some(first) = bytes.iter().position(|byte| !byte.is_ascii()).filter(|_| !self.is_enough()) {
            let ascii_run = bytes[first..].windows(CONTEXT).position(<[u8]>::is_ascii);
            let end = ascii_run.map_or(bytes.len(), |at| first + at + CONTEXT);
            let stretch = &bytes[first.saturating_sub(CONTEXT)..end];
            for chunk in stretch.utf8_chunks() {
                self.valid_characters += chunk.valid().chars().filter(|symbol| !symbol.is_ascii()).count();
                self.invalid_runs += usize::from(!chunk.invalid().is_empty());
            }
            let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
            self.has_words |= stretch.windows(2).any(|pair| !pair.is_ascii() && pair.iter().all(is_letter));
            self.detector.feed(stretch, false);
            (self.fed, bytes) = (self.fed + stretch.len(), &bytes[end..]);
        }
    }

    pub fn guess(&self) -> &'static Encoding {
        match self.has_words {
            // Where most characters beyond ASCII are valid, this is damaged UTF-8, not another encoding.
            _ if self.valid_characters >= 2 * self.invalid_runs => UTF_8,
            true => self.detector.guess(None, false),
            // Lone signs such as £ fit every code page, and this is the commonest.
            false => WINDOWS_1252,
        }
    }
}
