//! One of RapidFuzz's functions of two sequences.

use super::{process, scale::Scale};
use crate::{
    column::Source,
    invalid,
    pair::{Pair, as_texts},
    speller::{Speller, is_missing},
};
use levkit::{Costs, Metric};
use levkit_text::{Scorer, Variant, Within};
use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyFloat, PyInt},
};

/// The weight of each equal first character in `Scorer::JaroWinkler`.
const PREFIX_WEIGHT: f64 = 0.1;

#[derive(Clone, PartialEq)]
pub(super) enum Base {
    Metric(Metric),
    /// Indel, but 0 if a side is empty.
    Quick,
    /// The longer length less the longest common subsequence, which Indel gives.
    Subsequence,
    /// Hamming, where the lengths have to agree.
    Unpadded,
    /// The longer length less the common prefix, or the common suffix.
    Affix {
        is_suffix: bool,
    },
    Scorer(Scorer),
    /// Jaro-Winkler with this weight.
    Winkler(f64),
    Variant(Variant),
}

/// A function of `fuzz`, or of a module of `distance`. `process` runs it on whole lists.
#[pyclass(frozen, dict, module = "levkit._core")]
pub struct CompatScorer {
    pub(super) base: Base,
    pub(super) scale: Scale,
    name: String,
}

#[pymethods]
impl CompatScorer {
    #[new]
    fn new(module: &str, name: &str) -> PyResult<Self> {
        let base = match if module == "fuzz" { name } else { module } {
            "Levenshtein" => Base::Metric(Metric::Levenshtein),
            "OSA" => Base::Metric(Metric::Osa),
            "DamerauLevenshtein" => Base::Metric(Metric::Damerau),
            "Hamming" => Base::Metric(Metric::Hamming),
            "Indel" | "ratio" => Base::Metric(Metric::Indel),
            "QRatio" => Base::Quick,
            "LCSseq" => Base::Subsequence,
            "Prefix" | "Postfix" => Base::Affix { is_suffix: module == "Postfix" },
            "Jaro" => Base::Scorer(Scorer::Jaro),
            "JaroWinkler" => Base::Scorer(Scorer::JaroWinkler),
            "token_sort_ratio" => Base::Scorer(Scorer::TokenSort),
            "token_set_ratio" => Base::Scorer(Scorer::TokenSet),
            "partial_ratio" => Base::Scorer(Scorer::Partial),
            "token_ratio" => Base::Variant(Variant::Token),
            "partial_token_sort_ratio" => Base::Variant(Variant::PartialSort),
            "partial_token_set_ratio" => Base::Variant(Variant::PartialSet),
            "partial_token_ratio" => Base::Variant(Variant::PartialToken),
            "WRatio" => Base::Scorer(Scorer::Blend),
            _ => return Err(invalid(format!("there is no {module}.{name}"))),
        };
        let scale = match (name, &base) {
            _ if module == "fuzz" => Scale::Percent,
            ("normalized_distance", _) | ("distance", Base::Scorer(_)) => Scale::NormalizedDistance,
            ("normalized_similarity", _) | (_, Base::Scorer(_)) => Scale::NormalizedSimilarity,
            ("distance", _) => Scale::Distance,
            _ => Scale::Similarity,
        };
        Ok(Self { base, scale, name: name.into() })
    }

