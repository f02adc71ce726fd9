//! An alignment from the fronts of every cost: `d² / 2` entries.
//!
//! Ties are broken by the costs from the first corner. So once the two fronts have met, the forward one goes on, but only
//! on the few diagonals where the backward one shows a cheapest path.

use crate::{
    attempt::{both_ways, with_fronts},
    short_trace,
    slide::dispatch_on,
};
use levkit_core::{
    Op, Symbol,
    attempt::Attempt,
    inputs::Inputs,
    path::{Path, Run},
    ties::Ways,
};
use levkit_simd::{Backend, Kernel, Lanes};

/// The entries to make room for at once.
const LIKELY_ENTRIES: usize = 1 << 12;

/// Walks `path` back from the last corner of the inputs to an edge, if their distance is at most `limit`.
///
/// Gives up early once the distance seems to be above `give_up_above`.
pub fn trace(
    backend: Backend,
    inputs: Inputs,
    limit: usize,
    give_up_above: usize,
    path: &mut Path,
) -> Attempt {
    debug_assert_eq!((path.row, path.column), inputs.lengths());
    let (gap, swapped, limit) =
        (path.row.abs_diff(path.column), path.row > path.column, limit.min(path.row.max(path.column)));
    if gap > limit {
        return Attempt::Beyond { at_least: gap, estimate: gap };
    }
    if let Some((a, b)) = inputs.as_bytes().filter(|_| short_trace::traces_at_once(backend, inputs)) {
        match short_trace::trace(backend, a, b, limit.min(short_trace::MOST_EDITS), give_up_above, path) {
            Attempt::Beyond { at_least, estimate } if at_least <= limit && estimate <= give_up_above => {}
            attempt => return attempt,
        }
    }
    let (fronts, next_rows) = (
        Vec::with_capacity((2 * limit + 2).min(LIKELY_ENTRIES / 16)),
        Vec::with_capacity(limit.saturating_pow(2).min(LIKELY_ENTRIES)),
    );
    let history = &mut History { origin: 0, fronts, next_rows };
    let attempt =
        dispatch_on!(backend, inputs.shorter_first(), |a, b| Record { a, b, limit, give_up_above, history });
    let Attempt::Exact(distance) = attempt else { return attempt };
    path.runs.reserve(2 * distance + 2);
    for cost in (0..distance).rev() {
        // The front of one edit less shows where the slide to this cell began.
        let (first, front) = history.front(2 * cost);
        let (row, column) = if swapped { (path.column, path.row) } else { (path.row, path.column) };
        let next_row = |step: usize| {
            front.get((history.origin + column + step).wrapping_sub(row + first + 1)).copied().unwrap_or(0)
        };
        let (left, here, right) = (next_row(0).saturating_sub(1), next_row(1), next_row(2));
        let known = row.saturating_sub(here.max(right).max(left));
        let matches = known + inputs.common_suffix(path.row - known, path.column - known);
        path.back(Run::of(Op::Match, matches));
        if !path.is_inside() {
            return attempt;
        }
        let (diagonal, deletion) =
            (row - matches <= here, row - matches <= if swapped { left } else { right });
        path.back(Run::of(Ways { diagonal, deletion, insertion: !(diagonal || deletion) }.preferred(), 1));
    }
    path.back(Run::of(Op::Match, path.row));
    attempt
}

struct History {
    /// The slot of diagonal 0.
    origin: usize,
    /// For each cost, the forward front and then the backward one: its first slot, and where its entries end.
    fronts: Vec<(usize, usize)>,
    next_rows: Vec<usize>,
}

impl History {
    #[inline(always)]
    fn push(&mut self, first: usize, next_rows: &[usize]) {
        self.next_rows.extend_from_slice(next_rows);
        self.fronts.push((first, self.next_rows.len()));
    }

    /// Its first slot, and its entries.
    #[inline(always)]
    fn front(&self, at: usize) -> (usize, &[usize]) {
        let (start, (first, end)) =
            (at.checked_sub(1).map_or(0, |before| self.fronts[before].1), self.fronts[at]);
        (first, &self.next_rows[start..end])
    }
}

struct Record<'a, T> {
    a: &'a [T],
    b: &'a [T],
    limit: usize,
    give_up_above: usize,
    history: &'a mut History,
}

impl<T: Symbol> Kernel for Record<'_, T> {
    type Output = Attempt;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Attempt {
        let Self { a, b, limit, give_up_above, history } = self;
        with_fronts(
            a,
            b,
            limit,
            #[inline(always)]
            |mut forward, mut backward| {
                history.origin = forward.origin;
                let fronts = (&mut forward, &mut backward);
                let attempt = both_ways(
                    lanes,
                    fronts,
                    limit,
                    give_up_above,
                    &mut None,
                    #[inline(always)]
                    |first, next_rows| history.push(first, next_rows),
                );
                let Attempt::Exact(distance) = attempt else { return attempt };
                let last_slot = forward.next_rows.len() - 1;
                let mut slots = forward.slots();
                for cost in history.fronts.len().div_ceil(2)..distance {
                    // The front before it, against the backward one that it adds up to the distance with.
                    let (first, theirs) = history.front(2 * (distance + 1 - cost) + 1);
                    let meets = |slot: &usize| {
                        theirs
                            .get((last_slot - slot).wrapping_sub(first))
                            .is_some_and(|theirs| forward.next_rows[*slot] + theirs >= a.len() + 2)
                    };
                    let first = slots.find(meets).expect("a cheapest path has a cell of each cost");
                    forward.keep_near(first, slots.rfind(meets).unwrap_or(first));
                    slots = forward.slots();
                    forward.advance(lanes);
                    history.fronts.resize(2 * cost, (0, history.next_rows.len()));
                    history.push(slots.start, &forward.next_rows[slots.clone()]);
                }
                attempt
            },
        )
    }
}
