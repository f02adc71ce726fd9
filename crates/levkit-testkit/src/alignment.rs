//! Checks of alignments.

use crate::{
    Case,
    check::{self, Check, POOL},
};
use levkit::{Alignment, Backend, Engine, Op, Sequence};
use levkit_blocked::{Room, Threads};

/// So little room that small inputs lose checkpoints and are recorded in several stretches.
const CRAMPED: Room = Room { edge_bytes: 0, recorded_blocks: 3 };

/// The alignment is valid, cheapest and the documented one, on every back end, with threads and with
/// little room. `quick` is as for [`check::expected`].
pub fn check(case: &Case, quick: bool) {
    let alignment = levkit::align(&case.a, &case.b);
    assert_eq!(replay(&alignment, &case.a, &case.b), alignment.distance());
    assert_eq!(alignment.distance(), check::expected(case, quick));
    if !check::is_too_slow(case, quick)
        && let Ok(expected) = levkit_reference::align(&case.a, &case.b)
    {
        assert_eq!(steps(&alignment), expected);
    }
    check::everywhere(case, &SameSteps(steps(&alignment)));

    let (a, b) = case.text();
    let (mut source, mut target) = (String::new(), String::new());
    for edit in levkit::align(&a, &b).edits() {
        let (from, to) = (&a[edit.source.clone()], &b[edit.target.clone()]);
        assert_eq!((from.chars().count(), to.chars().count()), (edit.source_symbols, edit.target_symbols));
        source += from;
        target += if edit.op == Op::Match { from } else { to };
    }
    assert_eq!((source, target), (a, b));
}

/// One edit for each step of the path.
fn steps(alignment: &Alignment) -> Vec<Op> {
    let run =
        |edit: &levkit::Edit| std::iter::repeat_n(edit.op, edit.source_symbols.max(edit.target_symbols));
    alignment.edits().iter().flat_map(run).collect()
}

/// Checks that the edits are whole runs that tile both inputs and turn `a` into `b`. Returns their cost.
fn replay(alignment: &Alignment, a: &[u32], b: &[u32]) -> usize {
    let (mut at, mut cost, mut previous) = ((0, 0), 0, None);
    for edit in alignment.edits() {
        assert_eq!((edit.source.start, edit.target.start), at);
        assert_ne!(previous.replace(edit.op), Some(edit.op));
        at = (edit.source.end, edit.target.end);
        let (from, to) = (&a[edit.source.clone()], &b[edit.target.clone()]);
        let valid = match edit.op {
            Op::Match => from == to,
            Op::Substitute => from.len() == to.len() && from.iter().zip(to).all(|(x, y)| x != y),
            Op::Insert => from.is_empty(),
            Op::Delete => to.is_empty(),
            _ => false,
        };
        assert!(valid && from.len() + to.len() > 0, "{edit:?}");
        cost += if edit.op == Op::Match { 0 } else { from.len().max(to.len()) };
    }
    assert_eq!(at, (a.len(), b.len()));
    cost
}

struct SameSteps(Vec<Op>);

impl Check for SameSteps {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S) {
        let (a, b) = (a.slice(), b.slice());
        let single = Engine { backend, threads: Threads::One }.align(a, b, CRAMPED);
        assert_eq!(steps(&single), self.0, "align on {backend}");
        let engine = Engine { backend, threads: Threads::Pool { piece: 1 } };
        let parallel = || engine.align(a, b, Room::DEFAULT);
        // Entering the pool takes longer than a short case.
        assert_eq!(
            if self.0.len() > 500 { POOL.install(parallel) } else { parallel() },
            single,
            "par_align on {backend}"
        );
    }
}
