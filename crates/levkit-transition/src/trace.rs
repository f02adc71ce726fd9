//! An alignment from the fronts of every cost: `d² / 2` entries.

use crate::{
    front::{Front, layout},
    slide::dispatch_on,
};
use levkit_core::{Symbol, inputs::Inputs, path::Path, ties::Ways};
use levkit_simd::{Backend, Kernel, Lanes};

/// Walks `path` back from the last corner of the inputs, which are `distance` apart, to an edge.
pub fn trace(backend: Backend, inputs: Inputs, distance: usize, path: &mut Path) {
    debug_assert_eq!((path.row, path.column), inputs.lengths());
    let swapped = path.row > path.column;
    let history = dispatch_on!(backend, inputs.shorter_first(), |a, b| Record { a, b, distance });
    let mut cost = distance;
    path.back_to_edge(inputs, |row, column| {
        cost -= 1;
        let reached = |row, column| match swapped {
            false => history.reaches(cost, row, column),
            true => history.reaches(cost, column, row),
        };
        let (diagonal, deletion) = (reached(row - 1, column - 1), reached(row - 1, column));
        Ways { diagonal, deletion, insertion: !(diagonal || deletion) }
    });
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
        let (origin, slots) = layout(a, b, distance);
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
