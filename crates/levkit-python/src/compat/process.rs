//! RapidFuzz's scorers on whole lists.

use super::{
    scale::Scale,
    scorer::{Base, CompatScorer},
};
use crate::{
    bulk::{each_against_each, row_by_row},
    column::{self, Column, Source},
    invalid,
    reading::Reading,
    speller::{Speller, is_missing},
    threads::Plan,
    wrong_type,
};
use levkit_text::{Measure, Merit, Preparation, Scoring};
use pyo3::{
    prelude::*,
    types::{PyBytes, PyString, PyTuple},
};

/// `sentence` in lower case, with a space for each character that is no letter or digit, and none at its ends.
///
/// >>> default_process(" New-York! ")
/// 'new york'
#[pyfunction]
pub fn default_process(sentence: &Bound<PyAny>) -> PyResult<String> {
    let py = sentence.py();
    let text = match (sentence.cast::<PyString>(), sentence.cast::<PyBytes>()) {
        (Ok(text), _) => text.clone().into_any(),
        (_, Ok(bytes)) => bytes.call_method1("decode", ("latin-1",))?,
        _ => return Err(wrong_type("str or bytes", sentence)),
    };
    let mut processed = String::new();
    if let Some(ascii) = text.extract::<&str>().ok().filter(|text| text.is_ascii()) {
        processed.extend(
            ascii.chars().map(|x| if x.is_ascii_alphanumeric() { x.to_ascii_lowercase() } else { ' ' }),
        );
    } else {
        // Python's idea of a letter is RapidFuzz's. Rust's takes in some marks.
        for symbol in text.try_iter()? {
            match symbol? {
                letter if letter.call_method0(pyo3::intern!(py, "isalnum"))?.is_truthy()? => {
                    processed.extend(letter.extract::<char>()?.to_lowercase())
                }
                _ => processed.push(' '),
            }
        }
    }
    Ok(processed.trim_matches(' ').into())
}

/// What the library runs on whole lists for this base, if anything.
fn scoring(base: &Base) -> PyResult<Option<Scoring>> {
    let preparation = Preparation::default().verbatim();
    let scoring = match (base, base.metric()) {
        (&Base::Scorer(scorer), _) => Scoring::new(scorer, preparation),
        (Base::Unpadded, _) | (_, None) => return Ok(None),
        (_, Some(metric)) => Measure::new(metric.clone(), preparation).map(Scoring::from),
    };
    scoring.map(Some).map_err(invalid)
}

pub(super) fn shortlist(
    CompatScorer { base, scale, .. }: &CompatScorer,
    query: &Bound<PyAny>,
    choices: &Bound<PyAny>,
    cutoff: Option<f64>,
    limit: Option<usize>,
) -> PyResult<Vec<(usize, f64)>> {
    if let Some(cutoff) = cutoff.filter(|cutoff| *scale == Scale::Percent && !(0.0..=100.0).contains(cutoff))
    {
        return Err(invalid(format!("score_cutoff must be from 0 to 100, not {cutoff}")));
    }
    let (scoring, mut found) = (scoring(base)?, Vec::new());
    let merit = match (base, scale, scoring.as_ref().map(Scoring::measure)) {
        (_, _, Some(Err((scorer, _)))) => Merit::Score(scorer),
        (Base::Metric(_), Scale::Distance, Some(Ok(measure))) => Merit::Closeness(measure),
        (Base::Metric(_), _, Some(Ok(measure))) if !scale.is_whole() => Merit::Similarity(measure),
        _ => {
            for (at, choice) in choices.try_iter()?.enumerate() {
                let choice = query.py().check_signals().and(choice)?;
                if !is_missing(&choice) {
                    found.push((at, base.score(*scale, query, &choice, cutoff)?));
                }
            }
            found.retain(|&(_, score)| scale.passes(score, cutoff));
            return Ok(found);
        }
    };
    let least = cutoff.map_or(f64::NEG_INFINITY, |cutoff| match scale {
        Scale::Distance => -cutoff,
        Scale::NormalizedDistance => 1.0 - cutoff,
        Scale::Percent => cutoff / 100.0,
        _ => cutoff,
    });
    let sources = [PyTuple::new(query.py(), [query])?.extract()?, choices.extract()?];
    let [own, column] = column::spelt(query.py(), sources.each_ref(), &mut Speller::lenient(), false)?;
    let (text, texts) = (own.all()?[0].unwrap_or_default(), column.all()?);
    Plan::ONE_THREAD.run(query.py(), column::size(&texts).saturating_mul(text.len() + 32), 0, |_| {
        let places = levkit_text::shortlist(text, &texts, merit, least, limit.unwrap_or(usize::MAX));
        let scored =
            places.into_iter().map(|at| (at, base.score_texts(*scale, text, texts[at].unwrap_or_default())));
        scored.filter(|&(_, score)| scale.passes(score, cutoff)).collect()
    })
}

/// RapidFuzz's scores, in cells of some type.
struct Scores<'a, F>(&'a CompatScorer, Option<f64>, F);

impl<T: numpy::Element + Copy, F: Fn(f64) -> T + Sync> Reading for Scores<'_, F> {
    type Cell = T;

    fn missing(&self) -> T {
        self.2(self.0.scale.worst())
    }

    fn max(&self) -> usize {
        self.0.base.max(self.0.scale, self.1)
    }

    #[inline]
    fn of_distance(&self, measure: &Measure, distance: usize, lengths: (usize, usize)) -> T {
        let CompatScorer { base, scale, .. } = self.0;
        self.2(scale.cut(base.of_distance(*scale, measure.metric(), distance, lengths), self.1))
    }

    #[inline]
    fn of_score(&self, score: f64) -> T {
        self.2(self.0.scale.cut(self.0.scale.of_similarity(score), self.1))
    }
}

pub(super) fn scores<'py>(
    py: Python<'py>,
    scorer: &CompatScorer,
    sources: [&Source; 2],
    cutoff: Option<f64>,
    is_matrix: bool,
    is_precise: bool,
    threads: Option<i64>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    fn run<'py>(
        py: Python<'py>,
        (columns, scoring, plan, is_matrix): (&[Column; 2], &Scoring, &Plan, bool),
        reading: &impl Reading,
    ) -> PyResult<Bound<'py, PyAny>> {
        match is_matrix {
            true => each_against_each(py, [&columns[0].all()?, &columns[1].all()?], scoring, plan, reading),
            false => row_by_row(py, columns, scoring, plan, reading),
        }
    }
    let columns = column::spelt(py, sources, &mut Speller::lenient(), false)?;
    for column in columns.iter().filter(|_| scorer.scale.is_whole()) {
        if let Some(row) = column.all()?.iter().position(Option::is_none) {
            return Err(invalid(format!(
                "row {row} is missing, and only a normalized scorer has a score for that"
            )));
        }
    }
    let Some(scoring) = scoring(&scorer.base)? else { return Ok(None) };
    let job = (&columns, &scoring, &Plan::new(threads, None)?, is_matrix);
    match (is_precise, scorer.scale.is_whole()) {
        (true, _) => run(py, job, &Scores(scorer, cutoff, |score| score)),
        (_, true) => run(py, job, &Scores(scorer, cutoff, |score| score as u32)),
        _ => run(py, job, &Scores(scorer, cutoff, |score| score as f32)),
    }
    .map(Some)
}
