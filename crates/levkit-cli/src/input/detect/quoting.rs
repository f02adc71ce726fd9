//! Whether quotes enclose cells or belong to them, and the same for spaces.

use super::{number::is_number, separator::SAMPLE_ROWS};
use crate::input::{
    cells::{Dialect, Quoting, Row, unquoted, usual_count},
    source::Source,
};
use anyhow::{Result, bail};

/// All rows. `doubts_quotes` says that a quoted cell among bare ones may well be meant as it stands.
pub fn rows(source: &Source, text: &str, dialect: Dialect, doubts_quotes: bool) -> Result<Vec<Row>> {
    let is_tabbed = dialect.separator == '\t';
    let asked = source.settings.quotes.or((is_tabbed && source.settings.verbatim).then_some(false));
    let read = |quotes| Dialect { quotes, ..dialect }.rows(text, usize::MAX);
    if asked == Some(false) || !text.contains('"') {
        source.chose("quotes", "no", if asked.is_some() { "it was asked for" } else { "it has none" });
        return Ok(read(false));
    }

    let quoted = read(true);
    let first_with =
        |quoting| quoted.iter().find(|row| row.quoting == quoting).map(|row| row.line..=row.last_line);
    let (enclosing, stray, unclosed) =
        (first_with(Quoting::Enclosing), first_with(Quoting::Stray), first_with(Quoting::Unclosed));
    let spanning: Vec<_> = quoted.iter().filter(|row| row.last_line > row.line && asked.is_none()).collect();
    let literal =
        if asked.is_none() && (is_tabbed || !spanning.is_empty()) { read(false) } else { Vec::new() };
    // A quote that opens in one row and closes in another may have swallowed the rows between.
    let width = usual_count(&literal[..literal.len().min(SAMPLE_ROWS)]).map_or(1, |(cells, _)| cells);
    let holds_rows = |row: &&&Row| {
        let inside = &literal[literal.partition_point(|other| other.line < row.line)..];
        inside
            .iter()
            .take_while(|other| other.line <= row.last_line)
            .filter(|other| other.cells.len() == width)
            .count()
            > 1
    };
    let swallowing: Vec<_> = spanning.iter().filter(holds_rows).map(|row| row.line..=row.last_line).collect();

    // Programs write cells between tabs as they are, so quotes there go only where they cannot be meant.
    if is_tabbed && asked.is_none() {
        let are_text = stray.is_some()
            || unclosed.is_some()
            || !swallowing.is_empty()
            || (doubts_quotes && spanning.is_empty() && !are_a_spreadsheets(&literal));
        match (are_text, swallowing.first().cloned().or(enclosing)) {
            (_, None) => source.chose("quotes", "no", "none encloses a cell"),
            (true, lines) => source.guessed(lines, "taking the quotes as part of the cells", "quotes=yes"),
            (false, lines) => source.guessed(lines, "removing the quotes around cells", "quotes=no"),
        }
        return Ok(if are_text { literal } else { quoted });
    }

    if let Some(lines) = unclosed {
        bail!(
            "{source}:{}: a quote opens here and never closes; {} takes quotes as text",
            lines.start(),
            source.flag("quotes=no")
        );
    }
    source.chose("quotes", "yes", if asked.is_some() { "it was asked for" } else { "CSV has them" });
    if let (Some(first), Some(last)) = (swallowing.first(), swallowing.last()) {
        let text = "taking lines between quotes as one cell, though they could be rows";
        source.guessed(Some(*first.start()..=*last.end()), text, "quotes=no");
    }
    if stray.is_some() && asked.is_none() {
        source.guessed(stray, "a quote does not enclose its whole cell; keeping it as text", "quotes=no");
    }
    Ok(quoted)
}

/// Whether the quotes stand on all text, or just where a spreadsheet needs them.
fn are_a_spreadsheets(rows: &[Row]) -> bool {
    let cells = || {
        rows.iter()
            .filter(|row| row.cells.len() > 1)
            .flat_map(|row| &row.cells)
            .filter(|cell| !cell.is_empty())
    };
    let needs_quotes =
        |cell: &String| unquoted(cell).is_some_and(|inner| inner.contains(['"', ',', ';', ' ']));
    cells().all(|cell| unquoted(cell).is_some() || is_number(cell))
        || cells().filter(|cell| cell.contains('"')).all(needs_quotes)
}

/// Settles the spaces and the empty rows of pairs between tabs, where both can be meant.
pub fn settle_spaces(source: &Source, rows: &mut Vec<Row>) {
    let asked = source.settings.keep_spaces;
    rows.retain(|row| row.width() > 0 || asked != Some(false));
    let first = |has: fn(&Row) -> bool| {
        rows.iter().find(|row| has(row) && asked.is_none()).map(|row| row.line..=row.line)
    };
    if let lines @ Some(_) = first(|row| row.width() == 0) {
        source.guessed(lines, "taking this as a pair of empty strings", "spaces=trim");
    }
    let are_single_words = rows
        .iter()
        .filter(|row| row.cells.len() > 1)
        .flat_map(|row| &row.cells)
        .all(|cell| !cell.trim().contains(' '));
    let keeps = asked.unwrap_or(!are_single_words);
    match first(|row| {
        row.quoting == Quoting::None && row.cells.iter().any(|cell| cell.trim().len() < cell.len())
    }) {
        None => {}
        lines if keeps => source.guessed(lines, "spaces around a cell; counting them", "spaces=trim"),
        lines => source.guessed(lines, "spaces around a cell; ignoring them", "spaces=keep"),
    }
    for row in rows.iter_mut().filter(|row| !keeps && row.quoting != Quoting::Enclosing) {
        row.cells
            .iter_mut()
            .filter(|cell| cell.trim().len() < cell.len())
            .for_each(|cell| *cell = cell.trim().to_owned());
    }
}
