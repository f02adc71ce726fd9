//! Two columns, row by row.

use crate::column::Column;
use pyo3::prelude::*;
use std::ops::Range;

const READ_AT_ONCE: usize = 256;

/// Some rows of two columns side by side, read a few at a time so that they stay in the cache.
pub struct Beside<'a> {
    columns: &'a [Column<'a>; 2],
    /// The rows that are not read yet.
    rows: Range<usize>,
    pairs: [[&'a str; 2]; READ_AT_ONCE],
    /// The pairs that are read, but not given out.
    waiting: Range<usize>,
    /// The rows so far that have a missing side. Both their texts are given as empty.
    pub incomplete: Vec<usize>,
    /// It has ended early if this is an error.
    pub outcome: PyResult<()>,
}

impl<'a> Beside<'a> {
    pub fn new(columns: &'a [Column<'a>; 2], rows: Range<usize>) -> Self {
        Self { columns, rows, pairs: [[""; 2]; _], waiting: 0..0, incomplete: Vec::new(), outcome: Ok(()) }
    }

    #[cold]
    fn read(&mut self) -> Option<usize> {
        levkit_core::interrupt::check();
        let (rows, mut is_missing) =
            (self.rows.start..self.rows.end.min(self.rows.start + READ_AT_ONCE), [false; READ_AT_ONCE]);
        for (side, column) in self.columns.iter().enumerate() {
            let mut at = 0;
            let outcome = column.each(
                rows.clone(),
                #[inline(always)]
                |text| {
                    match text {
                        Some(text) => self.pairs[at % READ_AT_ONCE][side] = text,
                        None => is_missing[at % READ_AT_ONCE] = true,
                    }
                    at += 1;
                },
            );
            outcome.map_err(|error| self.outcome = Err(error)).ok()?;
        }
        if is_missing != [false; READ_AT_ONCE] {
            for at in (0..rows.len()).filter(|&at| is_missing[at]) {
                self.pairs[at] = [""; 2];
                self.incomplete.push(rows.start + at);
            }
        }
        (self.rows.start, self.waiting) = (rows.end, 0..rows.len());
        self.waiting.next()
    }
}

impl<'a> Iterator for Beside<'a> {
    type Item = (&'a str, &'a str);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let at = self.waiting.next().or_else(|| self.read())?;
        Some(self.pairs[at % READ_AT_ONCE].into())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.rows.len() + self.waiting.len();
        (left, Some(left))
    }
}
