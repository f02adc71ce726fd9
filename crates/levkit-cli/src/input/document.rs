//! A file that is read whole.

use super::{
    detect::{compression, format::is_sequence},
    lines::{Damage, Lines},
    sequence::next_record,
    source::{MOST_BYTES, Source, check_size},
    unpack::unpacked,
};
use anyhow::{Context, Result, bail};
use std::io::Read;

/// The lines of a file that will be read whole. One that is too large for that is refused unread.
pub(super) fn all_lines<'a>(source: &'a Source) -> Result<Lines<'a>> {
    check_size(source, source.size().unwrap_or(0))?;
    Lines::of_text(source, Damage::Refuse)
}

/// The whole text, with every line ending as `\n`.
pub fn text(source: &Source) -> Result<String> {
    all_lines(source)?.rest()
}

/// What a file holds to be compared: the bases of its FASTA or FASTQ record, or else its text without
/// the final newline.
pub fn document(source: &Source) -> Result<String> {
    let mut lines = all_lines(source)?;
    if is_sequence(source, &mut lines)? {
        let mut bases = String::new();
        next_record(&mut lines, &mut bases)?;
        if lines.skip_blank()?.is_some() {
            bail!("{}: a second record; give each sequence to compare a file of its own", lines.place());
        }
        return Ok(bases);
    }
    let mut text = lines.rest()?;
    if text.ends_with('\n') {
        text.pop();
    }
    Ok(text)
}

/// All the bytes as they are, unless the user has asked to unpack them.
pub fn raw(source: &Source) -> Result<Vec<u8>> {
    check_size(source, source.size().unwrap_or(0))?;
    let (input, mut bytes) = (
        if source.settings.unpack == Some(true) { unpacked(source, false)? } else { source.open()? },
        Vec::new(),
    );
    let read = input.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
    check_size(source, read.with_context(|| source.to_string())? as u64)?;
    match compression::recognise(&bytes).filter(|_| source.settings.unpack.is_none()) {
        Some((_, name)) => source.guessed(
            None,
            &format!("is compressed with {name}; comparing the compressed bytes"),
            "unpack=yes",
        ),
        None => source.chose("format", "bytes", "the unit is the byte"),
    }
    Ok(bytes)
}
