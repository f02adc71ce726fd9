//! Two inputs in one of the three forms that the kernels are compiled for.

use crate::{Symbol, affix, input::Input};
use std::ops::Range;

/// A source and a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inputs<'a> {
    /// Bytes, and ASCII text.
    Bytes(&'a [u8], &'a [u8]),
    /// Other text, and symbols of 16 or 32 bits.
    U32(&'a [u32], &'a [u32]),
    /// Symbols of 64 bits.
    U64(&'a [u64], &'a [u64]),
}

/// Evaluates an expression on the two slices of an [`Inputs`], whichever form they have.
#[doc(hidden)]
#[macro_export]
macro_rules! match_inputs {
    ($inputs:expr, |$a:pat_param, $b:pat_param| $body:expr) => {
        match $inputs {
            $crate::inputs::Inputs::Bytes($a, $b) => $body,
            $crate::inputs::Inputs::U32($a, $b) => $body,
            $crate::inputs::Inputs::U64($a, $b) => $body,
        }
    };
}

/// The same, for an expression that gives two other slices of that form.
macro_rules! map_inputs {
    ($inputs:expr, |$a:ident, $b:ident| $body:expr) => {
        match $inputs {
            Inputs::Bytes($a, $b) => map_inputs!(@Bytes $body),
            Inputs::U32($a, $b) => map_inputs!(@U32 $body),
            Inputs::U64($a, $b) => map_inputs!(@U64 $body),
        }
    };
    (@$form:ident $body:expr) => {{
        let (a, b) = $body;
        Inputs::$form(a, b)
    }};
}

/// Inputs of up to this many symbols are widened with no allocation.
const ON_STACK: usize = 64;

/// Holds the symbols of inputs that have to be widened. It costs nothing until then.
#[derive(Default)]
pub struct Buffer {
    stack: Option<[[u32; ON_STACK]; 2]>,
    heap: Option<[Vec<u32>; 2]>,
}

impl Buffer {
    fn fill<I: Iterator<Item = u32> + Clone>(&mut self, a: I, b: I) -> Inputs<'_> {
        fn copy(symbols: impl Iterator<Item = u32>, slots: &mut [u32]) -> Option<&[u32]> {
            let mut count = 0;
            for symbol in symbols {
                *slots.get_mut(count)? = symbol;
                count += 1;
            }
            Some(&slots[..count])
        }

        let [a_slots, b_slots] = self.stack.insert([[0; ON_STACK]; 2]);
        if let (Some(a), Some(b)) = (copy(a.clone(), a_slots), copy(b.clone(), b_slots)) {
            return Inputs::U32(a, b);
        }
        let [a, b] = self.heap.insert([a, b].map(Iterator::collect));
        Inputs::U32(a, b)
    }

    #[inline(never)]
    fn widen(&mut self, a: Input, b: Input) -> Inputs<'_> {
        match (a, b) {
            (Input::Text(a), Input::Text(b)) => self.fill(a.chars().map(u32::from), b.chars().map(u32::from)),
            (Input::U16(a), Input::U16(b)) => {
                let [a, b] = [a, b].map(|symbols| symbols.iter().copied().map(u32::from));
                self.fill(a, b)
            }
            _ => unreachable!("the public calls take two inputs of one type"),
        }
    }
}

impl<'a> Inputs<'a> {
    /// `a` and `b` have the same type. Only text and symbols of 16 bits are copied.
    #[inline]
    pub fn new(a: Input<'a>, b: Input<'a>, buffer: &'a mut Buffer) -> Self {
        match (a, b) {
            (Input::U8(a), Input::U8(b)) => Self::Bytes(a, b),
            (Input::U32(a), Input::U32(b)) => Self::U32(a, b),
            (Input::U64(a), Input::U64(b)) => Self::U64(a, b),
            _ => buffer.widen(a, b),
        }
    }

    /// The same for two slices.
    #[inline]
    pub fn of_slices<T: Symbol>(a: &'a [T], b: &'a [T], buffer: &'a mut Buffer) -> Self {
        Self::new(T::input(a), T::input(b), buffer)
    }

    /// The symbols in the source and in the target.
    #[inline]
    pub fn lengths(self) -> (usize, usize) {
        match_inputs!(self, |a, b| (a.len(), b.len()))
    }

    /// Both slices, if they are bytes.
    #[inline]
    pub fn as_bytes(self) -> Option<(&'a [u8], &'a [u8])> {
        if let Self::Bytes(a, b) = self { Some((a, b)) } else { None }
    }

    /// The target as the source, and the source as the target.
    #[inline]
    pub fn swapped(self) -> Self {
        map_inputs!(self, |a, b| (b, a))
    }

    /// Ordered by length, for a symmetric metric.
    #[inline]
    pub fn shorter_first(self) -> Self {
        map_inputs!(self, |a, b| shorter_first(a, b))
    }

    /// These `rows` of the source and `columns` of the target.
    pub fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        map_inputs!(self, |a, b| (&a[rows], &b[columns]))
    }

    /// See [`affix::without_affixes`].
    pub fn without_affixes(self) -> Self {
        map_inputs!(self, |a, b| affix::without_affixes(a, b))
    }

    /// How many symbols match at the start.
    pub fn common_prefix(self) -> usize {
        match_inputs!(self, |a, b| affix::common_prefix(a, b))
    }

    /// How many symbols match at the end of the first `rows` of the source and `columns` of the target.
    pub fn common_suffix(self, rows: usize, columns: usize) -> usize {
        match_inputs!(self, |a, b| affix::common_suffix(&a[..rows], &b[..columns]))
    }
}

/// Orders two slices by length, for a symmetric metric.
#[inline(always)]
pub fn shorter_first<'a, T>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T]) {
    std::hint::select_unpredictable(a.len() <= b.len(), (a, b), (b, a))
}

#[cfg(test)]
mod tests {
    use super::{Buffer, Input, Inputs, ON_STACK};

    #[test]
    fn narrow_symbols_are_widened_at_any_length() {
        for len in [0, ON_STACK, ON_STACK + 1] {
            let (long, wide) = (vec![7u16; len], vec![7u32; len]);
            let buffer = &mut Buffer::default();
            assert_eq!(Inputs::new(Input::U16(&[1]), Input::U16(&long), buffer), Inputs::U32(&[1], &wide));
        }
    }
}
