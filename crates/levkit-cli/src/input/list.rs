//! Lists: an entry on each line, perhaps with a count.

use super::{
    cells::{Row, unquoted},
    detect::{
        format::is_sequence,
        layout::{Layout, Wanted, named_separator},
        names, number,
        word_list::{WordList, number_after, number_before},
    },
    document::all_lines,
    lines::Lines,
    sequence::all_records,
    settings::{Format, Header},
    source::Source,
};
use anyhow::{Result, ensure};

/// The rest of a list or a table. Files that were joined may have a byte-order mark on any line.
pub(super) fn table_text(lines: Lines) -> Result<String> {
    let text = lines.rest()?;
    Ok(if text.contains("\n\u{FEFF}") { text.replace("\n\u{FEFF}", "\n") } else { text })
}

/// Each line that is not blank, with its number, without the spaces around it and what a spreadsheet adds.
pub(super) fn entries(source: &Source, text: &str) -> Vec<(usize, String)> {
    let settings = &source.settings;
    let header = match settings.header {
        Some(Header::Line(line)) => line,
        Some(Header::First) => 1 + text.lines().take_while(|line| line.trim().is_empty()).count(),
        _ => 0,
    };
    let mut lines: Vec<(usize, &str)> =
        (1..).zip(text.lines()).skip(header).filter(|(_, line)| !line.trim().is_empty()).collect();
    if settings.keep_spaces != Some(true) {
        lines.iter_mut().for_each(|(_, line)| *line = line.trim());
    }
    if settings.format == Some(Format::Text) {
        return lines.into_iter().map(|(number, line)| (number, line.to_owned())).collect();
    }
    // A spreadsheet ends every line, blank ones too, with a separator for each empty column.
    let padding =
        [';', ','].into_iter().find(|&separator| lines.iter().all(|(_, line)| line.ends_with(separator)));
    if let Some((separator, &(first, _))) = padding.zip(lines.first()) {
        source.guessed(
            Some(first..=first),
            &format!("dropping the {separator} that ends every line"),
            "format=text",
        );
        lines.iter_mut().for_each(|(_, line)| *line = line.trim_end_matches(separator).trim_end());
        lines.retain(|(_, line)| !line.is_empty());
    }
    let unquotes = settings.quotes != Some(false);
    if let Some(&(first, _)) =
        lines.iter().find(|(_, line)| settings.quotes.is_none() && unquoted(line).is_some())
    {
        source.guessed(Some(first..=first), "removing the quotes around entries", "quotes=no");
    }
    let bare = |line| {
        unquoted(line).filter(|_| unquotes).map_or_else(|| line.to_owned(), |inner| inner.trim().to_owned())
    };
    lines.into_iter().map(|(number, line)| (number, bare(line))).collect()
}

/// The entries of a word list, each with its count or 0.
pub fn counted_list(source: &Source) -> Result<Vec<(String, u64)>> {
    let mut lines = all_lines(source)?;
    let mut list = if is_sequence(source, &mut lines)? {
        all_records(&mut lines)?.into_iter().map(|(_, bases)| (bases, 0)).collect()
    } else {
        let text = table_text(lines)?;
        match WordList::of(source, &text) {
            WordList::Plain => plain(source, named_separator(source, &text).1),
            WordList::Hunspell => hunspell(source, &text),
            WordList::Table(separator) => table(source, &text, separator)?,
            WordList::Spaced { before, after } => spaced(source, &text, before, after),
        }
    };
    list.retain(|(entry, _)| !entry.is_empty());
    ensure!(!list.is_empty(), "{source}: has no words");
    Ok(list)
}

fn plain(source: &Source, text: &str) -> Vec<(String, u64)> {
    let entries = entries(source, text);
    let ends_in_number = |entry: &str| {
        entry.ends_with(|last: char| last.is_ascii_digit())
            && entry.rsplit_once([' ', ',', ';']).is_some_and(|(_, last)| number::is_number(last))
    };
    if let Some((line, _)) =
        entries.iter().find(|(_, entry)| source.settings.format.is_none() && ends_in_number(entry))
    {
        source.guessed(
            Some(*line..=*line),
            "taking the number as part of the entry; put a tab before a count",
            "format=text",
        );
    }
    entries.into_iter().map(|(_, entry)| (entry, 0)).collect()
}

fn hunspell(source: &Source, text: &str) -> Vec<(String, u64)> {
    if source.settings.format.is_none() || text.contains('/') {
        let text =
            "reading the stems of a Hunspell list, whose affixes are not applied; `unmunch` lists every form";
        source.guessed(None, text, "format=text");
    }
    let stem = |line: &str| {
        // Notes on a word's grammar follow a tab, or a space and a tag such as `po:`.
        let line = line.split('\t').next().unwrap_or_default();
        let notes =
            line.match_indices(' ').map(|(at, _)| at).find(|&at| line.as_bytes().get(at + 3) == Some(&b':'));
        let word = line[..notes.unwrap_or(line.len())].replace("\\/", "\0");
        (word.split('/').next().unwrap_or_default().trim().replace('\0', "/"), 0)
    };
    let mut lines =
        text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with(['#', '\t'])).peekable();
    lines.next_if(|first| first.split_whitespace().next().is_some_and(number::is_number));
    lines.map(stem).collect()
}

