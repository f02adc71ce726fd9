//! A score before its one division. Equal scores then give the same float, however they came about, so that ties
//! and cutoffs are exact.

#[derive(Clone, Copy)]
pub(crate) struct Fraction(f64, f64);

impl Fraction {
    pub const ZERO: Self = Self(0.0, 1.0);
    pub const ONE: Self = Self(1.0, 1.0);

    /// Nothing of nothing is all of it.
    pub const fn new(part: usize, whole: usize) -> Self {
        if whole == 0 { Self::ONE } else { Self(part as f64, whole as f64) }
    }

    pub const fn times(self, other: Self) -> Self {
        Self(self.0 * other.0, self.1 * other.1)
    }

    pub fn plus(self, other: Self) -> Self {
        Self(self.0 * other.1 + other.0 * self.1, self.1 * other.1)
    }

    /// What it lacks of 1.
    pub fn rest(self) -> Self {
        Self(self.1 - self.0, self.1)
    }

    pub fn max(self, other: Self) -> Self {
        if self.0 * other.1 >= other.0 * self.1 { self } else { other }
    }

    pub const fn value(self) -> f64 {
        self.0 / self.1
    }
}
