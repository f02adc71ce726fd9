//! The choice of strategy.

use crate::{Backend, Symbol, sequence::Slice};
use levkit_antidiagonal::band;
use levkit_blocked::Threads;
use levkit_core::{affix, attempt::Attempt, shorter_first};
use levkit_myers::{word, words};

/// A back end and the threads to run it on. The public functions use the current ones; tests try all.
#[derive(Clone, Copy, Debug)]
pub struct Engine {
    /// The instructions to use.
    pub backend: Backend,
    /// The threads to use.
    pub threads: Threads,
}

impl Engine {
    #[inline]
    pub(crate) fn single() -> Self {
        Self { backend: Backend::current(), threads: Threads::One }
    }

    #[cfg(feature = "rayon")]
    #[inline]
    pub(crate) fn parallel() -> Self {
        Self { backend: Backend::current(), threads: Threads::POOL }
    }

    /// See [`distance`](crate::distance).
    #[inline]
    pub fn distance<S: Slice + ?Sized>(self, a: &S, b: &S) -> usize {
        S::bounded(self, a, b, usize::MAX)
    }

    /// See [`within`](crate::within).
    #[inline]
    pub fn within<S: Slice + ?Sized>(self, a: &S, b: &S, max: usize) -> Option<usize> {
        Some(S::bounded(self, a, b, max)).filter(|&distance| distance <= max)
    }

    /// The distance, or any number above `max` if it is above `max`.
    pub(crate) fn bounded<T: Symbol>(self, a: &[T], b: &[T], max: usize) -> usize {
        let Self { backend, threads } = self;
        let (a, b) = shorter_first(a, b);
        let gap = b.len() - a.len();
        if gap > max {
            return gap;
        }
        if b.len() <= word::LONGEST {
            return word::distance(backend, b, a);
        }
        let (a, b) = affix::strip(a, b);
        if a.len() <= word::LONGEST {
            return word::distance(backend, a, b);
        }

        let budget = (2 * b.len()).isqrt();
        let give_up_above = if max <= 16 { usize::MAX } else { budget };
        match levkit_transition::attempt(a, b, max.min(budget.max(16)), give_up_above) {
            Attempt::Exact(distance) => return distance,
            Attempt::Beyond { at_least, .. } if at_least > max => return at_least,
            Attempt::Beyond { .. } => {}
        }
        if a.len() <= words::ONE_STRIP && T::as_bytes(a).is_some() {
            return words::distance(backend, a, b);
        }
        let (at_least, estimate) =
            match band::attempt(backend, &levkit_antidiagonal::quick(backend, a, b), max) {
                Attempt::Exact(distance) => return distance,
                Attempt::Beyond { at_least, .. } if at_least > max => return at_least,
                Attempt::Beyond { at_least, estimate } => (at_least, estimate),
            };
        let coded = levkit_antidiagonal::fewest(backend, a, b);
        levkit_blocked::within(backend, threads, &coded, max, at_least, estimate).unwrap_or(usize::MAX)
    }
}
