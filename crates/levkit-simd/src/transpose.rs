//! Turns bits of many vectors into runs of bits, and back.

use crate::Lanes;

/// In each run of `N` bits, swaps bit `i` of vector `j` with bit `j` of vector `i`. `N` divides 64.
#[inline(always)]
pub fn transpose<L: Lanes, const N: usize>(lanes: L, vectors: &mut [L::Bits; N]) {
    transpose_units(lanes, vectors, 1);
}

/// The same for runs of `N` units of `bits` bits each.
#[inline(always)]
pub fn transpose_units<L: Lanes, const N: usize>(lanes: L, vectors: &mut [L::Bits; N], bits: u32) {
    for level in (0..N.ilog2()).rev() {
        let (half, shift) = (1 << level, bits << level);
        let low_halves = lanes.splat(u64::MAX / ((1 << shift) + 1));
        for pair in 0..N / 2 {
            let first = pair / half * 2 * half + pair % half;
            let (a, b) = (vectors[first], vectors[first + half]);
            let swapped = lanes.and(lanes.xor(lanes.shift_right(a, shift), b), low_halves);
            vectors[first] = lanes.xor(a, lanes.shift_left(swapped, shift));
            vectors[first + half] = lanes.xor(b, swapped);
        }
    }
}
