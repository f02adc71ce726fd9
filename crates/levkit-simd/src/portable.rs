//! Plain words, in pairs: 128 lanes on any processor.

use crate::Lanes;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    type Bits = [u64; 2];
    const COMPARED_BYTES: usize = 0;

    // Out of line like the other back ends, so that it does not bloat the dispatching function.
    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn splat(self, word: u64) -> [u64; 2] {
        [word; 2]
    }
    #[inline(always)]
    fn and(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & b[0], a[1] & b[1]]
    }
    #[inline(always)]
    fn or(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] | b[0], a[1] | b[1]]
    }
    #[inline(always)]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }
    #[inline(always)]
    fn and_not(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & !b[0], a[1] & !b[1]]
    }
    #[inline(always)]
    fn add(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
    }
    #[inline(always)]
    fn subtract(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0].wrapping_sub(b[0]), a[1].wrapping_sub(b[1])]
    }
    #[inline(always)]
    fn next_word(self, v: [u64; 2]) -> [u64; 2] {
        [0, v[0]]
    }
    #[inline(always)]
    fn shift_left(self, v: [u64; 2], count: u32) -> [u64; 2] {
        [v[0] << count, v[1] << count]
    }
    #[inline(always)]
    fn shift_right(self, v: [u64; 2], count: u32) -> [u64; 2] {
        [v[0] >> count, v[1] >> count]
    }
    #[inline(always)]
    fn next_lane(self, v: [u64; 2], bit: u64) -> [u64; 2] {
        [v[1], v[0] << 1 | bit]
    }
    #[inline(always)]
    fn previous_lane(self, v: [u64; 2]) -> [u64; 2] {
        [v[1] >> 1, v[0]]
    }
}
