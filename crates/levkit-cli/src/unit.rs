//! The option `--unit`.

use anyhow::{Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use levkit_text::Unit;

const UNITS: [(Unit, &str, &str); 5] = [
    (Unit::Char, "char", "Unicode characters, with accents composed"),
    (Unit::Byte, "byte", "Bytes, exactly as they are"),
    (Unit::Grapheme, "grapheme", "Characters as a reader counts them: a flag or a family emoji is one"),
    (Unit::Word, "word", "Runs of characters between white space"),
    (Unit::Line, "line", "Lines"),
];

pub fn parser() -> impl TypedValueParser<Value = Unit> {
    PossibleValuesParser::new(UNITS.map(|(_, name, help)| PossibleValue::new(name).help(help)))
        .map(|given| UNITS.iter().find(|(_, name, _)| *name == given).map_or(Unit::Char, |&(unit, ..)| unit))
}

/// `unit`, for a command that compares entries or searches lines.
pub fn within_lines(unit: Unit) -> Result<Unit> {
    ensure!(
        unit != Unit::Line,
        "this command works within lines; --unit line is for distance, align and explain"
    );
    Ok(unit)
}
