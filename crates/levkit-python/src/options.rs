//! The keywords that say how texts are compared.

use crate::{costs::Costs, invalid, wrong_type};
use levkit::Metric;
use levkit_text::{Decimal, Measure, Preparation, Scorer, Scoring, Unit};
use pyo3::{prelude::*, types::PyBool};

const METRICS: [(&str, Metric); 5] = [
    ("levenshtein", Metric::Levenshtein),
    ("osa", Metric::Osa),
    ("damerau", Metric::Damerau),
    ("indel", Metric::Indel),
    ("hamming", Metric::Hamming),
];
const UNITS: [(&str, Unit); 5] = [
    ("char", Unit::Char),
    ("byte", Unit::Byte),
    ("grapheme", Unit::Grapheme),
    ("word", Unit::Word),
    ("line", Unit::Line),
];

/// A metric or a scorer, and how texts are prepared for it.
#[pyclass(frozen, module = "levkit._core")]
pub struct Options(pub Scoring);

#[pymethods]
impl Options {
    #[new]
    #[pyo3(signature = (metric, scorer, unit, ignore_case, clean))]
    pub fn new(
        metric: Option<&Bound<PyAny>>,
        scorer: Option<&Bound<PyAny>>,
        unit: &str,
        ignore_case: bool,
        clean: bool,
    ) -> PyResult<Self> {
        let mut preparation = Preparation::new(named("unit", unit, UNITS.into_iter())?).verbatim();
        if ignore_case {
            preparation = preparation.ignoring_case().map_err(invalid)?;
        }
        if clean {
            preparation = preparation.cleaning().map_err(invalid)?;
        }
        Self::prepared(metric, scorer, preparation)
    }

    /// Whether it gives distances that can have decimal places.
    #[getter]
    pub fn has_decimals(&self) -> bool {
        self.0.measure().is_ok_and(|measure| measure.scale() > 1)
    }
}

impl Options {
    pub fn prepared(
        metric: Option<&Bound<PyAny>>,
        scorer: Option<&Bound<PyAny>>,
        preparation: Preparation,
    ) -> PyResult<Self> {
        let measured = |metric| Measure::new(metric, preparation).map(Scoring::from);
        let scoring = match (metric, scorer) {
            (None, None) => measured(Metric::Levenshtein),
            (Some(_), Some(_)) => return Err(invalid("expected a metric or a scorer, not both")),
            (Some(chosen), _) | (_, Some(chosen)) => match (chosen.cast::<Costs>(), chosen.extract::<&str>())
            {
                (Ok(costs), _) => Measure::weighted(costs.get().0.clone(), preparation).map(Scoring::from),
                (_, Ok(name)) if scorer.is_none() => measured(named("metric", name, METRICS.into_iter())?),
                (_, Ok(name)) => {
                    let scorers = Scorer::ALL.iter().map(|&scorer| (scorer.name(), Ok(scorer)));
                    let metrics = METRICS.into_iter().map(|(name, metric)| (name, Err(metric)));
                    named("scorer", name, scorers.chain(metrics))?
                        .map_or_else(measured, |scorer| Scoring::new(scorer, preparation))
                }
                _ => return Err(wrong_type("the name of a metric or a scorer, or levkit.Costs", chosen)),
            },
        };
        scoring.map(Self).map_err(invalid)
    }

    pub fn preparation(&self) -> Preparation {
        self.0.preparation()
    }

    /// Whether it works only on `str`.
    pub fn needs_text(&self) -> bool {
        !self.preparation().changes_nothing()
    }

    /// A `ValueError` for a scorer.
    pub fn measure(&self) -> PyResult<&Measure> {
        self.0
            .measure()
            .map_err(|(scorer, _)| invalid(format!("{scorer} gives no distance; limit it by min_similarity")))
    }

    /// `max` in the metric's units.
    pub fn cutoff(&self, max: Option<&Bound<PyAny>>) -> PyResult<usize> {
        max.map_or(Ok(usize::MAX), |max| Ok(self.measure()?.cutoff(rounded_down(number("max", max)?))))
    }
}

/// The names of the metrics.
#[pyfunction]
pub fn metrics() -> Vec<&'static str> {
    METRICS.iter().map(|metric| metric.0).collect()
}

/// The names of the scorers that are no metrics.
#[pyfunction]
pub fn scorers() -> Vec<&'static str> {
    Scorer::ALL.iter().map(|scorer| scorer.name()).collect()
}

fn named<T>(what: &str, name: &str, choices: impl Iterator<Item = (&'static str, T)> + Clone) -> PyResult<T> {
    choices.clone().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.map(|choice| choice.0).collect();
        invalid(format!("unknown {what} {name:?}; expected one of {}", names.join(", ")))
    })
}

/// The value of an argument that has to be 0 or more.
pub fn number(name: &str, value: &Bound<PyAny>) -> PyResult<f64> {
    match value.extract::<f64>() {
        Ok(number) if number >= 0.0 && !value.is_instance_of::<PyBool>() => Ok(number.abs()),
        Ok(_) if !value.is_instance_of::<PyBool>() => {
            Err(invalid(format!("{name} must be 0 or more, not {value}")))
        }
        _ => Err(wrong_type(&format!("a number for {name}"), value)),
    }
}

/// The value of an argument that counts something.
pub fn count(name: &str, value: i128) -> PyResult<usize> {
    match value {
        ..0 => Err(invalid(format!("{name} must be 0 or more, not {value}"))),
        _ => Ok(value.try_into().unwrap_or(usize::MAX)),
    }
}

/// The value of `min_similarity`.
pub fn least_similarity(value: Option<&Bound<PyAny>>) -> PyResult<Option<f64>> {
    match value.map(|value| number("min_similarity", value)).transpose()? {
        Some(least) if least > 1.0 => {
            Err(invalid(format!("min_similarity must be from 0 to 1, not {least}")))
        }
        least => Ok(least),
    }
}

/// To three places. A float that is only rounding's error below them counts as them, as `0.7 + 0.1` does.
pub fn rounded_down(number: f64) -> Decimal {
    let thousandths = (number.min(1e30) * 1000.0 + 1e-6) as u128;
    format!("{}.{:03}", thousandths / 1000, thousandths % 1000).parse().unwrap_or_default()
}

/// A distance of the metric's in the user's units: a float if the costs have decimal places.
pub fn shown<'py>(py: Python<'py>, measure: &Measure, distance: usize) -> Bound<'py, PyAny> {
    match measure.scale() {
        1 => pyo3::types::PyInt::new(py, distance).into_any(),
        _ => pyo3::types::PyFloat::new(py, measure.shown(distance).to_f64()).into_any(),
    }
}
