//! The compression, by a file's first bytes.

use crate::input::source::Source;
use anyhow::{Result, bail};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compression {
    Gzip,
    /// The gzip in blocks that genome tools write.
    Bgzf,
    Zstd,
    Xz,
    Bzip2,
}

/// The first bytes of each kind, where `?` stands for any byte.
const MARKS: [(&[u8], Compression, &str); 7] = [
    (b"\x1F\x8B\x08\x04????????BC", Compression::Bgzf, "BGZF"),
    (b"\x1F\x8B", Compression::Gzip, "gzip"),
    (b"\x28\xB5\x2F\xFD", Compression::Zstd, "zstd"),
    // A skippable frame, with which a parallel compressor starts.
    (b"?\x2A\x4D\x18", Compression::Zstd, "zstd"),
    (b"\xFD7zXZ\0", Compression::Xz, "xz"),
    (b"BZh?1AY&SY", Compression::Bzip2, "bzip2"),
    (b"BZh?\x17rE8P\x90", Compression::Bzip2, "bzip2"),
];

/// Files that people may take for text: where their mark is, the mark, and what to do.
const FOREIGN: [(usize, &[u8], &str); 7] = [
    (0, b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"),
    (0, b"\xD0\xCF\x11\xE0", "a file of an old Excel or Word; save it as CSV or as text"),
    (0, b"%PDF-", "a PDF; extract its text first"),
    (0, b"\xFF\xFE\0\0", "UTF-32; save it as UTF-8"),
    (0, b"\0\0\xFE\xFF", "UTF-32; save it as UTF-8"),
    (257, b"ustar\0", "a tar archive; unpack it"),
    (257, b"ustar  \0", "a tar archive; unpack it"),
];

fn agrees(mark: &[u8], start: &[u8]) -> bool {
    mark.iter().zip(start).all(|(wanted, byte)| wanted == byte || *wanted == b'?')
}

/// Whether `start` is the beginning of some mark, and no more than that.
pub fn may_become_mark(start: &[u8]) -> bool {
    start != b"\n" && MARKS.iter().any(|(mark, ..)| start.len() < mark.len() && agrees(mark, start))
}

/// The compression of bytes that begin with `start`, and its name.
pub fn recognise(start: &[u8]) -> Option<(Compression, &'static str)> {
    MARKS
        .iter()
        .find(|(mark, ..)| start.len() >= mark.len() && agrees(mark, start))
        .map(|&(_, kind, name)| (kind, name))
}

/// The compression to undo, if any.
pub fn choose(
    source: &Source,
    start: &[u8],
    is_outermost: bool,
    is_text: bool,
) -> Result<Option<Compression>> {
    if source.settings.unpack == Some(false) {
        source.chose("compression", "none", "unpack=no says so");
        return Ok(None);
    }
    if let Some((kind, name)) = recognise(start) {
        source.chose("compression", name, "it starts with that mark");
        return Ok(Some(kind));
    }
    let foreign =
        FOREIGN.iter().find(|(at, mark, _)| start.get(*at..).is_some_and(|rest| rest.starts_with(mark)));
    if let Some((.., advice)) = foreign.filter(|_| is_text && source.settings.format.is_none()) {
        bail!("{source}: is {advice}");
    }
    if is_outermost {
        source.chose("compression", "none", "it starts with no known mark");
    }
    Ok(None)
}
