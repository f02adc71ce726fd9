//! The calls for one pair. They are public as they are, because a wrapper in Python would double their time.

use crate::{
    column::cost_of_pair,
    memory,
    options::{Options, shown},
    speller::{Speller, as_text},
    threads::{BRIEF, Plan},
    wrong_type,
};
use levkit::Op;
use levkit_text::{Align, Compare, Measure, Units, Within};
use pyo3::{
    prelude::*,
    types::{PyBytes, PyInt, PyString},
};

/// Two sequences of any type, as the library takes them.
pub enum Pair<'a> {
    Texts(&'a str, &'a str),
    Bytes(&'a [u8], &'a [u8]),
    Symbols(Vec<u32>, Vec<u32>),
}

impl<'a> Pair<'a> {
    #[inline]
    pub fn new(a: &'a Bound<PyAny>, b: &'a Bound<PyAny>, speller: fn() -> Speller) -> PyResult<Self> {
        if let (Some(a), Some(b)) = (as_text(a), as_text(b)) {
            return Ok(Self::Texts(a, b));
        } else if let (Ok(a), Ok(b)) = (a.cast::<PyBytes>(), b.cast::<PyBytes>()) {
            return Ok(Self::Bytes(a.as_bytes(), b.as_bytes()));
        }
        let mut speller = speller();
        let pair = Self::Symbols(speller.symbols(a)?, speller.symbols(b)?);
        speller.check(false).map(|()| pair)
    }

    /// The numbers of their symbols.
    #[inline]
    pub fn lengths(&self) -> (usize, usize) {
        let count = |text: &str| levkit_core::input::Input::Text(text).count();
        if let Self::Texts(a, b) = self { (count(a), count(b)) } else { self.sizes() }
    }

    #[inline]
    fn sizes(&self) -> (usize, usize) {
        match self {
            Self::Texts(a, b) => (a.len(), b.len()),
            Self::Bytes(a, b) => (a.len(), b.len()),
            Self::Symbols(a, b) => (a.len(), b.len()),
        }
    }

    /// Runs `comparison` on them.
    #[inline]
    pub fn apply<C: Compare<Output: Send> + Send>(&self, py: Python, comparison: C) -> PyResult<C::Output> {
        run(py, self.sizes(), || match self {
            Self::Texts(a, b) => comparison.compare(*a, *b),
            Self::Bytes(a, b) => comparison.compare(*a, *b),
            Self::Symbols(a, b) => comparison.compare(a, b),
        })
    }
}

/// Runs `work` on inputs of these sizes.
#[inline]
fn run<T: Send>(py: Python, (a, b): (usize, usize), work: impl FnOnce() -> T + Send) -> PyResult<T> {
    match cost_of_pair(a, b) {
        ..BRIEF => Ok(work()),
        cost => memory::ensure(16 * (a + b)).and_then(|()| Plan::ONE_THREAD.run(py, cost, 0, |_| work())),
    }
}

/// Runs `work` on two sequences as texts.
pub fn as_texts<T: Send>(
    [a, b]: [&Bound<PyAny>; 2],
    mut speller: Speller,
    needs_text: bool,
    work: impl FnOnce(&str, &str) -> T + Send,
) -> PyResult<T> {
    let (x, y) = (speller.text(a.as_borrowed())?, speller.text(b.as_borrowed())?);
    speller.check(needs_text)?;
    run(a.py(), (x.len(), y.len()), || work(&x, &y))
}

/// The distance within `max`, and the lengths.
fn measured(
    a: &Bound<PyAny>,
    b: &Bound<PyAny>,
    measure: &Measure,
    max: usize,
) -> PyResult<(Option<usize>, (usize, usize))> {
    let (preparation, within) = (measure.preparation(), Within(measure.metric(), max));
    if preparation.changes_nothing() {
        let pair = Pair::new(a, b, Speller::default)?;
        return Ok((pair.apply(a.py(), within)?, pair.lengths()));
    }
    as_texts([a, b], Speller::default(), true, |a, b| {
        let (a, b) = (preparation.apply(a), preparation.apply(b));
        let units = Units::new(preparation.unit(), &a, &b);
        (units.apply(within), units.lengths())
    })
}

