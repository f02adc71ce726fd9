//! Passes with growing bounds until one succeeds, for any kernel.

use crate::{
    bound::Bounds,
    checkpoints::Checkpoints,
    edge::Edge,
    pass::Pass,
    sweep::{NewSweep, Sweep},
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

/// The matrix of two inputs that are not empty.
pub(crate) struct Matrix<'a> {
    pub new_sweep: NewSweep<'a>,
    pub threads: Threads,
}

impl Matrix<'_> {
    /// The distance, if it is at most `max`.
    pub fn within(&self, known: Known, max: usize) -> Option<usize> {
        self.search(&mut *(self.new_sweep)(), known, max, None).map(|(distance, _)| distance)
    }

    /// Walks `path` back from the last corner to the top or left edge.
    pub fn trace(&self, room: Room, path: &mut Path) {
        let strip = &mut *(self.new_sweep)();
        let shape = strip.shape();
        // A lone strip needs neither edges nor a bound.
        let found = if shape.rows > shape.height {
            self.search(strip, Known::default(), shape.ceiling, Some(room))
        } else {
            None
        };
        let (cost, edges) = found.unwrap_or((shape.ceiling, Vec::new()));
        trace(strip, edges, cost, room, path);
    }

    fn search(
        &self,
        strip: &mut dyn Sweep,
        Known { mut at_least, mut estimate }: Known,
        max: usize,
        room: Option<Room>,
    ) -> Option<(usize, Vec<Edge>)> {
        let shape = strip.shape();
        debug_assert!(shape.rows > 0 && shape.columns > 0);
        let max = max.min(shape.ceiling);
        let mut bounds = Bounds::new(shape, max)?;
        while at_least <= max {
            let pass = Pass { shape, bound: bounds.next(at_least, estimate) };
            let keep = room.map_or_else(Checkpoints::none, |room| {
                Checkpoints::new(shape, pass.width(), 0, room.edge_bytes)
            });
            match (self.threads.0.pass)(&pass, strip, self.new_sweep, &keep) {
                Attempt::Exact(distance) => return Some((distance, keep.into_edges())),
                Attempt::Beyond { at_least: least, estimate: guess } => (at_least, estimate) = (least, guess),
            }
        }
        None
    }
}
