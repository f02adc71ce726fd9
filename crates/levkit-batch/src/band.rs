//! The few diagonals that a small cutoff leaves, for a block of strings of one length.
//!
//! Costs never fall along the diagonal of the last corner, so a block is left as soon as all its lanes
//! are above the cutoff there. Sorted strings share their first characters, and so fail together.

use crate::{
    alphabet::Query,
    group::{Group, for_each_clear, has},
};
use levkit_antidiagonal::rules::{Edge, cell, delta, falling, rising};
use levkit_simd::Lanes;

/// A band of `WIDTH` diagonals: one more than the cutoff, and another if a swap has to look beside them.
pub(crate) struct Band<'a, L: Lanes, const RULE: usize, const WIDTH: usize> {
    lanes: L,
    /// The slots from the band's first row in the first column on.
    slots: &'a [u8],
    /// The left edges of the first column.
    left: [Edge<L::Bits>; WIDTH],
    /// Which of the band's rows is on the corner's diagonal.
    corner: usize,
    /// A count in unary, whose last digit means "above the cutoff".
    count: [L::Bits; WIDTH],
    max: usize,
}

impl<'a, L: Lanes, const RULE: usize, const WIDTH: usize> Band<'a, L, RULE, WIDTH> {
    /// For strings of `len` characters, which is within `max` of the query's.
    #[inline(always)]
    pub fn new(lanes: L, query: &'a Query, len: usize, max: usize) -> Self {
        let gap = len as isize - query.len as isize;
        let highest = gap.max(0) + (WIDTH as isize - 1 - gap.abs()) / 2;
        let (mut left, mut count) = ([rising(lanes); WIDTH], [lanes.splat(0); WIDTH]);
        for at in 0..WIDTH {
            // Above the matrix the cost is `column - row`, which the cell preserves.
            if at < highest as usize {
                left[at] = falling(lanes);
            }
            if at + 1 + max < WIDTH + gap.unsigned_abs() {
                count[at] = lanes.splat(!0);
            }
        }
        Self { lanes, slots: query.slots_from(-highest), left, corner: (highest - gap) as usize, count, max }
    }

    /// Calls `found` with each member of `block` that is within the cutoff, and its distance.
    #[inline(always)]
    pub fn scan(&self, group: &Group<L>, block: usize, digits: usize, mut found: impl FnMut(usize, usize)) {
        let (lanes, mut left, mut count) = (self.lanes, self.left, self.count);
        for (position, column) in group.columns().enumerate() {
            let slots = &self.slots[position * digits..][..WIDTH * digits];
            let (mut h, mut grows) = (rising(lanes), lanes.splat(0));
            for at in 0..WIDTH {
                let mut v = left[at];
                let before = delta::<L, RULE>(lanes, &v);
                let places = slots[at * digits..][..digits].iter().map(|&slot| group.place(block, slot));
                cell::<L, RULE>(lanes, column.differ(lanes, places), &mut v, &mut h);
                if at == self.corner {
                    let below = delta::<L, RULE>(lanes, &h);
                    grows =
                        lanes.or_and_not(lanes.and_not(below.plus, before.minus), before.plus, below.minus);
                }
                // The next column's rows start one lower.
                if at > 0 {
                    left[at - 1] = v;
                }
            }
            left[WIDTH - 1] = rising(lanes);
            for at in (1..WIDTH).rev() {
                count[at] = lanes.or(count[at], lanes.and(count[at - 1], grows));
            }
            count[0] = lanes.or(count[0], grows);
            if lanes.is_full(count[WIDTH - 1]) {
                return;
            }
        }
        let count = std::hint::black_box(count);
        for_each_clear(lanes, count[WIDTH - 1], |member| {
            if member < group.members(block) {
                let to_spare = count[..WIDTH - 1].iter().filter(|digit| !has::<L>(digit, member)).count();
                found(block * L::LANES + member, self.max - to_spare);
            }
        });
    }
}
