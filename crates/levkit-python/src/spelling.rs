//! What `levkit.Dictionary` checks with.

use crate::{
    column::ensure_room_to_index,
    options::{Options, count, number, rounded_down},
    speller::Speller,
    threads::Plan,
};
use levkit_text::{Preparation, WordCounts};
use pyo3::{prelude::*, types::PyTuple};

/// Words that are spelt right.
#[pyclass(frozen, module = "levkit._core")]
pub struct Dictionary {
    words: levkit_text::Dictionary,
    speller: Speller,
    size: usize,
}

#[pymethods]
impl Dictionary {
    #[new]
    fn new(
        py: Python,
        words: &Bound<PyTuple>,
        counts: Vec<u64>,
        metric: Option<&Bound<PyAny>>,
        max: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        let options = Options::prepared(metric, None, Preparation::default())?;
        let mut speller = Speller::default();
        let texts: Vec<_> = words.iter_borrowed().map(|word| speller.text(word)).collect::<PyResult<_>>()?;
        speller.check(true)?;
        let (measure, size) = (options.measure()?, texts.iter().map(|text| text.len() + 64).sum::<usize>());
        let max = max.map(|max| number("max", max)).transpose()?;
        ensure_room_to_index(size)?;
        let words = Plan::ONE_THREAD.run(py, size.saturating_mul(256), 0, |_| {
            let mut all = WordCounts::default();
            texts.iter().zip(counts).for_each(|(text, count)| all.add(text, count));
            max.into_iter().fold(levkit_text::Dictionary::new(all, measure.clone()), |words, max| {
                words.with_max(rounded_down(max))
            })
        })?;
        Ok(Self { words, speller, size })
    }

    /// Whether `word` is spelt right.
    fn knows(&self, word: &Bound<PyAny>) -> PyResult<bool> {
        let text = self.speller.query(word, true)?;
        self.run(word.py(), &text, || self.words.knows(&text))
    }

    /// The likeliest corrections, with their distances.
    fn suggest<'py>(&self, word: &Bound<'py, PyAny>, top: i128) -> PyResult<Vec<(Bound<'py, PyAny>, f64)>> {
        let (py, text, top) = (word.py(), self.speller.query(word, true)?, count("count", top)?);
        let suggestions = self.run(py, &text, || self.words.suggest(&text, top))?;
        suggestions
            .iter()
            .map(|found| Ok((self.speller.written(py, &found.text)?, found.distance.to_f64())))
            .collect()
    }

    /// Where each word of `text` that is not known starts and ends.
    fn unknown_words(&self, text: &Bound<PyAny>) -> PyResult<Vec<(usize, usize)>> {
        let (py, text) = (text.py(), self.speller.query(text, true)?);
        self.run(py, &text, || {
            let (mut passed, mut start) = (0, 0);
            let place = |word: levkit_text::Word| {
                start += text[std::mem::replace(&mut passed, word.start)..word.start].chars().count();
                (start, start + word.text.chars().count())
            };
            self.words.unknown_words(&text).into_iter().map(place).collect()
        })
    }
}

impl Dictionary {
    fn run<T: Send>(&self, py: Python, text: &str, work: impl FnOnce() -> T + Send) -> PyResult<T> {
        Plan::ONE_THREAD.run(py, (self.size / 4 + 1024).saturating_mul(text.len()), 0, |_| work())
    }
}
