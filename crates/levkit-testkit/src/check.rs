//! Differential checks. Each panics with the name of the strategy and back end that was wrong.

use crate::{
    Case,
    random::{self, Rng},
};
use levkit::{Backend, Engine, Metric, Sequence, Strategy};
use levkit_antidiagonal::{band, code};
use levkit_blocked::{Known, Threads, Tiles, words};
use levkit_core::{attempt::Attempt, inputs::Inputs, rule::Levenshtein};
use levkit_myers::sliding;
use levkit_transition::sieve;
use std::sync::LazyLock;

/// The most cells for which [`expected`] asks the reference itself when it has to be quick.
const QUICK_CELLS: usize = 1 << 21;

pub(crate) fn is_too_slow(case: &Case, quick: bool) -> bool {
    quick && case.a.len() * case.b.len() > QUICK_CELLS
}

/// The right answer. If `quick`, large cases ask Myers' algorithm, which smaller ones have checked.
pub fn expected(case: &Case, quick: bool) -> usize {
    if is_too_slow(case, quick) {
        Strategy::Myers.distance(&case.a, &case.b)
    } else {
        levkit_reference::distance(&case.a, &case.b)
    }
}

/// Checks every way to a distance on one thread. `quick` is as for [`expected`].
pub fn distances(case: &Case, quick: bool) {
    let expected = expected(case, quick);
    everywhere(case, &Strategies(expected));
    everywhere(case, &Ladder { expected, max: case.max });
    attempts(case, expected);
    if expected > 100 && case.seed.is_multiple_of(8) {
        everywhere(&bunched(case), &Ladder { expected: expected + 2, max: case.max });
    }
    if expected < 8 && case.seed.is_multiple_of(4) {
        // A cutoff on long text is first tried on its start. A common suffix changes no distance.
        let ((a, b), suffix) = (case.text(), "ab".repeat(14_000));
        Ladder { expected, max: 0 }.run(Backend::current(), &(a + &suffix), &(b + &suffix));
    }
}

/// The case as a bunch of edits in long inputs, whose distance is 2 more: a run that both share goes before and
/// after it, and each end differs. The runs are longer than the distance and have symbols of their own, so a
/// cheapest path follows them.
fn bunched(case: &Case) -> Case {
    let (len, own) = (case.a.len().max(case.b.len()), |at: u32| case.alphabet + at);
    let shared = random::string(&mut Rng::with_seed(case.seed), &[2, 3, 4, 5].map(own), 12 * len);
    let (before, after) = shared.split_at([1, 6, 11][usize::from(case.spelling % 3)] * len);
    let [a, b] = [(own(0), &case.a), (own(1), &case.b)]
        .map(|(end, middle)| [&[end], before, middle, after, &[end]].concat());
    Case { a, b, alphabet: own(6), ..*case }
}

/// Checks the distance on one thread and on several. `quick` is as for [`expected`].
pub fn threads(case: &Case, quick: bool) {
    let expected = expected(case, quick);
    everywhere(case, &Ladder { expected, max: case.max });
    everywhere(case, &Parallel(expected));
}

/// A check that works on every input type.
pub(crate) trait Check {
    /// Checks one spelling of a case on one back end.
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S);
}

/// Runs `check` on every back end, with the input type that the case chooses.
pub(crate) fn everywhere(case: &Case, check: &impl Check) {
    fn all<S: Sequence>(check: &impl Check, (a, b): (S, S)) {
        Backend::supported().for_each(|backend| check.run(backend, &a, &b));
    }

    match (case.spelling / 24, case.bytes()) {
        (0..4, Some(bytes)) => all(check, bytes),
        (0..7, _) => all(check, case.text()),
        (7, _) => all::<Vec<u16>>(check, case.spelt(|x| (x as u16).rotate_left(7))),
        (8, _) => all::<Vec<u32>>(check, case.spelt(|x| x.rotate_left(case.spelling.into()))),
        (9, _) => {
            all::<Vec<u64>>(check, case.spelt(|x| u64::from(x).rotate_right(u32::from(case.spelling) * 5)))
        }
        _ => all::<Vec<char>>(
            check,
            case.spelt(|x| char::from_u32(x / 16 + 0x1_0000 * (x % 16 + 1)).expect("in range")),
        ),
    }
}

/// Every fast strategy gives this distance.
struct Strategies(usize);

