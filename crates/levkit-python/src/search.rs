//! Many patterns in many texts.

use crate::{
    column::{self, Source, cost_of_pair},
    invalid, memory,
    options::count,
    speller::is_missing,
    threads::Plan,
    wrong_type,
};
use levkit::{Occurrence, Search, SearchRules};
use pyo3::{
    prelude::*,
    types::{PyBytes, PyString},
};

/// The bytes that a hit will take in Python.
const AS_TUPLE: usize = 320;

/// The text, the pattern, the start, the end, the distance and perhaps the CIGAR string.
type Found = (usize, usize, usize, usize, usize, Option<String>);

#[pyfunction]
pub fn search<'py>(
    py: Python<'py>,
    patterns: Source<'py>,
    texts: Source<'py>,
    max: i128,
    flags: (bool, bool, bool, bool),
    pam: &str,
    with_cigars: bool,
) -> PyResult<Vec<Found>> {
    let (patterns, texts, max) = (
        Vec::from_iter(column::arrow_items(py, patterns)?),
        Vec::from_iter(column::arrow_items(py, texts)?),
        count("max", max)?,
    );
    let (patterns, texts) = (bytes_of(&patterns)?, bytes_of(&texts)?);
    let rules = SearchRules::chosen(flags.into()).with_pam(pam);
    let [pattern_size, text_size] =
        [&patterns, &texts].map(|all| all.iter().map(|bytes| bytes.len() + 16).sum::<usize>());
    memory::ensure(
        patterns
            .iter()
            .map(|pattern| pattern.len())
            .max()
            .unwrap_or(0)
            .saturating_mul(256)
            .saturating_add(8 * pattern_size),
    )?;
    let search = Search::new(&patterns, rules).map_err(invalid)?;
    Plan::ONE_THREAD.run(py, cost_of_pair(pattern_size, text_size), 0, |_| {
        let (mut all, mut outcome) = (Vec::<Found>::new(), Ok(()));
        search.for_each(&texts, max, |Occurrence { text, pattern, range, distance, .. }| {
            let spare = all.len() * AS_TUPLE;
            outcome = std::mem::replace(&mut outcome, Ok(())).and_then(|()| memory::grow(&mut all, 1, spare));
            if outcome.is_ok() {
                let edits = with_cigars.then(|| search.align(pattern, &texts[text][range.clone()])).flatten();
                all.push((text, pattern, range.start, range.end, distance, edits.map(|edits| edits.cigar())));
            }
        });
        all.sort_unstable_by_key(|&(text, pattern, start, end, ..)| (text, start, end, pattern));
        outcome.map(|()| all)
    })?
}

/// What is missing is empty, and so has no hit.
fn bytes_of<'a>(items: &'a [Bound<PyAny>]) -> PyResult<Vec<&'a [u8]>> {
    let bytes = |item: &'a Bound<PyAny>| match (item.cast::<PyBytes>(), item.cast::<PyString>()) {
        (Ok(bytes), _) => Ok(bytes.as_bytes()),
        (_, Ok(text)) => text
            .to_str()
            .ok()
            .filter(|text| text.is_ascii())
            .map(str::as_bytes)
            .ok_or_else(|| invalid("expected bytes or ASCII; for other text, use levkit.Finder")),
        _ if is_missing(item) => Ok(&[][..]),
        _ => Err(wrong_type("str or bytes", item)),
    };
    items.iter().map(bytes).collect()
}
