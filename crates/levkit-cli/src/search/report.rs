//! What a search is asked for, and what it hands back.

use std::io::{self, Write};

/// A thread's share of the input, in bytes.
pub(super) const SHARE: usize = 512 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// Whole lines, or BED rows.
    Plain,
    OnlyHits,
    Json,
    Count,
}

#[derive(Clone, Copy)]
pub struct Options {
    pub max: usize,
    pub format: Format,
    /// Selects the lines or records that have no hit.
    pub invert: bool,
    pub whole_words: bool,
    pub with_cigars: bool,
}

/// What a stretch of the input prints, and how many lines or hits it has.
#[derive(Default)]
pub struct Report {
    pub output: Vec<u8>,
    pub count: usize,
}

impl Report {
    /// Prints `reports`, and returns the sum of their counts.
    pub fn write_all(reports: &[Self], out: &mut dyn Write) -> io::Result<usize> {
        reports.iter().map(|report| out.write_all(&report.output).map(|()| report.count)).sum()
    }
}
