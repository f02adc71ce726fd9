//! Vectors seen as unsigned numbers, and their operations in terms of words.

use crate::Lanes;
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

/// All of each number whose highest bit is set in `highs`, which has no other bits.
#[inline(always)]
fn spread<L: Lanes, N: Number>(lanes: L, highs: L::Bits) -> L::Bits {
    lanes.or(highs, lanes.subtract(highs, lanes.shift_right(highs, N::BITS - 1)))
}

/// [`Lanes::excess`] for a back end that has no instruction for it.
#[inline(always)]
pub(crate) fn excess<L: Lanes, N: Number>(lanes: L, a: L::Bits, b: L::Bits) -> L::Bits {
    // The highest bit of each number stops borrows, and is worked out separately.
    let (highs, differ) = (lanes.splat(N::ONES << (N::BITS - 1)), lanes.xor(a, b));
    let difference =
        lanes.xor(lanes.subtract(lanes.or(a, highs), lanes.and_not(b, highs)), lanes.and_not(highs, differ));
    let borrows = lanes.and(lanes.or(lanes.and_not(b, a), lanes.and_not(difference, differ)), highs);
    lanes.and_not(difference, spread::<L, N>(lanes, borrows))
}

/// [`Lanes::where_equal`] for a back end that has no instruction for it.
#[inline(always)]
pub(crate) fn where_equal<L: Lanes, N: Number>(
    lanes: L,
    [a, b]: [L::Bits; 2],
    then: L::Bits,
    otherwise: L::Bits,
) -> L::Bits {
    let (lows, differ) = (lanes.splat(!(N::ONES << (N::BITS - 1))), lanes.xor(a, b));
    let unequal = lanes.and_not(lanes.or(lanes.add(lanes.and(differ, lows), lows), differ), lows);
    lanes.xor(then, lanes.and(lanes.xor(then, otherwise), spread::<L, N>(lanes, unequal)))
}
