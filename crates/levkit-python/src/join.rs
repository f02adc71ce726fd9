//! Joins and clusters.

use crate::{
    column::{self, Source},
    invalid, memory,
    options::{Options, count, least_similarity, number, rounded_down},
    speller::Speller,
    threads::Plan,
};
use levkit_text::{Cutoff, Found, Matcher, Records};
use numpy::IntoPyArray;
use pyo3::prelude::*;

/// What a join may still need for itself while its result grows, beside a share of its input.
const WORKING_MEMORY: usize = 128 << 20;
/// With fewer pairs, that is not worth checking.
const FEW_PAIRS: usize = 1 << 18;

/// The library's cutoff, and the least similarity. That may have more decimal places than the cutoff can hold.
pub fn cutoff(
    options: &Options,
    max: Option<&Bound<PyAny>>,
    min_similarity: Option<&Bound<PyAny>>,
    top: Option<i128>,
) -> PyResult<(Cutoff, f64)> {
    let (mut cutoff, least) = (Cutoff::default(), least_similarity(min_similarity)?);
    if let Some(max) = max {
        options.measure()?;
        cutoff = cutoff.with_max(rounded_down(number("max", max)?));
    }
    if let Some(top) = top {
        cutoff = cutoff.with_top(count("top", top)?);
    }
    let Some(least) = least else { return Ok((cutoff, 0.0)) };
    let rounded = rounded_down(least);
    Ok((cutoff.with_min_similarity(rounded), if least - rounded.to_f64() < 1e-9 { 0.0 } else { least }))
}

type Array<'py> = Bound<'py, PyAny>;

/// The left rows, the right rows, and their distances or similarities. Without `right`, `left` meets itself.
#[pyfunction]
pub fn join<'py>(
    py: Python<'py>,
    left: Source,
    right: Option<Source>,
    options: &Options,
    max: Option<&Bound<PyAny>>,
    min_similarity: Option<&Bound<PyAny>>,
    top: Option<i128>,
    threads: Option<i64>,
    progress: Option<Py<PyAny>>,
) -> PyResult<(Array<'py>, Array<'py>, Array<'py>)> {
    let ((cutoff, least), plan) = (cutoff(options, max, min_similarity, top)?, Plan::new(threads, progress)?);
    let none = pyo3::types::PyTuple::empty(py).extract()?;
    let sources = [&left, right.as_ref().unwrap_or(&none)];
    let [first, second] = column::spelt(py, sources, &mut Speller::default(), options.needs_text())?;
    let (first, second) = (&first.all()?, &second.all()?);
    let (queries, entries) = if right.is_some() { (Some(first), second) } else { (None, first) };
    let sizes = [column::size(first), column::size(entries)];
    let size = sizes[1] + queries.map_or(0, |_| sizes[0]);
    column::ensure_room_to_index(size)?;

    let (by_similarity, is_whole) = (min_similarity.is_some(), !options.has_decimals());
    let value = |found: &Found| match found.distance.filter(|_| !by_similarity) {
        Some(distance) if is_whole => distance.whole() as u64,
        Some(distance) => distance.to_f64().to_bits(),
        None => found.similarity.to_bits(),
    };
    let mut columns: [Vec<u64>; 3] = Default::default();
    plan.run(py, sizes[0].saturating_mul(sizes[1]).saturating_add(size << 6), first.len(), |job| {
        // An empty text joins nothing either.
        let matcher = Matcher::new(entries.iter().map(|text| text.unwrap_or_default()), options.0.clone());
        let join = match queries {
            Some(queries) => matcher.join(queries.iter().map(|text| text.unwrap_or_default()), cutoff),
            None => matcher.self_join(cutoff),
        };
        let watcher = |done| job.watch(done);
        (if job.threads > 1 { join.in_parallel() } else { join }).watched_by(&watcher).try_for_all(|pairs| {
            levkit_core::interrupt::check();
            let (held, [left, right, values]) = (columns[0].len(), &mut columns);
            // Memory that is reserved but not yet written still counts as free, so each leaves room for the others.
            let spare = if held < FEW_PAIRS { 0 } else { WORKING_MEMORY + size + held * size_of::<u64>() };
            [&mut *left, right, values]
                .into_iter()
                .try_for_each(|column| memory::grow(column, pairs.len(), spare))?;
            for (query, found) in pairs.iter().filter(|(_, found)| found.similarity >= least) {
                left.push(*query as u64);
                right.push(found.index as u64);
                values.push(value(found));
            }
            PyResult::Ok(())
        })
    })??;
    let [left, right, values] = columns.map(|mut column| {
        column.shrink_to_fit();
        column.into_pyarray(py)
    });
    let viewed = |column: Bound<'py, numpy::PyArray1<u64>>, kind| column.call_method1("view", (kind,));
    let kind = if is_whole && !by_similarity { "int64" } else { "float64" };
    Ok((viewed(left, "int64")?, viewed(right, "int64")?, viewed(values, kind)?))
}

/// For each row, the first row of its cluster.
#[pyfunction]
pub fn clusters<'py>(
    py: Python<'py>,
    column: Source,
    options: &Options,
    max: Option<&Bound<PyAny>>,
    min_similarity: Option<&Bound<PyAny>>,
    top: Option<i128>,
    threads: Option<i64>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Array<'py>> {
    let ((cutoff, least), plan) = (cutoff(options, max, min_similarity, top)?, Plan::new(threads, progress)?);
    if least > 0.0 {
        return Err(invalid(format!(
            "for clusters, min_similarity has at most three decimal places, not {least}"
        )));
    }
    let [column] = column::spelt(py, [&column], &mut Speller::default(), options.needs_text())?;
    let texts = column.all()?;
    let size = column::size(&texts);
    column::ensure_room_to_index(2 * size)?;
    let firsts: Vec<_> = plan.run(py, size.saturating_mul(size), texts.len(), |job| {
        let (mut records, watcher) = (Records::default(), |done| job.watch(done));
        texts.iter().for_each(|text| records.push_verbatim(text.unwrap_or_default()));
        let link = records.self_link(options.0.clone(), cutoff).watched_by(&watcher);
        let firsts = (if job.threads > 1 { link.in_parallel() } else { link }).clusters();
        firsts.into_iter().flatten().map(|row| row as i64).collect()
    })?;
    Ok(firsts.into_pyarray(py).into_any())
}
