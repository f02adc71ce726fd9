//! The cost file. `docs/metrics.md` describes the format.

use crate::{
    decimal::Decimal,
    input::delimited::{Csv, HEADER_ROWS},
    terminal::escaped,
};
use anyhow::{Context, Result, anyhow, bail, ensure};
use levkit::Costs;
use std::{collections::BTreeMap, fmt::Display};
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthStr;

const NAME: &str = "levkit-costs";
const VERSION: &str = "1";

/// What a line sets the cost of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Insert(Option<char>),
    Delete(Option<char>),
    Substitute(Option<(char, char)>),
    Transpose,
}

/// Whole-number costs, and the factor by which they exceed those that the user gave.
#[derive(Clone)]
pub struct Scaled {
    pub costs: Costs,
    pub scale: u32,
}

impl Scaled {
    /// Each entry comes with the name of its place, for messages. An ordinary edit without one costs 1.
    pub fn new(entries: &BTreeMap<Entry, (Decimal, impl Display)>) -> Result<Self> {
        let scale = entries.values().map(|(cost, _)| cost.scale()).max().unwrap_or(1);
        let whole = |(cost, place): &(Decimal, _)| {
            let most = Decimal::new(u32::MAX as usize, scale);
            u32::try_from(cost.scaled(scale))
                .map_err(|_| anyhow!("{place}: {cost} is above {most}, the limit with these decimal places"))
        };
        let usual = |entry| entries.get(&entry).map_or(Ok(scale), whole);
        let mut costs = Costs::new(
            usual(Entry::Insert(None))?,
            usual(Entry::Delete(None))?,
            usual(Entry::Substitute(None))?,
        );
        for (entry, cost) in entries {
            costs = match *entry {
                Entry::Insert(Some(symbol)) => costs.with_insertion(symbol, whole(cost)?),
                Entry::Delete(Some(symbol)) => costs.with_deletion(symbol, whole(cost)?),
                Entry::Substitute(Some((from, to))) => costs.with_substitution(from, to, whole(cost)?),
                Entry::Transpose => costs.with_transposition(whole(cost)?),
                _ => costs,
            };
        }
        Ok(Self { costs, scale })
    }
}

/// `name` is the file's, for messages.
pub fn parse(name: &impl Display, text: &str) -> Result<Scaled> {
    let mut lines = fields(name, text)?.into_iter().map(|(line, fields)| (format!("{name}:{line}"), fields));
    let (place, header) = lines.next().unwrap_or((format!("{name}:1"), Vec::new()));
    match &header[..] {
        [kind, version] if kind.eq_ignore_ascii_case(NAME) => {
            ensure!(
                version == VERSION,
                "{place}: this levkit reads version {VERSION} of the cost file, not {version}"
            );
        }
        _ => bail!("{place}: a cost file starts with the line \"{NAME} {VERSION}\""),
    }
    let mut entries = BTreeMap::new();
    for (place, fields) in lines {
        let (entry, cost) = entry(&fields).context(place.clone())?;
        if let Some((_, first)) = entries.insert(entry, (cost, place.clone())) {
            bail!("{place}: this cost is already set at {first}");
        }
    }
    Scaled::new(&entries)
}

/// The number and the fields of each line that has any, from the header on.
fn fields(name: &impl Display, text: &str) -> Result<Vec<(usize, Vec<String>)>> {
    let is_header =
        |line: &str| line.trim_start_matches([' ', '\t', '"']).to_ascii_lowercase().starts_with(NAME);
    let header = (1..).zip(text.lines()).take(HEADER_ROWS).find(|(_, line)| is_header(line));
    let words = |cell: &str| cell.split_whitespace().map(String::from).collect::<Vec<_>>();
    // A spreadsheet that saves the file shows its delimiter or its quotes in the header.
    let (first, header) = header.unwrap_or((1, ""));
    let mut lines: Vec<_> =
        match header.bytes().find(|byte| b";,".contains(byte)).or(header.contains('"').then_some(b'\t')) {
            Some(delimiter) => Csv::new(text, delimiter, false)
                .rows(name)?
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

fn entry(fields: &[String]) -> Result<(Entry, Decimal)> {
    let [kind, symbols @ .., cost] = fields else { bail!("expected an edit and its cost") };
    let entry = match (kind.to_lowercase().as_str(), symbols) {
        ("insert", [] | [_]) => Entry::Insert(symbols.first().map(|text| symbol(text)).transpose()?),
        ("delete", [] | [_]) => Entry::Delete(symbols.first().map(|text| symbol(text)).transpose()?),
        ("substitute", []) => Entry::Substitute(None),
        ("substitute", [from, to]) => {
            let (from, to) = (symbol(from)?, symbol(to)?);
            ensure!(from != to, "a match is always free");
            Entry::Substitute(Some((from, to)))
        }
        ("transpose", []) => Entry::Transpose,
        ("insert" | "delete", _) => bail!("expected \"{kind} [CHARACTER] COST\""),
        ("substitute", _) => bail!("expected \"substitute [FROM TO] COST\""),
        ("transpose", _) => bail!("expected \"transpose COST\""),
        _ => bail!("\"{kind}\" is not insert, delete, substitute or transpose"),
    };
    Ok((entry, cost.parse().map_err(|fault| anyhow!("the cost {fault}"))?))
}

fn symbol(text: &str) -> Result<char> {
    let by_number = || char::from_u32(u32::from_str_radix(text.strip_prefix("U+")?, 16).ok()?);
    let composed = text.nfc().collect::<String>().parse().ok();
    composed
        .or_else(by_number)
        .ok_or_else(|| anyhow!("\"{text}\" is not one character, nor a number like U+0020"))
}

/// The file for `costs`, whose symbols are characters.
pub fn write(costs: &Costs) -> String {
    let spelt = |symbol: u64| {
        let text = u32::try_from(symbol).ok().and_then(char::from_u32).map(String::from);
        let plain = |text: &String| {
            text.width() > 0
                && !text.trim().is_empty()
                && escaped(text) == *text
                && text.nfc().eq(text.chars())
        };
        text.filter(plain).unwrap_or_else(|| format!("U+{symbol:04X}"))
    };
    let (insert, delete, substitute) = costs.defaults();
    let mut file = format!("{NAME} {VERSION}\ninsert {insert}\ndelete {delete}\nsubstitute {substitute}\n");
    file.extend(costs.transposition().map(|cost| format!("transpose {cost}\n")));
    file.extend(costs.insertions().map(|(symbol, cost)| format!("insert {} {cost}\n", spelt(symbol))));
    file.extend(costs.deletions().map(|(symbol, cost)| format!("delete {} {cost}\n", spelt(symbol))));
    file.extend(
        costs
            .substitutions()
            .map(|(from, to, cost)| format!("substitute {} {} {cost}\n", spelt(from), spelt(to))),
    );
    file
}
