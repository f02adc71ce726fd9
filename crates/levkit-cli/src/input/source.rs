//! A file or standard input, as bytes.

use super::{MOST_BYTES, check_size};
use anyhow::{Context, Result, bail, ensure};
use flate2::bufread::MultiGzDecoder;
use std::{
    fmt,
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

/// The first bytes of files that people may take for text, and what to do about each.
const FOREIGN: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"),
    (b"\xFD7zXZ\0", "compressed with xz; unpack it, or use gzip"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"),
    (b"BZh91AY&SY", "compressed with bzip2; unpack it, or use gzip"),
    (b"%PDF-", "a PDF; extract its text first"),
];

#[derive(Clone, Copy)]
pub struct Source<'a> {
    path: &'a Path,
    /// Stands in for the file.
    content: Option<&'a [u8]>,
}

impl<'a> Source<'a> {
    /// `-` is standard input.
    pub fn new(path: &'a Path) -> Self {
        Self { path, content: None }
    }

    pub fn in_memory(name: &'a str, content: &'a [u8]) -> Self {
        Self { path: Path::new(name), content: Some(content) }
    }

    /// The extension in lower case, ignoring a last one of `.gz`.
    pub fn extension(&self) -> String {
        let name = self.path.to_string_lossy().to_lowercase();
        Path::new(name.trim_end_matches(".gz")).extension().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// All the bytes, as they are.
    pub fn raw(&self) -> Result<Vec<u8>> {
        self.check_size()?;
        let mut bytes = Vec::new();
        let read = self.open()?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
        check_size(&self.to_string(), read.with_context(|| self.to_string())? as u64)?;
        Ok(bytes)
    }

    /// Refuses, before reading it, a file that is too large to read whole.
    pub(super) fn check_size(&self) -> Result<()> {
        check_size(&self.to_string(), self.size().unwrap_or(0))
    }

    /// The size of an ordinary file, which never keeps a reader waiting.
    pub(super) fn size(&self) -> Option<u64> {
        let on_disk = self.content.is_none() && !self.is_standard_input();
        on_disk
            .then(|| self.path.metadata().ok())
            .flatten()
            .filter(|file| file.is_file())
            .map(|file| file.len())
    }

    pub(super) fn open(&self) -> Result<Box<dyn Read + 'a>> {
        if let Some(content) = self.content {
            return Ok(Box::new(content));
        }
        if self.is_standard_input() {
            return Ok(Box::new(io::stdin()));
        }
        ensure!(!self.path.is_dir(), "{self}: is a folder, not a file");
        Ok(Box::new(File::open(self.path).with_context(|| self.to_string())?))
    }

    /// The bytes, decompressed if they are gzip.
    pub(super) fn unpacked(&self) -> Result<Box<dyn Read + 'a>> {
        let mut input = BufReader::with_capacity(1 << 16, self.open()?);
        let start = input.fill_buf().with_context(|| self.to_string())?;
        if let Some((_, advice)) = FOREIGN.iter().find(|(mark, _)| start.starts_with(mark)) {
            bail!("{self}: is {advice}");
        }
        // A pipe may deliver the first byte of the mark alone.
        let is_gzip = matches!(start, [0x1F] | [0x1F, 0x8B, ..]);
        Ok(if is_gzip { Box::new(Gunzip(MultiGzDecoder::new(input))) } else { Box::new(input) })
    }

    pub fn is_standard_input(&self) -> bool {
        self.path == Path::new("-")
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_standard_input() { f.write_str("standard input") } else { self.path.display().fmt(f) }
    }
}

/// Says what went wrong, which "unexpected end of file" does not.
struct Gunzip<R>(MultiGzDecoder<R>);

impl<R: BufRead> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let explained =
            |error| io::Error::other(format!("cannot decompress; it is truncated or damaged ({error})"));
        self.0.read(buffer).map_err(explained)
    }
}
