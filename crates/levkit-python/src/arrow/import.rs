//! A column of strings in any of Arrow's layouts.

use super::chunk::{Cell, Chunk};
use crate::invalid;
use arrow_array::{
    ffi::{FFI_ArrowArray, FFI_ArrowSchema, from_ffi},
    ffi_stream::FFI_ArrowArrayStream,
    make_array,
};
use arrow_schema::DataType;
use pyo3::{exceptions::PyTypeError, prelude::*, types::PyCapsule};
use std::ops::Range;

/// The chunks of a column, each with the number of its first row.
pub struct Strings {
    chunks: Vec<(usize, Chunk)>,
    pub len: usize,
    /// Whether its type is binary. `None` if it is that of nulls.
    pub is_bytes: Option<bool>,
}

impl Strings {
    /// `None` if `column` does not have the interface.
    pub fn of(column: &Bound<PyAny>) -> PyResult<Option<Self>> {
        let (schema, arrays) = if column.hasattr("__arrow_c_stream__")? {
            streamed(column.call_method0("__arrow_c_stream__")?.cast()?)?
        } else if column.hasattr("__arrow_c_array__")? {
            let (schema, array): (Bound<PyCapsule>, Bound<PyCapsule>) =
                column.call_method0("__arrow_c_array__")?.extract()?;
            let (schema, array) = (
                schema.pointer_checked(Some(c"arrow_schema"))?,
                array.pointer_checked(Some(c"arrow_array"))?,
            );
            // SAFETY: capsules of these names hold these structures, which a consumer may move out.
            unsafe {
                (
                    FFI_ArrowSchema::from_raw(schema.cast().as_ptr()),
                    vec![FFI_ArrowArray::from_raw(array.cast().as_ptr())],
                )
            }
        } else {
            return Ok(None);
        };
        let is_bytes = is_binary(&DataType::try_from(&schema).map_err(invalid)?)?;
        let mut strings = Self { chunks: Vec::new(), len: 0, is_bytes };
        for array in arrays.into_iter().filter(|array| !array.is_empty()) {
            let chunk = match is_bytes {
                None => Chunk::nulls(array.len()),
                // SAFETY: the producer gave the array and the schema together.
                _ => Chunk::new(&make_array(unsafe { from_ffi(array, &schema) }.map_err(invalid)?)),
            };
            let first = strings.len;
            strings.len += chunk.len;
            strings.chunks.push((first, chunk));
        }
        Ok(Some(strings))
    }

    /// Shows `visit` each of these rows.
    #[inline]
    pub fn each<'a>(&'a self, rows: Range<usize>, mut visit: impl FnMut(Option<Cell<'a>>)) {
        let skipped = self.chunks.partition_point(|(first, chunk)| first + chunk.len <= rows.start);
        for (first, chunk) in self.chunks[skipped..].iter().take_while(|(first, _)| *first < rows.end) {
            chunk.each(rows.start.saturating_sub(*first)..chunk.len.min(rows.end - first), &mut visit);
        }
    }

    /// Shows `visit` the text of each of these rows.
    #[inline]
    pub fn texts<'a>(&'a self, rows: Range<usize>, mut visit: impl FnMut(Option<&'a str>)) -> PyResult<()> {
        let (mut faulty, mut row) = (None, rows.start);
        self.each(
            rows,
            #[inline(always)]
            |cell| {
                let text = cell.and_then(Cell::text);
                if text.is_none() && cell.is_some() {
                    faulty.get_or_insert(row);
                }
                row += 1;
                visit(text);
            },
        );
        faulty.map_or(Ok(()), |row| Err(invalid(format!("row {row} of the column is not valid UTF-8"))))
    }
}

fn is_binary(kind: &DataType) -> PyResult<Option<bool>> {
    match kind {
        DataType::Utf8 | DataType::LargeUtf8 | DataType::Utf8View => Ok(Some(false)),
        DataType::Binary | DataType::LargeBinary | DataType::BinaryView => Ok(Some(true)),
        DataType::Dictionary(_, values) => is_binary(values),
        DataType::Null => Ok(None),
        DataType::Struct(_) => Err(PyTypeError::new_err("expected one column of strings, not a table")),
        _ => Err(PyTypeError::new_err(format!("expected a column of strings, not of {kind}"))),
    }
}

/// The arrow crate reads only streams of tables.
fn streamed(capsule: &Bound<PyCapsule>) -> PyResult<(FFI_ArrowSchema, Vec<FFI_ArrowArray>)> {
    let pointer = capsule.pointer_checked(Some(c"arrow_array_stream"))?;
    // SAFETY: a capsule of this name holds a stream, which a consumer may move out.
    let mut stream = unsafe { FFI_ArrowArrayStream::from_raw(pointer.cast().as_ptr()) };
    let (Some(get_schema), Some(get_next), Some(_)) =
        (stream.get_schema(), stream.get_next(), stream.release())
    else {
        return Err(invalid("the Arrow stream was already read"));
    };
    let checked = |code| match code {
        0 => Ok(()),
        _ => Err(invalid(format!("the Arrow stream failed: {}", std::io::Error::from_raw_os_error(code)))),
    };
    let (mut schema, mut arrays) = (FFI_ArrowSchema::empty(), Vec::new());
    // SAFETY: the callback is this live stream's own, and writes to an empty structure.
    checked(unsafe { get_schema(&raw mut stream, &raw mut schema) })?;
    loop {
        let mut array = FFI_ArrowArray::empty();
        // SAFETY: the same.
        checked(unsafe { get_next(&raw mut stream, &raw mut array) })?;
        if array.is_released() {
            return Ok((schema, arrays));
        }
        arrays.push(array);
    }
}