fn table(source: &Source, text: &str, separator: char) -> Result<Vec<(String, u64)>> {
    let layout = Layout::of(source, text, Wanted::Entries(separator))?;
    let ((entry, count), width) = (layout.word_columns(source)?, layout.width());
    if let Some(row) = layout.rows.iter().find(|row| separator != '\t' && row.width() > width.max(2)) {
        anyhow::bail!("{source}:{}: expected {width} columns, found {}", row.line, row.width());
    }
    // A line with one cell is an entry, wherever the others have theirs.
    let of_row = |row: &Row| {
        if row.cells.len() == 1 { row.cell(0).to_owned() } else { row.cell(entry).to_owned() }
    };
    let counts: Vec<&str> = layout
        .rows
        .iter()
        .map(|row| count.filter(|_| row.cells.len() > 1).map_or("", |count| row.cell(count)))
        .collect();
    if let Some((row, cell)) =
        layout.rows.iter().zip(&counts).find(|(_, cell)| !cell.is_empty() && !number::is_number(cell))
    {
        let setting = if row.line == layout.rows[0].line { "header=yes" } else { "columns=ENTRY,COUNT" };
        source.guessed(
            Some(row.line..=row.line),
            &format!("\"{cell}\" is no count; keeping the entry without one"),
            setting,
        );
    }
    if let [first, _, ..] = &layout.rows[..]
        && source.settings.header.is_none()
        && layout.header.is_none()
        && first.width() == 1
        && layout.rows[1..].iter().all(|row| row.width() > 1)
    {
        source.guessed(
            Some(first.line..=first.line),
            "taking this as an entry, though it may be a title",
            "header=LINE",
        );
    }
    if let Some(row) = layout.rows.iter().find(|row| of_row(row).is_empty()) {
        source.guessed(
            Some(row.line..=row.line),
            "skipping each row that has no entry",
            "columns=ENTRY,COUNT",
        );
    }
    Ok(layout.rows.iter().map(of_row).zip(as_counts(&counts)).collect())
}

fn spaced(source: &Source, text: &str, before: bool, after: bool) -> Vec<(String, u64)> {
    let mut lines = entries(source, text);
    let is_header =
        |line: &str| line.split_whitespace().count() > 1 && line.split_whitespace().all(names::is_known);
    if let Some(&(line, _)) =
        lines.first().filter(|(_, first)| source.settings.header.is_none() && is_header(first))
    {
        source.guessed(Some(line..=line), "skipping the header", "header=no");
        lines.remove(0);
    }
    // With a number at both ends, the first is a rank.
    let split = |line| {
        let (rest, first) = number_before(line).filter(|_| before).unwrap_or((line, ""));
        number_after(rest).filter(|_| after).unwrap_or((rest, first))
    };
    let (entries, counts): (Vec<&str>, Vec<&str>) = lines.iter().map(|(_, line)| split(line)).unzip();
    if let Some(first) = counts.iter().position(|count| !count.is_empty()) {
        WordList::note_counts(
            source,
            &entries,
            counts.iter().filter(|count| !count.is_empty()).count(),
            lines[first].0,
        );
    }
    let bare = |entry: &str| {
        unquoted(entry)
            .filter(|_| source.settings.quotes != Some(false))
            .map_or_else(|| entry.to_owned(), String::from)
    };
    entries.into_iter().map(bare).zip(as_counts(&counts)).collect()
}

/// A column of counts, with 0 for what is no number. Shares and logarithms become counts in proportion.
fn as_counts(cells: &[&str]) -> Vec<u64> {
    const RAREST: f64 = 100.0;
    if cells.iter().all(|cell| number::whole(cell).is_some() || !number::is_number(cell)) {
        return cells.iter().map(|cell| number::whole(cell).unwrap_or(0)).collect();
    }
    let values: Vec<_> = cells
        .iter()
        .map(|cell| number::decimal(cell).or(number::whole(cell).map(|whole| whole as f64)))
        .collect();
    let are_logarithms = values.iter().flatten().any(|&value| value < 0.0);
    let shares: Vec<f64> = values
        .iter()
        .map(|value| value.map_or(0.0, |value| if are_logarithms { value.exp() } else { value }))
        .collect();
    let most = shares.iter().copied().fold(0.0, f64::max);
    let least = shares.iter().copied().filter(|&share| share > 0.0).fold(most, f64::min).max(most * 1e-16);
    shares.iter().map(|share| (share / least * RAREST) as u64).collect()
}
