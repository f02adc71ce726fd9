//! The errors of two columns of transcripts.

use crate::{
    beside::Beside,
    column::{self, Source},
    options::Options,
    pair::counted,
    speller::Speller,
    threads::Plan,
};
use levkit_text::Errors;
use pyo3::prelude::*;

/// What was said, what was heard, and how often.
type Confusion<'py> = (Option<Bound<'py, PyAny>>, Option<Bound<'py, PyAny>>, usize);

/// The rate, the counts in the order of `levkit.Counts`, the confusions, and how many rows have a missing side.
#[pyfunction]
pub fn errors<'py>(
    py: Python<'py>,
    references: Source,
    hypotheses: Source,
    options: &Options,
    keeps_confusions: bool,
    progress: Option<Py<PyAny>>,
) -> PyResult<(f64, [usize; 5], Vec<Confusion<'py>>, usize)> {
    let mut speller = Speller::default();
    let columns = column::spelt(py, [&references, &hypotheses], &mut speller, true)?;
    let (cost, rows) = (columns[0].cost_beside(&columns[1])?, columns[0].len());
    let mut pairs = Beside::new(&columns, 0..rows);
    let errors = Errors::new(options.preparation());
    let mut errors = if keeps_confusions { errors.keeping_confusions() } else { errors };
    Plan::new(Some(1), progress)?.run(py, cost, rows, |job| {
        for (row, (reference, hypothesis)) in (&mut pairs).enumerate() {
            let _ = job.watch(row);
            errors.add(reference, hypothesis);
        }
    })?;
    pairs.outcome?;
    let written = |text: Option<String>| text.map(|text| speller.written(py, &text)).transpose();
    let confusions = errors
        .confusions()
        .into_iter()
        .map(|found| Ok((written(found.reference)?, written(found.hypothesis)?, found.count)));
    Ok((
        errors.counts().error_rate(),
        counted(errors.counts()),
        confusions.collect::<PyResult<_>>()?,
        pairs.incomplete.len(),
    ))
}
