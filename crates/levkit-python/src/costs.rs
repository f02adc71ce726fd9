//! The class `levkit.Costs`.

use crate::{column::cost_of_pair, invalid, options::number, threads::Plan, wrong_type};
use levkit_text::{DecimalCosts, cost_file};
use pyo3::{
    prelude::*,
    types::{PyDict, PyString},
};

/// What each edit costs, with up to three decimal places. Pass it as a `metric`.
///
/// `transpose` allows swaps of neighbours. The three dicts give single characters costs of their own.
///
/// >>> distance("cat", "cut", metric=Costs(1, 1, 0.5))
/// 0.5
/// >>> distance("b0at", "boat", metric=Costs(substitutions={("0", "o"): 0.1}))
/// 0.1
#[pyclass(frozen, eq, module = "levkit")]
#[derive(PartialEq)]
pub struct Costs(pub DecimalCosts);

#[pymethods]
impl Costs {
    #[new]
    #[pyo3(
        signature = (insert=None, delete=None, substitute=None, *, transpose=None, insertions=None, deletions=None, substitutions=None),
        text_signature = "(insert=1, delete=1, substitute=1, *, transpose=None, insertions=None, deletions=None, substitutions=None)"
    )]
    fn new(
        insert: Option<&Bound<PyAny>>,
        delete: Option<&Bound<PyAny>>,
        substitute: Option<&Bound<PyAny>>,
        transpose: Option<&Bound<PyAny>>,
        insertions: Option<&Bound<PyDict>>,
        deletions: Option<&Bound<PyDict>>,
        substitutions: Option<&Bound<PyDict>>,
    ) -> PyResult<Self> {
        // The file's reader knows every rule that costs have to obey.
        let mut file = String::from("levkit-costs 1\n");
        let mut line = |edit: &str, symbols: &[char], cost: &Bound<PyAny>| {
            let symbols: String =
                symbols.iter().map(|&symbol| format!(" U+{:04X}", u32::from(symbol))).collect();
            number("a cost", cost)
                .map(|cost| file += &format!("{edit}{symbols} {}\n", (cost * 1e9).round() / 1e9))
        };
        for (edit, cost) in
            [("insert", insert), ("delete", delete), ("substitute", substitute), ("transpose", transpose)]
        {
            cost.map(|cost| line(edit, &[], cost)).transpose()?;
        }
        for (edit, special) in [("insert", insertions), ("delete", deletions)] {
            for (key, cost) in special.into_iter().flatten() {
                line(edit, &[key.extract().map_err(|_| wrong_type("one character as a key", &key))?], &cost)?;
            }
        }
        for (key, cost) in substitutions.into_iter().flatten() {
            let (from, to) =
                key.extract().map_err(|_| wrong_type("a tuple of two characters as a key", &key))?;
            line("substitute", &[from, to], &cost)?;
        }
        cost_file::parse(&file).map(Self).map_err(|error| invalid(error.fault))
    }

    /// Neighbouring keys are cheap to confuse.
    ///
    /// >>> distance("cat", "cst", metric=Costs.qwerty()) < distance("cat", "cot", metric=Costs.qwerty())
    /// True
    #[staticmethod]
    fn qwerty() -> Self {
        Self(levkit::Costs::qwerty().into())
    }

    /// Characters that look alike are cheap to confuse.
    #[staticmethod]
    fn ocr() -> Self {
        Self(levkit::Costs::ocr().into())
    }

    /// Letters that sound alike are cheap to confuse.
    #[staticmethod]
    fn phonetic() -> Self {
        Self(levkit::Costs::phonetic().into())
    }

    /// Costs from pairs of a typo and its correction. The commoner an edit, the cheaper it is.
    ///
    /// >>> learnt = Costs.learn([("teh", "the"), ("adn", "and")])
    /// >>> distance("hte", "the", metric=learnt) < distance("thy", "the", metric=learnt)
    /// True
    #[staticmethod]
    fn learn(py: Python, pairs: &Bound<PyAny>) -> PyResult<Self> {
        let pair = |item: Bound<PyAny>| match item.extract::<[String; 2]>() {
            Ok([typo, correction]) if !item.is_instance_of::<PyString>() => Ok((typo, correction)),
            _ => Err(wrong_type("a pair of a typo and its correction, as str", &item)),
        };
        let pairs: Vec<_> = pairs.try_iter()?.map(|item| pair(item?)).collect::<PyResult<_>>()?;
        if pairs.is_empty() {
            return Err(invalid("there are no pairs to learn from"));
        }
        let cost = pairs.iter().map(|(a, b)| cost_of_pair(a.len(), b.len())).fold(0, usize::saturating_add);
        let checked = pairs.iter().inspect(|_| levkit_core::interrupt::check());
        let learn = |_: &_| Self(levkit::Costs::learn::<String, String>(checked).into());
        Plan::ONE_THREAD.run(py, cost.saturating_mul(16), 0, learn)
    }

    /// The costs in the text of a cost file.
    ///
    /// >>> Costs.loads("levkit-costs 1\nsubstitute 0.5") == Costs(1, 1, 0.5)
    /// True
    #[staticmethod]
    fn loads(text: &str) -> PyResult<Self> {
        cost_file::parse(text.trim_start_matches('\u{FEFF}')).map(Self).map_err(invalid)
    }

    /// The text of their cost file.
    fn dumps(&self) -> String {
        cost_file::write(&self.0)
    }

    /// The costs in a cost file, such as `levkit learn` writes.
    #[staticmethod]
    fn load(py: Python, path: &Bound<PyAny>) -> PyResult<Self> {
        let text: String = py.import("levkit._files")?.call_method1("read_text", (path,))?.extract()?;
        cost_file::parse(&text).map(Self).map_err(|error| invalid(format!("{path}: {error}")))
    }

    /// Writes their cost file. An older file stays whole until the new one is.
    fn save(&self, py: Python, path: &Bound<PyAny>) -> PyResult<()> {
        py.import("levkit._files")?.call_method1("write_text", (path, self.dumps())).map(drop)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (String,))> {
        Ok((py.get_type::<Self>().getattr("loads")?, (self.dumps(),)))
    }

    fn __hash__(&self) -> u64 {
        std::hash::BuildHasher::hash_one(
            &std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(),
            self.dumps(),
        )
    }

    fn __repr__(&self) -> String {
        let (costs, shown) = (self.0.whole(), |cost: u32| f64::from(cost) / f64::from(self.0.scale()));
        let (insert, delete, substitute) = costs.defaults();
        let swap = costs.transposition().map_or(String::new(), |cost| format!(", transpose={}", shown(cost)));
        let usual = format!("Costs({}, {}, {}{swap})", shown(insert), shown(delete), shown(substitute));
        match costs.insertions().len() + costs.deletions().len() + costs.substitutions().len() {
            0 => usual,
            special => format!("<{usual} and {special} for single characters>"),
        }
    }
}
