//! The options `--unit`, `--ignore-case` and `--clean`.

use anyhow::{Result, anyhow, ensure};
use clap::{
    Args,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use levkit_text::{Preparation, Unit};

const UNITS: [(Unit, &str, &str); 5] = [
    (Unit::Char, "char", "Unicode characters, with accents composed"),
    (Unit::Byte, "byte", "Bytes, exactly as they are"),
    (Unit::Grapheme, "grapheme", "Characters as a reader counts them: a flag or a family emoji is one"),
    (Unit::Word, "word", "Runs of characters between white space"),
    (Unit::Line, "line", "Lines"),
];

/// The help lists lines as a unit only for a command that `takes_lines`.
pub fn parser(takes_lines: bool) -> impl TypedValueParser<Value = Unit> {
    PossibleValuesParser::new(UNITS.map(|(unit, name, help)| {
        PossibleValue::new(name).help(help).hide(unit == Unit::Line && !takes_lines)
    }))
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

#[derive(Args)]
pub struct Case {
    /// Compare after Unicode case folding
    #[arg(short, long)]
    ignore_case: bool,
}

impl Case {
    pub fn preparation(&self, unit: Unit) -> Result<Preparation> {
        let plain = Preparation::new(unit);
        let chosen = if self.ignore_case { plain.ignoring_case() } else { Ok(plain) };
        chosen.map_err(|error| anyhow!("{error}; leave out --ignore-case or --unit byte"))
    }
}

#[derive(Args)]
pub struct Cleaning {
    /// Ignore case, accents, punctuation and extra spaces
    #[arg(long)]
    pub clean: bool,
}

impl Cleaning {
    pub fn added_to(&self, preparation: Preparation) -> Result<Preparation> {
        let chosen = if self.clean { preparation.cleaning() } else { Ok(preparation) };
        chosen.map_err(|error| anyhow!("{error}; leave out --clean or --unit"))
    }
}
