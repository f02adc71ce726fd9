//! FASTA and FASTQ. Not through needletail, which refuses wrapped FASTQ and blank lines between records.

use super::{lines::Lines, source::check_size};
use anyhow::{Context, Result, bail, ensure};

pub(super) fn is_base(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() | (*byte == b'*') | (*byte == b'-')
}

/// Appends the next record's bases, in upper case, and returns the first word of its header. A line that
/// starts with `;` is a note.
pub fn next_record(lines: &mut Lines, bases: &mut String) -> Result<Option<String>> {
    let Some(mark) = lines.skip_blank()? else { return Ok(None) };
    ensure!(matches!(mark, b'>' | b'@'), "{}: expected a record, which starts with > or @", lines.place());
    let (first_line, start) = (lines.number(), bases.len());
    let header = String::from_utf8_lossy(&lines.next_line()?.unwrap_or_default().trim_ascii_start()[1..]);
    let name = header.split_whitespace().next().unwrap_or_default().to_owned();

    let next_part = if mark == b'>' { b'>' } else { b'+' };
    while let Some(line) = lines.next_line_if(|line| line.trim_ascii_start().first() != Some(&next_part))? {
        if line.first() == Some(&b';') {
            continue;
        }
        let appended = append_bases(line, bases)
            .and_then(|()| check_size(&"the sequence", (bases.len() - start) as u64));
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

/// The name and the bases of each record that is left.
pub(super) fn all_records(lines: &mut Lines) -> Result<Vec<(String, String)>> {
    let (mut records, mut bases, mut size) = (Vec::new(), String::new(), 0);
    while let Some(name) = next_record(lines, &mut bases)? {
        size += name.len() + bases.len() + 1;
        check_size(&format!("{}: the file", lines.place()), size as u64)?;
        records.push((name, std::mem::take(&mut bases)));
    }
    Ok(records)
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
