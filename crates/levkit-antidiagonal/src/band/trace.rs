//! An alignment from one forward half that runs the whole way and records every step.

use super::{
    CHUNK, centre,
    half::{Half, Runner},
};
use levkit_core::{
    Op,
    alphabet::Coded,
    path::{Path, Run},
};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// Walks `path` back from the last corner to an edge. The distance is within the band's reach, and
/// `coded.a` is the shorter input; if `swapped`, that is the path's target. Takes four vectors a symbol.
pub fn trace(backend: Backend, coded: &Coded, swapped: bool, path: &mut Path) {
    struct Trace<'a>(&'a Coded<'a>, bool, &'a mut Path);

    impl Kernel for Trace<'_> {
        type Output = ();

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) {
            walk(lanes, self.0, self.1, self.2);
        }
    }
    dispatch(backend, Trace(coded, swapped, path));
}

#[inline(always)]
fn walk<L: Lanes>(lanes: L, coded: &Coded, swapped: bool, path: &mut Path) {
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

    let oriented = |path: &Path| if swapped { (path.column, path.row) } else { (path.row, path.column) };
    loop {
        let (row, column) = oriented(path);
        path.back(Run::of(Op::Match, coded.common_suffix(row, column)));
        if !path.is_inside() {
            return;
        }
        let (row, column) = oriented(path);
        let step = row + column - start as usize - 1;
        let lane = row + ((diagonal - start) / 2) as usize - 1 - step / 2;
        let op = match [swapped, !swapped].map(|edge| L::lane(&moves[step][usize::from(edge)], lane)) {
            [true, _] => Op::Delete,
            [_, true] => Op::Insert,
            _ => Op::Substitute,
        };
        path.back(Run::of(op, 1));
    }
}
