//! Python's sequences as Rust's text.
//!
//! A Rust string has no lone surrogates and no tokens. Each of those gets a *spare* character from the planes that
//! Unicode has not assigned. A text that has such a character keeps it, unless it was given away before.

use crate::{invalid, wrong_type};
use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyByteArray, PyBytes, PyDict, PyFloat, PyInt, PyMapping, PyString},
};
use std::{borrow::Cow, collections::HashSet, ops::Range};

const SPARES: Range<u32> = 0x4_0000..0xD_FFFF;
/// Stands for each symbol of a query that the entries lack. It is never given away.
const UNKNOWN: u32 = SPARES.end;

/// Spells all the sequences that are compared with each other.
#[derive(Default)]
pub struct Speller {
    /// The code of each symbol that needs one, and the codes in use.
    codes: Option<Py<PyDict>>,
    used: HashSet<u32>,
    tried: u32,
    /// RapidFuzz compares bytes and small integers with characters, by their numbers.
    is_lenient: bool,
    kinds: Kinds,
}

/// The types that it has seen.
#[derive(Clone, Copy, Default)]
struct Kinds {
    text: bool,
    bytes: bool,
    other: bool,
}

/// Whether `value` is `None`, a NaN, or what pandas or NumPy has for a missing value.
#[pyfunction]
pub fn is_missing(value: &Bound<PyAny>) -> bool {
    let is_named =
        |name: Bound<PyString>| ["NAType", "NaTType", "MaskedConstant"].iter().any(|&known| name == known);
    !value.is_instance_of::<PyString>()
        && (value.is_none()
            || value.cast::<PyFloat>().is_ok_and(|number| number.value().is_nan())
            || value.get_type().name().is_ok_and(is_named))
}

/// The text of a `str` that has no surrogate.
#[inline]
pub fn as_text<'a>(value: &'a Bound<PyAny>) -> Option<&'a str> {
    value.cast_exact::<PyString>().or_else(|_| value.cast()).ok()?.to_str().ok()
}

/// Whether `text` is sure to have no spare character.
#[inline]
pub fn is_plain(text: &str) -> bool {
    text.is_ascii() || !text.bytes().any(|byte| (0xF1..=0xF3).contains(&byte))
}

impl Speller {
    pub fn lenient() -> Self {
        Self { is_lenient: true, ..Self::default() }
    }

    /// Whether a text may be spelt otherwise than it is written.
    pub fn has_spares(&self) -> bool {
        self.codes.is_some()
    }

    /// Notes a whole column that it did not spell.
    pub fn note_text(&mut self, has_any: bool) {
        self.kinds.text |= has_any;
    }

    /// A `TypeError` if it has seen both `str` and `bytes`, or anything but `str` where that `needs_text`.
    pub fn check(&self, needs_text: bool) -> PyResult<()> {
        self.check_kinds(self.kinds, needs_text)
    }

    fn check_kinds(&self, Kinds { text, bytes, other }: Kinds, needs_text: bool) -> PyResult<()> {
        if text && bytes && !self.is_lenient {
            Err(PyTypeError::new_err(
                "expected only str or only bytes, not both: decode the bytes or encode the str",
            ))
        } else if needs_text && (bytes || other) {
            Err(PyTypeError::new_err("expected str, because unit, ignore_case and clean apply only to text"))
        } else {
            Ok(())
        }
    }

    /// `sequence` as text, with a character for each of its symbols.
    #[inline]
    pub fn text<'a>(&mut self, sequence: Borrowed<'a, '_, PyAny>) -> PyResult<Cow<'a, str>> {
        if let Some(text) = sequence.extract::<&str>().ok().filter(|text| is_plain(text)) {
            self.kinds.text = true;
            return Ok(text.into());
        }
        spelt(self.symbols(&sequence)?).map(Cow::Owned)
    }

