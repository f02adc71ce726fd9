//! The lowest point of a walk whose steps are spread over the lanes.

use crate::cell::Delta;
use levkit_simd::{Lanes, bytemuck::cast};

/// Two steps for each lane, taken in the order of the lanes.
pub(crate) type Staircase<V> = [Delta<V>; 2];

/// The least height reached, from height 0, by the sum of at most two staircases.
// Never inlined, so that its three callers share it.
#[inline(never)]
pub(crate) fn lowest<L: Lanes>(lanes: L, staircases: &[Staircase<L::Bits>]) -> isize {
    debug_assert!(staircases.len() <= 2);
    lanes.enter(
        #[inline(always)]
        || walk(lanes, staircases),
    )
}

#[inline(always)]
fn walk<L: Lanes>(lanes: L, staircases: &[Staircase<L::Bits>]) -> isize {
    // The lanes at one bit position are consecutive. Give each position a byte and walk all 64 at once.
    let (mut heights, mut dips) = ([0i8; 64], [0i8; 64]);
    for word in (0..L::WORDS).rev() {
        for step in 0..2 {
            for staircase in staircases {
                let plus = spread(lanes.words(staircase[step].plus)[word]);
                let minus = spread(lanes.words(staircase[step].minus)[word]);
                for at in 0..64 {
                    heights[at] += plus[at] - minus[at];
                }
            }
            for at in 0..64 {
                dips[at] = dips[at].min(heights[at]);
            }
        }
    }
    let (mut height, mut lowest) = (0, 0);
    for bit in 0..64 {
        let at = bit % 8 * 8 + bit / 8;
        lowest = lowest.min(height + isize::from(dips[at]));
        height += isize::from(heights[at]);
    }
    lowest
}

/// The lanes in the opposite order.
#[inline(always)]
pub(crate) fn reversed<L: Lanes>(lanes: L, delta: Delta<L::Bits>) -> Delta<L::Bits> {
    let mut both = [lanes.words(delta.plus), lanes.words(delta.minus)];
    for words in &mut both {
        words[..L::WORDS].reverse();
        for word in &mut words[..L::WORDS] {
            *word = word.reverse_bits();
        }
    }
    Delta { plus: lanes.load(&both[0]), minus: lanes.load(&both[1]) }
}

/// Bit `8 * y + x` of `word` as byte `8 * x + y`.
#[inline(always)]
fn spread(word: u64) -> [i8; 64] {
    let mut bytes = [0u64; 8];
    for (shift, bytes) in bytes.iter_mut().enumerate() {
        *bytes = (word >> shift & 0x0101_0101_0101_0101).to_le();
    }
    cast(bytes)
}
