//! Which matches of a query are wanted, and in which order.

use super::{lookup::Match, prepared::Lookup};

/// The cutoffs and the order of a search. `levkit-text` is their public face.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    /// The largest distance.
    pub max: usize,
    /// The same in thousandths of the largest that the two lengths allow.
    pub thousandths: Option<usize>,
    /// How many of the best to keep.
    pub top: Option<usize>,
    /// Whether the most similar is the best, or the closest. Ties go to the closer, and then to the lower index.
    pub by_similarity: bool,
}

impl Selection {
    /// All matches up to `max`.
    pub fn within(max: usize) -> Self {
        Self { max, thousandths: None, top: None, by_similarity: false }
    }

    pub(super) fn bound(self) -> Bound {
        Bound {
            max: self.max,
            least: 0,
            share: self.thousandths.map(|part| Share { part, whole: 1000, is_strict: false }),
        }
    }
}

/// How far away a match may be.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub max: usize,
    /// Lengths that allow less than this are of no interest.
    least: usize,
    share: Option<Share>,
}

/// Of the largest distance that two lengths allow. In whole numbers, so that a pair exactly at it is kept.
#[derive(Clone, Copy)]
struct Share {
    part: usize,
    whole: usize,
    /// Whether such a pair is not kept after all.
    is_strict: bool,
}

impl Bound {
    pub fn at_most(self, max: usize) -> Self {
        Self { max: self.max.min(max), ..self }
    }

    pub fn at_least(self, least: usize) -> Self {
        Self { least, ..self }
    }

    pub fn depends_on_lengths(self) -> bool {
        self.share.is_some()
    }
}

impl Lookup<'_> {
    /// The largest distance that `bound` allows a query and an entry of these lengths.
    #[inline]
    pub(super) fn allowed(self, bound: Bound, query: usize, entry: usize) -> Option<usize> {
        let Some(Share { part, whole, is_strict }) = bound.share else { return Some(bound.max) };
        let most = self.prepared.dearest.max_distance(query, entry) as u128;
        let product = (most * part as u128).checked_sub(is_strict.into())?;
        // Dividing 128 bits is a call, and takes several times as long.
        let max = u64::try_from(product)
            .map_or_else(|_| product / whole as u128, |small| (small / whole as u64).into());
        Some(max.min(bound.max as u128) as usize).filter(|&max| max >= bound.least)
    }

    /// Whether `bound` allows some entry a distance above `reach` from a query of this length.
    pub(super) fn allows_beyond(self, bound: Bound, len: usize, reach: usize) -> bool {
        let allows = |&(other, _): &(usize, usize)| {
            let gap = len.abs_diff(other).saturating_mul(self.prepared.filter.cheapest);
            gap <= bound.max && self.allowed(bound, len, other).is_some_and(|max| max > reach && max >= gap)
        };
        bound.max > reach && self.lengths().iter().any(allows)
    }

    /// Orders `matches`, which are by distance and index, as `selection` asks, and drops those beyond its top.
    ///
    /// Returns the bound for an entry that comes after them by distance and index, but would still be kept.
    pub(super) fn rank(self, selection: Selection, len: usize, matches: &mut Vec<Match>) -> Option<Bound> {
        let top = selection.top.unwrap_or(usize::MAX);
        let most =
            |found: &Match| self.prepared.dearest.max_distance(len, self.entry(found.index).count()).max(1);
        if selection.by_similarity && matches.len() > 1 {
            let mut ranked: Vec<_> = matches.iter().map(|found| (most(found), *found)).collect();
            ranked.sort_unstable_by(|&(x_most, x), &(y_most, y)| {
                let key = |found: Match, other: usize| {
                    (found.distance as u128 * other as u128, found.distance, found.index)
                };
                key(x, y_most).cmp(&key(y, x_most))
            });
            matches.iter_mut().zip(ranked).for_each(|(found, ranked)| *found = ranked.1);
        }
        matches.truncate(top);
        if matches.len() < top {
            return Some(selection.bound());
        }
        let worst = matches.last().filter(|worst| selection.by_similarity && worst.distance > 0)?;
        Some(Bound {
            max: selection.max,
            least: 0,
            share: Some(Share { part: worst.distance, whole: most(worst), is_strict: true }),
        })
    }
}
