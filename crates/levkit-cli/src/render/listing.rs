//! An alignment as a list of steps, as JSON, and as one line of counts.

use super::{number::number, shown::Side};
use anyhow::{Result, ensure};
use levkit::{Alignment, Counts, Op};
use levkit_text::{Decimal, Unit, Units};
use serde_json::{Value, json};
use std::{borrow::Cow, io::Write};

/// The most symbols that `steps` prints: each step repeats the whole string.
const MOST_STEP_SYMBOLS: usize = 10_000_000;

fn name(op: Op) -> &'static str {
    match op {
        Op::Match => "match",
        Op::Substitute => "substitute",
        Op::Insert => "insert",
        Op::Delete => "delete",
        _ => "transpose",
    }
}

pub fn summary(out: &mut impl Write, alignment: &Alignment, distance: Decimal) -> Result<()> {
    let counts = alignment.counts();
    Ok(writeln!(
        out,
        "distance {distance}: {}; error rate {:.2}%",
        tally(counts),
        100.0 * counts.error_rate()
    )?)
}

pub fn tally(Counts { matches, substitutions, insertions, deletions, transpositions, .. }: Counts) -> String {
    let swaps = if transpositions > 0 { format!(", {transpositions} swapped") } else { String::new() };
    format!(
        "{matches} matched, {substitutions} substituted, {insertions} inserted, {deletions} deleted{swaps}"
    )
}

/// The source, and then a row for each edit: the string that it leaves, and what it did.
pub fn steps(out: &mut impl Write, units: &Units, unit: Unit, alignment: &Alignment) -> Result<()> {
    let ((rows, columns), counts) = (units.lengths(), alignment.counts());
    let edits = counts.substitutions + counts.insertions + counts.deletions + counts.transpositions;
    ensure!(
        (edits + 1).saturating_mul(rows.max(columns)) <= MOST_STEP_SYMBOLS,
        "{edits} steps would print more than {MOST_STEP_SYMBOLS} symbols; use another --format"
    );
    let (between, [a, b]) =
        (between(unit), [Side::Source, Side::Target].map(|side| side.all_escaped(units).collect::<Vec<_>>()));
    writeln!(out, "{}", a.join(between))?;
    for Change { row, column, text } in changes(&a, &b, between, alignment) {
        writeln!(out, "{}\t{text}", [&b[..column], &a[row..]].concat().join(between))?;
    }
    Ok(())
}

/// What stands between two units that are shown side by side.
pub(super) fn between(unit: Unit) -> &'static str {
    match unit {
        Unit::Word => " ",
        Unit::Line => "\\n",
        _ => "",
    }
}

/// One edit in words, and the cell at which it ends.
pub(super) struct Change {
    pub row: usize,
    pub column: usize,
    pub text: String,
}

/// Each single edit of an alignment of the units `a` and `b`.
pub(super) fn changes(a: &[Cow<str>], b: &[Cow<str>], between: &str, alignment: &Alignment) -> Vec<Change> {
    let (mut changes, mut row, mut column) = (Vec::new(), 0, 0);
    for edit in alignment.edits() {
        let size = (edit.source_symbols, edit.target_symbols);
        let whole = matches!(edit.op, Op::Match | Op::Transpose);
        let (count, size) =
            if whole { (1, size) } else { (size.0.max(size.1), (size.0.min(1), size.1.min(1))) };
        for _ in 0..count {
            let (from, to, at) =
                (a[row..row + size.0].join(between), b[column..column + size.1].join(between), column + 1);
            (row, column) = (row + size.0, column + size.1);
            let change = match edit.op {
                Op::Match => continue,
                Op::Insert | Op::Delete => format!("\"{from}{to}\""),
                _ => format!("\"{from}\" → \"{to}\""),
            };
            changes.push(Change { row, column, text: format!("{} {change} at {at}", name(edit.op)) });
        }
    }
    changes
}

/// One object. Its edits are written one by one, because there may be millions.
pub fn object(alignment: &Alignment, distance: Decimal) -> Value {
    let counts = alignment.counts();
    json!({
        "distance": number(distance),
        "matches": counts.matches,
        "substitutions": counts.substitutions,
        "insertions": counts.insertions,
        "deletions": counts.deletions,
        "transpositions": counts.transpositions,
        "error_rate": counts.error_rate(),
        "cigar": alignment.cigar(),
    })
}

/// That [`object`], and the edits.
pub fn json(out: &mut impl Write, alignment: &Alignment, distance: Decimal) -> Result<()> {
    write!(out, "{},\"edits\":[", object(alignment, distance).to_string().trim_end_matches('}'))?;
    let mut start = (0, 0);
    for edit in alignment.edits() {
        let end = (start.0 + edit.source_symbols, start.1 + edit.target_symbols);
        let object = json!({ "op": name(edit.op), "source": [start.0, end.0], "target": [start.1, end.1] });
        write!(out, "{}{object}", if start == (0, 0) { "" } else { "," })?;
        start = end;
    }
    Ok(writeln!(out, "]}}")?)
}