    #[pyo3(signature = (s1, s2, *, processor=None, score_cutoff=None, score_hint=None, weights=None, pad=None, prefix_weight=None))]
    fn __call__<'py>(
        &self,
        s1: &Bound<'py, PyAny>,
        s2: &Bound<'py, PyAny>,
        processor: Option<&Bound<'py, PyAny>>,
        score_cutoff: Option<&Bound<PyAny>>,
        score_hint: Option<&Bound<PyAny>>,
        weights: Option<[u32; 3]>,
        pad: Option<bool>,
        prefix_weight: Option<f64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        // levkit needs no hint to choose its method.
        let (py, cutoff, _) = (s1.py(), self.scale.cutoff(score_cutoff)?, score_hint);
        let adjusted = self.adjusted(weights, pad, prefix_weight)?;
        let base = adjusted.as_ref().unwrap_or(&self.base);
        let score = match processor {
            _ if !self.scale.is_whole() && (is_missing(s1) || is_missing(s2)) => self.scale.worst(),
            Some(processor) => {
                base.score(self.scale, &processor.call1((s1,))?, &processor.call1((s2,))?, cutoff)?
            }
            None => base.score(self.scale, s1, s2, cutoff)?,
        };
        Ok(self.shown(py, self.scale.cut(score, cutoff)))
    }

    /// The same function with these keywords as its defaults.
    #[pyo3(signature = (*, weights=None, pad=None, prefix_weight=None))]
    fn with_keywords(
        &self,
        weights: Option<[u32; 3]>,
        pad: Option<bool>,
        prefix_weight: Option<f64>,
    ) -> PyResult<Self> {
        let base = self.adjusted(weights, pad, prefix_weight)?.unwrap_or_else(|| self.base.clone());
        Ok(Self { base, scale: self.scale, name: self.name.clone() })
    }

    /// Whether a lower score is a better one.
    #[getter]
    fn prefers_less(&self) -> bool {
        self.scale.prefers_less()
    }

    /// Whether its scores are integers.
    #[getter]
    fn is_whole(&self) -> bool {
        self.scale.is_whole()
    }

    /// In order, the place and the score of some choices within the cutoff. The best `limit` are among them.
    fn shortlist<'py>(
        &self,
        query: &Bound<'py, PyAny>,
        choices: &Bound<'py, PyAny>,
        score_cutoff: Option<&Bound<PyAny>>,
        limit: Option<usize>,
    ) -> PyResult<Vec<(usize, Bound<'py, PyAny>)>> {
        let found = process::shortlist(self, query, choices, self.scale.cutoff(score_cutoff)?, limit)?;
        Ok(found.into_iter().map(|(at, score)| (at, self.shown(query.py(), score))).collect())
    }

    /// The scores of each query and each choice, or of each row. None if it has to take one pair at a time.
    fn scores<'py>(
        &self,
        py: Python<'py>,
        queries: Source,
        choices: Source,
        score_cutoff: Option<&Bound<PyAny>>,
        is_matrix: bool,
        is_precise: bool,
        threads: Option<i64>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        process::scores(
            py,
            self,
            [&queries, &choices],
            self.scale.cutoff(score_cutoff)?,
            is_matrix,
            is_precise,
            threads,
        )
    }

    /// Pickles it by its name, as a function is.
    fn __reduce__(&self) -> &str {
        &self.name
    }

    fn __repr__(&self) -> String {
        format!("<levkit.compat function {}>", self.name)
    }
}

/// The score of `partial_ratio`, and where its parts of `a` and of `b` start and end.
#[pyfunction]
pub fn best_window(a: &Bound<PyAny>, b: &Bound<PyAny>) -> PyResult<(f64, usize, usize, usize, usize)> {
    let (score, [a, b]) = as_texts([a, b], Speller::lenient(), false, levkit_text::best_window)?;
    Ok((Scale::Percent.of_similarity(score), a.start, a.end, b.start, b.end))
}

impl CompatScorer {
    #[inline]
    fn shown<'py>(&self, py: Python<'py>, score: f64) -> Bound<'py, PyAny> {
        if self.scale.is_whole() {
            PyInt::new(py, score as i64).into_any()
        } else {
            PyFloat::new(py, score).into_any()
        }
    }

    /// The base under these keywords, if there are any.
    #[inline]
    fn adjusted(
        &self,
        weights: Option<[u32; 3]>,
        pad: Option<bool>,
        prefix_weight: Option<f64>,
    ) -> PyResult<Option<Base>> {
        Ok(match (&self.base, weights, pad, prefix_weight) {
            (_, None, None, None) => None,
            (Base::Metric(Metric::Levenshtein), Some([insert, delete, substitute]), None, None) => {
                Some(Base::Metric(Metric::Weighted(Costs::new(insert, delete, substitute))))
            }
            (Base::Metric(Metric::Hamming), None, Some(pad), None) => (!pad).then_some(Base::Unpadded),
            (Base::Scorer(Scorer::JaroWinkler), None, None, Some(weight)) => {
                match (0.0..=1.0).contains(&weight) {
                    true => (weight != PREFIX_WEIGHT).then_some(Base::Winkler(weight)),
                    false => return Err(invalid(format!("prefix_weight must be from 0 to 1, not {weight}"))),
                }
            }
            _ => {
                let rule = "weights is for Levenshtein, pad for Hamming and prefix_weight for JaroWinkler";
                return Err(PyTypeError::new_err(format!(
                    "{}() got an unexpected keyword: {rule}",
                    self.name
                )));
            }
        })
    }
}

