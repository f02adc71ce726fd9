//! The unsigned numbers that a vector can be split into.

use pulp::bytemuck::Pod;

/// An unsigned integer that a vector can be split into.
pub trait Number: Pod + Ord + Send + Sync + Into<u64> {
    /// Zero.
    const ZERO: Self;
    /// The largest.
    const MAX: Self;
    /// The size in bits.
    const BITS: u32 = 8 * size_of::<Self>() as u32;
    /// A word with 1 in each number.
    const ONES: u64 = u64::MAX / (u64::MAX >> (64 - Self::BITS));

    /// `value`, or `MAX` if that is less.
    fn saturating(value: u64) -> Self;

    /// The low bits of `value`.
    fn wrapping(value: u64) -> Self;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Number for $number {
            const ZERO: Self = 0;
            const MAX: Self = <$number>::MAX;

            #[inline(always)]
            fn saturating(value: u64) -> Self {
                value.try_into().unwrap_or(Self::MAX)
            }

            #[inline(always)]
            fn wrapping(value: u64) -> Self {
                value as Self
            }
        }
    )*};
}
numbers!(u8, u16, u64);
