//! The answer of a kernel that is allowed to give up.

/// What a kernel with a limit on the distance, or on its work, found out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    /// The distance.
    Exact(usize),
    /// The kernel stopped early.
    Beyond {
        /// The distance is certainly this much or more.
        at_least: usize,
        /// The distance if the rest of the inputs is like the part that was seen. Only a guess.
        estimate: usize,
    },
}

impl Attempt {
    /// The distance, if it was found.
    #[inline]
    pub fn exact(self) -> Option<usize> {
        if let Self::Exact(distance) = self { Some(distance) } else { None }
    }

    /// Stops after finding a cost of `at_least` in `seen` of `total` symbols.
    #[inline]
    pub fn beyond(at_least: usize, seen: usize, total: usize) -> Self {
        Self::Beyond { at_least, estimate: extrapolate(at_least, seen, total) }
    }
}

/// The cost of `total` symbols, if `seen` of them cost `cost`. Never less than `cost`.
#[inline]
pub fn extrapolate(cost: usize, seen: usize, total: usize) -> usize {
    ((cost as f64 * total as f64 / seen.max(1) as f64) as usize).max(cost)
}
