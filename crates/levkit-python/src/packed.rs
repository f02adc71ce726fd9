//! A copy of a list of short texts.
//!
//! To borrow them, each object would have to be read three times: to hold it, for its text, and to let it go. A long
//! list's objects are not in the cache, so one pass that copies is quicker.

use crate::{
    memory,
    speller::{as_text, is_missing},
};
use pyo3::prelude::*;
use std::ops::Range;

/// The rows between two looks for Ctrl-C.
const BETWEEN_LOOKS: usize = 1 << 12;
/// Texts that have more bytes than this on average are not copied.
const SHORT: usize = 256;

pub struct Packed {
    all: String,
    /// Twice where each text starts, plus one if the row before is missing; and last the same for their end.
    starts: Vec<usize>,
}

impl Packed {
    /// `None` unless each item is missing or a `str` with no surrogate, and they are short.
    pub fn new<'py>(
        py: Python,
        items: impl ExactSizeIterator<Item = Bound<'py, PyAny>>,
    ) -> PyResult<Option<Self>> {
        let (mut all, mut starts) = (String::new(), vec![0]);
        memory::grow(&mut starts, items.len(), 0)?;
        for item in items {
            if starts.len() % BETWEEN_LOOKS == 0 {
                py.check_signals()?;
            }
            let text = as_text(&item);
            let len = text.map_or(0, str::len);
            if (text.is_none() && !is_missing(&item)) || all.len() + len > SHORT * (starts.len() + 64) {
                return Ok(None);
            } else if all.capacity() - all.len() < len {
                memory::ensure(all.len() + len)?;
            }
            all += text.unwrap_or_default();
            starts.push(2 * all.len() + usize::from(text.is_none()));
        }
        Ok(Some(Self { all, starts }))
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn texts(&self, rows: Range<usize>) -> impl Iterator<Item = Option<&str>> {
        self.starts[rows.start..=rows.end]
            .windows(2)
            .map(|ends| (ends[1] % 2 == 0).then(|| &self.all[ends[0] / 2..ends[1] / 2]))
    }
}
