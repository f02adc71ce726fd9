//! A column of texts that can be read without the GIL.

use crate::{
    arrow::import::Strings,
    invalid, memory,
    packed::Packed,
    speller::{Speller, is_missing},
    threads::{EACH_ITEM, LONG},
    wrong_type,
};
use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyBytes, PyList, PySequence, PyString, PyTuple},
};
use std::{borrow::Cow, cell::OnceCell, ops::Range};

/// More pairs count as long work, whatever their lengths.
const MOST_WEIGHED: usize = 1 << 11;

/// Keeps a column's memory alive.
pub enum Source<'py> {
    /// A list or a tuple, and once it is needed a tuple of the same, because another thread could change a list.
    Items(Bound<'py, PySequence>, OnceCell<Py<PyTuple>>),
    Arrow(Strings),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Source<'py> {
    type Error = PyErr;

    fn extract(column: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        if column.is_instance_of::<PyList>() || column.is_instance_of::<PyTuple>() {
            return Ok(Self::Items(column.to_owned().cast_into()?, OnceCell::new()));
        }
        Strings::of(&column)?.map(Self::Arrow).ok_or_else(|| wrong_type("a column", &column))
    }
}

impl Source<'_> {
    fn as_it_is(&self) -> PyResult<Option<Column<'_>>> {
        Ok(match self {
            Self::Items(items, _) => Packed::new(items)?.map(Column::Packed),
            Self::Arrow(strings) => (strings.is_bytes != Some(true)).then_some(Column::Arrow(strings)),
        })
    }

    fn spelt(&self, py: Python, speller: &mut Speller) -> PyResult<Column<'_>> {
        match self {
            Self::Items(items, held) => {
                let copy = items.to_tuple()?;
                Column::of_items(held.get_or_init(|| copy.unbind()).bind(items.py()), speller)
            }
            Self::Arrow(strings) => Column::copied(py, strings, speller),
        }
    }
}

/// The values of an Arrow column.
#[pyfunction]
pub fn arrow_items<'py>(py: Python<'py>, column: Source<'py>) -> PyResult<Bound<'py, PyTuple>> {
    match column {
        Source::Items(items, _) => items.to_tuple(),
        Source::Arrow(strings) => items(py, &strings),
    }
}

fn items<'py>(py: Python<'py>, strings: &Strings) -> PyResult<Bound<'py, PyTuple>> {
    memory::ensure(strings.len.saturating_mul(128))?;
    let mut items = Vec::new();
    strings.each(0..strings.len, |cell| {
        items.push(cell.map(|cell| cell.bytes).map(|bytes| match strings.is_bytes {
            Some(true) => Ok(PyBytes::new(py, bytes).into_any()),
            _ => PyString::from_bytes(py, bytes).map(Bound::into_any),
        }));
    });
    PyTuple::new(py, items.into_iter().map(Option::transpose).collect::<PyResult<Vec<_>>>()?)
}

