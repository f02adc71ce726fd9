//! Arrays of distances and similarities: row by row, and each row against each.

use crate::{
    beside::Beside,
    column::{self, Column, Source},
    memory,
    options::{Options, least_similarity},
    reading::{Fractions, Reading, Whole},
    speller::Speller,
    threads::{Job, Plan},
};
use levkit_text::{Grid, Row, Scoring};
use numpy::PyArrayMethods;
use pyo3::prelude::*;
use std::marker::PhantomData;

/// The most pairs in one batch.
const LARGEST_BATCH: usize = 1 << 17;
/// Small batches even out the threads, but one with less work than this leaves too many lanes empty.
const BATCHES_PER_THREAD: usize = 8;
const LEAST_WORK: usize = 1 << 29;
/// The rows of a matrix that one thread takes at a time have about this many cells.
const CELLS: usize = 1 << 20;

/// The distance or the similarity of each row of `left` and the same row of `right`.
#[pyfunction]
pub fn pairwise<'py>(
    py: Python<'py>,
    left: Source,
    right: Source,
    options: &Options,
    max: Option<&Bound<PyAny>>,
    by_similarity: bool,
    threads: Option<i64>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let (max, plan) = (options.cutoff(max)?, &Plan::new(threads, progress)?);
    let columns = &column::spelt(py, [&left, &right], &mut Speller::default(), options.needs_text())?;
    if by_similarity || options.has_decimals() {
        row_by_row(
            py,
            columns,
            &options.0,
            plan,
            &Fractions { max, least_similarity: by_similarity.then_some(0.0) },
        )
    } else {
        row_by_row(py, columns, &options.0, plan, &Whole::<i64>(max, PhantomData))
    }
}

/// The same for each of the `rows` and each of the `columns`, and whether any cell can be missing.
#[pyfunction]
pub fn matrix<'py>(
    py: Python<'py>,
    rows: Source,
    columns: Source,
    options: &Options,
    max: Option<&Bound<PyAny>>,
    min_similarity: Option<&Bound<PyAny>>,
    threads: Option<i64>,
    progress: Option<Py<PyAny>>,
) -> PyResult<(Bound<'py, PyAny>, bool)> {
    let (max, least_similarity) = (options.cutoff(max)?, least_similarity(min_similarity)?);
    let [rows, columns] =
        &column::spelt(py, [&rows, &columns], &mut Speller::default(), options.needs_text())?;
    let (sides, plan) = ([&rows.all()?[..], &columns.all()?], &Plan::new(threads, progress)?);
    let has_gaps =
        max < usize::MAX || least_similarity > Some(0.0) || sides.iter().any(|texts| texts.contains(&None));
    if least_similarity.is_some() || options.has_decimals() {
        return each_against_each(py, sides, &options.0, plan, &Fractions { max, least_similarity })
            .map(|cells| (cells, has_gaps));
    }
    // No preparation makes a text more than this many times as long.
    let [a, b] = sides.map(|texts| 18 * texts.iter().flatten().map(|text| text.len()).max().unwrap_or(0));
    let metric = options.measure()?.metric();
    if metric.max_distance(a, 0).saturating_add(metric.max_distance(0, b)) <= i32::MAX as usize {
        each_against_each(py, sides, &options.0, plan, &Whole::<i32>(max, PhantomData))
    } else {
        each_against_each(py, sides, &options.0, plan, &Whole::<i64>(max, PhantomData))
    }
    .map(|cells| (cells, has_gaps))
}

