//! The choice of kernel for an alignment. Each function returns the runs, last first, and their cost.

use crate::{engine::Engine, thresholds::Thresholds};
use levkit_antidiagonal::{band, code, weighted::Problem};
use levkit_blocked::{Room, Tiles, weighted};
use levkit_core::{
    Op, Symbol,
    attempt::Attempt,
    costs::EditCosts,
    inputs::Inputs,
    match_inputs,
    path::{Path, Run},
};
use levkit_myers::sliding;
use levkit_transition::hamming;

impl Engine {
    pub(crate) fn trace<R: Tiles>(self, inputs: Inputs, room: Room) -> (Vec<Run>, usize) {
        let mut path = Path::at(inputs.lengths());
        path.back_over_matches(inputs);
        let prefix = inputs.part(0..path.row, 0..path.column).common_prefix();
        let middle = inputs.part(prefix..path.row, prefix..path.column);
        (path.row, path.column) = middle.lengths();
        if path.is_inside() && !(R::IS_LEVENSHTEIN && self.trace_similar(middle, &mut path)) {
            R::trace(self.backend, self.threads, &code::for_strips(self.backend, middle), room, &mut path);
        }
        (path.row, path.column) = (path.row + prefix, path.column + prefix);
        path.finish(inputs);
        path.with_edit_count()
    }

    /// Walks `path` back to an edge if a kernel for similar inputs can, and returns whether one did.
    fn trace_similar(self, inputs: Inputs, path: &mut Path) -> bool {
        let (backend, thresholds, ordered) =
            (self.backend, Thresholds::of(self.backend), inputs.shorter_first());
        let long = ordered.lengths().1;
        // Where keeping every front, at about `7 d²` cycles, costs as much as recording the sliding band or
        // the strips. Set by the `align` rows of the peer benchmark.
        let sliding_bytes = inputs.as_bytes().filter(|_| 2 * long < sliding::REACH.pow(2));
        let budget =
            if sliding_bytes.is_some() { 2 * long } else { long.saturating_mul(8).saturating_add(400) }
                .isqrt();
        let estimate = match levkit_transition::attempt(backend, ordered, budget, budget) {
            Attempt::Exact(distance) => {
                levkit_transition::trace(backend, inputs, distance, path);
                return true;
            }
            Attempt::Beyond { estimate, .. } => estimate,
        };
        if let Some((a, b)) = sliding_bytes.filter(|_| thresholds.slides && estimate <= 2 * sliding::REACH)
            && sliding::trace(backend, a, b, path)
        {
            return true;
        }
        if long > thresholds.recorded_band_length {
            return false;
        }
        let coded = code::by_value(backend, ordered);
        let fits = long <= band::reach(backend)
            || matches!(band::attempt(backend, &coded, usize::MAX), Attempt::Exact(_));
        if fits {
            band::trace(backend, &coded, inputs, path);
        }
        fits
    }

    pub(crate) fn trace_hamming(self, inputs: Inputs) -> (Vec<Run>, usize) {
        let mut path = Path::at(inputs.lengths());
        hamming::trace(inputs, &mut path);
        path.with_edit_count()
    }

    pub(crate) fn trace_weighted(self, costs: &EditCosts, inputs: Inputs, room: Room) -> (Vec<Run>, usize) {
        let mut path = Path::at(inputs.lengths());
        if path.is_inside() {
            weighted::trace(self.backend, self.threads, &Problem::new(costs, inputs), room, &mut path);
        }
        path.finish(inputs);
        let cost = match_inputs!(inputs, |a, b| cost_of(&path.runs, costs, a, b));
        (path.runs, cost)
    }
}

fn cost_of<T: Symbol>(runs: &[Run], costs: &EditCosts, a: &[T], b: &[T]) -> usize {
    let (mut a, mut b, mut total) = (a.iter().map(|&x| x.into()), b.iter().map(|&y| y.into()), 0usize);
    let mut pay = |cost: u32| total = total.saturating_add(cost as usize);
    for run in runs.iter().rev() {
        let (from, to) = (a.by_ref().take(run.rows), b.by_ref().take(run.columns));
        match run.op {
            Op::Delete => from.for_each(|x| pay(costs.delete.of(x))),
            Op::Insert => to.for_each(|y| pay(costs.insert.of(y))),
            Op::Transpose => {
                from.chain(to).for_each(drop);
                pay(costs.transpose.unwrap_or(0));
            }
            _ => from.zip(to).for_each(|(x, y)| pay(costs.pairing(x, y))),
        }
    }
    total
}
