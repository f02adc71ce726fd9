//! `levkit learn`.

use crate::{
    files::{Files, PairLayout},
    input::{self, PairsOf},
    operands::prepared,
    output::Output,
    progress::Progress,
    unit::Case,
};
use anyhow::{Result, ensure};
use clap::Args;
use levkit::Costs;
use levkit_text::{Unit, cost_file};
use std::{io::Write, path::PathBuf};

/// Estimate costs from observed typos, and print a file for --cost-file
#[derive(Args)]
#[command(after_help = "Example:
  levkit learn typos.tsv --output typos.costs
  levkit distance --cost-file typos.costs teh the")]
pub struct Arguments {
    /// Two columns: a typo, and its correction
    pairs: PathBuf,

    /// Write the costs to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    case: Case,

    #[command(flatten)]
    layout: PairLayout,

    #[command(flatten)]
    read_files: Files,
}

impl Arguments {
    pub fn run(&self, out: &mut Output) -> Result<bool> {
        self.read_files.check([&*self.pairs], self.output.as_ref())?;
        let source = self.read_files.source_with(&self.pairs, self.layout.settings())?;
        let pairs = input::pairs(&source, PairsOf::TypoAndCorrection)?;
        ensure!(
            pairs.iter().any(|(typo, correction)| typo != correction),
            "{source}: no typos to learn from"
        );
        let preparation = self.case.preparation(Unit::Char)?;
        let prepared = |text| prepared(preparation, text);
        let progress = Progress::of_comparison();
        let costs =
            Costs::learn(pairs.into_iter().map(|(typo, correction)| (prepared(typo), prepared(correction))));
        let file = cost_file::write(&costs.into());
        drop(progress);
        match &self.output {
            Some(path) => out.write_file(path, file.as_bytes())?,
            None => out.write_all(file.as_bytes())?,
        }
        Ok(true)
    }
}
