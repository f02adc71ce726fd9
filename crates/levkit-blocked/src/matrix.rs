//! Passes with growing bounds until one succeeds, for any kernel.

use crate::{
    Room, Threads,
    bound::Bounds,
    checkpoints::Checkpoints,
    pass::{Edge, Pass},
    trace::trace,
};
use levkit_antidiagonal::sweep::{AnySweep, Block, Sweep};
use levkit_core::{attempt::Attempt, path::Path};

/// The matrix of two inputs that are not empty.
pub struct Matrix<'a, B> {
    /// Makes a sweep for each strip that is open at a time.
    pub new_sweep: &'a (dyn Fn() -> AnySweep<'a, B> + Sync),
    /// The threads that sweep.
    pub threads: Threads,
    /// What an earlier [`Attempt`] found out, or zeros.
    pub at_least: usize,
    /// See `at_least`.
    pub estimate: usize,
}

impl<B: Block> Matrix<'_, B> {
    /// The distance, if it is at most `max`.
    pub fn within(&self, max: usize) -> Option<usize> {
        self.search(&mut *(self.new_sweep)(), max, None).map(|(distance, _)| distance)
    }

    /// Walks `path` back from the last corner to the top or left edge.
    pub fn trace(&self, room: Room, path: &mut Path) {
        let strip = &mut *(self.new_sweep)();
        let shape = strip.shape();
        // A lone strip needs neither edges nor a bound.
        let found =
            if shape.rows > shape.height { self.search(strip, shape.ceiling, Some(room)) } else { None };
        let (cost, edges) = found.unwrap_or((shape.ceiling, Vec::new()));
        trace(strip, edges, cost, room, path);
    }

    fn search(
        &self,
        strip: &mut dyn Sweep<Block = B>,
        max: usize,
        room: Option<Room>,
    ) -> Option<(usize, Vec<Edge<B>>)> {
        let (shape, mut at_least, mut estimate) = (strip.shape(), self.at_least, self.estimate);
        let max = max.min(shape.ceiling);
        let mut bounds = Bounds::new(shape, max)?;
        while at_least <= max {
            let pass = Pass { shape, bound: bounds.next(at_least, estimate) };
            let keep =
                room.map_or_else(Checkpoints::none, |room| Checkpoints::new(&pass, 0, room.edge_bytes));
            let attempt = match self.threads {
                Threads::One => pass.run(strip, &keep),
                #[cfg(feature = "rayon")]
                Threads::Pool { piece } => crate::pipeline::run(&pass, strip, self.new_sweep, piece, &keep),
            };
            match attempt {
                Attempt::Exact(distance) => return Some((distance, keep.into_edges())),
                Attempt::Beyond { at_least: least, estimate: guess } => (at_least, estimate) = (least, guess),
            }
        }
        None
    }
}
