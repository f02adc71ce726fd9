//! The steps of a join on Spark, for one batch of rows at a time.

use crate::{
    column::{self, Source},
    invalid,
    join::cutoff,
    options::Options,
    speller::Speller,
};
use levkit_text::{
    Cutoff, Scoring,
    distributed::{Broadcast, Keyed, Keys, Portion, Side},
};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use std::sync::OnceLock;

/// By the numbers that `levkit.spark` has for them.
const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Both, Side::Repeated];

type Array<'py, T> = Bound<'py, PyArray1<T>>;
/// The left rows, the right rows, their distances or similarities, and the number of rows that are done.
type Pairs<'py> = (Array<'py, i64>, Array<'py, i64>, Array<'py, f64>, usize);

#[pyclass(frozen, module = "levkit._core")]
pub struct Steps {
    scoring: Scoring,
    cutoff: Cutoff,
    /// The least similarity, if it answers by similarity.
    least: Option<f64>,
    keys: Option<Keys>,
    held: OnceLock<Broadcast>,
}

#[pymethods]
impl Steps {
    /// `is_self` counts only under a symmetric scoring.
    #[new]
    fn new(
        options: &Options,
        max: Option<&Bound<PyAny>>,
        min_similarity: Option<&Bound<PyAny>>,
        top: Option<i128>,
        is_self: bool,
    ) -> PyResult<Self> {
        let ((cutoff, least), scoring) = (cutoff(options, max, min_similarity, top)?, options.0.clone());
        let keys = Keys::new(scoring.clone(), cutoff, is_self && scoring.is_symmetric());
        Ok(Self { scoring, cutoff, least: min_similarity.map(|_| least), keys, held: OnceLock::new() })
    }

    #[getter]
    fn has_keys(&self) -> bool {
        self.keys.is_some()
    }

    #[getter]
    fn is_symmetric(&self) -> bool {
        self.scoring.is_symmetric()
    }

    /// Each row once for each of its keys, and those keys.
    fn keys<'py>(
        &self,
        py: Python<'py>,
        groups: Option<Source>,
        texts: Source,
        sides: PyReadonlyArray1<i32>,
    ) -> PyResult<(Array<'py, i64>, Array<'py, i64>)> {
        let (keys, mut own, mut found) = (self.exact_keys()?, Vec::new(), (Vec::new(), Vec::new()));
        let sides = sides.as_slice()?;
        with_rows(py, groups, texts, |rows| {
            for (row, ((group, text), &side)) in (0..).zip(rows.iter().zip(sides)) {
                keys.of(group, text, SIDES[side as usize % 4], &mut own);
                found.extend(own.iter().map(|&key| (row, key as i64)));
            }
        })?;
        Ok((found.0.into_pyarray(py), found.1.into_pyarray(py)))
    }

    /// A row's part is four times its cell, plus its side.
    fn pairs_by_key<'py>(
        &self,
        py: Python<'py>,
        groups: Option<Source>,
        texts: Source,
        keys: PyReadonlyArray1<i64>,
        parts: PyReadonlyArray1<i64>,
        room: usize,
    ) -> PyResult<Pairs<'py>> {
        let (exact, keys, parts) = (self.exact_keys()?, keys.as_slice()?, parts.as_slice()?);
        let portion = with_rows(py, groups, texts, |rows| {
            let keyed = rows.iter().zip(keys.iter().zip(parts)).map(|(&(group, text), (&key, &part))| {
                Keyed { key: key as u64, cell: part as u64 / 4, side: SIDES[part as usize % 4], group, text }
            });
            exact.pairs(&keyed.collect::<Vec<_>>(), room)
        })?;
        Ok(self.arrays(py, portion))
    }

    /// Takes the right side.
    fn hold(&self, py: Python, groups: Option<Source>, texts: Source) -> PyResult<()> {
        with_rows(py, groups, texts, |rows| _ = self.held.set(Broadcast::new(rows, self.scoring.clone())))
    }

    fn pairs_with_held<'py>(
        &self,
        py: Python<'py>,
        groups: Option<Source>,
        texts: Source,
        room: usize,
    ) -> PyResult<Pairs<'py>> {
        let held = self.held.get().ok_or_else(|| invalid("no rows are held"))?;
        Ok(self.arrays(py, with_rows(py, groups, texts, |rows| held.pairs(rows, self.cutoff, room))?))
    }

    /// Of a left text's equally similar partners, the one with the lowest of these comes first.
    fn tie_breaks<'py>(&self, py: Python<'py>, left: Source, right: Source) -> PyResult<Array<'py, f64>> {
        let of = |rows: &[(&str, &str)]| {
            rows.iter().map(|(a, b)| self.scoring.tie_break(a, b)).collect::<Vec<_>>()
        };
        Ok(with_rows(py, Some(left), right, of)?.into_pyarray(py))
    }
}

impl Steps {
    fn exact_keys(&self) -> PyResult<&Keys> {
        self.keys.as_ref().ok_or_else(|| invalid("this scoring has no exact keys"))
    }

    fn arrays<'py>(&self, py: Python<'py>, Portion { pairs, done }: Portion) -> Pairs<'py> {
        let kept = pairs.iter().filter(|(_, found)| Some(found.similarity) >= self.least);
        let (left, right, values): (Vec<_>, Vec<_>, Vec<_>) = kept
            .map(|(row, found)| {
                let distance = found.distance.filter(|_| self.least.is_none());
                (
                    *row as i64,
                    found.index as i64,
                    distance.map_or(found.similarity, |distance| distance.to_f64()),
                )
            })
            .collect();
        (left.into_pyarray(py), right.into_pyarray(py), values.into_pyarray(py), done)
    }
}

/// Shows `work` each row's group and text, without the GIL. What is missing is empty.
fn with_rows<T: Send>(
    py: Python,
    groups: Option<Source>,
    texts: Source,
    work: impl FnOnce(&[(&str, &str)]) -> T + Send,
) -> PyResult<T> {
    let none = pyo3::types::PyTuple::empty(py).extract()?;
    let [groups, texts] =
        column::spelt(py, [groups.as_ref().unwrap_or(&none), &texts], &mut Speller::default(), true)?;
    let groups = groups.all()?.into_iter().chain(std::iter::repeat(None));
    let rows: Vec<_> = groups
        .zip(texts.all()?)
        .map(|(group, text)| (group.unwrap_or_default(), text.unwrap_or_default()))
        .collect();
    Ok(py.detach(|| work(&rows)))
}