impl Check for Strategies {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S) {
        for &strategy in Strategy::ALL {
            // Diagonal transition would take most of the time on what is not its ground.
            let slow = strategy == Strategy::Reference || (strategy == Strategy::Transition && self.0 > 1500);
            if !slow {
                let found = strategy.distance_on(Engine { backend, threads: Threads::ONE }, a, b);
                assert_eq!(found, self.0, "{strategy} on {backend}");
            }
        }
    }
}

/// The automatic choice gives this distance, also with cutoffs around it and with `max`.
struct Ladder {
    /// The distance.
    expected: usize,
    /// One more cutoff to try.
    max: usize,
}

impl Check for Ladder {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S) {
        let (engine, expected) = (Engine { backend, threads: Threads::ONE }, self.expected);
        assert_eq!(engine.distance(a.slice(), b.slice()), expected, "distance on {backend}");
        for max in [expected.saturating_sub(1), expected, expected + 1, self.max] {
            let found = engine.within(a.slice(), b.slice(), max);
            assert_eq!(found, (expected <= max).then_some(expected), "within {max} on {backend}");
        }
        let (found, steps) = engine.explain(&Metric::Levenshtein, a.slice(), b.slice(), self.max);
        assert_eq!(found, (expected <= self.max).then_some(expected), "explain on {backend}");
        for (at, step) in steps.iter().enumerate() {
            assert_eq!(step.settled, at + 1 == steps.len(), "{steps:?}");
        }
    }
}

pub(crate) static POOL: LazyLock<rayon::ThreadPool> =
    LazyLock::new(|| rayon::ThreadPoolBuilder::new().num_threads(3).build().expect("three threads"));

/// Three threads that hand over the smallest pieces give this distance.
struct Parallel(usize);

impl Check for Parallel {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, a: &S, b: &S) {
        let (engine, a, b) = (Engine { backend, threads: Threads::EAGER_POOL }, a.slice(), b.slice());
        assert_eq!(POOL.install(|| engine.distance(a, b)), self.0, "par_distance on {backend}");
    }
}

/// The kernels that may give up are right when they answer, answer when they must, and overstate no
/// lower bound. The automatic choice would often keep these inputs from them.
fn attempts(case: &Case, expected: usize) {
    match case.bytes() {
        Some((a, b)) => attempts_on(Inputs::Bytes(&a, &b), expected, case.max),
        None => attempts_on(Inputs::U32(&case.a, &case.b), expected, case.max),
    }
}

fn attempts_on(inputs: Inputs, expected: usize, max: usize) {
    let inputs = inputs.shorter_first();
    let judge = |attempt, max: usize, bound_to_answer: bool, name: &str| match attempt {
        Attempt::Exact(found) => assert!(found == expected && found <= max, "{name}: {found} for {expected}"),
        Attempt::Beyond { at_least, .. } => {
            assert!(at_least <= expected, "{name}: at least {at_least} for {expected}");
            assert!(!bound_to_answer || at_least > max, "{name}: gave up at {at_least} of {max}");
        }
    };
    for max in [expected.saturating_sub(1), expected, max] {
        for backend in Backend::supported().filter(|_| inputs.lengths().0 > 0) {
            if max <= 200 {
                let (name, attempt) = (format!("transition on {backend}"), levkit_transition::attempt);
                judge(attempt(backend, inputs, max, usize::MAX), max, true, &name);
                judge(attempt(backend, inputs, max, max / 2), max, false, &name);
            }
            if let Some((a, b)) = inputs.as_bytes() {
                assert!(expected > max || !sieve::rejects(backend, a, b, max), "sieve on {backend}");
                let attempt = sliding::attempt(backend, a, b, max);
                judge(attempt, max, max <= sliding::REACH, &format!("sliding band on {backend}"));
            }
            let coded = code::by_value(backend, inputs);
            let name = format!("band on {backend}");
            judge(band::attempt(backend, &coded, max), max, max <= band::reach(backend), &name);
            if let Some(reach) = band::double_reach(backend) {
                judge(
                    band::double_attempt(backend, &coded, max),
                    max,
                    max <= reach,
                    &format!("double {name}"),
                );
            }
            let known = Known { at_least: 0, estimate: max };
            if words::fits(&coded) {
                let name = format!("strips of words on {backend}");
                judge(
                    words::attempt(backend, Threads::ONE, &coded, known, max, usize::MAX),
                    max,
                    true,
                    &name,
                );
                judge(
                    words::attempt(backend, Threads::ONE, &coded, Known::default(), max, 300),
                    max,
                    false,
                    &name,
                );
            }
            let found = Levenshtein::within(backend, Threads::ONE, &coded, known, max);
            assert_eq!(found, (expected <= max).then_some(expected), "blocked within {max} on {backend}");
        }
    }
}
