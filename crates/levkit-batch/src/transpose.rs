//! Turns bits of many vectors into runs of bits, and back.

use levkit_simd::Lanes;

/// In each run of `N` bits, swaps bit `i` of vector `j` with bit `j` of vector `i`. `N` is 8 or 64.
#[inline(always)]
pub(crate) fn transpose<L: Lanes, const N: usize>(lanes: L, vectors: &mut [L::Bits; N]) {
    let mut half = N as u32 / 2;
    while half > 0 {
        let low_halves = lanes.splat(u64::MAX / ((1 << half) + 1));
        for pair in vectors.chunks_exact_mut(2 * half as usize) {
            let (firsts, seconds) = pair.split_at_mut(half as usize);
            for (a, b) in firsts.iter_mut().zip(seconds) {
                let swapped = lanes.and(lanes.xor(lanes.shift_right(*a, half), *b), low_halves);
                (*a, *b) = (lanes.xor(*a, lanes.shift_left(swapped, half)), lanes.xor(*b, swapped));
            }
        }
        half /= 2;
    }
}
