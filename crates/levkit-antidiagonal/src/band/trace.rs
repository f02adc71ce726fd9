//! An alignment from one forward half that runs the whole way and records every step.

use super::half::{CHUNK, Half, Runner, centre};
use crate::rules::ways;
use levkit_core::{coded::Coded, inputs::Inputs, path::Path, rule::Levenshtein};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// Walks `path` back from the last corner to an edge, in four vectors of memory for each symbol.
///
/// Every cheapest path lies in the band, and `coded` holds the same `inputs`, the shorter first.
pub fn trace(backend: Backend, coded: &Coded, inputs: Inputs, path: &mut Path) {
    struct Trace<'a>(&'a Coded<'a>, Inputs<'a>, &'a mut Path);

    impl Kernel for Trace<'_> {
        type Output = ();

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) {
            walk(lanes, self.0, self.1, self.2);
        }
    }
    debug_assert_eq!((path.row, path.column), inputs.lengths());
    dispatch(backend, Trace(coded, inputs, path));
}

#[inline(always)]
fn walk<L: Lanes>(lanes: L, coded: &Coded, inputs: Inputs, path: &mut Path) {
    let (diagonal, start) = centre::<L>(coded);
    let rounds = (coded.a.count() + coded.b.count() - start as usize).div_ceil(2);
    let mut runner = Runner::new(lanes, coded, [Half::new(lanes, diagonal, start)]);
    // For each step: the lanes whose top edge falls, and those whose left edge does.
    let mut moves = Vec::with_capacity(2 * rounds);
    for done in (0..rounds).step_by(CHUNK) {
        runner.advance(
            done,
            CHUNK.min(rounds - done),
            #[inline(always)]
            |falls| moves.push(falls),
        );
    }

    let swapped = path.row > path.column;
    path.back_to_edge(inputs, |row, column| {
        let (row, column) = if swapped { (column, row) } else { (row, column) };
        let step = row + column - start as usize - 1;
        let lane = row + ((diagonal - start) / 2) as usize - 1 - step / 2;
        ways::<Levenshtein>([swapped, !swapped].map(|edge| L::lane(&moves[step][usize::from(edge)], lane)))
    });
}
