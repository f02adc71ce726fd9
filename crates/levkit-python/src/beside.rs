//! Two columns, row by row.

use crate::column::Column;
use pyo3::prelude::*;
use std::{borrow::Cow, ops::Range};

const READ_AT_ONCE: usize = 256;

/// Some rows of two columns side by side, read a few at a time so that they stay in the cache.
pub struct Beside<'a> {
    columns: &'a [Column<'a>; 2],
    rows: Range<usize>,
    /// The texts that have been read, and the number of their first row.
    texts: [Cow<'a, [Option<&'a str>]>; 2],
    first: usize,
    /// The rows so far that have a missing side. Both their texts are given as empty.
    pub incomplete: Vec<usize>,
    /// It has ended early if this is an error.
    pub outcome: PyResult<()>,
}

impl<'a> Beside<'a> {
    pub fn new(columns: &'a [Column<'a>; 2], rows: Range<usize>) -> Self {
        Self {
            columns,
            first: rows.start,
            rows,
            texts: Default::default(),
            incomplete: Vec::new(),
            outcome: Ok(()),
        }
    }

    #[cold]
    fn read(&mut self, first: usize) -> Option<()> {
        levkit_core::interrupt::check();
        for (texts, column) in self.texts.iter_mut().zip(self.columns) {
            *texts = column
                .rows(first..self.rows.end.min(first + READ_AT_ONCE))
                .map_err(|error| self.outcome = Err(error))
                .ok()?;
        }
        self.first = first;
        Some(())
    }
}

impl<'a> Iterator for Beside<'a> {
    type Item = (&'a str, &'a str);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let row = self.rows.next()?;
        if row - self.first >= self.texts[1].len() {
            self.read(row)?;
        }
        Some(self.texts[0][row - self.first].zip(self.texts[1][row - self.first]).unwrap_or_else(|| {
            self.incomplete.push(row);
            Default::default()
        }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rows.size_hint()
    }
}
