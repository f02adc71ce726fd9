//! Turns a group's inputs into planes: for each bit of an input, a vector with that bit of every pair.
//!
//! Pair `p` is bit `p / WORDS` of word `p % WORDS`.

use crate::group::Group;
use levkit_simd::{
    Lanes,
    bytemuck::{cast_slice, cast_slice_mut},
    transpose, transpose_units,
};

/// The planes of the first `bits` of the shorter inputs (`side` 0) or the longer ones (1).
#[inline(always)]
pub(crate) fn fill<L: Lanes>(lanes: L, group: &Group, side: usize, bits: usize, planes: &mut Vec<L::Bits>) {
    let blocks = bits.div_ceil(128);
    if planes.len() < 128 * blocks {
        planes.resize(128 * blocks, lanes.splat(0));
    }
    for (block, planes) in planes.as_chunks_mut::<128>().0[..blocks].iter_mut().enumerate() {
        // The lanes that are not in use get any bits, and nobody reads their results.
        let (stride, start) = (2 * group.side, side * group.side + block);
        let (firsts, seconds) = planes.split_at_mut(64);
        let runs = group.blocks.chunks_exact(L::WORDS * stride).take(group.count.div_ceil(L::WORDS));
        for ((first, second), pairs) in firsts.iter_mut().zip(seconds).zip(runs) {
            [*first, *second] = lanes.unzipped(
                #[inline(always)]
                |pair| &pairs[pair * stride + start],
            );
        }
        for square in planes.as_chunks_mut().0.iter_mut().take((bits - 128 * block).div_ceil(64)) {
            transpose_square(lanes, square);
        }
    }
}

/// The planes of a number for each pair.
#[inline(always)]
pub(crate) fn of_numbers<L: Lanes>(lanes: L, numbers: &[i16]) -> [L::Bits; 16] {
    let mut planes = [lanes.splat(0); 16];
    for (quarter, numbers) in numbers[..L::LANES].chunks_exact(L::LANES / 4).enumerate() {
        for (word, &number) in cast_slice_mut::<_, u64>(&mut planes).iter_mut().zip(numbers) {
            *word |= u64::from(number as u16) << (16 * quarter);
        }
    }
    transpose(lanes, &mut planes);
    planes
}

/// The inverse of [`of_numbers`].
#[inline(always)]
pub(crate) fn into_numbers<L: Lanes>(lanes: L, mut planes: [L::Bits; 16], numbers: &mut [i16]) {
    transpose(lanes, &mut planes);
    for (quarter, numbers) in numbers[..L::LANES].chunks_exact_mut(L::LANES / 4).enumerate() {
        for (number, word) in numbers.iter_mut().zip(cast_slice::<_, u64>(&planes)) {
            *number = (word >> (16 * quarter)) as i16;
        }
    }
}

/// [`transpose`] of 64 vectors in two passes, each on eight vectors that stay in registers.
#[inline(always)]
fn transpose_square<L: Lanes>(lanes: L, square: &mut [L::Bits; 64]) {
    for first in 0..8 {
        let mut bytes = [square[first]; 8];
        for at in 0..8 {
            bytes[at] = square[first + 8 * at];
        }
        transpose_units(lanes, &mut bytes, 8);
        for at in 0..8 {
            square[first + 8 * at] = bytes[at];
        }
    }
    for eight in square.as_chunks_mut::<8>().0 {
        let mut bits = *eight;
        transpose(lanes, &mut bits);
        *eight = bits;
    }
}
