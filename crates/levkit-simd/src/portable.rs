//! Plain words. The portable back end has two of them, so 128 lanes on any processor.

use crate::Lanes;
use pulp::bytemuck::Pod;

#[derive(Clone, Copy)]
pub struct Portable<const WORDS: usize>;

/// The lanes of the portable back end.
#[cfg(target_arch = "x86_64")]
pub(crate) type Words = pulp::x86::V1;
#[cfg(not(target_arch = "x86_64"))]
pub(crate) type Words = Portable<2>;

#[inline(always)]
pub(crate) fn words() -> Words {
    #[cfg(target_arch = "x86_64")]
    return pulp::x86::V1::try_new().expect("x86-64 includes SSE2");
    #[cfg(not(target_arch = "x86_64"))]
    return Portable::<2>;
}

/// The width of AVX-512 and its choice of paths, so that any processor can test a kernel as it runs there.
pub const AVX512_STAND_IN: Portable<8> = Portable;

/// A vector with an expression for each word. A closure or a loop in every operation would slow the build.
macro_rules! each_word {
    (|$w:ident| $word:expr) => {
        each_word!(|$w| $word; 0 1 2 3 4 5 6 7)
    };
    (|$w:ident| $word:expr; $($at:literal)*) => {{
        let mut words = [0; W];
        $(if const { $at < W } {
            let $w = $at % W;
            words[$w] = $word;
        })*
        words
    }};
}

impl<const W: usize> Lanes for Portable<W>
where
    [u64; W]: Pod,
{
    type Bits = [u64; W];
    const TERNARY: bool = W == 8;
    const COMPARED_BYTES: usize = if W == 8 { 64 } else { 0 };

    // Out of line like the other back ends, so that it does not bloat the dispatching function.
    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn splat(self, word: u64) -> [u64; W] {
        [word; W]
    }
    #[inline(always)]
    fn and(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        each_word!(|w| a[w] & b[w])
    }
    #[inline(always)]
    fn or(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        each_word!(|w| a[w] | b[w])
    }
    #[inline(always)]
    fn xor(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        each_word!(|w| a[w] ^ b[w])
    }
    #[inline(always)]
    fn and_not(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        each_word!(|w| a[w] & !b[w])
    }
    #[inline(always)]
    fn add(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        each_word!(|w| a[w].wrapping_add(b[w]))
    }
    #[inline(always)]
    fn subtract(self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        each_word!(|w| a[w].wrapping_sub(b[w]))
    }
    #[inline(always)]
    fn next_word(self, v: [u64; W]) -> [u64; W] {
        each_word!(|w| if w == 0 { 0 } else { v[(w + W - 1) % W] })
    }
    #[inline(always)]
    fn shift_left(self, v: [u64; W], count: u32) -> [u64; W] {
        each_word!(|w| v[w] << count)
    }
    #[inline(always)]
    fn shift_right(self, v: [u64; W], count: u32) -> [u64; W] {
        each_word!(|w| v[w] >> count)
    }
    #[inline(always)]
    fn next_lane(self, v: [u64; W], bit: u64) -> [u64; W] {
        each_word!(|w| if w + 1 < W { v[(w + 1) % W] } else { v[0] << 1 | bit })
    }
    #[inline(always)]
    fn previous_lane(self, v: [u64; W]) -> [u64; W] {
        each_word!(|w| if w == 0 { v[W - 1] >> 1 } else { v[(w + W - 1) % W] })
    }
}
