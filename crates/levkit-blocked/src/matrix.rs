//! Passes with growing bounds until one succeeds, for any kernel.

use crate::{
    bound::Bounds,
    checkpoints::Checkpoints,
    edge::Edge,
    pass::Pass,
    sweep::{AnyRecord, NewSweep, Sweep},
    threads::Threads,
    trace::{Room, trace},
};
use levkit_core::{attempt::Attempt, path::Path};

/// What an earlier [`Attempt`] found out about the distance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Known {
    /// It is certainly this much or more.
    pub at_least: usize,
    /// It may be about this much.
    pub estimate: usize,
}

impl Known {
    /// Nothing, but the first pass is to take the largest bound, because that is likely to be needed.
    pub const LARGEST: Self = Self { at_least: 0, estimate: usize::MAX };
}

/// The matrix of two inputs that are not empty.
pub(crate) struct Matrix<'a> {
    pub new_sweep: &'a (dyn Fn() -> AnyRecord<'a> + Sync),
    pub threads: Threads,
}

impl Matrix<'_> {
    /// The distance, if it is at most `max`.
    pub fn within(&self, known: Known, max: usize) -> Option<usize> {
        let search = Search { new_sweep: &|| (self.new_sweep)(), threads: self.threads, widest: usize::MAX };
        search.run(&mut *(self.new_sweep)(), known, max, None).0.exact()
    }

    /// Walks `path` back from the last corner to the top or left edge. The distance is at most `max`.
    pub fn trace(&self, known: Known, max: usize, room: Room, path: &mut Path) {
        let strip = &mut *(self.new_sweep)();
        let shape = strip.shape();
        let search = Search { new_sweep: &|| (self.new_sweep)(), threads: self.threads, widest: usize::MAX };
        // A lone strip needs neither edges nor a bound.
        let (cost, edges) =
            match (shape.rows > shape.height).then(|| search.run(strip, known, max, Some(room))) {
                Some((Attempt::Exact(cost), edges)) => (cost, edges),
                _ => (shape.ceiling, Vec::new()),
            };
        trace(strip, edges, cost, room, path);
    }
}

/// Passes of one kernel.
pub(crate) struct Search<'a> {
    pub new_sweep: NewSweep<'a>,
    pub threads: Threads,
    /// It gives up rather than run a pass with more live columns than this.
    pub widest: usize,
}

impl Search<'_> {
    /// The distance if it is at most `max`, and the edges for an alignment if there is `room` for them.
    pub fn run(
        &self,
        strip: &mut dyn Sweep,
        Known { mut at_least, mut estimate }: Known,
        max: usize,
        room: Option<Room>,
    ) -> (Attempt, Vec<Edge>) {
        let shape = strip.shape();
        debug_assert!(shape.rows > 0 && shape.columns > 0);
        let max = max.min(shape.ceiling);
        let Some(mut bounds) = Bounds::new(shape, max) else {
            return (Attempt::Beyond { at_least: shape.gap_cost(), estimate }, Vec::new());
        };
        while at_least <= max {
            let pass = Pass { shape, bound: bounds.next(at_least, estimate) };
            if pass.width() > self.widest {
                break;
            }
            let keep = room.map_or_else(Checkpoints::none, |room| {
                Checkpoints::new(shape, pass.width(), 0, room.edge_bytes)
            });
            match (self.threads.0.pass)(&pass, strip, self.new_sweep, &keep) {
                exact @ Attempt::Exact(_) => return (exact, keep.into_edges()),
                Attempt::Beyond { at_least: least, estimate: guess } => (at_least, estimate) = (least, guess),
            }
        }
        (Attempt::Beyond { at_least, estimate }, Vec::new())
    }
}
