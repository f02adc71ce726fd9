//! The choice of kernel for weighted edits.

use crate::{Engine, Op, Symbol};
use levkit_antidiagonal::weighted::{Problem, SMALL, Strips, small};
use levkit_blocked::{Matrix, Room};
use levkit_core::{
    affix,
    path::{Path, Run},
    prices::Prices,
};
use levkit_simd::Number;

/// The distance, or any number above `max` if it is above `max`.
#[inline(never)]
pub(crate) fn bounded<'a, T: Symbol>(
    engine: Engine,
    prices: &Prices,
    mut a: &'a [T],
    mut b: &'a [T],
    max: usize,
) -> usize {
    // With costs for each symbol, it can pay to edit a common prefix or suffix.
    if prices.is_uniform() && a.len().max(b.len()) > SMALL {
        (a, b) = affix::strip(a, b);
    }
    if a.len().max(b.len()) <= SMALL {
        return small(prices, a, b).try_into().unwrap_or(usize::MAX);
    }
    let problem = Problem::new(prices, a, b);
    if a.is_empty() || b.is_empty() || !problem.fits() {
        return runs(engine, prices, a, b, Room::DEFAULT).1;
    }
    let unit = problem.unit as usize;
    narrowest(engine, &problem, Job::Within(max / unit))
        .map_or(usize::MAX, |distance| distance.saturating_mul(unit))
}

/// The runs of a cheapest alignment, last first, and its cost.
#[inline(never)]
pub(crate) fn runs<T: Symbol>(
    engine: Engine,
    prices: &Prices,
    a: &[T],
    b: &[T],
    room: Room,
) -> (Vec<Run>, usize) {
    let mut path = Path::at(a.len(), b.len());
    if path.is_inside() {
        narrowest(engine, &Problem::new(prices, a, b), Job::Trace(room, &mut path));
    }
    path.finish(a, b);

    let (mut a, mut b, mut cost) = (a.iter().map(|&x| x.into()), b.iter().map(|&y| y.into()), 0usize);
    let mut pay = |price: u32| cost = cost.saturating_add(price as usize);
    for run in path.runs.iter().rev() {
        let (from, to) = (a.by_ref().take(run.rows), b.by_ref().take(run.columns));
        match run.op {
            Op::Delete => from.for_each(|x| pay(prices.delete.of(x))),
            Op::Insert => to.for_each(|y| pay(prices.insert.of(y))),
            Op::Transpose => {
                from.chain(to).for_each(drop);
                pay(prices.transpose.unwrap_or(0));
            }
            _ => from.zip(to).for_each(|(x, y)| pay(prices.pairing(x, y))),
        }
    }
    (path.runs, cost)
}

enum Job<'a> {
    Within(usize),
    Trace(Room, &'a mut Path),
}

/// Does the job with the narrowest numbers that hold the problem.
#[inline]
fn narrowest(engine: Engine, problem: &Problem, job: Job) -> Option<usize> {
    fn with<N: Number>(engine: Engine, problem: &Problem, job: Job) -> Option<usize> {
        let strips = Strips::<N>::new(problem);
        let matrix = Matrix {
            new_sweep: &|| strips.sweep(engine.backend),
            threads: engine.threads,
            at_least: 0,
            estimate: 0,
        };
        match job {
            Job::Within(max) => matrix.within(max),
            Job::Trace(room, path) => {
                matrix.trace(room, path);
                None
            }
        }
    }

    match problem.largest() {
        0..=0xFF => with::<u8>(engine, problem, job),
        0x100..=0xFFFF => with::<u16>(engine, problem, job),
        _ => with::<u64>(engine, problem, job),
    }
}