impl Base {
    /// The metric that it is derived from.
    #[inline]
    pub fn metric(&self) -> Option<&Metric> {
        match self {
            Self::Metric(metric) => Some(metric),
            Self::Quick | Self::Subsequence => Some(&Metric::Indel),
            Self::Unpadded => Some(&Metric::Hamming),
            _ => None,
        }
    }

    /// The score for a distance of its `metric`.
    #[inline]
    pub fn of_distance(&self, scale: Scale, metric: &Metric, distance: usize, (a, b): (usize, usize)) -> f64 {
        match self {
            Self::Quick if a.min(b) == 0 => 0.0,
            Self::Subsequence => scale.of_distance(a.max(b) - (a + b - distance) / 2, a.max(b)),
            _ => scale.of_distance(distance, metric.max_distance(a, b)),
        }
    }

    /// Above this, no distance of its metric passes the cutoff.
    #[inline]
    pub fn max(&self, scale: Scale, cutoff: Option<f64>) -> usize {
        cutoff
            .filter(|_| scale == Scale::Distance && *self != Self::Subsequence)
            .map_or(usize::MAX, |max| max as usize)
    }

    /// The score, or any that fails the cutoff if it does.
    #[inline]
    pub fn score(
        &self,
        scale: Scale,
        a: &Bound<PyAny>,
        b: &Bound<PyAny>,
        cutoff: Option<f64>,
    ) -> PyResult<f64> {
        let Some(metric) = self.metric() else {
            return as_texts([a, b], Speller::lenient(), false, |a, b| self.score_texts(scale, a, b));
        };
        let (pair, max) = (Pair::new(a, b, Speller::lenient)?, self.max(scale, cutoff));
        let lengths = pair.lengths();
        if matches!(self, Self::Unpadded) && lengths.0 != lengths.1 {
            return Err(invalid(format!(
                "without pad, the lengths must be equal, not {} and {}",
                lengths.0, lengths.1
            )));
        }
        Ok(self.of_distance(
            scale,
            metric,
            pair.apply(a.py(), Within(metric, max))?.unwrap_or_else(|| max + 1),
            lengths,
        ))
    }

    /// The same for any base but `Unpadded`.
    pub fn score_texts(&self, scale: Scale, a: &str, b: &str) -> f64 {
        let lengths = || (a.chars().count(), b.chars().count());
        let prefix = || a.chars().zip(b.chars()).take_while(|(x, y)| x == y).count();
        match *self {
            Self::Scorer(scorer) => scale.of_similarity(scorer.similarity(a, b)),
            Self::Variant(variant) => scale.of_similarity(variant.similarity(a, b)),
            Self::Winkler(weight) => {
                let [jaro, usual] = [Scorer::Jaro, Scorer::JaroWinkler].map(|scorer| scorer.similarity(a, b));
                let bonus = (usual - jaro) * weight / PREFIX_WEIGHT;
                scale.of_similarity((jaro + bonus).min(1.0))
            }
            Self::Affix { is_suffix } => {
                let suffix = || a.chars().rev().zip(b.chars().rev()).take_while(|(x, y)| x == y).count();
                let most = lengths().0.max(lengths().1);
                scale.of_distance(most - if is_suffix { suffix() } else { prefix() }, most)
            }
            _ => self
                .metric()
                .map_or(0.0, |metric| self.of_distance(scale, metric, metric.distance(a, b), lengths())),
        }
    }
}
