//! An alignment from the fronts of every cost: `d² / 2` entries.

use crate::front::Front;
use levkit_core::{
    Op, Symbol,
    path::{Path, Run},
    shorter_first,
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// Walks `path` back from the last corner of `a` and `b`, which are `distance` apart, to an edge.
pub fn trace<T: Symbol>(backend: Backend, a: &[T], b: &[T], distance: usize, path: &mut Path) {
    let (short, long) = shorter_first(a, b);
    let history = dispatch(backend, Record { a: short, b: long, distance });
    let reached = |cost, row: usize, column: usize| match a.len() <= b.len() {
        true => history.reaches(cost, row, column),
        false => history.reaches(cost, column, row),
    };
    for cost in (0..distance).rev() {
        path.back_over_matches(a, b);
        if !path.is_inside() {
            return;
        }
        let op = if reached(cost, path.row - 1, path.column - 1) {
            Op::Substitute
        } else if reached(cost, path.row - 1, path.column) {
            Op::Delete
        } else {
            Op::Insert
        };
        path.back(Run::of(op, 1));
    }
    path.back_over_matches(a, b);
}

struct History {
    /// The slot of diagonal 0.
    origin: usize,
    /// For each cost: its first slot, and where its entries start and end.
    fronts: Vec<(usize, usize, usize)>,
    next_rows: Vec<usize>,
}

impl History {
    fn reaches(&self, cost: usize, row: usize, column: usize) -> bool {
        let (first, start, end) = self.fronts[cost];
        let at = (self.origin + column).wrapping_sub(row + first);
        self.next_rows[start..end].get(at).is_some_and(|&next_row| row < next_row)
    }
}

struct Record<'a, T> {
    a: &'a [T],
    b: &'a [T],
    distance: usize,
}

impl<T: Symbol> Kernel for Record<'_, T> {
    type Output = History;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> History {
        let Self { a, b, distance } = self;
        let (origin, slots) = crate::layout(a, b, distance);
        let mut memory = vec![0; slots];
        let mut front = Front::<T, false>::new(a, b, &mut memory, origin);
        let (mut fronts, mut next_rows) =
            (Vec::with_capacity(distance), Vec::with_capacity(distance * (distance / 2 + 4)));
        for cost in 0..distance {
            front.keep_near_corner(distance - cost);
            let slots = front.slots();
            front.advance(lanes);
            fronts.push((slots.start, next_rows.len(), next_rows.len() + slots.len()));
            next_rows.extend_from_slice(&front.next_rows[slots]);
        }
        History { origin, fronts, next_rows }
    }
}
