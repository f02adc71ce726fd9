//! FASTA and FASTQ.

use super::Source;
use anyhow::{Result, anyhow, bail};

/// Whether `text` is FASTA or FASTQ, not prose that happens to start with `>` or `@`.
pub fn is_sequence(source: &Source, text: &str) -> bool {
    let text = text.trim_start();
    let named = ["fa", "fasta", "fna", "faa", "fas", "fq", "fastq"].contains(&source.extension().as_str());
    let is_bases =
        |line: &str| line.trim_end().bytes().all(|byte| byte.is_ascii_alphabetic() || b"*-".contains(&byte));
    let mut body = text.lines().skip(1);
    match text.bytes().next() {
        Some(b'>' | b'@') if named => true,
        Some(b'>') => {
            let mut lines = body.filter(|line| !line.starts_with('>') && !line.trim().is_empty()).peekable();
            lines.peek().is_some() && lines.all(is_bases)
        }
        Some(b'@') => {
            body.next().is_some_and(is_bases) && body.next().is_some_and(|line| line.starts_with('+'))
        }
        _ => false,
    }
}

/// The bases, in upper case, of a file that must hold one record.
pub fn only_record(source: &Source, text: &str) -> Result<String> {
    let records = text.trim_start();
    let skipped = text[..text.len() - records.len()].matches('\n').count() as u64;
    let malformed = |error: needletail::errors::ParseError| {
        let cause = if error.msg.is_empty() { "the record is cut short" } else { &error.msg };
        anyhow!("{source}:{}: {cause}", error.position.line + skipped)
    };
    let mut reader = needletail::parse_fastx_reader(records.trim_end().as_bytes()).map_err(malformed)?;
    let mut bases = None;
    while let Some(record) = reader.next() {
        let record = record.map_err(malformed)?;
        if bases.is_some() {
            let line = record.start_line_number() + skipped;
            bail!("{source}:{line}: a second record; give each sequence to compare a file of its own");
        }
        let mut letters = record.seq().to_ascii_uppercase();
        letters.retain(|byte| !byte.is_ascii_whitespace());
        bases = Some(String::from_utf8(letters)?);
    }
    Ok(bases.unwrap_or_default())
}
