//! AVX-512 (F, BW, CD, DQ and VL): 512 lanes and ternary logic.

use crate::{Lanes, Number, lanes::read};
use pulp::{bytemuck, cast, x86::V4};
use std::arch::x86_64::__m512i;

// The truth tables of the three operands of a ternary operation.
const A: i32 = 0xF0;
const B: i32 = 0xCC;
const C: i32 = 0xAA;

impl Lanes for V4 {
    type Bits = __m512i;
    const TERNARY: bool = true;
    const COMPARED_BYTES: usize = 64;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.vectorize(work)
    }
    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        cast([word; 8])
    }
    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_and_si512(a, b)
    }
    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_or_si512(a, b)
    }
    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_xor_si512(a, b)
    }
    #[inline(always)]
    fn and_not(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_andnot_si512(b, a)
    }
    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_add_epi64(a, b)
    }
    #[inline(always)]
    fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_sub_epi64(a, b)
    }
    #[inline(always)]
    fn excess<N: Number>(self, a: __m512i, b: __m512i) -> __m512i {
        match N::BITS {
            8 => self.avx512bw._mm512_subs_epu8(a, b),
            16 => self.avx512bw._mm512_subs_epu16(a, b),
            _ => self.subtract(self.larger::<N>(a, b), b),
        }
    }
    #[inline(always)]
    fn larger<N: Number>(self, a: __m512i, b: __m512i) -> __m512i {
        match N::BITS {
            8 => self.avx512bw._mm512_max_epu8(a, b),
            16 => self.avx512bw._mm512_max_epu16(a, b),
            _ => self.avx512f._mm512_max_epu64(a, b),
        }
    }
    #[inline(always)]
    fn where_equal<N: Number>(self, [a, b]: [__m512i; 2], then: __m512i, otherwise: __m512i) -> __m512i {
        match N::BITS {
            8 => self.avx512bw._mm512_mask_blend_epi8(
                self.avx512bw._mm512_cmpeq_epi8_mask(a, b),
                otherwise,
                then,
            ),
            16 => self.avx512bw._mm512_mask_blend_epi16(
                self.avx512bw._mm512_cmpeq_epi16_mask(a, b),
                otherwise,
                then,
            ),
            _ => self.avx512f._mm512_mask_blend_epi64(
                self.avx512f._mm512_cmpeq_epi64_mask(a, b),
                otherwise,
                then,
            ),
        }
    }
    #[inline(always)]
    fn is_full(self, v: __m512i) -> bool {
        self.avx512f._mm512_cmpneq_epi32_mask(v, self.splat(!0)) == 0
    }
    #[inline(always)]
    fn next_word(self, v: __m512i) -> __m512i {
        self.avx512f._mm512_alignr_epi64::<7>(v, self.splat(0))
    }
    #[inline(always)]
    fn shift_left(self, v: __m512i, count: u32) -> __m512i {
        self.avx512f._mm512_sllv_epi64(v, self.splat((count % 64).into()))
    }
    #[inline(always)]
    fn shift_right(self, v: __m512i, count: u32) -> __m512i {
        self.avx512f._mm512_srlv_epi64(v, self.splat((count % 64).into()))
    }
    #[inline(always)]
    fn next_lane(self, v: __m512i, bit: u64) -> __m512i {
        let wrapped = self.or(self.shift_left(v, 1), self.splat(bit));
        self.avx512f._mm512_alignr_epi64::<1>(wrapped, v)
    }
    #[inline(always)]
    fn previous_lane(self, v: __m512i) -> __m512i {
        self.avx512f._mm512_alignr_epi64::<7>(v, self.shift_right(v, 1))
    }
    #[inline(always)]
    fn or_xor(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        self.avx512f._mm512_ternarylogic_epi64::<{ A | (B ^ C) }>(a, b, c)
    }
    #[inline(always)]
    fn or_and_not(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        self.avx512f._mm512_ternarylogic_epi64::<{ A | (B & !C) }>(a, b, c)
    }
    #[inline(always)]
    fn and_or_not(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        self.avx512f._mm512_ternarylogic_epi64::<{ A & (B | !C) }>(a, b, c)
    }
    #[inline(always)]
    fn and_neither(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        self.avx512f._mm512_ternarylogic_epi64::<{ A & !B & !C }>(a, b, c)
    }
    #[inline(always)]
    fn unzipped<'a>(self, block: impl Fn(usize) -> &'a [u64; 2]) -> [__m512i; 2] {
        let (low, high) = ((*self).unzipped(&block), (*self).unzipped(|at| block(4 + at)));
        [cast([low[0], high[0]]), cast([low[1], high[1]])]
    }
    #[inline(always)]
    fn widen<const N: usize>(self, bytes: &[u8]) -> __m512i {
        match N {
            1 => self.avx512f._mm512_cvtepu8_epi64(cast([read::<u64>(bytes), 0])),
            2 => self.avx512f._mm512_cvtepu16_epi64(read(bytes)),
            _ => self.avx512f._mm512_cvtepu32_epi64(read(bytes)),
        }
    }

    // A masked load has no branch on the length, which the processor cannot predict for words.
    #[allow(unsafe_code)]
    #[inline(always)]
    fn padded<const N: usize>(self, bytes: &[u8]) -> [u8; N] {
        let mask = if bytes.len() < 64 { (1u64 << bytes.len()) - 1 } else { !0 };
        let (simd, start) = (self.avx512bw, bytes.as_ptr().cast());
        // SAFETY: a masked load touches only the bytes that its mask selects, and those are in `bytes`.
        unsafe {
            match N {
                16 => bytemuck::cast_slice(&[simd._mm_maskz_loadu_epi8(mask as u16, start)]).try_into(),
                32 => bytemuck::cast_slice(&[simd._mm256_maskz_loadu_epi8(mask as u32, start)]).try_into(),
                _ => bytemuck::cast_slice(&[simd._mm512_maskz_loadu_epi8(mask, start)]).try_into(),
            }
        }
        .expect("N is 16, 32 or 64")
    }
    #[inline(always)]
    fn shuffled(self, block: [u8; 16], order: [u8; 16]) -> [u8; 16] {
        (*self).shuffled(block, order)
    }
    #[inline(always)]
    fn later_bytes<const N: usize>(self, mut block: [u8; N]) -> [u8; N] {
        if N < 64 {
            return (*self).later_bytes(block);
        }
        let next = self.avx512f._mm512_alignr_epi64::<2>(self.splat(0), read(&block));
        let later = self.avx512bw._mm512_alignr_epi8::<1>(next, read(&block));
        block.copy_from_slice(bytemuck::bytes_of(&later));
        block
    }
    #[inline(always)]
    fn positions<const N: usize>(self, block: &[u8; N], byte: u8) -> u64 {
        match N {
            64 => {
                self.avx512bw._mm512_cmpeq_epi8_mask(read(block), self.avx512f._mm512_set1_epi8(byte as i8))
            }
            _ => (*self).positions(block, byte),
        }
    }
    #[inline(always)]
    fn high_bits<const N: usize>(self, block: [u8; N]) -> u64 {
        match N {
            64 => self.avx512bw._mm512_movepi8_mask(read(&block)),
            _ => (*self).high_bits(block),
        }
    }
    #[inline(always)]
    fn equal_bytes<const N: usize>(self, a: [u8; N], b: [u8; N]) -> u64 {
        match N {
            64 => self.avx512bw._mm512_cmpeq_epi8_mask(read(&a), read(&b)),
            _ => (*self).equal_bytes(a, b),
        }
    }
}
