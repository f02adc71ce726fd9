//! The choice of strategy.

use crate::{Backend, Symbol, sequence::Slice, short};
use levkit_antidiagonal::{band, strip};
use levkit_blocked::{Matrix, Threads};
use levkit_core::{
    affix,
    attempt::Attempt,
    rule::{INDEL, LEVENSHTEIN},
    shorter_first,
};
use levkit_myers::{sliding, word, words};
use levkit_transition::sieve;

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
    ///
    /// Each rung is cheaper than the next, and either answers or leaves a better idea of the distance.
    #[inline(never)]
    pub(crate) fn bounded<T: Symbol>(self, a: &[T], b: &[T], max: usize) -> usize {
        let Self { backend, threads } = self;
        let (mut a, mut b) = shorter_first(a, b);
        if b.len() <= word::LONGEST {
            return short::distance(backend, a, b, max);
        }
        if b.len() - a.len() > max || sieve::rejects(backend, a, b, max) {
            return ABOVE;
        }
        let densely_edited =
            b.len() <= SIEVED && max > FEW_EDITS && sieve::starts_densely_edited(backend, a, b);
        if max > FEW_EDITS {
            if b.len() > words::ONE_STRIP {
                (a, b) = affix::strip(a, b);
            }
            if a.len() <= word::LONGEST {
                return word::distance::<LEVENSHTEIN, T>(backend, a, b);
            }
        }

        let mut known = Known { max, at_least: 0, estimate: b.len() };
        let budget = transition_budget(backend, b.len());
        let give_up_above = if max <= budget { usize::MAX } else { budget };
        if !densely_edited
            && let Some(answer) =
                known.learn(levkit_transition::attempt(backend, a, b, max.min(budget), give_up_above))
        {
            return answer;
        }
        let fits_words = a.len() <= words::ONE_STRIP && T::as_bytes(a).is_some();
        // Only the band can stop early, which pays where `max` is small beside the length.
        let slides = if fits_words {
            max < a.len() / 3
        } else {
            max <= sliding::REACH || known.estimate <= SLIDING_ESTIMATE
        };
        if slides
            && let Some(answer) =
                sliding::attempt(backend, a, b, max).and_then(|attempt| known.learn(attempt))
        {
            return answer;
        }
        if fits_words {
            return words::distance::<LEVENSHTEIN, T>(backend, a, b);
        }
        let coded = levkit_antidiagonal::quick(backend, a, b);
        let suits_myers = T::as_bytes(a).is_some()
            && b.len() <= MYERS_LONGEST.min(max.saturating_add(max / 2))
            && coded.plane_count() >= MYERS_PLANES
            && words::strips_fill_vectors(backend);
        let takes_myers = |known: &Known| suits_myers && known.estimate > b.len() / 3;
        if !takes_myers(&known)
            && let Some(answer) = known.learn(band::attempt(backend, &coded, max))
        {
            return answer;
        }
        if takes_myers(&known) {
            return words::distance::<LEVENSHTEIN, T>(backend, a, b);
        }
        let coded = levkit_antidiagonal::fewest(coded, a, b);
        let Known { at_least, estimate, .. } = known;
        Matrix { new_sweep: &|| strip::new::<LEVENSHTEIN>(backend, &coded), threads, at_least, estimate }
            .within(max)
            .unwrap_or(ABOVE)
    }

    /// [`bounded`](Self::bounded) under the other rules, which have only Myers' columns and the tiles.
    #[inline(never)]
    pub(crate) fn bounded_under<const RULE: usize, T: Symbol>(self, a: &[T], b: &[T], max: usize) -> usize {
        let Self { backend, threads } = self;
        let (a, b) = shorter_first(a, b);
        if b.len() - a.len() > max {
            return ABOVE;
        }
        if b.len() <= word::LONGEST {
            return word::distance::<RULE, T>(backend, b, a);
        }
        let (a, b) = affix::strip(a, b);
        if a.len() <= word::LONGEST {
            return word::distance::<RULE, T>(backend, a, b);
        }
        // Indel's column is so cheap that it beats the tiles for longer. Set by its text-1k row.
        if a.len() <= words::ONE_STRIP * if RULE == INDEL { 4 } else { 1 } && T::as_bytes(a).is_some() {
            return words::distance::<RULE, T>(backend, a, b);
        }
        let coded = levkit_antidiagonal::fewest(levkit_antidiagonal::quick(backend, a, b), a, b);
        let new_sweep = &|| strip::new::<RULE>(backend, &coded);
        Matrix { new_sweep, threads, at_least: 0, estimate: 0 }.within(max).unwrap_or(ABOVE)
    }
}

/// Above any `max` that a distance can be above.
const ABOVE: usize = usize::MAX;
/// With no more edits than this, diagonal transition wins at any length, and skips the common prefix
/// itself. Set by the `within` rows of the peer benchmark.
const FEW_EDITS: usize = 16;
/// Up to this length, even giving up on diagonal transition is a large share of the time. Set by the
/// unrelated inputs of `cargo bench`.
const SIEVED: usize = 512;
/// The sliding band is tried up to this rough estimate. Set by dna-1k-10pct in the peer benchmark.
const SLIDING_ESTIMATE: usize = 140;
/// Where there is little to prune, Myers' strips beat the anti-diagonals up to this length and from this
/// many planes, because they need no planes and no run-up. Set by text-1k with AVX2 in the peer benchmark.
const MYERS_LONGEST: usize = 1536;
const MYERS_PLANES: usize = 5;

/// The distance at which diagonal transition, at about `3.5 d²` cycles, costs as much as the rung that
/// would follow it on `len` symbols. Set by the similar inputs of `cargo bench`.
fn transition_budget(backend: Backend, len: usize) -> usize {
    let against = |factor: usize| (factor as f32 * len as f32).sqrt() as usize;
    let against_band = against(3).max(FEW_EDITS);
    if against_band <= sliding::REACH {
        return against_band;
    }
    // The narrower the vectors, the dearer the tiles. So is the band, without the ternary logic of the widest.
    let reach = band::reach(backend);
    let against_tiles = against(8192 / reach);
    if against_tiles > reach { against_tiles } else { against(if reach < 1023 { 7 } else { 5 }) }
}

/// What the last rung found out.
struct Known {
    max: usize,
    at_least: usize,
    estimate: usize,
}

impl Known {
    /// The answer, if `attempt` settles it.
    #[inline]
    fn learn(&mut self, attempt: Attempt) -> Option<usize> {
        match attempt {
            Attempt::Exact(distance) => Some(distance),
            Attempt::Beyond { at_least, estimate } => {
                (self.at_least, self.estimate) = (at_least, estimate);
                (at_least > self.max).then_some(ABOVE)
            }
        }
    }
}
