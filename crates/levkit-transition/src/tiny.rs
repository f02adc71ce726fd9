//! Diagonal transition up to cost 2 on short bytes, with no loop and no branch.
//!
//! One comparison gives all of a diagonal's matches as a word. The rows that a cost reaches are the
//! low bits of another word, so the furthest of several is their union, and a slide is an addition.

use levkit_core::low_bits;
use levkit_simd::Lanes;
use std::hint::select_unpredictable as pick;

/// The matches on the diagonals from -1 to 2.
#[derive(Clone, Copy)]
pub struct Diagonals {
    below: u64,
    main: u64,
    above: u64,
    two_above: u64,
    /// A bit for each row.
    rows: u64,
    gap: usize,
}

impl Diagonals {
    /// `a` and `b` hold `rows` and `rows + gap` bytes; what follows those does not matter.
    #[inline(always)]
    pub fn new<L: Lanes, const N: usize>(lanes: L, a: [u8; N], b: [u8; N], rows: usize, gap: usize) -> Self {
        let b_later = lanes.later_bytes(b);
        Self {
            below: lanes.equal_bytes(lanes.later_bytes(a), b) << 1,
            main: lanes.equal_bytes(a, b),
            above: lanes.equal_bytes(a, b_later),
            two_above: lanes.equal_bytes(a, lanes.later_bytes(b_later)),
            rows: low_bits(rows),
            gap,
        }
    }

    /// A cheap test that all pairs within 2 pass, and few others: a row that matches nowhere costs an edit.
    #[inline(always)]
    pub fn may_be_within_two(self) -> bool {
        let unmatched = self.rows & !(self.below | self.main | self.above | self.two_above);
        self.gap + unmatched.count_ones() as usize <= 2
    }

    /// The distance, or a number above 1 if it is above.
    #[inline(always)]
    pub fn within_one(self) -> usize {
        let [free, _, substituted, inserted] = self.one_edit();
        self.gap + pick(self.gap == 0, self.short(free) + self.short(substituted), self.short(inserted))
    }

    /// The distance, or a number above 2 if it is above.
    #[inline(always)]
    pub fn within_two(self) -> usize {
        let [free, deleted, substituted, inserted] = self.one_edit();
        let twice_main = slide(next_row(substituted | inserted) | deleted, self.main);
        let twice_above = slide(next_row(inserted) | substituted, self.above);
        let on_main = self.short(free) + self.short(substituted) + self.short(twice_main);
        let on_above = self.short(inserted) + self.short(twice_above);
        let on_two_above = self.short(slide(inserted, self.two_above));
        self.gap + pick(self.gap == 0, on_main, pick(self.gap == 1, on_above, on_two_above))
    }

    /// The rows reached with no edit, and with a deletion, a substitution or an insertion.
    #[inline(always)]
    fn one_edit(self) -> [u64; 4] {
        let free = slide(0, self.main);
        [free, slide(next_row(free), self.below), slide(next_row(free), self.main), slide(free, self.above)]
    }

    /// Each cost that falls short of the last row on the corner's diagonal adds one to the gap.
    #[inline(always)]
    fn short(self, reached: u64) -> usize {
        usize::from(reached < self.rows)
    }
}

#[inline(always)]
fn slide(reached: u64, matches: u64) -> u64 {
    (reached | matches) & !(reached | matches).wrapping_add(1)
}

#[inline(always)]
fn next_row(reached: u64) -> u64 {
    reached << 1 | 1
}
