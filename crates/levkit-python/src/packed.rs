//! A copy of a list of short texts.
//!
//! To borrow them, each object would have to be read three times: to hold it, for its text, and to let it go. A long
//! list's objects are not in the cache, so one pass that copies is quicker.

use crate::{
    memory,
    speller::{as_text, is_missing},
};
use pyo3::{
    ffi,
    prelude::*,
    types::{PyList, PySequence},
};
use std::ops::Range;

/// The rows between two looks for Ctrl-C.
const BETWEEN_LOOKS: usize = 1 << 12;
/// Texts that have more bytes than this on average are not copied.
const SHORT: usize = 256;

/// How many rows early an object is asked into the cache.
#[cfg(target_arch = "x86_64")]
const AHEAD: usize = 16;

pub struct Packed {
    all: String,
    /// Twice where each text starts, plus one if the row before is missing; and last the same for their end.
    starts: Vec<usize>,
}

impl Packed {
    /// `None` unless each item is missing or a `str` with no surrogate, and they are short.
    pub fn new(items: &Bound<PySequence>) -> PyResult<Option<Self>> {
        let list = items.cast::<PyList>().cloned().or_else(|_| items.to_list())?;
        let (mut packed, count) = (Self { all: String::new(), starts: vec![0] }, list.len());
        memory::grow(&mut packed.starts, count, 0)?;
        while packed.len() < count {
            let rows = packed.len()..count.min(packed.len() + BETWEEN_LOOKS);
            // Whatever stops this early is looked at slowly.
            each_text(&list, rows.clone(), |text| packed.push_if_it_fits(text));
            if packed.len() < rows.end {
                let item = list.get_item(packed.len())?;
                let text = as_text(&item);
                let len = text.map_or(0, str::len);
                if (text.is_none() && !is_missing(&item))
                    || packed.all.len() + len > SHORT * (packed.len() + 64)
                {
                    return Ok(None);
                }
                packed.make_room(len, count)?;
                packed.push(text);
            }
            items.py().check_signals()?;
        }
        Ok(Some(packed))
    }

    /// For `len` more bytes, and as many as all `count` rows are likely to need, because growing copies.
    fn make_room(&mut self, len: usize, count: usize) -> PyResult<()> {
        let used = self.all.len();
        if self.all.capacity() - used < len {
            let likely =
                if self.len() > BETWEEN_LOOKS { (used / self.len() + 2).saturating_mul(count) } else { 0 };
            let more = likely.saturating_sub(used).max(used + len);
            memory::ensure(more)?;
            self.all.reserve(more);
        }
        Ok(())
    }

    #[inline]
    fn push_if_it_fits(&mut self, text: &str) -> bool {
        let fits = text.len() <= self.all.capacity() - self.all.len();
        if fits {
            self.push(Some(text));
        }
        fits
    }

    #[inline]
    fn push(&mut self, text: Option<&str>) {
        self.all += text.unwrap_or_default();
        self.starts.push(2 * self.all.len() + usize::from(text.is_none()));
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

/// Shows `visit` the text of each of these rows, until one has none or `visit` says no. `visit` runs no Python code.
///
/// PyO3 cannot give an object's address without reading the object. With it, the object is asked into the cache early,
/// which halves the time for a long list.
#[allow(unsafe_code, reason = "see above")]
#[inline]
fn each_text(list: &Bound<PyList>, rows: Range<usize>, mut visit: impl FnMut(&str) -> bool) {
    let (count, mut size) = (list.len(), 0);
    for row in rows.start..rows.end.min(count) {
        // SAFETY: the list has both rows. The GIL is held and no Python code runs, so it keeps its objects alive, and
        // a `str` keeps its UTF-8. A prefetch reads nothing, so any address will do.
        let text = unsafe {
            #[cfg(target_arch = "x86_64")]
            {
                use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
                let later =
                    ffi::PyList_GetItem(list.as_ptr(), (row + AHEAD).min(count - 1) as _).cast::<i8>();
                _mm_prefetch::<_MM_HINT_T0>(later);
                _mm_prefetch::<_MM_HINT_T0>(later.wrapping_add(64));
            }
            let item = ffi::PyList_GetItem(list.as_ptr(), row as _);
            if ffi::PyUnicode_CheckExact(item) == 0 {
                return;
            }
            let bytes = ffi::PyUnicode_AsUTF8AndSize(item, &raw mut size);
            if bytes.is_null() {
                return ffi::PyErr_Clear();
            }
            str::from_utf8_unchecked(std::slice::from_raw_parts(bytes.cast(), size as usize))
        };
        if !visit(text) {
            return;
        }
    }
}
