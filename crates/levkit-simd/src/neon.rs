//! NEON: 128 lanes.

use crate::{Lanes, Number, lanes::read, scalar, shuffles::padded_by_shuffles};
use pulp::{aarch64::Neon, cast};
use std::arch::aarch64::{uint8x16_t, uint64x2_t};

impl Lanes for Neon {
    type Bits = uint64x2_t;
    const COMPARED_BYTES: usize = 64;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.vectorize(work)
    }
    #[inline(always)]
    fn splat(self, word: u64) -> uint64x2_t {
        cast([word; 2])
    }
    #[inline(always)]
    fn and(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.neon.vandq_u64(a, b)
    }
    #[inline(always)]
    fn or(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.neon.vorrq_u64(a, b)
    }
    #[inline(always)]
    fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.neon.veorq_u64(a, b)
    }
    #[inline(always)]
    fn and_not(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.neon.vbicq_u64(a, b)
    }
    #[inline(always)]
    fn add(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.neon.vaddq_u64(a, b)
    }
    #[inline(always)]
    fn subtract(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.neon.vsubq_u64(a, b)
    }
    #[inline(always)]
    fn excess<N: Number>(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        match N::BITS {
            8 => cast(self.neon.vqsubq_u8(cast(a), cast(b))),
            16 => cast(self.neon.vqsubq_u16(cast(a), cast(b))),
            _ => self.neon.vqsubq_u64(a, b),
        }
    }
    #[inline(always)]
    fn where_equal<N: Number>(
        self,
        [a, b]: [uint64x2_t; 2],
        then: uint64x2_t,
        otherwise: uint64x2_t,
    ) -> uint64x2_t {
        match N::BITS {
            8 => self.neon.vbslq_u64(cast(self.neon.vceqq_u8(cast(a), cast(b))), then, otherwise),
            16 => self.neon.vbslq_u64(cast(self.neon.vceqq_u16(cast(a), cast(b))), then, otherwise),
            _ => self.neon.vbslq_u64(self.neon.vceqq_u64(a, b), then, otherwise),
        }
    }
    #[inline(always)]
    fn next_word(self, v: uint64x2_t) -> uint64x2_t {
        self.neon.vextq_u64::<1>(self.splat(0), v)
    }
    #[inline(always)]
    fn shift_left(self, v: uint64x2_t, count: u32) -> uint64x2_t {
        self.neon.vshlq_u64(v, cast([i64::from(count); 2]))
    }
    #[inline(always)]
    fn shift_right(self, v: uint64x2_t, count: u32) -> uint64x2_t {
        self.neon.vshlq_u64(v, cast([-i64::from(count); 2]))
    }
    #[inline(always)]
    fn next_lane(self, v: uint64x2_t, bit: u64) -> uint64x2_t {
        self.neon.vextq_u64::<1>(v, self.or(self.shift_left(v, 1), self.splat(bit)))
    }
    #[inline(always)]
    fn previous_lane(self, v: uint64x2_t) -> uint64x2_t {
        self.neon.vextq_u64::<1>(self.shift_right(v, 1), v)
    }
    #[inline(always)]
    fn unzipped<'a>(self, block: impl Fn(usize) -> &'a [u64; 2]) -> [uint64x2_t; 2] {
        let (first, second) = (cast(*block(0)), cast(*block(1)));
        [self.neon.vzip1q_u64(first, second), self.neon.vzip2q_u64(first, second)]
    }

    #[inline(always)]
    fn padded<const N: usize>(self, bytes: &[u8]) -> [u8; N] {
        padded_by_shuffles(self, bytes)
    }
    #[inline(always)]
    fn shuffled(self, block: [u8; 16], order: [u8; 16]) -> [u8; 16] {
        cast(self.neon.vqtbl1q_u8(cast(block), cast(order)))
    }
    #[inline(always)]
    fn later_bytes<const N: usize>(self, block: [u8; N]) -> [u8; N] {
        let (sixteens, mut later) = (block.as_chunks::<16>().0, [0; N]);
        for (at, later) in later.as_chunks_mut::<16>().0.iter_mut().enumerate() {
            let next = sixteens.get(at + 1).copied().unwrap_or_default();
            *later = cast(self.neon.vextq_u8::<1>(cast(sixteens[at]), cast(next)));
        }
        later
    }
    #[inline(always)]
    fn high_bits<const N: usize>(self, block: [u8; N]) -> u64 {
        gathered::<N>(
            self,
            #[inline(always)]
            |at| self.neon.vcltzq_s8(read(&block[at..])),
        )
    }
    #[inline(always)]
    fn equal_bytes<const N: usize>(self, a: [u8; N], b: [u8; N]) -> u64 {
        gathered::<N>(
            self,
            #[inline(always)]
            |at| self.neon.vceqq_u8(read(&a[at..]), read(&b[at..])),
        )
    }
    #[inline(always)]
    fn positions<const N: usize>(self, block: &[u8; N], byte: u8) -> u64 {
        gathered::<N>(
            self,
            #[inline(always)]
            |at| self.neon.vceqq_u8(read(&block[at..]), self.neon.vdupq_n_u8(byte)),
        )
    }
}

/// A bit for each of `N` bytes that are all ones or all zeros. `sixteen` gives those from a place on.
#[inline(always)]
fn gathered<const N: usize>(Neon { neon, .. }: Neon, sixteen: impl Fn(usize) -> uint8x16_t) -> u64 {
    // Each byte keeps a bit of its own, and three rounds of adding neighbours gather eight in a byte.
    // If the compiler knew the weights, it would take each addition apart into three instructions.
    let (weights, zero) = (cast([scalar(0x8040_2010_0804_0201); 2]), cast([scalar(0); 2]));
    let mut bits = [zero; 4];
    for (at, bits) in bits[..N / 16].iter_mut().enumerate() {
        *bits = neon.vandq_u8(sixteen(16 * at), weights);
    }
    let upper = if N == 64 { neon.vpaddq_u8(bits[2], bits[3]) } else { zero };
    let pairs = neon.vpaddq_u8(neon.vpaddq_u8(bits[0], bits[1]), upper);
    cast::<_, [u64; 2]>(neon.vpaddq_u8(pairs, pairs))[0]
}
