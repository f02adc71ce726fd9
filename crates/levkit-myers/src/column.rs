//! A column of the matrix in `W` words, and the step to the next one, under any unit-cost rule.
//!
//! A swap never costs less than the diagonal neighbour, so it counts as one more match (Hyyrö, 2003).
//! `levkit-antidiagonal` has the same conditions one cell at a time.

use crate::step::Step;
use levkit_core::{low_bits, rule::Rule};
use levkit_simd::scalar;
use std::marker::PhantomData;

/// What crosses a column's top or bottom edge.
#[derive(Clone, Copy)]
pub(crate) struct Carry {
    falls: bool,
    /// Level or falling.
    no_rise: bool,
    /// Whether the cell above has begun a swap, matches, and grew along the diagonal.
    begun: bool,
    matches: bool,
    grew: bool,
}

impl Carry {
    /// The matrix's top edge.
    pub const RISING: Self = Self { falls: false, no_rise: false, begun: false, matches: false, grew: false };

    /// The top edge of a search, which may start anywhere.
    pub const LEVEL: Self = Self { no_rise: true, ..Self::RISING };

    /// By how much the cost changes along this edge.
    #[inline(always)]
    pub fn change(self) -> isize {
        isize::from(!self.no_rise) - isize::from(self.falls)
    }

    /// The change in cost as two bits, which is all that a rule without swaps hands on.
    #[inline(always)]
    pub fn packed(self) -> u8 {
        u8::from(self.falls) | u8::from(self.no_rise) << 1
    }

    /// The inverse of `packed`.
    #[inline(always)]
    pub fn unpacked(bits: u8) -> Self {
        Self { falls: bits & 1 == 1, no_rise: bits & 2 == 2, ..Self::RISING }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Column<R: Rule, const W: usize> {
    /// Bit `i` is set in `plus` or `minus` if row `i + 1` costs one more or one less than row `i`.
    pub plus: [u64; W],
    pub minus: [u64; W],
    /// The rows that have begun a swap, that match, and that grew along the diagonal.
    begun: [u64; W],
    matches: [u64; W],
    grew: [u64; W],
    rule: PhantomData<R>,
}

/// The sum, and whether it carries.
#[inline(always)]
fn add(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry.into());
    (sum, first | second)
}

/// Each row's bit moved to the row below, and the last row's.
#[inline(always)]
fn down(rows: u64, above: bool) -> (u64, bool) {
    (rows << 1 | u64::from(above), rows >> 63 == 1)
}

impl<R: Rule, const W: usize> Column<R, W> {
    /// The matrix's left edge.
    pub const FIRST: Self = Self {
        plus: [!0; W],
        minus: [0; W],
        begun: [0; W],
        matches: [0; W],
        grew: [0; W],
        rule: PhantomData,
    };

    /// Moves to the next column, whose symbol equals those of the rows in `matches`. Takes its top
    /// edge and returns its bottom edge.
    #[inline(always)]
    pub fn step(&mut self, matches: [u64; W], mut carry: Carry) -> Carry {
        for (at, matches) in matches.into_iter().enumerate() {
            let (plus, minus, matches) = (self.plus[at], self.minus[at], scalar(matches));
            let free = if R::SWAPS { matches | self.swaps(at, matches, &mut carry) } else { matches };
            let mut add = |a, b| {
                let sum;
                (sum, carry.falls) = add(a, b, carry.falls);
                sum
            };
            if !R::SUBSTITUTES {
                // No edge is level, so one bit for each is enough.
                self.plus[at] = scalar(add(free & plus, plus) | (plus & !free));
                continue;
            }
            let step @ Step { level, .. } = Step::new(plus, minus, free, add);
            let no_rise;
            (no_rise, carry.no_rise) = down(step.no_rise_below, carry.no_rise);
            let (plus, minus) = step.vertical(no_rise);
            (self.plus[at], self.minus[at]) = (scalar(plus), scalar(minus));
            if R::SWAPS {
                (self.matches[at], self.grew[at]) = (matches, scalar(!level));
            }
            if R::GAPPED_SWAPS {
                let grew_above;
                (grew_above, carry.grew) = down(!level, carry.grew);
                self.begun[at] = scalar((matches & grew_above) | (self.begun[at] & !no_rise));
            }
        }
        carry
    }

    /// The rows of word `at` at which a swap ends in the next column.
    #[inline(always)]
    fn swaps(&self, at: usize, matches: u64, carry: &mut Carry) -> u64 {
        let begins = matches & self.grew[at];
        let matches_above;
        (matches_above, carry.matches) = down(matches, carry.matches);
        if !R::GAPPED_SWAPS {
            // `grew` is the last to be known, so it comes in last.
            let grew_above;
            (grew_above, carry.grew) = down(self.grew[at], carry.grew);
            return grew_above & scalar(matches_above & self.matches[at]);
        }
        // The carries of this addition take a begun swap down through the rising rows.
        let sum;
        (sum, carry.begun) = add(begins | self.plus[at], begins, carry.begun);
        ((sum ^ (self.plus[at] & !begins)) & self.matches[at]) | (self.begun[at] & matches_above)
    }

    /// The cost after `rows` rows, given the cost `top` at the top of the column.
    #[inline(always)]
    pub fn cost(&self, top: usize, rows: usize) -> usize {
        let (mut up, mut down) = (0, 0);
        for at in 0..W {
            let mask = low_bits(rows.saturating_sub(64 * at));
            up += (self.plus[at] & mask).count_ones();
            down += (if !R::SUBSTITUTES { !self.plus[at] } else { self.minus[at] } & mask).count_ones();
        }
        top + up as usize - down as usize
    }
}
