//! A file as whole lines, as soon as they arrive and without holding more than a few of them.

pub use super::decode::Damage;
use super::{
    decode::Decoder,
    source::{Source, check_size},
    unpack::unpacked,
};
use anyhow::{Context, Result};
use memchr::{memchr, memchr_iter, memrchr};
use std::io::{ErrorKind, Read};

/// The most bytes that are read at once. A small file takes less, with room for what it unpacks to.
const PIECE: usize = 4 << 20;

pub struct Lines<'a> {
    source: &'a Source<'a>,
    input: Box<dyn Read + 'a>,
    decoder: Option<Decoder<'a>>,
    piece: Vec<u8>,
    /// Lines that were taken end at `taken`, and complete ones at `complete`.
    buffer: Vec<u8>,
    taken: usize,
    complete: usize,
    /// The number of the next line.
    number: usize,
    started: bool,
    ended: bool,
}

impl<'a> Lines<'a> {
    /// Lines of UTF-8, however they were saved.
    pub fn of_text(source: &'a Source, damage: Damage) -> Result<Self> {
        Ok(Self::new(source, unpacked(source, true)?, Some(Decoder::new(source, damage))))
    }

    /// Lines of the bytes as they are, inside any compression.
    pub fn of_bytes(source: &'a Source) -> Result<Self> {
        Ok(Self::new(source, unpacked(source, false)?, None))
    }

    fn new(source: &'a Source, input: Box<dyn Read + 'a>, decoder: Option<Decoder<'a>>) -> Self {
        let (piece, buffer) = (Vec::new(), Vec::new());
        Self {
            source,
            input,
            decoder,
            piece,
            buffer,
            taken: 0,
            complete: 0,
            number: 1,
            started: false,
            ended: false,
        }
    }

    /// The number of the next line, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The file and the next line, for messages.
    pub fn place(&self) -> String {
        self.place_of(self.number)
    }

    pub(super) fn place_of(&self, line: usize) -> String {
        format!("{}:{line}", self.source)
    }

    /// The complete lines that have arrived and were not taken: at least `count`, unless the file ends.
    pub(super) fn ahead(&mut self, count: usize) -> Result<&[u8]> {
        while !self.ended
            && memchr_iter(b'\n', &self.buffer[self.taken..self.complete]).nth(count - 1).is_none()
        {
            self.read_more()?;
        }
        Ok(&self.buffer[self.taken..self.complete])
    }

    /// The next line, without its ending.
    pub fn next_line(&mut self) -> Result<Option<&[u8]>> {
        self.next_line_if(|_| true)
    }

    /// The same, if it is `wanted`.
    pub(super) fn next_line_if(&mut self, wanted: impl FnOnce(&[u8]) -> bool) -> Result<Option<&[u8]>> {
        if self.taken == self.complete {
            self.ahead(1)?;
        }
        let ahead = &self.buffer[self.taken..self.complete];
        let line = &ahead[..memchr(b'\n', ahead).unwrap_or(ahead.len())];
        if ahead.is_empty() || !wanted(line) {
            return Ok(None);
        }
        (self.taken, self.number) = (self.complete.min(self.taken + line.len() + 1), self.number + 1);
        Ok(Some(line))
    }

    /// Skips blank lines, and returns the first byte of the next that is not white space.
    pub(super) fn skip_blank(&mut self) -> Result<Option<u8>> {
        while self.next_line_if(|line| line.trim_ascii().is_empty())?.is_some() {}
        Ok(self.buffer[self.taken..self.complete].trim_ascii_start().first().copied())
    }

    /// All the lines that have arrived, with their endings.
    pub fn next_lines(&mut self) -> Result<Option<&[u8]>> {
        self.ahead(1)?;
        let lines = &self.buffer[std::mem::replace(&mut self.taken, self.complete)..self.complete];
        self.number += memchr_iter(b'\n', lines).count();
        Ok(Some(lines).filter(|lines| !lines.is_empty()))
    }

    /// The rest of a text.
    pub fn rest(mut self) -> Result<String> {
        while !self.ended {
            self.read_more()?;
        }
        self.buffer.drain(..self.taken);
        self.buffer.shrink_to_fit();
        Ok(String::from_utf8(self.buffer)?)
    }

    fn read_more(&mut self) -> Result<()> {
        self.buffer.drain(..self.taken);
        (self.complete, self.taken) = (self.complete - self.taken, 0);
        let (read, start) = (self.read_piece().with_context(|| self.source.to_string())?, self.buffer.len());
        let decoded = match &mut self.decoder {
            Some(decoder) => decoder.decode(&self.piece[..read], self.ended, &mut self.buffer, self.number),
            None => {
                self.buffer.extend(&self.piece[..read]);
                Ok(())
            }
        };
        decoded.with_context(|| self.place_of(self.number + memchr_iter(b'\n', &self.buffer).count()))?;
        let line_end = memrchr(b'\n', &self.buffer[start..]).map(|at| start + at + 1);
        self.complete = if self.ended { self.buffer.len() } else { line_end.unwrap_or(self.complete) };
        let what =
            if self.complete == 0 { format!("{}: the line", self.place()) } else { self.source.to_string() };
        check_size(&what, self.buffer.len() as u64)
    }

    /// Fills `piece` from a file. From a pipe it takes what is there, once a byte-order mark would show.
    fn read_piece(&mut self) -> std::io::Result<usize> {
        let (is_file, mut filled) = (self.source.size().is_some(), 0);
        if self.piece.is_empty() {
            self.piece = vec![
                0;
                self.source.size().map_or(PIECE / 16, |size| size
                    .saturating_mul(4)
                    .clamp(1 << 16, PIECE as u64)
                    as usize)
            ];
        }
        while !self.ended && filled < self.piece.len() {
            match self.input.read(&mut self.piece[filled..]) {
                Ok(read) => (filled, self.ended) = (filled + read, read == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            self.started |= filled > 3 || self.piece[..filled].contains(&b'\n');
            if self.started && !is_file {
                break;
            }
        }
        Ok(filled)
    }
}