/// The least cost of the edits that turn `a` into `b`, or None if that is above `max`.
///
/// `a` and `b` are two str, two bytes, or two sequences of hashable items. `metric` is "levenshtein", "osa",
/// "damerau", "indel", "hamming" or a Costs. `unit` is "char", "byte", "grapheme", "word" or "line".
///
/// >>> distance("kitten", "sitting")
/// 3
/// >>> distance("kitten", "sitting", max=2) is None
/// True
/// >>> distance("The cat", "the dog", unit="word", ignore_case=True)
/// 1
#[pyfunction]
#[pyo3(signature = (a, b, *, max=None, metric=None, unit="char", ignore_case=false, clean=false))]
pub fn distance<'py>(
    py: Python<'py>,
    a: &Bound<PyAny>,
    b: &Bound<PyAny>,
    max: Option<&Bound<PyAny>>,
    metric: Option<&Bound<PyAny>>,
    unit: &str,
    ignore_case: bool,
    clean: bool,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    if metric.is_none()
        && (unit, ignore_case, clean) == ("char", false, false)
        && let (Some(a), Some(b)) = (as_text(a), as_text(b))
        && cost_of_pair(a.len(), b.len()) < BRIEF
        && let Some(max) = max.map_or(Some(usize::MAX), |max| max.cast_exact::<PyInt>().ok()?.extract().ok())
    {
        return Ok(levkit::within(a, b, max).map(|distance| PyInt::new(py, distance as i64).into_any()));
    }
    let options = Options::new(metric, None, unit, ignore_case, clean)?;
    let measure = options.measure()?;
    Ok(measured(a, b, measure, options.cutoff(max)?)?.0.map(|distance| shown(py, measure, distance)))
}

/// How alike `a` and `b` are, from 0 to 1.
///
/// `scorer` is "jaro", "jaro_winkler", "token_sort", "token_set", "partial", "blend" or any metric. A metric gives
/// one minus the distance over the largest that these lengths allow. The other keywords are those of `distance`.
///
/// >>> similarity("book", "back")
/// 0.5
/// >>> similarity("Acme Corp.", "corp ÁCME", scorer="token_sort", clean=True)
/// 1.0
#[pyfunction]
#[pyo3(signature = (a, b, *, scorer=None, metric=None, unit="char", ignore_case=false, clean=false))]
pub fn similarity(
    a: &Bound<PyAny>,
    b: &Bound<PyAny>,
    scorer: Option<&Bound<PyAny>>,
    metric: Option<&Bound<PyAny>>,
    unit: &str,
    ignore_case: bool,
    clean: bool,
) -> PyResult<f64> {
    let options = Options::new(metric, scorer, unit, ignore_case, clean)?;
    match options.0.measure() {
        Ok(measure) => {
            let (distance, lengths) = measured(a, b, measure, usize::MAX)?;
            Ok(distance.map_or(0.0, |distance| measure.score(distance, lengths).similarity))
        }
        Err((scorer, preparation)) => as_texts([a, b], Speller::default(), options.needs_text(), |a, b| {
            scorer.similarity(&preparation.apply(a), &preparation.apply(b))
        }),
    }
}

/// `text` in lower case, without accents and punctuation, and with one space between its words.
///
/// >>> clean(" Müller & SÖHNE.")
/// 'muller sohne'
#[pyfunction]
pub fn clean(text: &Bound<PyAny>) -> PyResult<String> {
    // A surrogate becomes a replacement character, and either counts as punctuation.
    let own = text.cast::<PyString>().map_err(|_| wrong_type("str", text))?.to_string_lossy();
    run(text.py(), (own.len(), 0), || levkit_text::cleaned(&own))
}

/// A tag, and where its run starts and ends in `a` and in `b`.
type Opcode<'py> = (Bound<'py, PyString>, usize, usize, usize, usize);

/// The distance, the CIGAR, the opcodes, and the counts in the order of `levkit.Counts`.
type Aligned<'py> = (Bound<'py, PyAny>, String, Vec<Opcode<'py>>, [usize; 5]);

/// A cheapest way from `a` to `b`.
#[pyfunction]
pub fn align<'py>(
    py: Python<'py>,
    a: &Bound<PyAny>,
    b: &Bound<PyAny>,
    options: &Options,
    is_lenient: bool,
) -> PyResult<Aligned<'py>> {
    let (measure, pair) =
        (options.measure()?, Pair::new(a, b, if is_lenient { Speller::lenient } else { Speller::default })?);
    let (alignment, mut at) = (pair.apply(py, Align(measure.metric()))?, (0, 0));
    let tags = [Op::Match, Op::Substitute, Op::Insert, Op::Delete];
    let names = ["equal", "replace", "insert", "delete", "transpose"].map(|name| PyString::intern(py, name));
    let opcodes = alignment.edits().iter().map(|edit| {
        let (name, start) = (&names[tags.iter().take_while(|&&op| op != edit.op).count()], at);
        at = (at.0 + edit.source_symbols, at.1 + edit.target_symbols);
        (name.clone(), start.0, at.0, start.1, at.1)
    });
    Ok((
        shown(py, measure, alignment.distance()),
        alignment.cigar(),
        opcodes.collect(),
        counted(alignment.counts()),
    ))
}

pub fn counted(counts: levkit::Counts) -> [usize; 5] {
    [counts.matches, counts.substitutions, counts.insertions, counts.deletions, counts.transpositions]
}
