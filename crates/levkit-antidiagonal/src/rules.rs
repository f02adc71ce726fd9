//! The cell of each unit-cost metric, in every lane.
//!
//! A swap never costs less than the diagonal neighbour, so it acts as a match. It ends at a cell if its
//! two symbols match crosswise and the cell between them grew. With insertions or deletions inside, only
//! one side needs a gap (Zhao and Sahni, 2019), and the cost must rise all along that gap. So a *begun*
//! bit travels down each column and along each row for as long as the cost rises.

use crate::cell::{self, Delta};
use levkit_core::rule::{DAMERAU, INDEL, OSA};
use levkit_simd::Lanes;

/// The bits of an edge, as [`levkit_core::rule`] lists them. A rule uses those it needs.
pub type Edge<V> = [V; DAMERAU];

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

/// An edge along which the cost falls.
#[inline(always)]
pub fn falling<L: Lanes>(lanes: L) -> Edge<L::Bits> {
    let mut edge: Edge<L::Bits> = [lanes.splat(0); _];
    edge[FALLS] = lanes.splat(!0);
    edge
}

/// The change in cost along `edge`.
#[inline(always)]
pub fn delta<L: Lanes, const RULE: usize>(lanes: L, edge: &Edge<L::Bits>) -> Delta<L::Bits> {
    Delta {
        plus: if RULE == INDEL { lanes.xor(edge[FALLS], lanes.splat(!0)) } else { edge[RISES] },
        minus: edge[FALLS],
    }
}

/// Replaces the left edge `v` by the right one, and the top edge `h` by the bottom one.
///
/// Returns how a mismatch is reached: by a deletion, by an insertion, or with neither bit by the
/// diagonal. Under a rule with swaps, both bits mean a swap.
#[inline(always)]
pub fn cell<L: Lanes, const RULE: usize>(
    lanes: L,
    differ: L::Bits,
    v: &mut Edge<L::Bits>,
    h: &mut Edge<L::Bits>,
) -> [L::Bits; 2] {
    let (left, top) = (*v, *h);
    if RULE == INDEL {
        h[FALLS] = lanes.not(lanes.or_and_not(left[FALLS], differ, top[FALLS]));
        v[FALLS] = lanes.not(lanes.or_and_not(top[FALLS], differ, left[FALLS]));
        return [top[FALLS], left[FALLS]];
    }
    let mut swaps = lanes.splat(0);
    if RULE >= OSA {
        swaps = lanes.and(top[BEGUN], left[MATCHES]);
        h[BEGUN] = lanes.and_not(left[GREW], differ);
    }
    if RULE == DAMERAU {
        swaps = lanes.or(swaps, lanes.and(left[BEGUN], top[MATCHES]));
        h[BEGUN] = lanes.or(h[BEGUN], lanes.and(top[BEGUN], left[RISES]));
        v[BEGUN] = lanes.or(lanes.and_not(top[GREW], differ), lanes.and(left[BEGUN], top[RISES]));
    }
    let costly = if RULE >= OSA { lanes.and_not(differ, swaps) } else { differ };
    let (mut right, mut bottom) = (delta::<L, RULE>(lanes, v), delta::<L, RULE>(lanes, h));
    cell::cell(lanes, costly, &mut right, &mut bottom);
    (v[FALLS], v[RISES], h[FALLS], h[RISES]) = (right.minus, right.plus, bottom.minus, bottom.plus);
    if RULE < OSA {
        return [top[FALLS], left[FALLS]];
    }
    (v[MATCHES], v[GREW]) = (lanes.not(differ), lanes.and_neither(costly, left[FALLS], top[FALLS]));
    if RULE == DAMERAU {
        (h[MATCHES], h[GREW]) = (v[MATCHES], v[GREW]);
    }
    [
        lanes.or_and_not(top[FALLS], swaps, left[FALLS]),
        lanes.and_not(lanes.or(left[FALLS], swaps), top[FALLS]),
    ]
}
