//! `levkit learn`.

use crate::{
    input::{self, PairLayout, Source},
    operands::{Decoding, prepared},
    output,
    progress::Progress,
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

    /// Write the costs to this file instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    decoding: Decoding,

    #[command(flatten)]
    layout: PairLayout,
}

impl Arguments {
    pub fn run(&self, out: &mut impl Write) -> Result<bool> {
        let source = Source::new(&self.pairs);
        let pairs = input::pairs(&source, self.decoding.encoding, self.layout)?;
        ensure!(
            pairs.iter().any(|(typo, correction)| typo != correction),
            "{source}: no typos to learn from"
        );
        let preparation = self.decoding.preparation(Unit::Char)?;
        let prepared = |text| prepared(preparation, text);
        let progress = Progress::of_comparison();
        let costs =
            Costs::learn(pairs.into_iter().map(|(typo, correction)| (prepared(typo), prepared(correction))));
        let file = cost_file::write(&costs.into());
        drop(progress);
        match &self.output {
            Some(path) => output::write_whole(path, file.as_bytes())?,
            None => out.write_all(file.as_bytes())?,
        }
        Ok(true)
    }
}
