//! The cost file: a line for each cost, after the line `levkit-costs 1`.
//!
//! A line is `insert [CHARACTER] COST`, `delete [CHARACTER] COST`, `substitute [FROM TO] COST` or
//! `transpose COST`. With no character it sets the usual cost of its edit, which is otherwise 1.
//!
//! ```
//! use levkit_text::cost_file;
//!
//! let costs = cost_file::parse("levkit-costs 1\nsubstitute u v 0.25\n")?;
//! assert_eq!(cost_file::write(&costs), "levkit-costs 1\ninsert 1\ndelete 1\nsubstitute 1\nsubstitute u v 0.25\n");
//! # Ok::<(), cost_file::Error>(())
//! ```

use crate::{
    costs::{CostError, DecimalCosts, Entry},
    decimal::{Decimal, DecimalError},
    delimited::{Csv, HEADER_ROWS},
    normal::{acts_on_terminal, composed},
};
use std::{collections::HashMap, fmt};
use unicode_width::UnicodeWidthStr;

const NAME: &str = "levkit-costs";
const VERSION: &str = "1";

/// What is wrong with a cost file, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// What is wrong with it.
    pub fault: Fault,
}

/// What is wrong with a line of a cost file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The file does not start by naming its format.
    NoHeader,
    /// The file has this version, which is unknown.
    Version(String),
    /// A quote of a file that was saved as CSV never closes.
    UnclosedQuote,
    /// The line does not have this form.
    Expected(&'static str),
    /// This first field is no kind of edit.
    UnknownEdit(String),
    /// This field is neither one character nor the number of one.
    NotACharacter(String),
    /// A substitution names the same character twice.
    SameCharacter,
    /// The cost is no number from zero up.
    NotACost(DecimalError),
    /// The cost is too large.
    TooLarge(CostError),
    /// The line with this number has already set the same cost.
    Repeated(usize),
}

/// The costs in the text of a file, also if a spreadsheet has saved it.
///
/// # Errors
/// For the first line that is malformed, negative or repeated.
pub fn parse(text: &str) -> Result<DecimalCosts, Error> {
    let mut lines = fields(text.strip_prefix('\u{FEFF}').unwrap_or(text))?.into_iter();
    let (line, header) = lines.next().unwrap_or((1, Vec::new()));
    match &header[..] {
        [name, version] if name.eq_ignore_ascii_case(NAME) && version == VERSION => {}
        [name, version] if name.eq_ignore_ascii_case(NAME) => {
            return Err(Error { line, fault: Fault::Version(version.clone()) });
        }
        _ => return Err(Error { line, fault: Fault::NoHeader }),
    }
    let (mut entries, mut first_lines) = (Vec::new(), HashMap::new());
    for (line, fields) in lines {
        let (entry, cost) = entry(&fields).map_err(|fault| Error { line, fault })?;
        entries.push((entry, cost, line));
        if let Some(first) = first_lines.insert(entry, line) {
            return Err(Error { line, fault: Fault::Repeated(first) });
        }
    }
    DecimalCosts::of_entries(&entries).map_err(|(line, error)| Error { line, fault: Fault::TooLarge(error) })
}

/// The number and the fields of each line that has any, from the header on.
fn fields(text: &str) -> Result<Vec<(usize, Vec<String>)>, Error> {
    let is_header =
        |line: &str| line.trim_start_matches([' ', '\t', '"']).to_ascii_lowercase().starts_with(NAME);
    let header = (1..).zip(text.lines()).take(HEADER_ROWS).find(|(_, line)| is_header(line));
    let words = |cell: &str| cell.split_whitespace().map(String::from).collect::<Vec<_>>();
    // A spreadsheet that saves the file shows its delimiter or its quotes in the header.
    let (first, header) = header.unwrap_or((1, ""));
    let mut lines: Vec<_> =
        match header.bytes().find(|byte| b";,".contains(byte)).or(header.contains('"').then_some(b'\t')) {
            Some(delimiter) => Csv::new(text, delimiter)
                .rows()
                .map_err(|line| Error { line, fault: Fault::UnclosedQuote })?
                .into_iter()
                .map(|row| (row.line, words(&row.cells.join(" "))))
                .collect(),
            None => (1..).zip(text.lines().map(words)).collect(),
        };
    // A title may stand above the header, but a cost may not get lost there.
    lines.retain(|(line, fields)| {
        (*line >= first || entry(fields).is_ok())
            && fields.first().is_some_and(|field| !field.starts_with('#'))
    });
    Ok(lines)
}

