//! The metrics with unit costs, as type parameters of the kernels.

/// Which edits a metric allows beside insertions and deletions. Each costs 1.
pub trait Rule: Copy + Send + Sync + 'static {
    /// Whether a symbol may be replaced.
    const SUBSTITUTES: bool = true;
    /// Whether two neighbours may be swapped.
    const SWAPS: bool = false;
    /// Whether insertions or deletions may lie between the two symbols of a swap.
    const GAPPED_SWAPS: bool = false;
    /// Whether this is [`Levenshtein`], which has some kernels to itself.
    const IS_LEVENSHTEIN: bool = Self::SUBSTITUTES && !Self::SWAPS;
}

/// Insertions and deletions only.
#[derive(Clone, Copy)]
pub struct Indel;

/// Substitutions too.
#[derive(Clone, Copy)]
pub struct Levenshtein;

/// Swaps of neighbours too.
#[derive(Clone, Copy)]
pub struct Osa;

/// Swaps too, with any insertions or deletions between the two symbols.
#[derive(Clone, Copy)]
pub struct Damerau;

impl Rule for Indel {
    const SUBSTITUTES: bool = false;
}

impl Rule for Levenshtein {}

impl Rule for Osa {
    const SWAPS: bool = true;
}

impl Rule for Damerau {
    const SWAPS: bool = true;
    const GAPPED_SWAPS: bool = true;
}

/// Implements a trait for each rule, with the same items.
///
/// A blanket `impl<R: Rule>` would be generic, and so be compiled again in every crate that uses it.
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_rule {
    (impl $name:ident $items:tt) => {
        impl $name for $crate::rule::Indel $items
        impl $name for $crate::rule::Levenshtein $items
        impl $name for $crate::rule::Osa $items
        impl $name for $crate::rule::Damerau $items
    };
}
