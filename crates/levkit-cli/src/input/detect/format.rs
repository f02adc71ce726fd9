//! Whether a file is plain text, Markdown, or FASTA or FASTQ.

use crate::input::{lines::Lines, sequence::is_base, settings::Format, source::Source};
use anyhow::Result;

const SEQUENCE_EXTENSIONS: [&str; 10] =
    ["fa", "fasta", "fna", "faa", "fas", "ffn", "frn", "fsa", "fq", "fastq"];
/// Enough lines to show the `+` of a FASTQ record, unless it is wrapped.
const FIRST_LINES: usize = 3;
/// A record is looked for among this many first lines, in case notes stand above it.
const MOST_NOTES: usize = 50;

pub fn is_markdown(source: &Source) -> bool {
    let by_name = ["md", "markdown", "mdown", "mkd"].contains(&source.extension().as_str());
    let (is_markdown, reason) = match source.settings.format {
        Some(format) => (format == Format::Markdown, "it was asked for"),
        None => (by_name, "of its extension"),
    };
    source.chose("format", if is_markdown { "Markdown" } else { "text" }, reason);
    is_markdown
}

/// Tells FASTA and FASTQ from prose that happens to start with `>` or `@`. For those formats it takes the
/// lines above the first record, and otherwise none.
pub fn is_sequence(source: &Source, lines: &mut Lines) -> Result<bool> {
    if source.settings.format.is_some_and(|format| format != Format::Sequence) {
        source.chose("format", "text", "it was asked for");
        return Ok(false);
    }
    let is_asked = source.settings.format.is_some();
    let has_extension = SEQUENCE_EXTENSIONS.contains(&source.extension().as_str());
    // A pipe is waited for only where its first line gives reason to.
    let wanted = match lines.ahead(1)?.trim_ascii_start().first() {
        Some(b'>' | b'@') => FIRST_LINES,
        Some(b';') => MOST_NOTES,
        _ if is_asked => MOST_NOTES,
        _ => 1,
    };
    let start = lines.ahead(wanted)?;
    let all: Vec<&[u8]> =
        start[..start.len().min(1 << 16)].split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).collect();
    let Some(first) = all.iter().take(MOST_NOTES).position(|line| matches!(line.first(), Some(b'>' | b'@')))
    else {
        if has_extension && !is_asked && all.iter().any(|line| !line.is_empty()) {
            source.guessed(None, "has no line that starts with > or @; reading it as text", "format=text");
        }
        source.chose("format", if is_asked { "FASTA or FASTQ" } else { "text" }, "no record starts it");
        return Ok(is_asked);
    };

    let title = all[..first].iter().position(|line| !matches!(line.first(), None | Some(b';')));
    let has_only_notes = all[..first].iter().all(|line| matches!(line.first(), None | Some(b';' | b'#')));
    let content = Content::of(&all[first..]);
    let reason = match content {
        _ if is_asked => "it was asked for",
        _ if has_extension => "of its extension",
        Content::Bases if has_only_notes => "a record starts it",
        Content::Letters if has_only_notes => {
            source.guessed(None, "reading it as FASTA, though its lines could be words", "format=text");
            "a record starts it"
        }
        Content::Bases if all[first][0] == b'>' && all.get(first + 1).is_some_and(|line| line.len() >= 8) => {
            source.guessed(
                Some(first + 1..=first + 1),
                "looks like FASTA from here on; reading it as text",
                "format=sequence",
            );
            return Ok(false);
        }
        _ => {
            source.chose("format", "text", "it does not start with a record of bases");
            return Ok(false);
        }
    };
    source.chose("format", if all[first][0] == b'>' { "FASTA" } else { "FASTQ" }, reason);
    if let Some(title) = title {
        source.guessed(Some(title + 1..=first), "skipping what stands above the first record", "format=text");
    }
    for _ in 0..first {
        lines.next_line()?;
    }
    Ok(true)
}

/// What follows a line that starts with `>` or `@`.
enum Content {
    /// Nucleotides, or amino acids in capitals.
    Bases,
    /// Letters that may be amino acids or words.
    Letters,
    Prose,
}

impl Content {
    fn of(lines: &[&[u8]]) -> Self {
        let is_fastq = lines[0][0] == b'@';
        let body: Vec<&[u8]> = lines[1..]
            .iter()
            .copied()
            .filter(|line| !matches!(line.first(), None | Some(b'>' | b';')))
            .collect();
        let plus = body.iter().position(|line| line[0] == b'+').filter(|_| is_fastq);
        let bases = &body[..plus.unwrap_or(body.len())];
        let count = |wanted: fn(&u8) -> bool| {
            bases.iter().flat_map(|line| line.iter()).filter(|byte| wanted(byte)).count()
        };
        // A damaged file of nucleotides is still one, and gets a message.
        let nucleotides = count(|byte| b"ACGTUNacgtun".contains(byte));
        let mostly_dna = 10 * nucleotides >= 9 * count(|&byte| byte != b' ');
        let is_letters = !bases.is_empty() && count(|byte| !is_base(byte)) == 0;
        let is_marked = if is_fastq { plus.is_some() } else { mostly_dna || !lines[0].starts_with(b"> ") };
        match is_marked && is_letters {
            true if is_fastq || mostly_dna || count(u8::is_ascii_lowercase) == 0 => Self::Bases,
            true => Self::Letters,
            false if mostly_dna && nucleotides >= 20 => Self::Bases,
            false => Self::Prose,
        }
    }
}
