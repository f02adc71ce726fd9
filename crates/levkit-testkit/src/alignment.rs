//! Checks of alignments.

use crate::{
    Case,
    check::{self, Check, POOL},
    plain_costs::PlainCosts,
    random::{self, Rng},
};
use levkit::{Alignment, Backend, Engine, Op, Sequence};
use levkit_blocked::{Room, Threads};

/// So little room that small inputs lose checkpoints and are recorded in several stretches.
pub(crate) const CRAMPED: Room = Room { edge_bytes: 0, recorded_blocks: 3 };

/// The alignment is valid, cheapest and the documented one, on every back end, with threads and with
/// little room. `quick` is as for [`check::expected`].
pub fn check(case: &Case, quick: bool) {
    let alignment = levkit::align(&case.a, &case.b);
    assert_eq!(replay(&alignment, &case.a, &case.b, &PlainCosts::UNIT), alignment.distance() as u64);
    assert_eq!(alignment.distance(), check::expected(case, quick));
    if !check::is_too_slow(case, quick)
        && let Ok(expected) = levkit_reference::align(&case.a, &case.b)
    {
        assert_eq!(steps(&alignment), expected);
    }
    check::everywhere(case, &SameSteps(steps(&alignment)));

    if alignment.distance() > 300 && case.seed.is_multiple_of(8) {
        // Too long for the bands to be recorded: the case twice, far apart.
        let between = random::string(&mut Rng::with_seed(case.seed), &[0, 1, 2, 3], 1 << 15);
        let [a, b] = [&case.a, &case.b].map(|input| [&input[..], &between, input].concat());
        let cost = replay(&levkit::align(&a, &b), &a, &b, &PlainCosts::UNIT);
        assert_eq!(cost, levkit::Strategy::Blocked.distance(&a, &b) as u64);
    }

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
pub(crate) fn replay(alignment: &Alignment, a: &[u32], b: &[u32], plain_costs: &PlainCosts) -> u64 {
    let (mut at, mut cost, mut previous) = ((0, 0), 0, None);
    for edit in alignment.edits() {
        assert_eq!((edit.source.start, edit.target.start), at);
        assert!(previous.replace(edit.op) != Some(edit.op) || edit.op == Op::Transpose);
        at = (edit.source.end, edit.target.end);
        let (from, to) = (&a[edit.source.clone()], &b[edit.target.clone()]);
        let gone_and_new = |from: &[u32], to: &[u32]| -> u64 {
            from.iter()
                .map(|&x| plain_costs.delete(x))
                .chain(to.iter().map(|&y| plain_costs.insert(y)))
                .map(u64::from)
                .sum()
        };
        assert!(from.len() + to.len() > 0);
        cost += match (edit.op, from, to) {
            (Op::Match, ..) if from == to => 0,
            (Op::Substitute, ..) if from.len() == to.len() && from.iter().zip(to).all(|(x, y)| x != y) => {
                from.iter().zip(to).map(|(&x, &y)| u64::from(plain_costs.substitute(x, y))).sum()
            }
            (Op::Insert, [], _) | (Op::Delete, _, []) => gone_and_new(from, to),
            (Op::Transpose, [x, gone @ .., y], [y_first, new @ .., x_last])
                if (x, y) == (x_last, y_first) =>
            {
                u64::from(plain_costs.transpose.expect("a metric with swaps")) + gone_and_new(gone, new)
            }
            _ => panic!("{edit:?}"),
        };
    }
    assert_eq!(at, (a.len(), b.len()));
    cost
}

struct SameSteps(Vec<Op>);

impl Check for SameSteps {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S) {
        let (a, b) = (a.slice(), b.slice());
        let single = Engine { backend, threads: Threads::ONE }.align(a, b, CRAMPED);
        assert_eq!(steps(&single), self.0, "align on {backend}");
        let engine = Engine { backend, threads: Threads::EAGER_POOL };
        let parallel = || engine.align(a, b, Room::DEFAULT);
        // Entering the pool takes longer than a short case.
        assert_eq!(
            if self.0.len() > 500 { POOL.install(parallel) } else { parallel() },
            single,
            "par_align on {backend}"
        );
    }
}
