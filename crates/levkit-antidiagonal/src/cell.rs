//! One cell of the matrix, in every lane.
//!
//! ```text
//!          top                 grows  = differ, unless left or top is -1
//!        ┌──────┐              bottom = grows - left
//!   left │      │ right        right  = grows - top
//!        └──────┘
//!         bottom
//! ```
//!
//! Each edge is the cost at its lower or right end minus the cost at its other end, and `grows` is
//! that difference along the diagonal.

use levkit_simd::Lanes;

/// An edge in every lane: +1, -1, or 0 where neither is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delta<V> {
    /// The lanes at +1.
    pub plus: V,
    /// The lanes at -1.
    pub minus: V,
}

impl<V> Delta<V> {
    #[inline(always)]
    pub(crate) fn negated(self) -> Self {
        Self { plus: self.minus, minus: self.plus }
    }
}

/// Replaces the left edge `v` by the right one, and the top edge `h` by the bottom one.
#[inline(always)]
pub(crate) fn cell<L: Lanes>(lanes: L, differ: L::Bits, v: &mut Delta<L::Bits>, h: &mut Delta<L::Bits>) {
    let (left, top) = (*v, *h);
    // Without ternary logic, testing one edge for each output takes eight operations, not nine.
    let (grows_h, grows_v) = if L::TERNARY {
        let grows = lanes.and_neither(differ, left.minus, top.minus);
        (grows, grows)
    } else {
        (lanes.and_not(differ, top.minus), lanes.and_not(differ, left.minus))
    };
    // `minus` skips `grows`, which halves the chain of dependent operations through a row or column.
    *h = Delta {
        minus: lanes.and_or_not(left.plus, top.minus, differ),
        plus: lanes.or_and_not(left.minus, grows_h, left.plus),
    };
    *v = Delta {
        minus: lanes.and_or_not(top.plus, left.minus, differ),
        plus: lanes.or_and_not(top.minus, grows_v, top.plus),
    };
}
