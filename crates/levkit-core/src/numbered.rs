//! Two inputs with small numbers for symbols.

use crate::{Symbol, inputs::Inputs, match_inputs, numbering::Numbering};

/// Clearing this many slots of an array costs about as much as hashing one symbol.
const SLOTS_FOR_EACH_SYMBOL: usize = 32;
/// Enough for all of Unicode.
const MOST_SLOTS: usize = 1 << 21;

/// Two inputs with small numbers for symbols. The symbols that `a` lacks all share the highest.
pub struct Numbered {
    /// The first input.
    pub a: Vec<u64>,
    /// The second input.
    pub b: Vec<u64>,
    /// Every number is below this.
    pub count: usize,
}

impl Numbered {
    /// Numbers the symbols of the source, in order of appearance.
    pub fn new(inputs: Inputs) -> Self {
        match_inputs!(inputs, |a, b| Self::of_slices(a, b))
    }

    fn of_slices<T: Symbol>(a: &[T], b: &[T]) -> Self {
        let largest = a.iter().copied().max().map_or(0, Into::into);
        let affordable = MOST_SLOTS.min((a.len() + b.len()).saturating_mul(SLOTS_FOR_EACH_SYMBOL));
        let mut numbers =
            Numbering::of_symbols(if largest < affordable as u64 { largest as usize + 1 } else { 0 });
        let a = a.iter().map(|&x| numbers.add(x.into()) as u64).collect();
        let b = b.iter().map(|&x| numbers.get(x.into()).unwrap_or(numbers.count()) as u64).collect();
        Self { a, b, count: numbers.count() + 1 }
    }
}
