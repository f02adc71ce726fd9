//! A file or standard input, as bytes.

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;
use std::{
    fmt,
    fs::File,
    io::{self, Read},
    path::Path,
};

/// The most bytes in an input, after decompression. The longest human chromosome has a quarter as many.
const MOST_BYTES: u64 = 1 << 30;
const GZIP_MARK: [u8; 2] = [0x1F, 0x8B];

pub struct Source<'a>(&'a Path);

impl<'a> Source<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self(path)
    }

    /// The extension in lower case, ignoring a last one of `.gz`.
    pub fn extension(&self) -> String {
        let name = self.0.to_string_lossy().to_lowercase();
        Path::new(name.trim_end_matches(".gz")).extension().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The bytes as they are.
    pub fn raw(&self) -> Result<Vec<u8>> {
        let read = || {
            if self.is_standard_input() {
                return limited(io::stdin().lock());
            }
            ensure!(!self.0.is_dir(), "is a folder, not a file");
            let file = File::open(self.0)?;
            check_size(file.metadata()?.len())?;
            limited(file)
        };
        read().with_context(|| self.to_string())
    }

    /// The bytes, decompressed if they are gzip.
    pub fn unpacked(&self) -> Result<Vec<u8>> {
        let raw = self.raw()?;
        if !raw.starts_with(&GZIP_MARK) {
            return Ok(raw);
        }
        limited(MultiGzDecoder::new(&raw[..])).with_context(|| format!("{self}: cannot decompress"))
    }

    fn is_standard_input(&self) -> bool {
        self.0 == Path::new("-")
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_standard_input() { f.write_str("standard input") } else { self.0.display().fmt(f) }
    }
}

fn limited(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    check_size(reader.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(bytes)
}

fn check_size(bytes: u64) -> Result<()> {
    ensure!(bytes <= MOST_BYTES, "is larger than the limit of {} GiB", MOST_BYTES >> 30);
    Ok(())
}
