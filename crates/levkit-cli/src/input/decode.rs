//! Bytes as text, a piece at a time: any common encoding, any line ending.

use super::{
    detect::encoding::{self, Evidence, is_odd_control},
    source::Source,
    unpack::unpacked,
};
use anyhow::{Result, bail};
use encoding_rs::{DecoderResult, Encoding, UTF_8};
use std::io::Read;

/// What happens at a byte that is not valid text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Damage {
    /// Every character counts for the result.
    Refuse,
    /// It concerns one line at most, so the others are worth reading.
    Report,
}

pub(super) struct Decoder<'a> {
    source: &'a Source<'a>,
    damage: Damage,
    /// Chosen only once the bytes are not all ASCII.
    chosen: Option<encoding_rs::Decoder>,
    /// A pipe cannot be read ahead, so the guess of its code page is revised as more arrives.
    evidence: Option<Evidence>,
    started: bool,
    has_seen_non_ascii: bool,
    has_reported: bool,
    after_return: bool,
}

impl<'a> Decoder<'a> {
    pub fn new(source: &'a Source, damage: Damage) -> Self {
        Self {
            source,
            damage,
            chosen: None,
            evidence: None,
            started: false,
            has_seen_non_ascii: false,
            has_reported: false,
            after_return: false,
        }
    }

    /// Appends `bytes` to `text` as UTF-8, with every line ending as `\n`. On an error, `text` ends at the
    /// fault. The first piece holds all of a byte-order mark, and `text` starts with line `first_line`.
    pub fn decode(
        &mut self,
        mut bytes: &[u8],
        last: bool,
        text: &mut Vec<u8>,
        first_line: usize,
    ) -> Result<()> {
        let is_first = !std::mem::replace(&mut self.started, true);
        if let Some((encoding, mark)) = is_first.then(|| encoding::of_start(self.source, bytes)).flatten() {
            bytes = &bytes[mark..];
            self.switch_to(encoding);
        }
        let is_guess = self.guess(bytes, last)?;

        let (start, mut fault) = (text.len(), None);
        if let Some(decoder) = &mut self.chosen {
            fault = decode_piece(decoder, bytes, last, text)
                .map(|at| (at, format!("not valid {}", decoder.encoding().name())));
        } else {
            text.extend(bytes);
        }
        let zero = memchr::memchr(0, &text[start..]).map(|at| (start + at, "a zero byte".to_owned()));
        let fault = zero.into_iter().chain(fault).min();
        if is_guess || fault.is_some() {
            // A crash can leave one long run of zeros in a log.
            let odd =
                text[start..].chunk_by(|x, y| (x | y) == 0).filter(|run| is_odd_control(run[0])).count();
            if odd > 2 && odd * 50 > text.len() - start {
                text.truncate(start);
                bail!("many control characters, so this is not text; {}", self.advice());
            }
        }
        if let Some((at, what)) = fault.filter(|_| !self.has_reported) {
            let is_refused = self.damage == Damage::Refuse;
            if is_refused {
                text.truncate(at);
            }
            let mut before = text[..at].to_vec();
            unify_line_endings(&mut before, start, &mut self.after_return.clone());
            if is_refused {
                *text = before;
                bail!("{what}; {}", self.advice());
            }
            let line = first_line + memchr::memchr_iter(b'\n', &before).count();
            let text = format!("{what}; going on, with each such byte as one character");
            self.source.guessed(Some(line..=line), &text, "encoding=NAME");
            self.has_reported = true;
        }
        if let Some(decoder) = self.chosen.as_ref().filter(|_| is_guess) {
            encoding::note_guess(self.source, decoder.encoding());
        } else if last && self.chosen.is_none() {
            self.source.chose("encoding", "ASCII", "it has no other bytes");
        }
        unify_line_endings(text, start, &mut self.after_return);
        Ok(())
    }

    fn advice(&self) -> String {
        format!("name the encoding with {}, or use --unit byte", self.source.flag("encoding=NAME"))
    }

    fn switch_to(&mut self, encoding: &'static Encoding) {
        self.chosen = Some(encoding.new_decoder_without_bom_handling());
    }

    /// Chooses or revises the encoding if `bytes` call for it, and returns whether they did.
    fn guess(&mut self, bytes: &[u8], last: bool) -> Result<bool> {
        if (self.has_seen_non_ascii && self.evidence.is_none()) || bytes.is_ascii() {
            return Ok(false);
        }
        let current = self.chosen.as_ref().map(encoding_rs::Decoder::encoding);
        if !std::mem::replace(&mut self.has_seen_non_ascii, true) {
            if let Some(encoding) = current {
                encoding::check_common(self.source, encoding, bytes);
                return Ok(false);
            }
            if encoding::is_utf8(bytes, last) || self.source.size().is_some() {
                self.switch_to(if encoding::is_utf8(bytes, last) { UTF_8 } else { survey(self.source)? });
                return Ok(true);
            }
        }
        let mut evidence = self.evidence.take().unwrap_or_else(Evidence::new);
        evidence.add(bytes);
        let guessed = evidence.guess();
        // In any other kind of encoding, the last piece may have ended inside a character.
        self.evidence = (guessed.is_single_byte() && !evidence.is_enough()).then_some(evidence);
        if current != Some(guessed) {
            self.switch_to(guessed);
        }
        Ok(current != Some(guessed))
    }
}

/// The likeliest encoding of a file, from as much of it as it takes.
fn survey(source: &Source) -> Result<&'static Encoding> {
    let (mut input, mut evidence, mut piece) = (unpacked(source, true)?, Evidence::new(), Vec::new());
    // An error shows when the file is read for its text.
    while !evidence.is_enough()
        && input.by_ref().take(1 << 20).read_to_end(&mut piece).is_ok_and(|read| read > 0)
    {
        // No character of any encoding spans a line feed.
        let end = memchr::memrchr(b'\n', &piece).map_or(piece.len(), |at| at + 1);
        evidence.add(&piece[..end]);
        piece.drain(..end);
    }
    evidence.add(&piece);
    Ok(evidence.guess())
}

/// Appends `bytes` to `text`, with U+FFFD for what is not valid. Returns the place in `text` of the first.
fn decode_piece(
    decoder: &mut encoding_rs::Decoder,
    mut bytes: &[u8],
    last: bool,
    text: &mut Vec<u8>,
) -> Option<usize> {
    const REPLACEMENT: &[u8] = "\u{FFFD}".as_bytes();
    let (mut end, mut fault) = (text.len(), None);
    loop {
        let room =
            decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0) + REPLACEMENT.len();
        text.resize(text.len().max(end + room), 0);
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut text[end..], last);
        (bytes, end) = (&bytes[read..], end + written);
        if result == DecoderResult::InputEmpty {
            text.truncate(end);
            return fault;
        }
        fault.get_or_insert(end);
        text[end..][..REPLACEMENT.len()].copy_from_slice(REPLACEMENT);
        end += REPLACEMENT.len();
    }
}

/// Turns each line ending from `start` on into `\n`. `after_return` carries over from piece to piece.
fn unify_line_endings(text: &mut Vec<u8>, start: usize, after_return: &mut bool) {
    if !*after_return && memchr::memchr(b'\r', &text[start..]).is_none() {
        return;
    }
    let mut kept = start;
    for at in start..text.len() {
        let byte = text[at];
        text[kept] = if byte == b'\r' { b'\n' } else { byte };
        kept += usize::from(!(*after_return && byte == b'\n'));
        *after_return = byte == b'\r';
    }
    text.truncate(kept);
}
