//! AVX2 with BMI: 256 lanes.

use crate::{
    Lanes, Number,
    lanes::{excess_by_words, read},
    shuffles::padded_by_shuffles,
};
use pulp::{bytemuck, cast, x86::V3};
use std::arch::x86_64::__m256i;

impl Lanes for V3 {
    type Bits = __m256i;
    const COMPARED_BYTES: usize = 64;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.vectorize(work)
    }
    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        cast([word; 4])
    }
    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_and_si256(a, b)
    }
    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_or_si256(a, b)
    }
    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_xor_si256(a, b)
    }
    #[inline(always)]
    fn and_not(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_andnot_si256(b, a)
    }
    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_add_epi64(a, b)
    }
    #[inline(always)]
    fn subtract(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_sub_epi64(a, b)
    }
    #[inline(always)]
    fn excess<N: Number>(self, a: __m256i, b: __m256i) -> __m256i {
        match N::BITS {
            8 => self.avx2._mm256_subs_epu8(a, b),
            16 => self.avx2._mm256_subs_epu16(a, b),
            _ => excess_by_words::<Self, N>(self, a, b),
        }
    }
    #[inline(always)]
    fn larger<N: Number>(self, a: __m256i, b: __m256i) -> __m256i {
        match N::BITS {
            8 => self.avx2._mm256_max_epu8(a, b),
            16 => self.avx2._mm256_max_epu16(a, b),
            _ => self.add(self.excess::<N>(a, b), b),
        }
    }
    #[inline(always)]
    fn where_equal<N: Number>(self, [a, b]: [__m256i; 2], then: __m256i, otherwise: __m256i) -> __m256i {
        match N::BITS {
            8 => self.avx2._mm256_blendv_epi8(otherwise, then, self.avx2._mm256_cmpeq_epi8(a, b)),
            16 => self.avx2._mm256_blendv_epi8(otherwise, then, self.avx2._mm256_cmpeq_epi16(a, b)),
            _ => self.avx2._mm256_blendv_epi8(otherwise, then, self.avx2._mm256_cmpeq_epi64(a, b)),
        }
    }
    #[inline(always)]
    fn is_full(self, v: __m256i) -> bool {
        self.avx._mm256_testc_si256(v, self.splat(!0)) != 0
    }
    #[inline(always)]
    fn next_word(self, v: __m256i) -> __m256i {
        self.and(self.avx2._mm256_permute4x64_epi64::<0b10_01_00_00>(v), cast([0, !0, !0, !0u64]))
    }
    #[inline(always)]
    fn shift_left(self, v: __m256i, count: u32) -> __m256i {
        self.avx2._mm256_sllv_epi64(v, self.splat((count % 64).into()))
    }
    #[inline(always)]
    fn shift_right(self, v: __m256i, count: u32) -> __m256i {
        self.avx2._mm256_srlv_epi64(v, self.splat((count % 64).into()))
    }
    #[inline(always)]
    fn next_lane(self, v: __m256i, bit: u64) -> __m256i {
        let wrapped = self.or(self.avx2._mm256_sllv_epi64(v, cast([1u64, 0, 0, 0])), cast([bit, 0, 0, 0]));
        self.avx2._mm256_permute4x64_epi64::<0b00_11_10_01>(wrapped)
    }
    #[inline(always)]
    fn previous_lane(self, v: __m256i) -> __m256i {
        let wrapped = self.avx2._mm256_srlv_epi64(v, cast([0, 0, 0, 1u64]));
        self.avx2._mm256_permute4x64_epi64::<0b10_01_00_11>(wrapped)
    }
    #[inline(always)]
    fn next_lane_of_two(self, [first, second]: [__m256i; 2], bit: u64) -> [__m256i; 2] {
        let crossed = self.avx2._mm256_blend_epi32::<0b11>(first, second);
        [
            self.avx2._mm256_permute4x64_epi64::<0b00_11_10_01>(crossed),
            self.next_lane(self.avx2._mm256_blend_epi32::<0b11>(second, first), bit),
        ]
    }
    #[inline(always)]
    fn previous_lane_of_two(self, [first, second]: [__m256i; 2]) -> [__m256i; 2] {
        let crossed = self.avx2._mm256_blend_epi32::<0b1100_0000>(second, first);
        [
            self.previous_lane(self.avx2._mm256_blend_epi32::<0b1100_0000>(first, second)),
            self.avx2._mm256_permute4x64_epi64::<0b10_01_00_11>(crossed),
        ]
    }
    #[inline(always)]
    fn unzipped<'a>(self, block: impl Fn(usize) -> &'a [u64; 2]) -> [__m256i; 2] {
        let even = self.avx._mm256_set_m128i(cast(*block(2)), cast(*block(0)));
        let odd = self.avx._mm256_set_m128i(cast(*block(3)), cast(*block(1)));
        [self.avx2._mm256_unpacklo_epi64(even, odd), self.avx2._mm256_unpackhi_epi64(even, odd)]
    }
    #[inline(always)]
    fn widen<const N: usize>(self, bytes: &[u8]) -> __m256i {
        match N {
            1 => self.avx2._mm256_cvtepu8_epi64(cast([read::<u32>(bytes), 0, 0, 0])),
            2 => self.avx2._mm256_cvtepu16_epi64(cast([read::<u64>(bytes), 0])),
            _ => self.avx2._mm256_cvtepu32_epi64(read(bytes)),
        }
    }

    #[inline(always)]
    fn padded<const N: usize>(self, bytes: &[u8]) -> [u8; N] {
        padded_by_shuffles(self, bytes)
    }
    #[inline(always)]
    fn shuffled(self, block: [u8; 16], order: [u8; 16]) -> [u8; 16] {
        cast(self.ssse3._mm_shuffle_epi8(cast(block), cast(order)))
    }
    #[inline(always)]
    fn later_bytes<const N: usize>(self, block: [u8; N]) -> [u8; N] {
        let mut later = [0; N];
        if N == 16 {
            later.copy_from_slice(bytemuck::bytes_of(&self.sse2._mm_bsrli_si128::<1>(read(&block))));
        }
        for at in (0..N / 32).map(|half| 32 * half) {
            let (here, next) =
                (read(&block[at..]), if at + 32 < N { read(&block[at + 32..]) } else { self.splat(0) });
            let shifted = self
                .avx2
                ._mm256_alignr_epi8::<1>(self.avx2._mm256_permute2x128_si256::<0x21>(here, next), here);
            later[at..at + 32].copy_from_slice(bytemuck::bytes_of(&shifted));
        }
        later
    }
    #[inline(always)]
    fn positions<const N: usize>(self, block: &[u8; N], byte: u8) -> u64 {
        // An array of the byte would be built with a multiplication.
        if N == 16 {
            let equal = self.sse2._mm_cmpeq_epi8(read(block), self.sse2._mm_set1_epi8(byte as i8));
            return u64::from(self.sse2._mm_movemask_epi8(equal) as u32);
        }
        let mut mask = 0;
        for half in 0..N / 32 {
            let equal =
                self.avx2._mm256_cmpeq_epi8(read(&block[32 * half..]), self.avx._mm256_set1_epi8(byte as i8));
            mask |= u64::from(self.avx2._mm256_movemask_epi8(equal) as u32) << (32 * half);
        }
        mask
    }
    #[inline(always)]
    fn high_bits<const N: usize>(self, block: [u8; N]) -> u64 {
        let half = |at: usize| u64::from(self.avx2._mm256_movemask_epi8(read(&block[at..])) as u32);
        match N {
            16 => u64::from(self.sse2._mm_movemask_epi8(read(&block)) as u32),
            32 => half(0),
            _ => half(0) | half(32) << 32,
        }
    }
    #[inline(always)]
    fn equal_bytes<const N: usize>(self, a: [u8; N], b: [u8; N]) -> u64 {
        if N == 16 {
            return self.high_bits::<16>(cast(self.sse2._mm_cmpeq_epi8(read(&a), read(&b))));
        }
        let mut mask = 0;
        for at in (0..N).step_by(32) {
            mask |=
                self.high_bits::<32>(cast(self.avx2._mm256_cmpeq_epi8(read(&a[at..]), read(&b[at..])))) << at;
        }
        mask
    }
}
