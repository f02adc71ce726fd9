//! A column of the matrix in `W` words, and the step to the next one.

use levkit_core::low_bits;
use levkit_simd::scalar;

/// The change in cost along a column's top or bottom edge.
#[derive(Clone, Copy)]
pub(crate) struct Carry {
    pub falls: bool,
    /// Level or falling.
    pub no_rise: bool,
}

impl Carry {
    /// The matrix's top edge.
    pub const RISING: Self = Self { falls: false, no_rise: false };
}

/// Bit `i` is set in `plus` or `minus` if row `i + 1` costs one more or one less than row `i`.
#[derive(Clone, Copy)]
pub(crate) struct Column<const W: usize> {
    pub plus: [u64; W],
    pub minus: [u64; W],
}

impl<const W: usize> Column<W> {
    /// The matrix's left edge.
    pub const FIRST: Self = Self { plus: [!0; W], minus: [0; W] };

    /// Moves to the next column, whose symbol equals those of the rows in `matches`. Takes its top
    /// edge and returns its bottom edge.
    #[inline(always)]
    pub fn step(&mut self, matches: [u64; W], mut carry: Carry) -> Carry {
        for (at, matches) in matches.into_iter().enumerate() {
            let (plus, minus, matches) = (self.plus[at], self.minus[at], scalar(matches));
            // A match makes the horizontal edges fall, down to the end of a run of rising rows.
            // That is how the carries of this addition spread.
            let (sum, first) = (matches & plus).overflowing_add(plus);
            let (sum, second) = sum.overflowing_add(carry.falls.into());
            let falls = sum ^ (plus & !matches);
            let free = falls | matches | minus;
            let no_rise_below = !minus & (sum | plus | matches);
            let no_rise = no_rise_below << 1 | u64::from(carry.no_rise);
            self.plus[at] = scalar(falls | (no_rise & !(matches | minus)));
            self.minus[at] = scalar(free & !no_rise);
            carry = Carry { falls: first | second, no_rise: no_rise_below >> 63 == 1 };
        }
        carry
    }

    /// The cost after `rows` rows, given the cost `top` at the top of the column.
    #[inline(always)]
    pub fn cost(&self, top: usize, rows: usize) -> usize {
        let (mut up, mut down) = (0, 0);
        for at in 0..W {
            let mask = low_bits(rows.saturating_sub(64 * at));
            up += (self.plus[at] & mask).count_ones();
            down += (self.minus[at] & mask).count_ones();
        }
        top + up as usize - down as usize
    }
}
