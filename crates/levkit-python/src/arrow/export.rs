//! NumPy arrays as Arrow's.

use crate::invalid;
use arrow_array::{
    ArrayRef, ArrowPrimitiveType, PrimitiveArray, RecordBatch, RecordBatchIterator,
    ffi::to_ffi,
    ffi_stream::FFI_ArrowArrayStream,
    types::{Float64Type, Int64Type},
};
use arrow_buffer::{Buffer, NullBuffer};
use numpy::{Element, PyReadonlyArray1};
use pyo3::{prelude::*, types::PyCapsule};
use std::{panic::AssertUnwindSafe, ptr::NonNull, sync::Arc};

/// The two capsules of an array of `values`, without those that are `missing`.
#[pyfunction]
pub fn arrow_column<'py>(
    values: &Bound<'py, PyAny>,
    missing: Option<PyReadonlyArray1<bool>>,
) -> PyResult<(Bound<'py, PyCapsule>, Bound<'py, PyCapsule>)> {
    let nulls = missing.map(|missing| missing.as_array().iter().map(|&is_missing| !is_missing).collect());
    let (array, schema) = to_ffi(&numbers(values, nulls)?.to_data()).map_err(invalid)?;
    let py = values.py();
    Ok((
        PyCapsule::new_with_value(py, schema, c"arrow_schema")?,
        PyCapsule::new_with_value(py, array, c"arrow_array")?,
    ))
}

/// The capsule of a stream that has one table of these columns.
#[pyfunction]
pub fn arrow_table<'py>(
    py: Python<'py>,
    columns: Vec<(String, Bound<'py, PyAny>)>,
) -> PyResult<Bound<'py, PyCapsule>> {
    let columns = columns.iter().map(|(name, values)| Ok((name, numbers(values, None)?)));
    let table = RecordBatch::try_from_iter(columns.collect::<PyResult<Vec<_>>>()?).map_err(invalid)?;
    let schema = table.schema();
    let stream = FFI_ArrowArrayStream::new(Box::new(RecordBatchIterator::new([Ok(table)], schema)));
    PyCapsule::new_with_value(py, stream, c"arrow_array_stream")
}

fn numbers(values: &Bound<PyAny>, nulls: Option<NullBuffer>) -> PyResult<ArrayRef> {
    match values.extract() {
        Ok(whole) => shared::<Int64Type>(whole, nulls),
        Err(_) => shared::<Float64Type>(values.extract()?, nulls),
    }
}

fn shared<T: ArrowPrimitiveType<Native: Element>>(
    values: PyReadonlyArray1<T::Native>,
    nulls: Option<NullBuffer>,
) -> PyResult<ArrayRef> {
    let (slice, owner) = (values.as_slice()?, Arc::new(AssertUnwindSafe(values.as_any().clone().unbind())));
    // SAFETY: the buffer holds a reference to the array, and NumPy neither frees nor resizes one that has any.
    let buffer =
        unsafe { Buffer::from_custom_allocation(NonNull::from(slice).cast(), size_of_val(slice), owner) };
    Ok(Arc::new(PrimitiveArray::<T>::try_new(buffer.into(), nulls).map_err(invalid)?))
}