pub fn row_by_row<'py, R: Reading>(
    py: Python<'py>,
    columns: &[Column; 2],
    scoring: &Scoring,
    plan: &Plan,
    reading: &R,
) -> PyResult<Bound<'py, PyAny>> {
    let (cost, rows) = (columns[0].cost_beside(&columns[1])?, columns[0].len());
    let batch = |first: usize, cells: &mut [R::Cell]| {
        let mut pairs = Beside::new(columns, first..first + cells.len());
        match scoring.measure() {
            Ok(measure) => {
                let mut lengths = Vec::new();
                let distances =
                    measure.distances(&mut pairs, reading.max(), R::NEEDS_LENGTHS.then_some(&mut lengths));
                for (at, (cell, distance)) in cells.iter_mut().zip(distances).enumerate() {
                    *cell =
                        reading.of_distance(measure, distance, lengths.get(at).copied().unwrap_or_default());
                }
            }
            Err((scorer, preparation)) => {
                let scores = scorer
                    .similarities((&mut pairs).map(|(a, b)| (preparation.apply(a), preparation.apply(b))));
                cells.iter_mut().zip(scores).for_each(|(cell, score)| *cell = reading.of_score(score));
            }
        }
        pairs.incomplete.iter().for_each(|row| cells[row - first] = reading.missing());
        pairs.outcome
    };
    filled(py, &[rows], plan, cost, &|job, cells| {
        job.fill(cells, 1, step(job, rows, cost, LARGEST_BATCH), &batch)
    })
}

pub fn each_against_each<'py, R: Reading>(
    py: Python<'py>,
    [rows, columns]: [&[Option<&str>]; 2],
    scoring: &Scoring,
    plan: &Plan,
    reading: &R,
) -> PyResult<Bound<'py, PyAny>> {
    let (width, size) = (columns.len(), column::size(columns));
    let cost = column::size(rows).saturating_mul(size);
    let blanks: Vec<_> = (0..width).filter(|&at| columns[at].is_none()).collect();
    column::ensure_room_to_index(size)?;
    filled(py, &[rows.len(), width], plan, cost, &|job, cells| {
        let grid = Grid::new(&mut columns.iter().map(|text| text.unwrap_or_default()), scoring);
        job.fill(cells, width, step(job, rows.len(), cost, (CELLS / width.max(1)).max(1)), &|first, cells| {
            let texts: Vec<_> =
                rows[first..][..cells.len() / width].iter().map(|text| text.unwrap_or_default()).collect();
            grid.rows(&texts, &mut |at, row| {
                let cells = &mut cells[at * width..][..width];
                match rows[first + at] {
                    Some(_) => read_row(row, scoring, reading, cells),
                    None => cells.fill(reading.missing()),
                }
                blanks.iter().for_each(|&at| cells[at] = reading.missing());
            });
            Ok(())
        })
    })
}

pub fn read_row<R: Reading>(row: Row, scoring: &Scoring, reading: &R, cells: &mut [R::Cell]) {
    match (row, scoring.measure()) {
        (Row::Distances(distances, len, lengths), Ok(measure)) => {
            for ((cell, &distance), &other) in cells.iter_mut().zip(distances).zip(lengths) {
                *cell = reading.of_distance(measure, distance, (len, other));
            }
        }
        (Row::Scores(scores), _) => {
            cells.iter_mut().zip(scores).for_each(|(cell, &score)| *cell = reading.of_score(score))
        }
        (Row::Distances(..), Err(_)) => unreachable!("a scorer's grid has scores"),
    }
}

/// The rows that one thread takes at a time: at most `most`, of all `rows` that have this `cost`.
fn step(job: &Job, rows: usize, cost: usize, most: usize) -> usize {
    let fewest = (LEAST_WORK / (cost / rows.max(1)).max(1)).min(rows.div_ceil(job.threads));
    rows.div_ceil(job.threads * BATCHES_PER_THREAD).max(fewest).clamp(1, most)
}

type Fill<'a, T> = &'a (dyn Fn(&Job, &mut [T]) -> PyResult<()> + Sync);

/// A new array, once `fill` has set its cells.
pub fn filled<'py, T: numpy::Element>(
    py: Python<'py>,
    shape: &[usize],
    plan: &Plan,
    cost: usize,
    fill: Fill<T>,
) -> PyResult<Bound<'py, PyAny>> {
    let array = memory::zeros::<T>(py, shape)?;
    let mut borrowed = array.readwrite();
    let cells = borrowed.as_slice_mut()?;
    plan.run(py, cost, shape[0], |job| fill(job, cells))??;
    Ok(array.into_any())
}
