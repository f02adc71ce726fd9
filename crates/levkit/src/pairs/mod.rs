//! The distances of many pairs.

mod job;
#[cfg(feature = "rayon")]
mod parallel;

use crate::{engine::Engine, metric::Metric, sequence::SequencePair};
pub(crate) use job::one_in_a_lane;

/// The [`distance`](crate::distance) of each pair, in order. Several times as fast as a loop on short pairs.
///
/// The pairs are read one at a time, and the memory besides the result does not grow with their number.
/// A distance that does not fit is reported as `u32::MAX`.
///
/// ```
/// assert_eq!(levkit::distances([("kitten", "sitting"), ("naïve", "naive")]), [3, 1]);
/// let (left, right) = (vec![String::from("cat")], vec![String::from("cut")]);
/// assert_eq!(levkit::distances(left.iter().zip(&right)), [1]);
/// ```
#[inline]
#[must_use]
pub fn distances(pairs: impl IntoIterator<Item: SequencePair>) -> Vec<u32> {
    job::levenshtein(Engine::single(), || usize::MAX).run(pairs.into_iter(), saturated)
}

/// The [`distances`] that are at most `max`, and `None` for the other pairs.
///
/// ```
/// assert_eq!(levkit::distances_within([("kitten", "sitting"), ("cat", "cut")], 2), [None, Some(1)]);
/// ```
#[inline]
#[must_use]
pub fn distances_within(pairs: impl IntoIterator<Item: SequencePair>, max: usize) -> Vec<Option<u32>> {
    job::levenshtein(Engine::single(), move || max).run(pairs.into_iter(), up_to(max))
}

/// [`distances`], spread over the current rayon pool.
///
/// ```
/// assert_eq!(levkit::par_distances(&[("kitten", "sitting"), ("cat", "cut")]), [3, 1]);
/// ```
#[cfg(feature = "rayon")]
#[must_use]
pub fn par_distances<P: SequencePair + Sync>(pairs: &[P]) -> Vec<u32> {
    job::levenshtein(Engine::parallel(), || usize::MAX).spread(pairs, saturated)
}

/// [`distances_within`], spread over the current rayon pool.
///
/// ```
/// assert_eq!(levkit::par_distances_within(&[("kitten", "sitting"), ("cat", "cut")], 2), [None, Some(1)]);
/// ```
#[cfg(feature = "rayon")]
#[must_use]
pub fn par_distances_within<P: SequencePair + Sync>(pairs: &[P], max: usize) -> Vec<Option<u32>> {
    job::levenshtein(Engine::parallel(), move || max).spread(pairs, up_to(max))
}

impl Metric {
    /// The [`distance`](Self::distance) of each pair, as [`distances`] gives them.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Indel.distances([("kitten", "sitting"), ("cat", "cut")]), [5, 2]);
    /// ```
    #[must_use]
    pub fn distances(&self, pairs: impl IntoIterator<Item: SequencePair>) -> Vec<u32> {
        job::under(self, Engine::single(), usize::MAX).run(pairs.into_iter(), saturated)
    }

    /// The distances that are at most `max`, and `None` for the other pairs.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Osa.distances_within([("form", "from"), ("a", "bc")], 1), [Some(1), None]);
    /// ```
    #[must_use]
    pub fn distances_within(
        &self,
        pairs: impl IntoIterator<Item: SequencePair>,
        max: usize,
    ) -> Vec<Option<u32>> {
        Engine::single().distances_under(self, pairs, max, up_to(max))
    }

    /// [`distances`](Self::distances), spread over the current rayon pool.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Osa.par_distances(&[("form", "from")]), [1]);
    /// ```
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn par_distances<P: SequencePair + Sync>(&self, pairs: &[P]) -> Vec<u32> {
        job::under(self, Engine::parallel(), usize::MAX).spread(pairs, saturated)
    }

    /// [`distances_within`](Self::distances_within), spread over the current rayon pool.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Osa.par_distances_within(&[("form", "from")], 0), [None]);
    /// ```
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn par_distances_within<P: SequencePair + Sync>(&self, pairs: &[P], max: usize) -> Vec<Option<u32>> {
        job::under(self, Engine::parallel(), max).spread(pairs, up_to(max))
    }
}

impl Engine {
    /// What `answer` makes of each pair's distance, or of any number above `max` if it is above `max`.
    pub fn distances_under<T: Default + Clone>(
        self,
        metric: &Metric,
        pairs: impl IntoIterator<Item: SequencePair>,
        max: usize,
        answer: impl Fn(usize) -> T,
    ) -> Vec<T> {
        job::under(metric, self, max).run(pairs.into_iter(), answer)
    }
}

#[inline]
fn saturated(distance: usize) -> u32 {
    distance.try_into().unwrap_or(u32::MAX)
}

#[inline]
fn up_to(max: usize) -> impl Fn(usize) -> Option<u32> {
    move |distance| (distance <= max).then_some(saturated(distance))
}
