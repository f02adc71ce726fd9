//! What belongs to the columns, and so is shared by all strips.

use super::problem::Problem;
use crate::edge::BLOCK;
use levkit_core::costs::GapCosts;
use levkit_simd::{Number, bytemuck::cast_slice};

/// A block of steps looks this far beyond either end of the columns.
pub(super) const PADDING: usize = 2 * BLOCK;

/// A problem whose numbers fit `N`, with its columns laid out for the lanes.
pub struct Columns<'a, N> {
    /// The inputs and their costs.
    pub problem: &'a Problem,
    /// What it costs to change diagonals.
    pub gaps: GapCosts,
    /// No distance is above this.
    pub ceiling: usize,
    /// The columns' codes and insertion costs, backwards, with `PADDING` zeros at both ends.
    pub(super) codes: Vec<N>,
    pub(super) inserts: Vec<N>,
    /// 0, 1, 2 and so on, for picking one lane of a vector.
    pub(super) lane_numbers: [N; BLOCK],
}

impl<'a, N: Number> Columns<'a, N> {
    /// `N` holds `problem.largest()`.
    pub fn new(problem: &'a Problem) -> Self {
        debug_assert!(problem.largest() <= N::MAX.into());
        let (gaps, ceiling) = problem.bounds();
        let codes = backwards(problem, |code| code as u64);
        let inserts = match gaps.even {
            true => backwards(problem, |_| gaps.insert as u64),
            false => backwards(problem, |code| problem.entries[code].insert),
        };
        Self {
            problem,
            gaps,
            ceiling,
            codes,
            inserts,
            lane_numbers: std::array::from_fn(|lane| N::wrapping(lane as u64)),
        }
    }

    /// The cost of inserting the `columns` symbols after `column`, or as many as there are.
    pub(super) fn cost_of_inserting(&self, column: usize, columns: usize) -> u64 {
        let end = self.problem.b.len().saturating_sub(column);
        self.inserts[PADDING..][end.saturating_sub(columns)..end]
            .iter()
            .fold(0, |sum, &cost| sum.wrapping_add(cost.into()))
    }

    /// The change in cost across the first `columns` of `block`, which starts right of `column`.
    pub fn across(&self, block: &[u64], column: usize, columns: usize) -> isize {
        let columns = columns.min(self.problem.b.len().saturating_sub(column));
        let saved: u64 = cast_slice::<_, N>(block)[..columns].iter().map(|&saved| saved.into()).sum();
        self.cost_of_inserting(column, columns).wrapping_sub(saved) as isize
    }
}

/// The `value` of each column's code, last first and padded.
fn backwards<N: Number>(problem: &Problem, value: impl Fn(usize) -> u64) -> Vec<N> {
    let mut padded = vec![N::ZERO; problem.b.len() + 2 * PADDING];
    for (slot, &code) in padded[PADDING..].iter_mut().zip(problem.b.iter().rev()) {
        *slot = N::wrapping(value(code));
    }
    padded
}
