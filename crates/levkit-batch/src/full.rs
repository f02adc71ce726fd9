//! The whole matrix of a query and a block, for every member's distance.

use crate::{
    alphabet::{MOST_DIGITS, Query},
    group::Group,
};
use levkit_antidiagonal::rules::{Edge, cell, delta, falling, rising};
use levkit_simd::{Lanes, MOST_WORDS, bytemuck::cast_slice};

/// The rows that share one pass over the block. Set by the `matrix` rows of the peer benchmark.
const ROWS: usize = Query::MARGIN;

/// The members' distances: each is `base` plus its byte.
pub(crate) struct Distances {
    pub base: usize,
    bytes: [u64; 8 * MOST_WORDS],
}

impl Distances {
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        cast_slice(&self.bytes)
    }
}

/// The group's strings have at most 127 characters, so that sums fit a byte. `bottom` is scratch space.
#[inline(always)]
pub(crate) fn distances<L: Lanes, const RULE: usize>(
    lanes: L,
    group: &Group<L>,
    block: usize,
    query: &Query,
    digits: usize,
    bottom: &mut Vec<Edge<L::Bits>>,
) -> Distances {
    let (width, ones) = (*group.lengths.end(), lanes.splat(!0));
    bottom.clear();
    bottom.resize(width, rising(lanes));
    // The first pass starts above the matrix, where a falling left edge leaves the top edge as it is.
    let above = query.len.wrapping_neg() % ROWS;
    for pass in 0..(above + query.len) / ROWS {
        let mut places = [0; ROWS * MOST_DIGITS];
        let slots = &query.slots_from((pass * ROWS) as isize - above as isize)[..ROWS * digits];
        for (place, &slot) in places.iter_mut().zip(slots) {
            *place = group.place(block, slot);
        }
        let mut left = [rising(lanes); ROWS];
        for (row, v) in left.iter_mut().enumerate() {
            if pass == 0 && row < above {
                *v = falling(lanes);
            }
        }
        for (column, edge) in group.columns().zip(&mut *bottom) {
            let mut h = *edge;
            for (row, v) in left.iter_mut().enumerate() {
                let differ = column.differ(lanes, places[row * digits..][..digits].iter().copied());
                cell::<L, RULE>(lanes, differ, v, &mut h);
            }
            edge[..RULE].copy_from_slice(&h[..RULE]);
        }
    }

    // One more than each change along the bottom row, added up with a vector for each binary digit.
    let mut sum = [lanes.splat(0); 8];
    for (position, h) in bottom.iter().enumerate() {
        let (change, reaching) =
            (delta::<L, RULE>(lanes, h), group.reaching.get(position).copied().unwrap_or(ones));
        let two = lanes.and(change.plus, reaching);
        let mut carry = lanes.and_not(ones, lanes.and(lanes.or(change.plus, change.minus), reaching));
        for (place, digit) in sum.iter_mut().enumerate() {
            carry = if place == 1 { lanes.or(carry, two) } else { carry };
            (*digit, carry) = (lanes.xor(*digit, carry), lanes.and(*digit, carry));
        }
    }

    let mut bytes = [0; 8 * MOST_WORDS];
    for bit in 0..8 {
        let mut run = lanes.splat(0);
        for (place, &digit) in (0..).zip(&sum) {
            let moved = if place >= bit {
                lanes.shift_left(digit, place - bit)
            } else {
                lanes.shift_right(digit, bit - place)
            };
            run = lanes.or(run, lanes.and(moved, lanes.splat(0x0101_0101_0101_0101 << place)));
        }
        lanes.store(&mut bytes[bit as usize * L::WORDS..], run);
    }
    Distances { base: query.len.wrapping_sub(width), bytes }
}
