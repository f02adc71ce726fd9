//! The choice of kernel for an alignment. Each function returns the runs, last first, and their cost.

use crate::{engine::Engine, ladder::seeds, thresholds::Thresholds};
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
use levkit_seeds::Piece;
use levkit_transition::hamming;

impl Engine {
    pub(crate) fn trace<R: Tiles>(self, inputs: Inputs, room: Room) -> (Vec<Run>, usize) {
        let mut path = Path::at(inputs.lengths());
        self.trace_part::<R>(inputs, None, room, &mut path);
        path.with_edit_count()
    }

    /// Adds the runs of `inputs` to `path`. A piece that seeds have cut out has a bound on its cost.
    fn trace_part<R: Tiles>(self, inputs: Inputs, at_most: Option<usize>, room: Room, path: &mut Path) {
        (path.row, path.column) = inputs.lengths();
        // On a read, finding the affixes takes longer than it saves.
        let mut prefix = 0;
        if !(R::IS_LEVENSHTEIN && levkit_transition::traces_at_once(self.backend, inputs)) {
            path.back_over_matches(inputs);
            prefix = inputs.part(0..path.row, 0..path.column).common_prefix();
        }
        let middle = inputs.part(prefix..path.row, prefix..path.column);
        (path.row, path.column) = middle.lengths();
        let left = match R::IS_LEVENSHTEIN && path.is_inside() {
            true => self.trace_similar(middle, at_most, path),
            false => path.is_inside().then_some(Vec::new()),
        };
        match left.as_deref() {
            None => {}
            Some([]) => R::trace(
                self.backend,
                self.threads,
                &code::for_strips(self.backend, middle),
                at_most,
                room,
                path,
            ),
            // Each cheapest path passes the cuts, so a piece has the same ties as the whole. The first takes the
            // prefix back, because a gap at its start may move there.
            Some([first, others @ ..]) => {
                for Piece { rows, columns, at_most, .. } in others.iter().rev().cloned() {
                    self.trace_part::<R>(middle.part(rows, columns), Some(at_most), room, path);
                }
                let start = inputs.part(0..prefix + first.rows.end, 0..prefix + first.columns.end);
                return self.trace_part::<R>(start, Some(first.at_most), room, path);
            }
        }
        (path.row, path.column) = (path.row + prefix, path.column + prefix);
        path.finish(inputs);
    }

    /// Walks `path` back to an edge if a kernel for similar inputs can. If not, it returns the pieces that seeds have
    /// found, if any.
    fn trace_similar(self, inputs: Inputs, at_most: Option<usize>, path: &mut Path) -> Option<Vec<Piece>> {
        let (backend, thresholds, ordered) =
            (self.backend, Thresholds::of(self.backend), inputs.shorter_first());
        let long = ordered.lengths().1;
        // Where keeping every front costs as much as recording the sliding band or the strips. Set by the `align` rows
        // of the peer benchmark.
        let sliding_bytes = inputs.as_bytes().filter(|_| 2 * long < sliding::REACH.pow(2));
        let budget =
            if sliding_bytes.is_some() { 3 * long } else { long.saturating_mul(8).saturating_add(400) }
                .isqrt();
        let early = seeds::transition_budget(inputs).map_or(budget, |early| early.min(budget));
        let attempt = match at_most {
            Some(cost) if cost <= budget => levkit_transition::trace(backend, inputs, cost, usize::MAX, path),
            Some(cost) => Attempt::Beyond { at_least: 0, estimate: cost },
            None => levkit_transition::trace(backend, inputs, budget, early, path),
        };
        let Attempt::Beyond { estimate, .. } = attempt else { return None };
        if let Some((a, b)) = sliding_bytes.filter(|_| thresholds.slides && estimate <= 2 * sliding::REACH)
            && sliding::trace(backend, a, b, path)
        {
            return None;
        }
        let pieces = at_most.is_none().then(|| self.pieces(inputs, estimate, usize::MAX)).flatten();
        // Seeds are quicker than the later part of the budget, but they may not suit.
        if pieces.is_none()
            && at_most.is_none()
            && early < budget
            && estimate <= budget
            && levkit_transition::trace(backend, inputs, budget, budget, path).exact().is_some()
        {
            return None;
        }
        if pieces.is_some() || long > thresholds.recorded_band_length {
            return Some(pieces.unwrap_or_default());
        }
        let coded = code::by_value(backend, ordered);
        let fits = at_most.unwrap_or(long).min(long) <= band::reach(backend)
            || matches!(band::attempt(backend, &coded, usize::MAX), Attempt::Exact(_));
        if fits {
            band::trace(backend, &coded, inputs, path);
        }
        (!fits).then(Vec::new)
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
