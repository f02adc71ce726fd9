//! What `levkit.Corpus` searches.

use crate::{
    bulk::{filled, read_row},
    column::{self, Column},
    join::cutoff,
    options::{Options, count, shown},
    reading::{Fractions, Reading, Whole},
    speller::Speller,
    threads::Plan,
};
use levkit_text::{Grid, Matcher};
use pyo3::{prelude::*, types::PyTuple};
use std::marker::PhantomData;

/// Entries in an index. One that is `by_similarity` answers only `most_similar`, and any other all but that.
#[pyclass(frozen, module = "levkit._core")]
pub struct Corpus {
    options: Options,
    speller: Speller,
    index: Index,
    len: usize,
    size: usize,
}

enum Index {
    /// With the row of each entry that is not missing.
    Distances(Box<Grid>, Vec<usize>),
    Similarities(Matcher),
}

#[pymethods]
impl Corpus {
    #[new]
    fn new(py: Python, entries: &Bound<PyTuple>, options: &Options, by_similarity: bool) -> PyResult<Self> {
        let mut speller = Speller::default();
        let column = Column::of_items(entries, &mut speller)?;
        speller.check(options.needs_text())?;
        let (texts, scoring) = (column.all()?, &options.0);
        let size = column::size(&texts);
        column::ensure_room_to_index(size)?;
        let index = Plan::ONE_THREAD.run(py, size.saturating_mul(64), 0, |_| match by_similarity {
            true => Index::Similarities(Matcher::new(
                texts.iter().map(|text| text.unwrap_or_default()),
                scoring.clone(),
            )),
            false => {
                let rows = (0..texts.len()).filter(|&row| texts[row].is_some()).collect();
                Index::Distances(Grid::new(&mut texts.iter().flatten().copied(), scoring).into(), rows)
            }
        })?;
        Ok(Self { options: Options(scoring.clone()), speller, index, len: texts.len(), size })
    }

    /// The row and the distance of the closest entries.
    fn closest<'py>(
        &self,
        query: &Bound<'py, PyAny>,
        top: Option<i128>,
        max: Option<&Bound<PyAny>>,
    ) -> PyResult<Vec<(usize, Bound<'py, PyAny>)>> {
        let (py, measure, max) = (query.py(), self.options.measure()?, self.options.cutoff(max)?);
        let (top, text) = (top.map(|top| count("count", top)).transpose()?, self.spelt(query)?);
        let Index::Distances(grid, rows) = &self.index else { return Ok(Vec::new()) };
        let matches = Plan::ONE_THREAD.run(py, self.cost(&text), 0, |_| grid.closest(&text, top, max))?;
        Ok(matches.iter().map(|found| (rows[found.index], shown(py, measure, found.distance))).collect())
    }

    /// The distance to each entry.
    fn distances<'py>(&self, query: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        match self.options.has_decimals() {
            true => self.row(query, &Fractions { max: usize::MAX, least_similarity: None }),
            false => self.row(query, &Whole::<i64>(usize::MAX, PhantomData)),
        }
    }

    /// The row and the similarity of the most similar entries.
    fn most_similar(
        &self,
        query: &Bound<PyAny>,
        top: Option<i128>,
        min_similarity: &Bound<PyAny>,
    ) -> PyResult<Vec<(usize, f64)>> {
        let ((cutoff, least), text) =
            (cutoff(&self.options, None, Some(min_similarity), top)?, self.spelt(query)?);
        let Index::Similarities(matcher) = &self.index else { return Ok(Vec::new()) };
        let cost = self.cost(&text).saturating_mul(4);
        let matches = Plan::ONE_THREAD.run(query.py(), cost, 0, |_| matcher.matches(&text, cutoff))?;
        Ok(matches
            .iter()
            .filter(|found| found.similarity >= least)
            .map(|found| (found.index, found.similarity))
            .collect())
    }
}

impl Corpus {
    fn spelt<'a>(&self, query: &'a Bound<PyAny>) -> PyResult<std::borrow::Cow<'a, str>> {
        self.speller.query(query, self.options.needs_text())
    }

    fn cost(&self, query: &str) -> usize {
        self.size.saturating_mul(query.len() + 4)
    }

    fn row<'py>(&self, query: &Bound<'py, PyAny>, reading: &impl Reading) -> PyResult<Bound<'py, PyAny>> {
        let (Index::Distances(grid, rows), text) = (&self.index, self.spelt(query)?) else {
            return Err(crate::invalid("this corpus has no distances"));
        };
        filled(query.py(), &[self.len], &Plan::ONE_THREAD, self.cost(&text), &|_, cells| {
            let mut found = vec![reading.missing(); rows.len()];
            grid.rows(&[&text], &mut |_, row| read_row(row, &self.options.0, reading, &mut found));
            cells.fill(reading.missing());
            rows.iter().zip(found).for_each(|(&row, cell)| cells[row] = cell);
            Ok(())
        })
    }
}
