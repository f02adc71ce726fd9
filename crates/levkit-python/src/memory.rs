//! Finds out beforehand whether memory will do. Rust aborts when an allocation fails, and Linux grants memory that
//! it does not have and then kills the process.

use numpy::{Element, PyArrayDyn};
use pyo3::{exceptions::PyMemoryError, prelude::*};
use std::fs;

/// Less is not worth asking the system about.
const SMALL: usize = 16 << 20;

/// A `MemoryError` unless there is room for this many more bytes.
pub fn ensure(bytes: usize) -> PyResult<()> {
    let is_granted = || std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok();
    if bytes < SMALL || (available().is_none_or(|free| bytes <= free) && is_granted()) {
        return Ok(());
    }
    Err(refusal(bytes))
}

fn refusal(bytes: usize) -> PyErr {
    PyMemoryError::new_err(format!(
        "this needs about {} MB more, and that much memory is not free",
        bytes >> 20
    ))
}

/// What Linux can give without swapping, within a container's limit.
fn available() -> Option<usize> {
    let figure = |path: &str, name: &str| -> Option<usize> {
        let text = fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?.parse().ok()
    };
    let system = figure("/proc/meminfo", "MemAvailable:")?.saturating_mul(1024);
    let container = || {
        Some(
            figure("/sys/fs/cgroup/memory.max", "")?
                .saturating_sub(figure("/sys/fs/cgroup/memory.stat", "anon ")?),
        )
    };
    Some(container().map_or(system, |container| container.min(system)))
}

/// Makes room for `more` items, and leaves `spare` bytes for the work that finds them.
pub fn grow<T>(items: &mut Vec<T>, more: usize, spare: usize) -> PyResult<()> {
    if items.capacity() - items.len() >= more {
        return Ok(());
    }
    let more = more.max(items.len() / 2);
    let bytes = more.saturating_mul(size_of::<T>());
    ensure(bytes.saturating_add(spare))?;
    items.try_reserve_exact(more).map_err(|_| refusal(bytes))
}

/// A new NumPy array.
pub fn zeros<'py, T: Element>(py: Python<'py>, shape: &[usize]) -> PyResult<Bound<'py, PyArrayDyn<T>>> {
    ensure(shape.iter().fold(size_of::<T>(), |bytes, &len| bytes.saturating_mul(len)))?;
    // The numpy crate's own constructor panics where this raises.
    Ok(py.import("numpy")?.call_method1("zeros", (shape, T::get_dtype(py)))?.cast_into()?)
}