    /// A number for each symbol of `sequence`.
    pub fn symbols(&mut self, sequence: &Bound<PyAny>) -> PyResult<Vec<u32>> {
        self.kinds.add(sequence)?;
        numbers(sequence, self.is_lenient, &mut |symbol, own| {
            let py = symbol.py();
            let codes = self.codes.get_or_insert_with(|| PyDict::new(py).unbind()).bind(py);
            if let Some(code) = codes.get_item(symbol)? {
                return code.extract();
            }
            let mut code = own.unwrap_or(UNKNOWN);
            while code == UNKNOWN || !self.used.insert(code) {
                // Past the spares, the codes are no characters.
                let beyond = || (u32::from(char::MAX) + 1).checked_add(self.tried);
                code = SPARES.clone().nth(self.tried as usize).or_else(beyond).ok_or_else(too_many)?;
                self.tried += 1;
            }
            codes.set_item(symbol, code).map(|()| code)
        })
    }

    /// A text of spelt characters, with its surrogates back in place.
    pub fn written<'py>(&self, py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
        let (written, table) = (PyString::new(py, text).into_any(), PyDict::new(py));
        let Some(codes) = self.codes.as_ref().filter(|_| !is_plain(text)) else { return Ok(written) };
        codes.bind(py).iter().try_for_each(|(symbol, code)| table.set_item(code, symbol))?;
        written.call_method1("translate", (table,))
    }

    /// [`text`](Self::text) for a query, which teaches it nothing.
    pub fn query<'a>(&self, sequence: &'a Bound<PyAny>, needs_text: bool) -> PyResult<Cow<'a, str>> {
        let mut kinds = self.kinds;
        kinds.add(sequence)?;
        self.check_kinds(kinds, needs_text)?;
        if let Some(text) = as_text(sequence).filter(|text| is_plain(text)) {
            return Ok(text.into());
        }
        let symbols = numbers(sequence, self.is_lenient, &mut |symbol, own| match self
            .codes
            .as_ref()
            .map(|codes| codes.bind(symbol.py()).get_item(symbol))
            .transpose()?
            .flatten()
        {
            Some(code) => code.extract(),
            None => Ok(own.filter(|own| !self.used.contains(own)).unwrap_or(UNKNOWN)),
        });
        spelt(symbols?).map(Cow::Owned)
    }
}

impl Kinds {
    fn add(&mut self, sequence: &Bound<PyAny>) -> PyResult<()> {
        if sequence.is_instance_of::<PyString>() {
            self.text = true;
        } else if sequence.is_instance_of::<PyBytes>() || sequence.is_instance_of::<PyByteArray>() {
            self.bytes = true;
        } else if sequence.len().is_ok()
            && sequence.hasattr("__getitem__")?
            && sequence.cast::<PyMapping>().is_err()
        {
            self.other = true;
        } else {
            return Err(wrong_type("str, bytes or a sequence of hashable items", sequence));
        }
        Ok(())
    }
}

/// Gives the code of a symbol that needs one. A spare character comes with its own.
type Code<'a> = &'a mut dyn FnMut(&Bound<PyAny>, Option<u32>) -> PyResult<u32>;

fn numbers(sequence: &Bound<PyAny>, is_lenient: bool, code: Code) -> PyResult<Vec<u32>> {
    if let Ok(bytes) = sequence.cast::<PyBytes>() {
        return Ok(bytes.as_bytes().iter().map(|&byte| byte.into()).collect());
    }
    let takes_numbers = is_lenient || sequence.is_instance_of::<PyByteArray>();
    let mut number = |symbol: Bound<PyAny>| {
        let character = match as_text(&symbol) {
            Some(text) => text.parse::<char>().ok(),
            None if takes_numbers && symbol.is_instance_of::<PyInt>() => {
                symbol.extract().ok().and_then(char::from_u32)
            }
            None => None,
        };
        match character.map(u32::from) {
            Some(own) if !(SPARES.start..=UNKNOWN).contains(&own) => Ok(own),
            own => code(&symbol, own),
        }
    };
    sequence.try_iter()?.map(|symbol| number(symbol?)).collect()
}

fn spelt(symbols: Vec<u32>) -> PyResult<String> {
    symbols.into_iter().map(char::from_u32).collect::<Option<_>>().ok_or_else(too_many)
}

fn too_many() -> PyErr {
    invalid(format!("this call takes at most {} different tokens", SPARES.len()))
}
