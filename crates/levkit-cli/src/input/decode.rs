//! Bytes as text, a piece at a time: any common encoding, any line ending.

use crate::terminal::notice;
use anyhow::{Result, bail, ensure};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, X_USER_DEFINED};

const NOT_TEXT: &str = "so this is not text; name its --encoding, or use --unit byte";

pub struct Decoder {
    /// The file's, for the notice of a guess.
    name: String,
    asked: Option<&'static Encoding>,
    /// Chosen only once the bytes are not all ASCII.
    chosen: Option<encoding_rs::Decoder>,
    started: bool,
    after_return: bool,
}

impl Decoder {
    pub fn new(name: String, asked: Option<&'static Encoding>) -> Self {
        Self { name, asked, chosen: None, started: false, after_return: false }
    }

    /// Appends `bytes` to `text` as UTF-8, with every line ending as `\n`; up to the fault if there is one.
    /// The first piece holds all of a byte-order mark.
    pub fn decode(&mut self, mut bytes: &[u8], last: bool, text: &mut Vec<u8>) -> Result<()> {
        let mut guessed = None;
        if !std::mem::replace(&mut self.started, true) {
            let (marked, mark) = Encoding::for_bom(bytes).unzip();
            bytes = &bytes[mark.unwrap_or(0)..];
            // That encoding stands for the bytes as they are.
            let certain = self.asked.filter(|&asked| asked == X_USER_DEFINED).or(marked).or(self.asked);
            guessed = unmarked_utf16(bytes).filter(|_| certain.is_none());
            self.chosen = certain.or(guessed).map(Encoding::new_decoder_without_bom_handling);
        }
        if self.chosen.is_none() && !bytes.is_ascii() {
            guessed = Some(guess(bytes, last));
            self.chosen = guessed.map(Encoding::new_decoder_without_bom_handling);
        }

        let (start, mut malformed) = (text.len(), None);
        if let Some(decoder) = &mut self.chosen {
            let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0);
            text.resize(start + room, 0);
            let (result, _, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut text[start..], last);
            text.truncate(start + written);
            malformed = (result != DecoderResult::InputEmpty).then(|| decoder.encoding().name());
        } else {
            text.extend(bytes);
        }
        self.unify_line_endings(text, start);

        if let Some(zero) = memchr::memchr(0, &text[start..]) {
            text.truncate(start + zero);
            bail!("a zero byte, {NOT_TEXT}");
        }
        if let Some(name) = malformed {
            bail!("not valid {name}; name its --encoding, or use --unit byte");
        }
        if let Some(encoding) = guessed.filter(|&encoding| encoding != UTF_8) {
            let controls =
                text[start..].iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
            ensure!(controls * 50 <= text.len() - start, "many control characters, {NOT_TEXT}");
            let name = &self.name;
            notice(&format!(
                "{name} is not UTF-8; reading it as {} (--encoding overrides this)",
                encoding.name()
            ));
        }
        Ok(())
    }

    fn unify_line_endings(&mut self, text: &mut Vec<u8>, start: usize) {
        if !self.after_return && memchr::memchr(b'\r', &text[start..]).is_none() {
            return;
        }
        let mut kept = start;
        for at in start..text.len() {
            let byte = text[at];
            text[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from(!(self.after_return && byte == b'\n'));
            self.after_return = byte == b'\r';
        }
        text.truncate(kept);
    }
}

/// UTF-16 without a mark shows as zeros in every other byte, at least in its spaces and newlines.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let plenty = (start.len() / 50).max(usize::from(start.len() > 4));
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > plenty + 10 * even => Some(UTF_16LE),
        (even, odd) if even > plenty + 10 * odd => Some(UTF_16BE),
        _ => None,
    }
}

fn guess(bytes: &[u8], last: bool) -> &'static Encoding {
    let fault = match std::str::from_utf8(bytes) {
        Err(error) if error.error_len().is_some() || last => error.valid_up_to(),
        _ => return UTF_8,
    };
    let sample = &bytes[..bytes.len().min(fault + (1 << 20))];
    // Where most characters beyond ASCII are valid, this is damaged UTF-8, not another encoding.
    let valid: usize = sample
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|symbol| !symbol.is_ascii()).count())
        .sum();
    if valid >= 2 * sample.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
        return UTF_8;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(sample, last && sample.len() == bytes.len());
    detector.guess(None, false)
}
