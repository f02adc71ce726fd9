//! What `levkit.Finder` searches with.

use crate::{column::cost_of_pair, memory, options::count, speller::Speller, threads::Plan};
use levkit::Hit;
use pyo3::{prelude::*, types::PyBytes};

/// A pattern. One of bytes also has a finder that takes bytes as they are.
#[pyclass(frozen, module = "levkit._core")]
pub struct Finder {
    of_text: levkit::Finder,
    of_bytes: Option<levkit::Finder<[u8]>>,
    speller: Speller,
    len: usize,
}

#[pymethods]
impl Finder {
    #[new]
    fn new(pattern: &Bound<PyAny>) -> PyResult<Self> {
        let mut speller = Speller::default();
        let text = speller.text(pattern.as_borrowed())?;
        // A table of 2 kB for each 64 symbols, in both directions and for each byte of a symbol.
        memory::ensure(text.len().saturating_mul(256))?;
        let of_bytes = pattern.cast::<PyBytes>().ok().map(|bytes| levkit::Finder::new(bytes.as_bytes()));
        Ok(Self { of_text: levkit::Finder::new(&*text), of_bytes, len: text.len(), speller })
    }

    /// The start, the end and the distance of each occurrence within `max`, or without `max` of the best.
    fn find(
        &self,
        py: Python,
        text: &Bound<PyAny>,
        max: Option<i128>,
    ) -> PyResult<Vec<(usize, usize, usize)>> {
        let max = max.map(|max| count("max", max)).transpose()?;
        if let (Some(finder), Ok(bytes)) = (&self.of_bytes, text.cast::<PyBytes>()) {
            let bytes = bytes.as_bytes();
            return Plan::ONE_THREAD.run(py, cost_of_pair(self.len, bytes.len()), 0, |_| match max {
                Some(max) => listed(&mut finder.find_iter(bytes, max), &mut |offset| offset),
                None => listed(&mut [finder.best(bytes)].into_iter(), &mut |offset| offset),
            })?;
        }
        let (text, finder) = (&*self.speller.query(text, false)?, &self.of_text);
        Plan::ONE_THREAD.run(py, cost_of_pair(self.len, text.len()), 0, |_| {
            // Hits do not overlap, so their offsets only rise.
            let (mut passed, mut characters) = (0, 0);
            let position = &mut |offset| {
                characters += text[std::mem::replace(&mut passed, offset)..offset].chars().count();
                characters
            };
            match max {
                Some(max) => listed(&mut finder.find_iter(text, max), position),
                None => listed(&mut [finder.best(text)].into_iter(), position),
            }
        })?
    }
}

fn listed(
    hits: &mut dyn Iterator<Item = Hit>,
    position: &mut dyn FnMut(usize) -> usize,
) -> PyResult<Vec<(usize, usize, usize)>> {
    /// The bytes that a hit will take in Python.
    const AS_TUPLE: usize = 256;
    let mut all = Vec::new();
    for hit in hits {
        let spare = all.len() * AS_TUPLE;
        memory::grow(&mut all, 1, spare)?;
        all.push((position(hit.range.start), position(hit.range.end), hit.distance));
    }
    Ok(all)
}
