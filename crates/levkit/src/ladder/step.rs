//! A record of the rungs that ran.

use levkit_core::attempt::Attempt;

/// A rung that ran.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Its name.
    pub rung: &'static str,
    /// Why it ran.
    pub reason: String,
    /// What it found out.
    pub outcome: String,
    /// Whether it was the last.
    pub settled: bool,
}

impl Step {
    #[cold]
    pub(super) fn add(
        steps: &mut Vec<Self>,
        rung: &'static str,
        reason: String,
        attempt: Attempt,
        max: usize,
    ) {
        let (outcome, settled) = match attempt {
            Attempt::Exact(least) | Attempt::Beyond { at_least: least, .. } if least > max => {
                ("the distance is above the cutoff".to_owned(), true)
            }
            Attempt::Exact(_) => ("found the distance".to_owned(), true),
            Attempt::Beyond { at_least: 0, .. } => ("proved nothing".to_owned(), false),
            Attempt::Beyond { at_least, estimate } => (
                format!(
                    "gave up; the distance is at least {at_least}, and may be about {}",
                    estimate.max(at_least)
                ),
                false,
            ),
        };
        steps.push(Self { rung, reason, outcome, settled });
    }
}
