//! The choice of strategy for an alignment.

use crate::{
    Alignment, Engine, Op, Symbol,
    sequence::{OnSymbols, Slice},
};
use levkit_antidiagonal::strip;
use levkit_blocked::{Matrix, Room};
use levkit_core::{affix::common_prefix, attempt::Attempt, path::Path, shorter_first};
use levkit_myers::sliding;

impl Engine {
    /// See [`align`](crate::align).
    pub fn align<S: Slice + ?Sized>(self, a: &S, b: &S, room: Room) -> Alignment {
        struct Trace(Engine, Room);

        impl OnSymbols for Trace {
            type Output = Path;

            fn call<T: Symbol>(self, a: &[T], b: &[T]) -> Path {
                self.0.path(a, b, self.1)
            }
        }
        let runs = S::on_symbols(a, b, Trace(self, room)).runs;
        let distance =
            runs.iter().filter(|run| run.op != Op::Match).map(|run| run.rows.max(run.columns)).sum();
        Alignment::new(&runs, distance, [a.ends(), b.ends()])
    }

    fn path<T: Symbol>(self, a: &[T], b: &[T], room: Room) -> Path {
        let mut path = Path::at(a.len(), b.len());
        path.back_over_matches(a, b);
        let prefix = common_prefix(&a[..path.row], &b[..path.column]);
        let middle = (&a[prefix..path.row], &b[prefix..path.column]);
        (path.row, path.column) = (middle.0.len(), middle.1.len());
        if path.is_inside() {
            self.trace_middle(middle.0, middle.1, room, &mut path);
        }
        (path.row, path.column) = (path.row + prefix, path.column + prefix);
        path.finish(a, b);
        path
    }

    fn trace_middle<T: Symbol>(self, a: &[T], b: &[T], room: Room, path: &mut Path) {
        let Self { backend, threads } = self;
        let (short, long) = shorter_first(a, b);
        // Where keeping every front, at about `7 d²` cycles, costs as much as recording the sliding band or
        // the strips. Set by the `align` rows of the peer benchmark.
        let slides = T::as_bytes(a).is_some() && 2 * long.len() < sliding::REACH.pow(2);
        let budget = if slides { 2 * long.len() } else { 8 * long.len() + 400 }.isqrt();
        let estimate = match levkit_transition::attempt(backend, short, long, budget, budget) {
            Attempt::Exact(distance) => return levkit_transition::trace(backend, a, b, distance, path),
            Attempt::Beyond { estimate, .. } => estimate,
        };
        if slides && estimate <= 2 * sliding::REACH && sliding::trace(backend, a, b, path) {
            return;
        }
        let coded = levkit_antidiagonal::fewest(levkit_antidiagonal::quick(backend, a, b), a, b);
        Matrix { new_sweep: &|| strip::new(backend, &coded), threads, at_least: 0, estimate: 0 }
            .trace(room, path);
    }
}
