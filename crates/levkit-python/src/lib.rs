//! `levkit._core`: turns Python's values into Rust's and back. It holds no algorithm, and `python/levkit` is its
//! public face.

mod arrow;
mod beside;
mod bulk;
mod column;
mod compat;
mod corpus;
mod costs;
mod distributed;
mod error_rate;
mod finder;
mod join;
mod memory;
mod options;
mod packed;
mod pair;
mod reading;
mod search;
mod speller;
mod spelling;
mod threads;

use pyo3::prelude::*;

#[pymodule(gil_used = true)]
mod _core {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arrow::export::{arrow_column, arrow_table},
        bulk::{matrix, pairwise},
        column::arrow_items,
        compat::{
            process::default_process,
            scorer::{CompatScorer, best_window},
        },
        corpus::Corpus,
        costs::Costs,
        distributed::Steps,
        error_rate::errors,
        finder::Finder,
        join::{clusters, join},
        options::{Options, metrics, scorers},
        pair::{align, clean, distance, similarity},
        search::search,
        speller::is_missing,
        spelling::Dictionary,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The instructions in use: avx512, avx2, neon or portable.
    ///
    /// >>> backend() in ("avx512", "avx2", "neon", "portable")
    /// True
    #[pyfunction]
    fn backend() -> &'static str {
        levkit::Backend::current().name()
    }

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| levkit_cli::main(arguments))
    }
}

/// A `ValueError` with this message.
fn invalid(message: impl ToString) -> PyErr {
    pyo3::exceptions::PyValueError::new_err(message.to_string())
}

/// A `TypeError` that says what was `expected` in place of `found`.
fn wrong_type(expected: &str, found: &Bound<PyAny>) -> PyErr {
    let name = found.get_type().name().map_or(String::new(), |name| name.to_string());
    pyo3::exceptions::PyTypeError::new_err(format!("expected {expected}, not {name}"))
}
