//! The strings of one Arrow array.
//!
//! The producer may not have checked its UTF-8. To check each short string takes as long as its distance, so each
//! buffer is checked as a whole, and a string only at its two ends.

use arrow_array::{Array, ArrayRef, BinaryViewArray, GenericBinaryArray, OffsetSizeTrait, cast::AsArray};
use arrow_buffer::NullBuffer;
use arrow_schema::DataType;
use std::{hint::select_unpredictable, ops::Range};

/// A view holds a string of up to this many bytes itself, after its length.
const INLINE: usize = 12;

pub struct Chunk {
    values: Values,
    nulls: Option<NullBuffer>,
    pub len: usize,
    /// Whether all of the buffers that its rows use is UTF-8.
    is_checked: bool,
}

enum Values {
    Small(GenericBinaryArray<i32>),
    Large(GenericBinaryArray<i64>),
    Views(BinaryViewArray),
    Dictionary(Vec<usize>, Box<Chunk>),
    Nulls,
}

/// The value of a row.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub bytes: &'a [u8],
    is_utf8: bool,
}

impl<'a> Cell<'a> {
    /// A part of a `buffer` that `is_checked`, or is not.
    #[inline]
    fn within(buffer: &'a [u8], range: Range<usize>, is_checked: bool) -> Self {
        let is_boundary = |at: usize| buffer.get(at).is_none_or(|&byte| byte as i8 >= -0x40);
        Self {
            is_utf8: is_checked & is_boundary(range.start) & is_boundary(range.end),
            bytes: &buffer[range],
        }
    }

    #[inline]
    pub fn text(self) -> Option<&'a str> {
        if !self.is_utf8 {
            return str::from_utf8(self.bytes).ok();
        }
        // SAFETY: the bytes are ASCII, or lie between two boundaries of characters in valid UTF-8.
        Some(unsafe { str::from_utf8_unchecked(self.bytes) })
    }
}

impl Chunk {
    pub fn nulls(len: usize) -> Self {
        Self { values: Values::Nulls, nulls: None, len, is_checked: false }
    }

    pub fn new(array: &ArrayRef) -> Self {
        let values = match array.data_type() {
            DataType::Utf8 => Values::Small(array.as_string().clone().into()),
            DataType::LargeUtf8 => Values::Large(array.as_string().clone().into()),
            DataType::Utf8View => Values::Views(array.as_string_view().clone().to_binary_view()),
            DataType::Binary => Values::Small(array.as_binary().clone()),
            DataType::LargeBinary => Values::Large(array.as_binary().clone()),
            DataType::BinaryView => Values::Views(array.as_binary_view().clone()),
            _ => match array.as_any_dictionary_opt().filter(|keys| !keys.values().is_empty()) {
                Some(keys) => Values::Dictionary(keys.normalized_keys(), Self::new(keys.values()).into()),
                None => Values::Nulls,
            },
        };
        let is_utf8 = |bytes: &[u8]| simdutf8::basic::from_utf8(bytes).is_ok();
        let is_checked = match &values {
            Values::Small(values) => is_utf8(used(values).0),
            Values::Large(values) => is_utf8(used(values).0),
            // A short slice has all the buffers of its column.
            Values::Views(views) => {
                let mut buffers = views.data_buffers().iter();
                buffers.clone().map(|buffer| buffer.len()).sum::<usize>() / 256 <= views.len()
                    && buffers.all(|buffer| is_utf8(buffer))
            }
            _ => false,
        };
        Self { values, nulls: array.nulls().cloned(), len: array.len(), is_checked }
    }

    /// Shows `visit` each of these rows.
    #[inline(always)]
    pub fn each<'a>(&'a self, rows: Range<usize>, mut visit: impl FnMut(Option<Cell<'a>>)) {
        match (&self.values, &self.nulls) {
            // Polars' usual case. Justified by the companies of `benches/package.py`.
            (Values::Views(views), None) => rows.for_each(|row| visit(Some(self.by_view(views, row)))),
            _ => rows.for_each(|row| visit(self.get(row))),
        }
    }

    fn get(&self, row: usize) -> Option<Cell<'_>> {
        match &self.values {
            _ if self.nulls.as_ref().is_some_and(|nulls| nulls.is_null(row)) => None,
            Values::Small(values) => Some(self.by_offsets(values, row)),
            Values::Large(values) => Some(self.by_offsets(values, row)),
            Values::Views(views) => Some(self.by_view(views, row)),
            Values::Dictionary(keys, values) => values.get(keys[row]),
            Values::Nulls => None,
        }
    }

    #[inline(always)]
    fn by_offsets<'a>(&self, values: &'a GenericBinaryArray<impl OffsetSizeTrait>, row: usize) -> Cell<'a> {
        let ((buffer, first), offsets) = (used(values), values.value_offsets());
        Cell::within(
            buffer,
            offsets[row].as_usize() - first..offsets[row + 1].as_usize() - first,
            self.is_checked,
        )
    }

    /// With no branch on where the string is, which the processor could not foresee for names.
    #[inline(always)]
    fn by_view<'a>(&self, views: &'a BinaryViewArray, row: usize) -> Cell<'a> {
        const HIGH_BITS: u128 = 0x8080_8080_8080_8080_8080_8080 << 32;
        let (view, own) = (views.views()[row], views.views().inner().as_slice());
        let [len, number, offset] = [0, 64, 96].map(|shift| (view >> shift) as u32 as usize);
        let number = select_unpredictable(len <= INLINE, 0, number);
        let shared = views.data_buffers().get(number).map_or(&[][..], |buffer| buffer);
        let inline = (own, 16 * row + 4, view & HIGH_BITS == 0);
        let (buffer, start, is_checked) =
            select_unpredictable(len <= INLINE, inline, (shared, offset, self.is_checked));
        Cell::within(buffer, start..start + len, is_checked)
    }
}

/// The bytes that the rows use, and the offset of the first.
#[inline(always)]
fn used(values: &GenericBinaryArray<impl OffsetSizeTrait>) -> (&[u8], usize) {
    let (first, end) =
        (values.value_offsets()[0].as_usize(), values.value_offsets()[values.len()].as_usize());
    (&values.value_data()[first..end], first)
}
