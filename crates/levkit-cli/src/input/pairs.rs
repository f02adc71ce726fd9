//! Files with a pair in each row.

use super::{
    cells::Row,
    detect::{
        format::is_sequence,
        layout::{Layout, Wanted},
        names,
    },
    document::all_lines,
    list::table_text,
    settings::separator_name,
    source::Source,
};
use anyhow::{Result, ensure};

/// What the two cells of a pair are, in order. A header may name them the other way round.
#[derive(Clone, Copy)]
pub enum PairsOf {
    SourceAndTarget,
    TypoAndCorrection,
}

/// Every row but the blank ones, a title and a header.
pub fn pairs(source: &Source, kind: PairsOf) -> Result<Vec<(String, String)>> {
    let mut lines = all_lines(source)?;
    ensure!(
        !is_sequence(source, &mut lines)?,
        "{source}: is FASTA or FASTQ, not pairs; to compare two records, use --files"
    );
    let layout = Layout::of(source, &table_text(lines)?, Wanted::Pairs)?;
    let roles = match kind {
        PairsOf::SourceAndTarget => [names::SOURCE, names::TARGET],
        PairsOf::TypoAndCorrection => [names::TYPO, names::CORRECTION],
    };
    let ([first, second], between) = (layout.pair_columns(source, roles)?, separator_name(layout.separator));
    if layout.rows.is_empty() {
        source.warn(None, "has no pairs");
    }
    // More cells than the other rows have mean that a separator is part of some cell.
    let (least, width) = (first.max(second) + 1, layout.width().max(2));
    let most = if source.settings.columns.is_some() { usize::MAX } else { width };
    let pair = |mut row: Row| {
        let found = row.cells.len().min(width).max(row.width());
        ensure!(
            row.cells.len() >= least && found <= most,
            "{source}:{}: expected {width} columns with a {between} between them, found {found}",
            row.line
        );
        let cell =
            if first == second { row.cells[first].clone() } else { std::mem::take(&mut row.cells[first]) };
        Ok((cell, std::mem::take(&mut row.cells[second])))
    };
    layout.rows.into_iter().map(pair).collect()
}
