//! Myers' step from one column to the next, for rows held in any kind of word.
//!
//! Bit `i` of `plus` or `minus` says that row `i + 1` costs one more or one less than row `i`. A match
//! makes the horizontal edges fall, down to the end of a run of rising rows. That is how the carries of
//! an addition spread, so one addition settles the whole column (Myers, 1999).

use levkit_simd::Lanes;

/// A bit for each of some rows: a word, two words, or a vector of words.
pub(crate) trait Rows: Copy {
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// `self & !other`.
    fn and_not(self, other: Self) -> Self;

    /// `self | (a & !b)`.
    #[inline(always)]
    fn or_and_not(self, a: Self, b: Self) -> Self {
        self.or(a.and_not(b))
    }
}

macro_rules! plain_rows {
    ($($word:ty),*) => {$(
        impl Rows for $word {
            #[inline(always)]
            fn and(self, other: Self) -> Self {
                self & other
            }
            #[inline(always)]
            fn or(self, other: Self) -> Self {
                self | other
            }
            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                self ^ other
            }
            #[inline(always)]
            fn and_not(self, other: Self) -> Self {
                self & !other
            }
        }
    )*};
}
plain_rows!(u64, u128);

/// A vector, with the back end that works on it.
#[derive(Clone, Copy)]
pub(crate) struct Vector<L: Lanes>(pub L, pub L::Bits);

impl<L: Lanes> Rows for Vector<L> {
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0, self.0.and(self.1, other.1))
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0, self.0.or(self.1, other.1))
    }
    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(self.0, self.0.xor(self.1, other.1))
    }
    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        Self(self.0, self.0.and_not(self.1, other.1))
    }
    #[inline(always)]
    fn or_and_not(self, a: Self, b: Self) -> Self {
        Self(self.0, self.0.or_and_not(self.1, a.1, b.1))
    }
}

/// The horizontal edges of the next column. The caller moves `no_rise_below` down a row, as only it knows
/// how its words are joined.
#[derive(Clone, Copy)]
pub(crate) struct Step<V> {
    plus: V,
    sum: V,
    /// The rows whose top edge falls.
    falls: V,
    /// The rows whose bottom edge is level or falls.
    pub no_rise_below: V,
    /// The rows whose cost does not grow along the diagonal, and those that need no falling edge for that.
    pub level: V,
    kept: V,
}

impl<V: Rows> Step<V> {
    /// `add` adds two words, and 1 if the top edge of their first row falls.
    #[inline(always)]
    pub fn new(plus: V, minus: V, matches: V, add: impl FnOnce(V, V) -> V) -> Self {
        let sum = add(matches.and(plus), plus);
        let (falls, kept) = (sum.xor(plus.and_not(matches)), matches.or(minus));
        Self {
            plus,
            sum,
            falls,
            no_rise_below: sum.or(plus.or(matches)).and_not(minus),
            level: falls.or(kept),
            kept,
        }
    }

    /// The rows whose bottom edge falls.
    #[inline(always)]
    pub fn falls_below(self) -> V {
        self.plus.and(self.level)
    }

    /// The next `plus` and `minus`, given the rows whose top edge does not rise.
    #[inline(always)]
    pub fn vertical(self, no_rise: V) -> (V, V) {
        (self.falls.or_and_not(no_rise, self.kept), self.level.and_not(no_rise))
    }

    /// Takes a top edge that `falls` or is `level` ahead of [`vertical`](Self::vertical), which keeps it out of
    /// the chain of dependent operations. `add` joins bits that do not overlap; the compiler would move an `or`
    /// back into the chain.
    #[inline(always)]
    pub fn below(self, falls: V, level: V, add: impl FnOnce(V, V) -> V) -> Self {
        Self {
            falls: add(self.falls, level.and_not(self.kept)),
            level: self.level.and_not(falls.or(level)),
            ..self
        }
    }
}

impl Step<u128> {
    /// `plus` and `minus` for a column whose rows start one lower (Hyyrö, 2003), and `level`. The horizontal
    /// edges then stay in place, and `level` moves up a row instead.
    #[inline(always)]
    pub fn slid(self) -> ((u128, u128), u128) {
        // The same value as the field, in one operation less, because `falls` is not needed here.
        let level = (self.sum ^ self.plus) | self.kept;
        let slid = Self { falls: self.plus & level, level: level >> 1, kept: level >> 1, ..self };
        (slid.vertical(self.no_rise_below), level)
    }
}

#[cfg(test)]
mod tests {
    use super::Step;

    #[test]
    fn a_step_gives_the_next_column() {
        // Against "cat", the first column is 0 1 2 3, and that of "a" is 1 1 1 2.
        let step = Step::new(0b111u64, 0, 0b010, u64::wrapping_add);
        let (plus, minus) = step.vertical(step.no_rise_below << 1);
        assert_eq!((plus & 0b111, minus & 0b111), (0b100, 0));
    }
}
