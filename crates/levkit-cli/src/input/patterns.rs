//! The file of `search --patterns`. What a line means depends on what is searched.

use super::{
    cells::Row,
    detect::{
        format::is_sequence,
        layout::{Layout, Wanted, named_separator},
        names,
    },
    document::all_lines,
    lines::Lines,
    list::{entries, table_text},
    sequence::{all_records, is_base},
    source::Source,
};
use anyhow::{Result, bail, ensure};

pub struct Pattern {
    /// That of its record or its row, or else the pattern itself.
    pub name: String,
    pub text: Vec<u8>,
}

impl Pattern {
    pub fn unnamed(text: &[u8]) -> Self {
        Self { name: String::from_utf8_lossy(text).into(), text: text.into() }
    }

    /// Whether it is nucleotides, of which some are ambiguous.
    pub fn has_codes(&self) -> bool {
        let is_plain = |byte: &u8| b"ACGTU".contains(&byte.to_ascii_uppercase());
        str::from_utf8(&self.text).is_ok_and(|text| is_mostly_bases(text, 2))
            && !self.text.iter().all(is_plain)
    }

    fn named(name: String, text: String) -> Self {
        Self { name, text: text.into() }
    }
}

/// A file of patterns, read once.
pub enum Patterns {
    Records(Vec<(String, String)>),
    Text(String),
    Bytes(Vec<Vec<u8>>),
}

impl Patterns {
    /// If `as_bytes`, a file that is not text gives its lines as they are.
    pub fn read(source: &Source, as_bytes: bool) -> Result<Self> {
        if as_bytes && source.settings.encoding.or(source.settings.common_encoding).is_none() {
            let (mut lines, mut all) = (Lines::of_bytes(source)?, Vec::new());
            if is_sequence(source, &mut lines)? {
                return Ok(Self::Records(all_records(&mut lines)?));
            }
            while let Some(line) = lines.next_line()? {
                let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line);
                all.push(line.strip_suffix(b"\r").unwrap_or(line).to_vec());
            }
            return Ok(Self::Bytes(all));
        }
        let mut lines = all_lines(source)?;
        Ok(if is_sequence(source, &mut lines)? {
            Self::Records(all_records(&mut lines)?)
        } else {
            Self::Text(table_text(lines)?)
        })
    }

    /// For a text: each line as it is, as `grep -F -f` takes it. Blank lines are left out.
    pub fn for_lines(&self, source: &Source) -> Result<Vec<Pattern>> {
        let is_filled = |line: &&[u8]| !line.trim_ascii().is_empty();
        let patterns: Vec<_> = match self {
            Self::Text(text) if source.settings.columns.is_some() => {
                of_table(source, text, named_separator(source, text).0.unwrap_or(','))?
            }
            Self::Records(records) => {
                records.iter().cloned().map(|(name, bases)| Pattern::named(name, bases)).collect()
            }
            Self::Text(text) => {
                text.lines().map(str::as_bytes).filter(is_filled).map(Pattern::unnamed).collect()
            }
            Self::Bytes(lines) => {
                lines.iter().map(Vec::as_slice).filter(is_filled).map(Pattern::unnamed).collect()
            }
        };
        ensure!(!patterns.is_empty(), "{source}: no patterns");
        Ok(patterns)
    }

    /// For FASTA and FASTQ: each line is bases, or a name and bases.
    pub fn for_records(&self, source: &Source) -> Result<Vec<Pattern>> {
        let text = match self {
            Self::Records(_) => return self.for_lines(source),
            Self::Text(text) => text,
            Self::Bytes(lines) => &String::from_utf8_lossy(&lines.join(&b'\n')).into_owned(),
        };
        let (named, body) = named_separator(source, text);
        let lines = || {
            body.lines().map(|line| line.trim().trim_end_matches([',', ';'])).filter(|line| !line.is_empty())
        };
        let is_usual =
            |&separator: &char| 2 * lines().filter(|line| line.contains(separator)).count() > lines().count();
        let patterns = match named
            .or(['\t', ';', ',', '|', ' '].into_iter().find(is_usual))
            .filter(|_| source.settings.format.is_none())
        {
            Some(separator) => of_table(source, text, separator)?,
            None => {
                let mut entries = entries(source, body);
                if let Some(&(line, _)) = entries.first().filter(|(_, first)| {
                    source.settings.header.is_none() && names::is_known(first) && !is_bases(first)
                }) {
                    source.guessed(Some(line..=line), "skipping the header", "header=no");
                    entries.remove(0);
                }
                entries.iter().map(|(_, entry)| Pattern::unnamed(entry.as_bytes())).collect()
            }
        };
        ensure!(!patterns.is_empty(), "{source}: no patterns");
        if let Some(odd) = patterns.iter().find(|pattern| !pattern.text.iter().all(is_base)) {
            source.guessed(
                None,
                &format!("the pattern \"{}\" is not all bases", String::from_utf8_lossy(&odd.text)),
                "columns=NAME,SEQUENCE",
            );
        }
        Ok(patterns)
    }
}

