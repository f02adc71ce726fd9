//! The choice of strategy for an alignment.

use crate::{
    Alignment, Engine, Symbol,
    sequence::{OnSymbols, Slice},
};
use levkit_antidiagonal::{band, strip};
use levkit_blocked::{Matrix, Room};
use levkit_core::{
    affix::common_prefix,
    attempt::Attempt,
    path::{Path, Run},
    rule::LEVENSHTEIN,
    shorter_first,
};
use levkit_myers::sliding;

/// The most symbols for which the vector band is recorded, in 8 MB. Set by dna-10k-10pct.
const RECORDED_BAND: usize = 1 << 15;

impl Engine {
    /// See [`align`](crate::align).
    pub fn align<S: Slice + ?Sized>(self, a: &S, b: &S, room: Room) -> Alignment {
        struct Trace(Engine, Room);

        impl OnSymbols for Trace {
            type Output = (Vec<Run>, usize);

            fn call<T: Symbol>(self, a: &[T], b: &[T]) -> Self::Output {
                self.0.runs::<LEVENSHTEIN, T>(a, b, self.1)
            }
        }
        let (runs, distance) = S::on_symbols(a, b, Trace(self, room));
        Alignment::new(&runs, distance, [a.ends(), b.ends()])
    }

    /// The runs of a cheapest alignment under `RULE`, last first, and its cost.
    #[inline(never)]
    pub(crate) fn runs<const RULE: usize, T: Symbol>(
        self,
        a: &[T],
        b: &[T],
        room: Room,
    ) -> (Vec<Run>, usize) {
        let mut path = Path::at(a.len(), b.len());
        path.back_over_matches(a, b);
        let prefix = common_prefix(&a[..path.row], &b[..path.column]);
        let middle = (&a[prefix..path.row], &b[prefix..path.column]);
        (path.row, path.column) = (middle.0.len(), middle.1.len());
        if path.is_inside() && !(RULE == LEVENSHTEIN && self.trace_similar(middle.0, middle.1, &mut path)) {
            let (Self { backend, threads }, (a, b)) = (self, middle);
            let coded = levkit_antidiagonal::fewest(levkit_antidiagonal::quick(backend, a, b), a, b);
            let new_sweep = &|| strip::new::<RULE>(backend, &coded);
            Matrix { new_sweep, threads, at_least: 0, estimate: 0 }.trace(room, &mut path);
        }
        (path.row, path.column) = (path.row + prefix, path.column + prefix);
        path.finish(a, b);
        path.with_edit_count()
    }

    /// Walks `path` back to an edge if a kernel for similar inputs can, and returns whether one did.
    fn trace_similar<T: Symbol>(self, a: &[T], b: &[T], path: &mut Path) -> bool {
        let backend = self.backend;
        let (short, long) = shorter_first(a, b);
        // Where keeping every front, at about `7 d²` cycles, costs as much as recording the sliding band or
        // the strips. Set by the `align` rows of the peer benchmark.
        let slides = T::as_bytes(a).is_some() && 2 * long.len() < sliding::REACH.pow(2);
        let budget = if slides { 2 * long.len() } else { 8 * long.len() + 400 }.isqrt();
        let estimate = match levkit_transition::attempt(backend, short, long, budget, budget) {
            Attempt::Exact(distance) => {
                levkit_transition::trace(backend, a, b, distance, path);
                return true;
            }
            Attempt::Beyond { estimate, .. } => estimate,
        };
        if slides && estimate <= 2 * sliding::REACH && sliding::trace(backend, a, b, path) {
            return true;
        }
        if long.len() > RECORDED_BAND {
            return false;
        }
        let coded = levkit_antidiagonal::quick(backend, short, long);
        let fits = long.len() <= band::reach(backend)
            || matches!(band::attempt(backend, &coded, usize::MAX), Attempt::Exact(_));
        if fits {
            band::trace(backend, &coded, a.len() > b.len(), path);
        }
        fits
    }
}
