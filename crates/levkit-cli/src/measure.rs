//! The metric that a command uses, and its distances in the user's own units.

use crate::{
    cost_file::{self, Entry, Scaled},
    decimal::Decimal,
    input::{self, Source},
    operands::{Decoding, Reading},
    units::Unit,
};
use anyhow::{Result, bail, ensure};
use clap::{Args, ValueEnum};
use levkit::{Costs, Metric};
use std::path::PathBuf;

#[derive(Args)]
#[group(id = "measuring", multiple = false)]
pub struct Measuring {
    /// Which edits are allowed
    #[arg(long, value_enum, value_name = "NAME")]
    metric: Option<Name>,

    /// The costs to insert, delete and substitute, such as 1,1,0.5; or qwerty, ocr or phonetic
    #[arg(long, value_name = "I,D,S|PRESET", value_parser = costs, allow_hyphen_values = true)]
    costs: Option<Scaled>,

    /// Costs from a file, such as `levkit learn` writes
    #[arg(long, value_name = "FILE")]
    cost_file: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    /// Insertions, deletions and substitutions
    Levenshtein,
    /// Also swaps of neighbours, with no symbol edited twice
    Osa,
    /// Also swaps of neighbours, with no restriction
    Damerau,
    /// Insertions and deletions only
    Indel,
    /// Substitutions only
    Hamming,
}

fn costs(text: &str) -> Result<Scaled> {
    let preset = |costs| Ok(Scaled { costs, scale: 1 });
    // Semicolons leave the comma free to mark decimals.
    let parts: Vec<_> = text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim).collect();
    match parts[..] {
        ["qwerty"] => preset(Costs::qwerty()),
        ["ocr"] => preset(Costs::ocr()),
        ["phonetic"] => preset(Costs::phonetic()),
        [insert, delete, substitute] => {
            let entry = |entry, cost: &str, name| {
                anyhow::Ok((entry, (cost.parse().map_err(anyhow::Error::msg)?, name)))
            };
            Scaled::new(
                &[
                    entry(Entry::Insert(None), insert, "insert")?,
                    entry(Entry::Delete(None), delete, "delete")?,
                    entry(Entry::Substitute(None), substitute, "substitute")?,
                ]
                .into(),
            )
        }
        _ => bail!("expected three numbers, such as 1,1,0.5, or qwerty, ocr or phonetic"),
    }
}

pub struct Measure {
    pub metric: Metric,
    /// The library's distances are the user's times this.
    scale: u32,
    /// The least that an insertion or deletion costs.
    pub cheapest_gap: usize,
    /// Whether the order of the inputs makes no difference.
    pub is_symmetric: bool,
}

impl Measuring {
    /// Levenshtein, unless the user chose.
    pub fn measure(&self, reading: &Reading) -> Result<Measure> {
        self.measure_or(Metric::Levenshtein, reading.unit, &reading.decoding)
    }

    /// `default`, unless the user chose.
    pub fn measure_or(&self, default: Metric, unit: Unit, decoding: &Decoding) -> Result<Measure> {
        let read = |source: Source| cost_file::parse(&source, &input::text(&source, decoding.encoding)?);
        let from_file = self.cost_file.as_deref().map(Source::new).map(read).transpose()?;
        if let Some(scaled) = from_file.or_else(|| self.costs.clone()) {
            let costs = &scaled.costs;
            let uniform =
                costs.insertions().len() + costs.deletions().len() + costs.substitutions().len() == 0;
            ensure!(uniform || unit == Unit::Char, "costs for single characters need --unit char");
            return Ok(Measure::weighted(scaled));
        }
        let metric = self.metric.map_or(default, |name| match name {
            Name::Levenshtein => Metric::Levenshtein,
            Name::Osa => Metric::Osa,
            Name::Damerau => Metric::Damerau,
            Name::Indel => Metric::Indel,
            Name::Hamming => Metric::Hamming,
        });
        Ok(Measure { metric, scale: 1, cheapest_gap: 1, is_symmetric: true })
    }
}

impl Measure {
    fn weighted(Scaled { costs, scale }: Scaled) -> Self {
        let (insert, delete, _) = costs.defaults();
        let cheapest_gap = costs
            .insertions()
            .chain(costs.deletions())
            .fold(insert.min(delete), |least, (_, cost)| least.min(cost));
        let mut mirrored: Vec<_> = costs.substitutions().map(|(from, to, cost)| (to, from, cost)).collect();
        mirrored.sort_unstable();
        let is_symmetric = insert == delete
            && costs.insertions().eq(costs.deletions())
            && costs.substitutions().eq(mirrored);
        Self { metric: Metric::Weighted(costs), scale, cheapest_gap: cheapest_gap as usize, is_symmetric }
    }

    /// What replacing, adding or dropping an ordinary character costs at most.
    pub fn ordinary_edit(&self) -> usize {
        let Metric::Weighted(costs) = &self.metric else { return self.metric.max_distance(1, 1) };
        let (insert, delete, substitute) = costs.defaults();
        substitute.min(insert.saturating_add(delete)).max(insert).max(delete) as usize
    }

    /// A distance of the library's, in the user's units.
    pub fn shown(&self, distance: usize) -> Decimal {
        Decimal::new(distance, self.scale)
    }

    /// A cutoff of the user's, in the library's units.
    pub fn cutoff(&self, max: Option<Decimal>) -> Option<usize> {
        max.map(|max| max.scaled(self.scale).try_into().unwrap_or(usize::MAX))
    }
}
