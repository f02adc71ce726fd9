//! NEON: 128 lanes.

use crate::{Lanes, Number, lanes::read};
use pulp::{aarch64::Neon, cast};
use std::arch::aarch64::uint64x2_t;

impl Lanes for Neon {
    type Bits = uint64x2_t;
    const COMPARED_BYTES: usize = 16;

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
    fn equal_bytes<const N: usize>(self, a: [u8; N], b: [u8; N]) -> u64 {
        // Each byte keeps one bit of its comparison, and adding up each half gathers them.
        let weights = cast([0x8040_2010_0804_0201u64; 2]);
        let mut mask = 0;
        for at in (0..N).step_by(16) {
            let bits = self.neon.vandq_u8(self.neon.vceqq_u8(read(&a[at..]), read(&b[at..])), weights);
            let [low, high]: [u64; 2] =
                cast(self.neon.vpaddlq_u32(self.neon.vpaddlq_u16(self.neon.vpaddlq_u8(bits))));
            mask |= (low | high << 8) << at;
        }
        mask
    }
}