fn entry(fields: &[String]) -> Result<(Entry, Decimal), Fault> {
    let [kind, symbols @ .., cost] = fields else { return Err(Fault::Expected("an edit and its cost")) };
    let entry = match (kind.to_lowercase().as_str(), symbols) {
        ("insert", [] | [_]) => Entry::Insert(symbols.first().map(|text| symbol(text)).transpose()?),
        ("delete", [] | [_]) => Entry::Delete(symbols.first().map(|text| symbol(text)).transpose()?),
        ("substitute", []) => Entry::Substitute(None),
        ("substitute", [from, to]) => match (symbol(from)?, symbol(to)?) {
            (from, to) if from == to => return Err(Fault::SameCharacter),
            pair => Entry::Substitute(Some(pair)),
        },
        ("transpose", []) => Entry::Transpose,
        ("insert", _) => return Err(Fault::Expected("\"insert [CHARACTER] COST\"")),
        ("delete", _) => return Err(Fault::Expected("\"delete [CHARACTER] COST\"")),
        ("substitute", _) => return Err(Fault::Expected("\"substitute [FROM TO] COST\"")),
        ("transpose", _) => return Err(Fault::Expected("\"transpose COST\"")),
        _ => return Err(Fault::UnknownEdit(kind.clone())),
    };
    Ok((entry, cost.parse().map_err(Fault::NotACost)?))
}

fn symbol(text: &str) -> Result<char, Fault> {
    let by_number = || char::from_u32(u32::from_str_radix(text.strip_prefix("U+")?, 16).ok()?);
    composed(text).parse().ok().or_else(by_number).ok_or_else(|| Fault::NotACharacter(text.to_owned()))
}

/// The file for `costs`. It can be read back if their symbols are characters.
pub fn write(costs: &DecimalCosts) -> String {
    let spelt = |symbol: u64| {
        let text = u32::try_from(symbol).ok().and_then(char::from_u32).map(String::from);
        let plain = |text: &String| {
            text.width() > 0
                && !text.trim().is_empty()
                && !text.contains(acts_on_terminal)
                && composed(text) == **text
        };
        text.filter(plain).unwrap_or_else(|| format!("U+{symbol:04X}"))
    };
    let mut file = format!("{NAME} {VERSION}\n");
    let mut line = |edit: &str, symbols: &[u64], cost: u32| {
        file += edit;
        symbols.iter().for_each(|&symbol| file += &format!(" {}", spelt(symbol)));
        file += &format!(" {}\n", Decimal::new(cost as usize, costs.scale()));
    };
    let (whole, (insert, delete, substitute)) = (costs.whole(), costs.whole().defaults());
    line("insert", &[], insert);
    line("delete", &[], delete);
    line("substitute", &[], substitute);
    whole.transposition().into_iter().for_each(|cost| line("transpose", &[], cost));
    whole.insertions().for_each(|(symbol, cost)| line("insert", &[symbol], cost));
    whole.deletions().for_each(|(symbol, cost)| line("delete", &[symbol], cost));
    whole.substitutions().for_each(|(from, to, cost)| line("substitute", &[from, to], cost));
    file
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoHeader => write!(f, "a cost file starts with the line \"{NAME} {VERSION}\""),
            Self::Version(version) => {
                write!(f, "this levkit reads version {VERSION} of the cost file, not {version}")
            }
            Self::UnclosedQuote => f.write_str("a quote opens here and never closes"),
            Self::Expected(form) => write!(f, "expected {form}"),
            Self::UnknownEdit(kind) => write!(f, "\"{kind}\" is not insert, delete, substitute or transpose"),
            Self::NotACharacter(text) => {
                write!(f, "\"{text}\" is not one character, nor a number like U+0020")
            }
            Self::SameCharacter => f.write_str("a match is always free"),
            Self::NotACost(error) => write!(f, "the cost {error}"),
            Self::TooLarge(error) => error.fmt(f),
            Self::Repeated(first) => write!(f, "this cost is already set in line {first}"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.fault)
    }
}

impl std::error::Error for Error {}
