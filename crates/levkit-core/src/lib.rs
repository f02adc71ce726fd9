//! What the levkit crates share. [`Symbol`] and [`Op`] are its only stable items; the hidden modules serve the
//! other levkit crates, which depend on this exact version.

#[doc(hidden)]
pub mod affix;
#[doc(hidden)]
pub mod alphabet;
#[doc(hidden)]
pub mod attempt;
mod op;
#[doc(hidden)]
pub mod path;
#[doc(hidden)]
pub mod prices;
#[doc(hidden)]
pub mod rule;
mod symbol;

pub use op::Op;
pub use symbol::Symbol;

/// Orders two inputs by length, for a symmetric metric.
#[doc(hidden)]
#[inline(always)]
pub fn shorter_first<'a, T>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T]) {
    std::hint::select_unpredictable(a.len() <= b.len(), (a, b), (b, a))
}

/// A word with its lowest `count` bits set, or all.
#[doc(hidden)]
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}
