//! One input of any type, as a value that needs no type parameter.

use std::ops::Range;

/// A borrowed input. Its *offsets* are those of the caller's type, so bytes for text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input<'a> {
    /// Unicode scalar values.
    Text(&'a str),
    /// Bytes.
    U8(&'a [u8]),
    /// Symbols of 16 bits.
    U16(&'a [u16]),
    /// Symbols of 32 bits, and `char`s.
    U32(&'a [u32]),
    /// Symbols of 64 bits.
    U64(&'a [u64]),
}

/// Evaluates the first expression for text, and the second for a slice of any width.
#[doc(hidden)]
#[macro_export]
macro_rules! match_input {
    ($input:expr, |$text:pat_param| $of_text:expr, |$symbols:pat_param| $of_symbols:expr $(,)?) => {
        match $input {
            $crate::input::Input::Text($text) => $of_text,
            $crate::input::Input::U8($symbols) => $of_symbols,
            $crate::input::Input::U16($symbols) => $of_symbols,
            $crate::input::Input::U32($symbols) => $of_symbols,
            $crate::input::Input::U64($symbols) => $of_symbols,
        }
    };
}

impl Input<'_> {
    /// The offset of the end.
    #[inline]
    pub fn end(self) -> usize {
        match_input!(self, |text| text.len(), |symbols| symbols.len())
    }

    /// The number of symbols.
    #[inline]
    pub fn count(self) -> usize {
        match_input!(
            self,
            |text| if text.is_ascii() { text.len() } else { text.chars().count() },
            |symbols| symbols.len()
        )
    }

    /// The part between two offsets.
    #[inline]
    pub fn part(self, range: Range<usize>) -> Self {
        match self {
            Self::Text(text) => Self::Text(&text[range]),
            Self::U8(symbols) => Self::U8(&symbols[range]),
            Self::U16(symbols) => Self::U16(&symbols[range]),
            Self::U32(symbols) => Self::U32(&symbols[range]),
            Self::U64(symbols) => Self::U64(&symbols[range]),
        }
    }

    /// Calls `visit` with each symbol.
    #[inline]
    pub fn for_each(self, visit: impl FnMut(u64)) {
        match_input!(self, |text| text.chars().map(u64::from).for_each(visit), |symbols| {
            numbers(symbols).for_each(visit)
        });
    }

    /// The offset `count` symbols after `offset`, or the end.
    #[inline]
    pub fn after(self, offset: usize, count: usize) -> usize {
        match self {
            Self::Text(text) => Self::after_characters(text, offset, count),
            _ => offset.saturating_add(count).min(self.end()),
        }
    }

    fn after_characters(text: &str, mut offset: usize, mut count: usize) -> usize {
        // No character is shorter than a byte, so a step of `count` bytes never overshoots.
        while count > 0 && offset < text.len() {
            let mut end = offset.saturating_add(count).min(text.len());
            while !text.is_char_boundary(end) {
                end += 1;
            }
            let step = &text[std::mem::replace(&mut offset, end)..end];
            count -= if step.is_ascii() { step.len() } else { step.chars().count() };
        }
        offset
    }

    /// The offset `count` symbols before `offset`, or 0.
    pub fn before(self, offset: usize, count: usize) -> usize {
        let Self::Text(text) = self else { return offset.saturating_sub(count) };
        text[..offset].char_indices().rev().take(count).last().map_or(offset, |(start, _)| start)
    }
}

/// Each symbol's number.
#[inline]
pub fn numbers<T: Copy + Into<u64>>(
    symbols: &[T],
) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
    symbols.iter().map(|&symbol| symbol.into())
}

#[cfg(test)]
mod tests {
    use super::Input;

    #[test]
    fn offsets_of_text_are_bytes() {
        let text = Input::Text("aé🦀b");
        assert_eq!((text.count(), text.end()), (4, 8));
        assert_eq!([0, 2, 3, 9].map(|count| text.after(0, count)), [0, 3, 7, 8]);
        assert_eq!([0, 2, 3, 9].map(|count| text.before(8, count)), [8, 3, 1, 0]);
    }
}
