//! Where a pattern may end in a text, with another stretch of the text in each lane.
//!
//! ```text
//! lane 0  ├────────┼──┤              Each lane runs on into the next stretch, by as much as an occurrence
//! lane 1           ├────────┼──┤     can be long. A tile is 64 columns: its planes are read a word for each
//! lane 2                    ├─────   lane, and transposed. Then a few rows at a time cross it.
//! ```

use levkit_antidiagonal::{
    code,
    rules::{cell, delta, whole_edge},
};
use levkit_core::{inputs::Inputs, rule::Levenshtein, set_bits};
use levkit_simd::{Backend, Kernel, Lanes, block, bytemuck::cast_slice_mut, dispatch, transpose};

/// The columns of a tile.
pub(crate) const TILE: usize = 64;
/// The columns that are reported as one. Set by the common word of `benches/command.py`.
pub const SPAN: usize = 16;
/// The rows that share one pass over a tile.
pub const ROWS: usize = 4;
/// A count of this many binary digits stays in registers. It is enough for 31 rows.
const DIGITS: usize = 6;

/// Sorted offsets, such that each substring of `text` within `max` of `pattern` has its last symbol among
/// the [`SPAN`] from one of them. `max` is below the pattern's length.
pub fn spans_with_ends(backend: Backend, pattern: &[u8], text: &[u8], max: usize) -> Vec<usize> {
    debug_assert!(max < pattern.len());
    let planes = code::by_value(backend, Inputs::Bytes(pattern, text)).planes;
    let planes: Vec<u32> = (0..8).filter(|bit| planes >> bit & 1 == 1).collect();
    // Compiled once for the two planes of DNA, and once for any number.
    let mut spans = match <[u32; 2]>::try_from(planes) {
        Ok(planes) => dispatch(backend, Stretches { pattern, text, max, planes }),
        Err(planes) => dispatch(backend, Stretches { pattern, text, max, planes }),
    };
    spans.sort_unstable();
    spans
}

struct Stretches<'a, P> {
    pattern: &'a [u8],
    text: &'a [u8],
    max: usize,
    /// The bits that tell the bytes apart.
    planes: P,
}

impl<P: AsRef<[u32]>> Kernel for Stretches<'_, P> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<usize> {
        let (pattern, text, max, planes) = (self.pattern, self.text, self.max, self.planes.as_ref());
        let (zero, overlap) = (lanes.splat(0), pattern.len() + max);
        let columns = (text.len().div_ceil(L::LANES) + overlap).next_multiple_of(TILE);
        let stretch = columns - overlap;

        let rows = spread_bits(pattern, planes);
        let mut left = vec![[lanes.splat(0), lanes.splat(!0)]; pattern.len()];
        let mut excess = first_excess(lanes, pattern.len(), max);

        let (mut tile, mut found) = (vec![[zero; TILE]; planes.len()], Vec::new());
        let tile = &mut tile[..planes.len()];
        for first in (0..columns).step_by(TILE) {
            read_tile(lanes, text, first, stretch, planes, tile);
            let mut top = [[zero; 2]; TILE];
            let (passes, singles) = left.as_chunks_mut::<ROWS>();
            let (pass_rows, single_rows) = rows.split_at(passes.len() * ROWS * planes.len());
            for (left, rows) in passes.iter_mut().zip(pass_rows.chunks_exact(ROWS * planes.len())) {
                pass(lanes, tile, rows, left, &mut top);
            }
            for (left, row) in singles.iter_mut().zip(single_rows.chunks_exact(planes.len())) {
                pass(lanes, tile, row, std::array::from_mut(left), &mut top);
            }
            for (first, bottom) in (first..).step_by(SPAN).zip(top.as_chunks::<SPAN>().0) {
                note(lanes, add_up(lanes, bottom, &mut excess), first, stretch, text.len(), &mut found);
            }
        }
        found
    }
}

/// The last row's cost minus `max + 1`, with a vector for each binary digit. The last is the sign.
#[inline(always)]
pub(crate) fn first_excess<L: Lanes>(lanes: L, rows: usize, max: usize) -> Vec<L::Bits> {
    let mut excess = Vec::new();
    for digit in 0..(rows.ilog2() as usize + 2).max(DIGITS) {
        excess.push(lanes.splat(0u64.wrapping_sub((rows - max - 1) as u64 >> digit & 1)));
    }
    excess
}

/// For each row and then each plane, all ones or all zeros as that bit of the row is.
fn spread_bits(pattern: &[u8], planes: &[u32]) -> Vec<u64> {
    let mut rows = Vec::with_capacity(pattern.len() * planes.len());
    for &byte in pattern {
        rows.extend(planes.iter().map(|&plane| 0u64.wrapping_sub((byte >> plane & 1).into())));
    }
    rows
}