/// Whether `cell` is nucleotides, with or without ambiguity codes.
fn is_bases(cell: &str) -> bool {
    is_mostly_bases(cell, 4)
}

/// The same, if at least so many `sixths` of it are plain bases or N. A protein seldom passes even a third.
fn is_mostly_bases(cell: &str, sixths: usize) -> bool {
    let count = |codes: &[u8]| cell.bytes().filter(|byte| codes.contains(&byte.to_ascii_uppercase())).count();
    !cell.is_empty()
        && count(b"ACGTURYKMBVDHSWN") == cell.len()
        && 6 * count(b"ACGTUN") >= sixths * cell.len()
}

fn of_table(source: &Source, text: &str, separator: char) -> Result<Vec<Pattern>> {
    let mut layout = Layout::of(source, text, Wanted::Entries(separator))?;
    let length_in = |layout: &Layout, column: usize, wanted: fn(&str) -> bool| -> usize {
        layout.rows.iter().map(|row| row.cell(column)).filter(|cell| wanted(cell)).map(str::len).sum()
    };
    let longest = |wanted| {
        (0..layout.width())
            .rev()
            .max_by_key(|&column| length_in(&layout, column, wanted))
            .filter(|&column| length_in(&layout, column, wanted) > 0)
    };
    let is_protein = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_uppercase());
    let (name, bases) = match layout.asked_columns(source, &[1, 2], "PATTERN or NAME,PATTERN")?.as_deref() {
        Some(&[bases]) => (bases, bases),
        Some(&[name, bases]) => (name, bases),
        _ => {
            let Some(bases) = longest(is_bases).or_else(|| longest(is_protein)) else {
                bail!(
                    "{source}: no column holds sequences; pick one with {}",
                    source.flag("columns=NAME,SEQUENCE")
                );
            };
            let name = usize::from(bases == 0);
            let shown = format!("{} for the names and {} for the sequences", name + 1, bases + 1);
            if layout.width() > 2
                || layout.rows.iter().all(|row| is_bases(row.cell(name)) && row.cell(name).len() > 5)
            {
                source.guessed(None, &format!("taking columns {shown}"), "columns=NAME,SEQUENCE");
            } else {
                source.chose("columns", &shown, "of their content");
            }
            (name, bases)
        }
    };
    let is_odd =
        |row: &Row| row.cells.len() <= bases || !(is_bases(row.cell(bases)) || is_protein(row.cell(bases)));
    let odd_rows = layout.rows.iter().take_while(|row| is_odd(row) && !is_bases(row.cell(0))).count();
    if (1..layout.rows.len()).contains(&odd_rows)
        && source.settings.header.is_none()
        && source.settings.columns.is_none()
    {
        source.guessed(
            Some(layout.rows[0].line..=layout.rows[odd_rows - 1].last_line),
            "skipping what stands above the sequences",
            "header=no",
        );
        layout.rows.drain(..odd_rows);
    }
    let pattern = |row: &Row| {
        let text = row.cell(if row.cells.len() == 1 { 0 } else { bases });
        ensure!(!text.is_empty(), "{source}:{}: this row has no pattern", row.line);
        Ok(Pattern::named(
            Some(row.cell(name)).filter(|name| !name.is_empty()).unwrap_or(text).to_owned(),
            text.to_owned(),
        ))
    };
    layout.rows.iter().map(pattern).collect()
}
