//! The cell of each unit-cost metric, in every lane.
//!
//! A swap never costs less than the diagonal neighbour, so it acts as a match. It ends at a cell if its
//! two symbols match crosswise and the cell between them grew. With insertions or deletions inside, only
//! one side needs a gap (Zhao and Sahni, 2019), and the cost must rise all along that gap. So a *begun*
//! bit travels down each column and along each row for as long as the cost rises.

use crate::cell::{self, Delta};
use levkit_core::{rule::Rule, ties::Ways};
use levkit_simd::Lanes;

/// The bits that a cell hands on. In order, they say that the cost falls, that it rises, that a swap has
/// begun, that the cell matches, and that its cost grew along the diagonal.
pub type Edge<V> = [V; MOST_BITS];

pub(crate) const MOST_BITS: usize = 5;

/// How many of an [`Edge`]'s first bits go down a column. Without substitutions the cost always falls or
/// rises, so one bit does.
pub const fn edge_bits<R: Rule>() -> usize {
    match (R::SUBSTITUTES, R::SWAPS, R::GAPPED_SWAPS) {
        (false, ..) => 1,
        (_, false, _) => 2,
        (.., false) => 3,
        _ => MOST_BITS,
    }
}

pub(crate) const FALLS: usize = 0;
pub(crate) const RISES: usize = 1;
pub(crate) const BEGUN: usize = 2;
const MATCHES: usize = 3;
const GREW: usize = 4;

/// An edge along which the cost rises, as it does along the top and left of the matrix.
#[inline(always)]
pub fn rising<L: Lanes>(lanes: L) -> Edge<L::Bits> {
    let mut edge: Edge<L::Bits> = [lanes.splat(0); _];
    edge[RISES] = lanes.splat(!0);
    edge
}

/// The edge that has these first `bits`.
#[inline(always)]
pub fn whole_edge<L: Lanes>(lanes: L, bits: &[L::Bits]) -> Edge<L::Bits> {
    let mut edge = rising(lanes);
    edge[..bits.len()].copy_from_slice(bits);
    edge
}

/// An edge along which the cost falls.
#[inline(always)]
pub fn falling<L: Lanes>(lanes: L) -> Edge<L::Bits> {
    let mut edge: Edge<L::Bits> = [lanes.splat(0); _];
    edge[FALLS] = lanes.splat(!0);
    edge
}

/// An edge along which the cost falls in the lanes of `falls`, and rises in the others.
#[inline(always)]
pub fn falling_where<L: Lanes>(lanes: L, falls: L::Bits) -> Edge<L::Bits> {
    let mut edge: Edge<L::Bits> = [lanes.splat(0); _];
    (edge[FALLS], edge[RISES]) = (falls, lanes.not(falls));
    edge
}

/// The change in cost along `edge`.
#[inline(always)]
pub fn delta<L: Lanes, R: Rule>(lanes: L, edge: &Edge<L::Bits>) -> Delta<L::Bits> {
    Delta {
        plus: if !R::SUBSTITUTES { lanes.xor(edge[FALLS], lanes.splat(!0)) } else { edge[RISES] },
        minus: edge[FALLS],
    }
}

/// Replaces the left edge `v` by the right one, and the top edge `h` by the bottom one.
///
/// Returns two bits that say how a mismatch is reached; `ways` reads them.
#[inline(always)]
pub fn cell<L: Lanes, R: Rule>(
    lanes: L,
    differ: L::Bits,
    v: &mut Edge<L::Bits>,
    h: &mut Edge<L::Bits>,
) -> [L::Bits; 2] {
    let (left, top) = (*v, *h);
    if !R::SUBSTITUTES {
        h[FALLS] = lanes.not(lanes.or_and_not(left[FALLS], differ, top[FALLS]));
        v[FALLS] = lanes.not(lanes.or_and_not(top[FALLS], differ, left[FALLS]));
        return [top[FALLS], left[FALLS]];
    }
    let mut swaps = lanes.splat(0);
    if R::SWAPS {
        swaps = lanes.and(top[BEGUN], left[MATCHES]);
        h[BEGUN] = lanes.and_not(left[GREW], differ);
    }
    if R::GAPPED_SWAPS {
        swaps = lanes.or(swaps, lanes.and(left[BEGUN], top[MATCHES]));
        h[BEGUN] = lanes.or(h[BEGUN], lanes.and(top[BEGUN], left[RISES]));
        v[BEGUN] = lanes.or(lanes.and_not(top[GREW], differ), lanes.and(left[BEGUN], top[RISES]));
    }
    let costly = if R::SWAPS { lanes.and_not(differ, swaps) } else { differ };
    let (mut right, mut bottom) = (delta::<L, R>(lanes, v), delta::<L, R>(lanes, h));
    cell::cell(lanes, costly, &mut right, &mut bottom);
    (v[FALLS], v[RISES], h[FALLS], h[RISES]) = (right.minus, right.plus, bottom.minus, bottom.plus);
    if !R::SWAPS {
        return [top[FALLS], left[FALLS]];
    }
    (v[MATCHES], v[GREW]) = (lanes.not(differ), lanes.and_neither(costly, left[FALLS], top[FALLS]));
    if R::GAPPED_SWAPS {
        (h[MATCHES], h[GREW]) = (v[MATCHES], v[GREW]);
    }
    [
        lanes.or_and_not(top[FALLS], swaps, left[FALLS]),
        lanes.and_not(lanes.or(left[FALLS], swaps), top[FALLS]),
    ]
}

/// The ways to a mismatch, from the bits that [`cell`] returned for it.
///
/// The cost grows along the diagonal unless the top or the left edge falls, or a swap ends there. Two bits
/// cannot name every mix of those, so a rule with swaps leaves out the ways that are never preferred.
#[inline]
pub(crate) fn ways<R: Rule>([from_above, from_left]: [bool; 2]) -> Ways {
    let (grows, swaps) = (!from_above && !from_left, R::SWAPS && from_above && from_left);
    Ways {
        diagonal: grows && R::SUBSTITUTES,
        deletion: (from_above && !swaps) || (grows && !R::SUBSTITUTES),
        insertion: from_left && !swaps,
    }
}
