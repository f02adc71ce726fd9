//! The way up a ladder, and what the rungs have found out so far.

use super::step::Step;
use crate::{engine::Engine, thresholds::Thresholds};
use levkit_blocked::Known;
use levkit_core::attempt::Attempt;
use std::{convert::Infallible, ops::ControlFlow};

/// Above any `max` that a distance can be above.
pub(super) const ABOVE: usize = usize::MAX;

/// A ladder always ends in a break, with the distance or with any number above `max`.
pub(crate) type Settled = ControlFlow<usize, Infallible>;

/// Why a rung runs. It is put into words only if anyone asks.
macro_rules! because {
    ($($text:tt)*) => { move || format!($($text)*) };
}
pub(super) use because;

pub(crate) struct Climb<'a> {
    pub(super) engine: Engine,
    pub(super) thresholds: &'static Thresholds,
    pub(super) max: usize,
    pub(super) known: Known,
    /// Whether seeds have cut these inputs out. They are not cut again, so the stack stays small.
    pub(super) is_piece: bool,
    /// Takes the rungs that ran, if anyone asks.
    steps: Option<&'a mut Vec<Step>>,
}

impl<'a> Climb<'a> {
    #[inline]
    pub fn new(engine: Engine, max: usize, steps: Option<&'a mut Vec<Step>>) -> Self {
        levkit_core::interrupt::check();
        Self {
            engine,
            thresholds: Thresholds::of(engine.backend),
            max,
            known: Known::default(),
            is_piece: false,
            steps,
        }
    }

    pub(super) fn of_a_piece(self) -> Self {
        Self { is_piece: true, ..self }
    }

    /// Takes what a rung found out, and breaks if that settles the distance.
    #[inline(always)]
    pub(super) fn tried(
        &mut self,
        rung: &'static str,
        reason: impl FnOnce() -> String,
        attempt: Attempt,
    ) -> ControlFlow<usize> {
        self.note(rung, reason, attempt);
        match attempt {
            Attempt::Exact(distance) => ControlFlow::Break(distance),
            Attempt::Beyond { at_least, .. } if at_least > self.max => ControlFlow::Break(ABOVE),
            Attempt::Beyond { at_least, estimate } => {
                self.known = Known { at_least: at_least.max(self.known.at_least), estimate };
                ControlFlow::Continue(())
            }
        }
    }

    /// The same for a rung that can only prove the distance to be above `max`.
    #[inline(always)]
    pub(super) fn sieved(
        &mut self,
        rung: &'static str,
        reason: impl FnOnce() -> String,
        rejects: bool,
    ) -> ControlFlow<usize> {
        let at_least = if rejects { ABOVE } else { self.known.at_least };
        self.tried(rung, reason, Attempt::Beyond { at_least, estimate: self.known.estimate })
    }

    /// The same for a rung that always settles it.
    #[inline(always)]
    pub(super) fn settled(
        &mut self,
        rung: &'static str,
        reason: impl FnOnce() -> String,
        distance: usize,
    ) -> Settled {
        self.note(rung, reason, Attempt::Exact(distance));
        ControlFlow::Break(distance)
    }

    #[inline(always)]
    fn note(&mut self, rung: &'static str, reason: impl FnOnce() -> String, attempt: Attempt) {
        if let Some(steps) = &mut self.steps {
            Step::add(steps, rung, reason(), attempt, self.max);
        }
    }
}
