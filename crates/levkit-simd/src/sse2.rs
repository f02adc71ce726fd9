//! The portable back end on x86-64, where every processor has SSE2. The compiler seldom keeps two plain words in
//! one of its registers unasked. Bytes are compared as on any processor without vectors.

use crate::Lanes;
use pulp::{cast, x86::V1};
use std::arch::x86_64::__m128i;

impl Lanes for V1 {
    type Bits = __m128i;
    const COMPARED_BYTES: usize = 0;

    // Out of line like the other back ends, so that it does not bloat the dispatching function.
    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn splat(self, word: u64) -> __m128i {
        cast([word; 2])
    }
    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        self.sse2._mm_and_si128(a, b)
    }
    #[inline(always)]
    fn or(self, a: __m128i, b: __m128i) -> __m128i {
        self.sse2._mm_or_si128(a, b)
    }
    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        self.sse2._mm_xor_si128(a, b)
    }
    #[inline(always)]
    fn and_not(self, a: __m128i, b: __m128i) -> __m128i {
        self.sse2._mm_andnot_si128(b, a)
    }
    #[inline(always)]
    fn add(self, a: __m128i, b: __m128i) -> __m128i {
        self.sse2._mm_add_epi64(a, b)
    }
    #[inline(always)]
    fn subtract(self, a: __m128i, b: __m128i) -> __m128i {
        self.sse2._mm_sub_epi64(a, b)
    }
    #[inline(always)]
    fn next_word(self, v: __m128i) -> __m128i {
        self.sse2._mm_slli_si128::<8>(v)
    }
    #[inline(always)]
    fn shift_left(self, v: __m128i, count: u32) -> __m128i {
        self.sse2._mm_sll_epi64(v, cast([u64::from(count % 64), 0]))
    }
    #[inline(always)]
    fn shift_right(self, v: __m128i, count: u32) -> __m128i {
        self.sse2._mm_srl_epi64(v, cast([u64::from(count % 64), 0]))
    }
    #[inline(always)]
    fn next_lane(self, v: __m128i, bit: u64) -> __m128i {
        self.sse2
            ._mm_unpacklo_epi64(self.sse2._mm_unpackhi_epi64(v, v), self.or(self.add(v, v), cast([bit, 0])))
    }
    #[inline(always)]
    fn previous_lane(self, v: __m128i) -> __m128i {
        self.sse2._mm_unpacklo_epi64(self.shift_right(self.sse2._mm_unpackhi_epi64(v, v), 1), v)
    }
}
