//! The calls on a chosen [`Engine`], for the tests, the benchmarks and the command.

use crate::{
    alignment::Alignment,
    engine::Engine,
    ladder::{self, Step},
    metric::Metric,
    sequence::Slice,
};
use levkit_blocked::Room;
use levkit_core::{input::Input, inputs::Buffer, rule::Levenshtein};

impl Engine {
    /// See [`distance`](crate::distance).
    #[inline]
    pub fn distance<S: Slice + ?Sized>(self, a: &S, b: &S) -> usize {
        ladder::levenshtein(self, a.input(), b.input(), usize::MAX)
    }

    /// See [`within`](crate::within).
    #[inline]
    pub fn within<S: Slice + ?Sized>(self, a: &S, b: &S, max: usize) -> Option<usize> {
        Some(ladder::levenshtein(self, a.input(), b.input(), max)).filter(|&distance| distance <= max)
    }

    /// See [`align`](crate::align).
    pub fn align<S: Slice + ?Sized>(self, a: &S, b: &S, room: Room) -> Alignment {
        self.align_levenshtein(a.input(), b.input(), room)
    }

    /// See [`Metric::within`].
    pub fn within_under<S: Slice + ?Sized>(self, metric: &Metric, a: &S, b: &S, max: usize) -> Option<usize> {
        Some(metric.bounded(self, a.input(), b.input(), max)).filter(|&distance| distance <= max)
    }

    /// The same, and the rungs that ran.
    pub fn explain<S: Slice + ?Sized>(
        self,
        metric: &Metric,
        a: &S,
        b: &S,
        max: usize,
    ) -> (Option<usize>, Vec<Step>) {
        let mut steps = Vec::new();
        let distance = metric.climb(self, a.input(), b.input(), max, Some(&mut steps));
        ((distance <= max).then_some(distance), steps)
    }

    /// See [`Metric::align`].
    pub fn align_under<S: Slice + ?Sized>(self, metric: &Metric, a: &S, b: &S, room: Room) -> Alignment {
        metric.trace(self, a.input(), b.input(), room)
    }

    /// Not through [`Metric`], so that a program that uses no other metric links none.
    fn align_levenshtein(self, a: Input, b: Input, room: Room) -> Alignment {
        let (runs, distance) = self.trace::<Levenshtein>(self.inputs(a, b, &mut Buffer::default()), room);
        Alignment::new(&runs, distance, a, b)
    }
}
