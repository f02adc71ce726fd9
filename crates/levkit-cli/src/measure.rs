//! The options that choose a metric or costs.

use crate::{files::Files, input};
use anyhow::{Result, anyhow, bail};
use clap::{Args, ValueEnum};
use levkit::{Costs, Metric};
use levkit_text::{
    DecimalCosts, Measure, OptionError, Preparation,
    cost_file::{self, Error, Fault},
};
use std::path::{Path, PathBuf};

#[derive(Args)]
#[group(id = "measuring", multiple = false)]
pub struct Measuring {
    /// Which edits are allowed [default: levenshtein]
    #[arg(long, value_enum, value_name = "NAME")]
    metric: Option<Name>,

    /// The costs to insert, delete and substitute, such as 1,1,0.5; or qwerty, ocr or phonetic
    #[arg(long, value_name = "I,D,S|PRESET", value_parser = costs, allow_hyphen_values = true)]
    costs: Option<DecimalCosts>,

    /// Costs from a file, such as `levkit learn` writes
    #[arg(long, value_name = "FILE")]
    cost_file: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Name {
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

impl From<Name> for Metric {
    fn from(name: Name) -> Self {
        match name {
            Name::Levenshtein => Self::Levenshtein,
            Name::Osa => Self::Osa,
            Name::Damerau => Self::Damerau,
            Name::Indel => Self::Indel,
            Name::Hamming => Self::Hamming,
        }
    }
}

fn costs(text: &str) -> Result<DecimalCosts> {
    // Semicolons leave the comma free to mark decimals.
    let parts: Vec<_> = text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim).collect();
    Ok(match parts[..] {
        ["qwerty"] => Costs::qwerty().into(),
        ["ocr"] => Costs::ocr().into(),
        ["phonetic"] => Costs::phonetic().into(),
        [insert, delete, substitute] => {
            DecimalCosts::new(insert.parse()?, delete.parse()?, substitute.parse()?)?
        }
        _ => bail!("expected three numbers, such as 1,1,0.5, or qwerty, ocr or phonetic"),
    })
}

impl Measuring {
    pub fn path(&self) -> Option<&Path> {
        self.cost_file.as_deref()
    }

    /// By `default`, unless the user chose.
    pub fn measure(&self, default: Metric, preparation: Preparation, files: &Files) -> Result<Measure> {
        let read = |path| {
            let source = files.source(path)?;
            cost_file::parse(&input::text(&source)?).map_err(|Error { line, fault, .. }| match fault {
                Fault::Repeated(first) => {
                    anyhow!("{source}:{line}: this cost is already set at {source}:{first}")
                }
                _ => anyhow!("{source}:{line}: {fault}"),
            })
        };
        let from_file = self.path().map(read).transpose()?;
        let metric = self.metric.map_or(default, Metric::from);
        let measure = match from_file.or_else(|| self.costs.clone()) {
            Some(costs) => Measure::weighted(costs, preparation),
            None => Measure::new(metric, preparation),
        };
        measure.map_err(|error| match error {
            OptionError::CostsNeedCharacters => anyhow!("costs for single characters need --unit char"),
            other => other.into(),
        })
    }
}
