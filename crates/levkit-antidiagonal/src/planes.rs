//! Deals the symbols' bits out to the lanes.
//!
//! A *plane* is one bit of every symbol. A window is an array of words laid out so that an unaligned
//! load from it gives a plane in lane order, and the load one word further gives it moved by one lane:
//! `window[x] = window[x - WORDS] << 1 | bit of symbol x`. That takes 8 bytes a symbol for each plane,
//! so windows cover one tile and are refilled.

use levkit_core::coded::Coded;
use levkit_simd::Lanes;

/// Levenshtein's kernels are compiled once for exactly this many planes, which DNA has, and once for any number.
pub(crate) const FEW_PLANES: usize = 2;

/// Where a plane is found in the coded input.
#[derive(Clone, Copy)]
pub(crate) struct Plane {
    pub layer: usize,
    pub bit: u32,
}

/// The planes of `coded`, a lone one twice.
#[inline(always)]
pub(crate) fn planes(coded: &Coded) -> impl Iterator<Item = Plane> + use<> {
    let mut rest = coded.planes;
    (0..coded.plane_count().max(FEW_PLANES)).map(move |_| {
        let at = rest.trailing_zeros();
        if !rest.is_power_of_two() {
            rest &= rest - 1;
        }
        Plane { layer: at as usize / 8, bit: at % 8 }
    })
}

/// `N` bytes from `start` on. Zeros stand before and after the input, as a shared prefix and suffix.
#[inline(always)]
pub(crate) fn fetch<const N: usize>(bytes: &[u8], start: isize) -> [u8; N] {
    match bytes.get(start as usize..).and_then(<[u8]>::first_chunk) {
        Some(inside) => *inside,
        None => {
            let mut padded = [0; N];
            let skipped = start.min(0).unsigned_abs().min(N);
            let rest = bytes.get(start.max(0) as usize..).unwrap_or_default();
            let len = rest.len().min(N - skipped);
            padded[skipped..][..len].copy_from_slice(&rest[..len]);
            padded
        }
    }
}

/// Moves `plane` up by `WORDS` lanes. Lane 0 takes bit `bit` of the last word of `symbols`.
#[inline(always)]
pub(crate) fn push_first<L: Lanes>(lanes: L, plane: L::Bits, symbols: L::Bits, bit: u32) -> L::Bits {
    lanes.or(lanes.shift_left(plane, 1), lanes.and(lanes.shift_right(symbols, bit), lanes.splat(1)))
}

/// Moves `plane` down by `WORDS` lanes. The last lane takes bit `bit` of the first word of `symbols`.
#[inline(always)]
pub(crate) fn push_last<L: Lanes>(lanes: L, plane: L::Bits, symbols: L::Bits, bit: u32) -> L::Bits {
    lanes
        .or(lanes.shift_right(plane, 1), lanes.and(lanes.shift_left(symbols, 63 - bit), lanes.splat(1 << 63)))
}

/// The first `count` lanes.
#[inline(always)]
pub(crate) fn first_lanes<L: Lanes>(lanes: L, count: usize) -> L::Bits {
    let mut words = [0; levkit_simd::MOST_WORDS];
    for (at, word) in words[..L::WORDS].iter_mut().enumerate() {
        *word = levkit_core::low_bits((count + at) / L::WORDS);
    }
    lanes.load(&words)
}

/// The sum of `delta` over the lanes in `mask`.
#[inline(always)]
pub(crate) fn sum<L: Lanes>(lanes: L, delta: crate::cell::Delta<L::Bits>, mask: L::Bits) -> isize {
    let (plus, minus) = (lanes.words(lanes.and(delta.plus, mask)), lanes.words(lanes.and(delta.minus, mask)));
    let mut sum = 0;
    for at in 0..L::WORDS {
        sum += plus[at].count_ones() as isize - minus[at].count_ones() as isize;
    }
    sum
}