pub enum Column<'a> {
    Packed(Packed),
    Arrow(&'a Strings),
    Spelt(Vec<Option<Cow<'a, str>>>),
}

/// Columns whose texts are compared with each other. `needs_text` rules out other sequences.
pub fn spelt<'a, const N: usize>(
    py: Python,
    sources: [&'a Source; N],
    speller: &mut Speller,
    needs_text: bool,
) -> PyResult<[Column<'a>; N]> {
    let mut columns = sources.map(|_| Column::Spelt(Vec::new()));
    for (column, source) in columns.iter_mut().zip(sources) {
        *column = source.as_it_is()?.map_or_else(|| source.spelt(py, speller), Ok)?;
    }
    // Only now is it known whether the others may hold a character that was given away.
    for (column, source) in columns.iter_mut().zip(sources) {
        match &*column {
            Column::Spelt(_) => {}
            _ if speller.has_spares() => *column = source.spelt(py, speller)?,
            Column::Packed(texts) => {
                speller.note_text(texts.texts(0..texts.len()).any(|text| text.is_some()))
            }
            Column::Arrow(strings) => speller.note_text(strings.is_bytes.is_some()),
        }
    }
    speller.check(needs_text).map(|()| columns)
}

impl<'a> Column<'a> {
    pub fn of_items(items: &'a Bound<PyTuple>, speller: &mut Speller) -> PyResult<Self> {
        let (py, mut texts) = (items.py(), Vec::new());
        memory::grow(&mut texts, items.len(), 0)?;
        for (row, item) in items.iter_borrowed().enumerate() {
            py.check_signals()?;
            texts.push((!is_missing(&item)).then(|| speller.text(item)).transpose().map_err(|error| {
                match error.is_instance_of::<PyTypeError>(py) {
                    true => PyTypeError::new_err(format!("row {row}: {}", error.value(py))),
                    false => error,
                }
            })?);
        }
        Ok(Self::Spelt(texts))
    }

    fn copied(py: Python, strings: &Strings, speller: &mut Speller) -> PyResult<Self> {
        let items = items(py, strings)?;
        let owned = |text: Option<Cow<str>>| text.map(|text| text.into_owned().into());
        let Column::Spelt(texts) = Column::of_items(&items, speller)? else {
            unreachable!("items are spelt")
        };
        Ok(Self::Spelt(texts.into_iter().map(owned).collect()))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Packed(texts) => texts.len(),
            Self::Arrow(strings) => strings.len,
            Self::Spelt(texts) => texts.len(),
        }
    }

    /// Shows `visit` the text of each of these rows.
    #[inline]
    pub fn each<'s>(&'s self, rows: Range<usize>, visit: impl FnMut(Option<&'s str>)) -> PyResult<()> {
        match self {
            Self::Packed(all) => all.texts(rows).for_each(visit),
            Self::Arrow(strings) => strings.texts(rows, visit)?,
            Self::Spelt(all) => all[rows].iter().map(Option::as_deref).for_each(visit),
        }
        Ok(())
    }

    fn rows(&self, rows: Range<usize>) -> PyResult<Vec<Option<&str>>> {
        let mut texts = Vec::new();
        memory::grow(&mut texts, rows.len(), 0)?;
        self.each(rows, |text| texts.push(text)).map(|()| texts)
    }

    pub fn all(&self) -> PyResult<Vec<Option<&str>>> {
        self.rows(0..self.len())
    }

    /// About the work of comparing each row with the same row of `other`, which has to have as many.
    pub fn cost_beside(&self, other: &Self) -> PyResult<usize> {
        let (len, size) = (self.len(), |text: &Option<&str>| text.map_or(0, str::len));
        if len != other.len() {
            return Err(invalid(format!("the columns differ in length: {len} rows and {}", other.len())));
        }
        let (a, b) = (self.rows(0..len.min(MOST_WEIGHED))?, other.rows(0..len.min(MOST_WEIGHED))?);
        let weighed =
            a.iter().zip(&*b).map(|(a, b)| cost_of_pair(size(a), size(b))).fold(0, usize::saturating_add);
        // The rows that were not weighed could be of any length.
        Ok(if len > MOST_WEIGHED { (weighed / MOST_WEIGHED).saturating_mul(len).max(LONG) } else { weighed })
    }
}

/// The work of comparing inputs of these sizes. A short one still takes a whole word's steps.
#[inline]
pub fn cost_of_pair(a: usize, b: usize) -> usize {
    (a + 32).saturating_mul(b + 32).max(EACH_ITEM)
}

/// The bytes of all `texts`, and a few more for each.
pub fn size(texts: &[Option<&str>]) -> usize {
    texts.iter().map(|text| text.map_or(0, str::len) + 32).sum()
}

/// A `MemoryError` unless there is room to index texts of this [`size`].
pub fn ensure_room_to_index(size: usize) -> PyResult<()> {
    // The joins of `benches/joins.py` peak at three to five times their size.
    memory::ensure(size.saturating_mul(6))
}
