//! FASTA and FASTQ. Not through needletail, which refuses wrapped FASTQ and blank lines between records.

use super::{Lines, Source, check_size};
use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FileType {
    /// By the content and the extension
    Auto,
    /// Plain text, even if it starts with > or @
    Text,
    /// FASTA or FASTQ
    Sequence,
}

/// Enough lines to show the `+` of a FASTQ record, unless it is wrapped.
const FIRST_LINES: usize = 3;

impl FileType {
    /// Tells FASTA and FASTQ from prose that happens to start with `>` or `@`. Takes no line.
    pub fn is_sequence(self, source: &Source, lines: &mut Lines) -> Result<bool> {
        if self != Self::Auto {
            return Ok(self == Self::Sequence);
        }
        if !matches!(lines.ahead(1)?.trim_ascii_start().first(), Some(b'>' | b'@')) {
            return Ok(false);
        }
        if ["fa", "fasta", "fna", "faa", "fas", "fq", "fastq"].contains(&source.extension().as_str()) {
            return Ok(true);
        }
        let start = lines.ahead(FIRST_LINES)?.trim_ascii_start();
        let body = start[..start.len().min(1 << 16)]
            .split(|&byte| byte == b'\n')
            .skip(1)
            .map(<[u8]>::trim_ascii)
            .filter(|line| !line.is_empty());
        let body: Vec<&[u8]> = body.filter(|line| line[0] != b'>').collect();
        let plus = body.iter().position(|line| line[0] == b'+').filter(|_| start[0] == b'@');
        let bases = &body[..plus.unwrap_or(body.len())];
        let count = |wanted: fn(&u8) -> bool| {
            bases.iter().map(|line| line.iter().filter(|byte| wanted(byte)).count()).sum::<usize>()
        };
        // A damaged file of nucleotides is still one, and gets a message.
        let nucleotides = count(|byte| b"ACGTUNacgtun".contains(byte));
        let mostly_dna = 10 * nucleotides >= 9 * count(|&byte| byte != b' ');
        let is_letters = !bases.is_empty() && count(|byte| !is_base(byte)) == 0;
        let is_marked =
            if start[0] == b'@' { plus.is_some() } else { mostly_dna || !start.starts_with(b"> ") };
        Ok((is_marked && is_letters) || (mostly_dna && nucleotides >= 20))
    }
}

fn is_base(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() | (*byte == b'*') | (*byte == b'-')
}

/// Appends the next record's bases, in upper case, and returns the first word of its header.
pub fn next_record(lines: &mut Lines, bases: &mut String) -> Result<Option<String>> {
    let Some(mark) = lines.skip_blank()? else { return Ok(None) };
    ensure!(matches!(mark, b'>' | b'@'), "{}: expected a record, which starts with > or @", lines.place());
    let (first_line, start) = (lines.number(), bases.len());
    let header = String::from_utf8_lossy(&lines.next_line()?.unwrap_or_default().trim_ascii_start()[1..]);
    let name = header.split_whitespace().next().unwrap_or_default().to_owned();

    let next_part = if mark == b'>' { b'>' } else { b'+' };
    while let Some(line) = lines.next_line_if(|line| line.trim_ascii_start().first() != Some(&next_part))? {
        let appended =
            append_bases(line, bases).and_then(|()| check_size("the sequence", (bases.len() - start) as u64));
        appended.with_context(|| lines.place_of(lines.number() - 1))?;
    }
    bases[start..].make_ascii_uppercase();
    if mark == b'@' {
        let (len, mut qualities) = (bases.len() - start, 0);
        let has_plus = lines.next_line()?.is_some();
        while qualities < len
            && let Some(line) = lines.next_line()?
        {
            qualities += line.trim_ascii().len();
        }
        ensure!(has_plus, "{}: the record is cut short", lines.place_of(first_line));
        ensure!(
            qualities == len,
            "{}: the record's qualities do not match its {len} bases",
            lines.place_of(first_line)
        );
    }
    Ok(Some(name))
}

fn append_bases(line: &[u8], bases: &mut String) -> Result<()> {
    // Without an early exit, so that it is vectorised.
    if line.iter().fold(true, |all, byte| all & is_base(byte)) {
        bases.push_str(std::str::from_utf8(line)?);
        return Ok(());
    }
    for symbol in String::from_utf8_lossy(line).chars().filter(|symbol| !symbol.is_whitespace()) {
        if !u8::try_from(symbol).is_ok_and(|byte| is_base(&byte) || byte == b'.') {
            bail!("'{symbol}' is not a base; if this is not FASTA or FASTQ, use --file-type text");
        }
        bases.push(symbol);
    }
    Ok(())
}