/// Fills `tile` with these `planes` of each lane's columns from `first` on.
#[inline(always)]
pub(crate) fn read_tile<L: Lanes>(
    lanes: L,
    text: &[u8],
    first: usize,
    stretch: usize,
    planes: &[u32],
    tile: &mut [[L::Bits; TILE]],
) {
    for lane in 0..text.len().div_ceil(stretch) {
        let start = lane * stretch + first;
        match block::<TILE>(text, start) {
            Some(bytes) => read(lanes, bytes, planes, lane, tile),
            None => read(lanes, lanes.padded(text.get(start..).unwrap_or_default()), planes, lane, tile),
        }
    }
    for plane in tile {
        transpose(lanes, plane);
    }
}

/// Sets word `lane` of each of the tile's planes to those bits of `bytes`.
#[inline(always)]
fn read<L: Lanes>(lanes: L, bytes: [u8; TILE], planes: &[u32], lane: usize, tile: &mut [[L::Bits; TILE]]) {
    for (words, &plane) in tile.iter_mut().zip(planes) {
        cast_slice_mut::<_, u64>(words)[lane] = lanes.plane(bytes, plane);
    }
}

/// The bits of a Levenshtein edge: where the cost falls, and where it rises.
pub(crate) type Change<L> = [<L as Lanes>::Bits; 2];

/// Takes `N` rows across a tile. `rows` has all ones or zeros for each of their planes.
#[inline(always)]
fn pass<L: Lanes, const N: usize>(
    lanes: L,
    tile: &[[L::Bits; TILE]],
    rows: &[u64],
    left: &mut [Change<L>; N],
    top: &mut [Change<L>; TILE],
) {
    let (mut sides, mut bits) = (*left, [[0; N]; 8]);
    for (at, &bit) in rows.iter().enumerate() {
        bits[at % tile.len()][at / tile.len()] = bit;
    }
    for (column, top) in top.iter_mut().enumerate() {
        let mut differ = [lanes.splat(0); N];
        for (plane, bits) in tile.iter().zip(&bits) {
            for row in 0..N {
                differ[row] = lanes.or_xor(differ[row], plane[column], lanes.splat(bits[row]));
            }
        }
        down(lanes, differ, &mut sides, top);
    }
    *left = sides;
}

/// Takes one column down `N` rows.
#[inline(always)]
pub(crate) fn down<L: Lanes, const N: usize>(
    lanes: L,
    differ: [L::Bits; N],
    sides: &mut [Change<L>; N],
    top: &mut Change<L>,
) {
    let mut h = whole_edge(lanes, top);
    for row in 0..N {
        let mut v = whole_edge(lanes, &sides[row]);
        cell::<L, Levenshtein>(lanes, differ[row], &mut v, &mut h);
        sides[row] = [v[0], v[1]];
    }
    *top = [h[0], h[1]];
}

/// Adds the changes along `bottom` to `excess`, and returns the lanes in which it was ever negative.
#[inline(always)]
pub(crate) fn add_up<L: Lanes>(lanes: L, bottom: &[Change<L>; SPAN], excess: &mut [L::Bits]) -> L::Bits {
    let Ok(mut digits) = <[_; DIGITS]>::try_from(&*excess) else { return count(lanes, bottom, excess) };
    let negative = count(lanes, bottom, &mut digits);
    excess.copy_from_slice(&digits);
    negative
}

#[inline(always)]
fn count<L: Lanes>(lanes: L, bottom: &[Change<L>; SPAN], excess: &mut [L::Bits]) -> L::Bits {
    let mut negative = lanes.splat(0);
    for &change in bottom {
        let change = delta::<L, Levenshtein>(lanes, &whole_edge(lanes, &change));
        let mut flips = lanes.or(change.plus, change.minus);
        for digit in &mut *excess {
            // Counting up carries past a one, and counting down past a zero.
            (*digit, flips) = (lanes.xor(*digit, flips), lanes.and(flips, lanes.xor(*digit, change.minus)));
        }
        negative = lanes.or(negative, excess[excess.len() - 1]);
    }
    negative
}

/// Adds the span from column `first` on of each lane that is `within`, unless it starts beyond the text's `len`.
#[inline(always)]
pub(crate) fn note<L: Lanes>(
    lanes: L,
    within: L::Bits,
    first: usize,
    stretch: usize,
    len: usize,
    found: &mut Vec<usize>,
) {
    let words = lanes.words(within);
    if words.iter().fold(0, |any, word| any | word) != 0 {
        for (word, within) in words.into_iter().enumerate() {
            found.extend(
                set_bits(within)
                    .map(|bit| (bit * L::WORDS + word) * stretch + first)
                    .filter(|&start| start < len),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Backend, SPAN, spans_with_ends};

    #[test]
    fn only_the_span_of_an_occurrence_is_reported() {
        let text = [&[b'.'; 5000][..], b"nedle", &[b'.'; 5000]].concat();
        for backend in Backend::supported() {
            let spans = spans_with_ends(backend, b"needle", &text, 1);
            assert!(!spans.is_empty() && spans.iter().all(|&span| (span..span + SPAN).contains(&5004)));
        }
    }
}
