//! The rungs that `levkit distance --verbose` reports, on standard error.

use crate::terminal::notice;
use levkit::{Backend, Step};

/// Each rung of one comparison.
pub fn of_pair(steps: &[Step]) {
    notice(&format!("back end {}", Backend::current()));
    for Step { rung, reason, outcome, .. } in steps {
        notice(&format!("{rung}, because {reason}: {outcome}"));
    }
}

/// How often each rung ran, for many comparisons.
pub fn of_pairs<'a>(pairs: impl Iterator<Item = &'a [Step]>) {
    // For each rung: its first step and that pair's number, how often it ran, and how often it was the last.
    let mut rungs: Vec<(&Step, usize, usize, usize)> = Vec::new();
    for (pair, step) in (1..).zip(pairs).flat_map(|(pair, steps)| steps.iter().map(move |step| (pair, step)))
    {
        match rungs.iter_mut().find(|(first, ..)| first.rung == step.rung) {
            Some((.., ran, settled)) => (*ran, *settled) = (*ran + 1, *settled + usize::from(step.settled)),
            None => rungs.push((step, pair, 1, step.settled.into())),
        }
    }
    notice(&format!("back end {}", Backend::current()));
    notice("--verbose takes the pairs one by one; without it, many short pairs share a vector");
    for (Step { rung, reason, .. }, pair, ran, settled) in rungs {
        notice(&format!(
            "{rung}: settled {settled} of {ran} pairs; it first ran on pair {pair}, because {reason}"
        ));
    }
}
