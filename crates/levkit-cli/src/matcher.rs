//! Which rows a row of a join matches.

use crate::{decimal::Decimal, measure::Measure};
use levkit::Corpus;
use std::{borrow::Cow, collections::BTreeSet, num::NonZeroUsize};

pub struct Cutoff {
    pub max: Option<usize>,
    pub min_similarity: Option<Decimal>,
    pub top: Option<NonZeroUsize>,
    /// Whether the best are the most similar, not the closest.
    pub by_similarity: bool,
}

pub struct Found {
    pub row: usize,
    pub distance: Decimal,
    pub similarity: f64,
}

pub struct Matcher<'a> {
    corpus: Corpus,
    /// Each row's length, and the lengths that occur.
    lengths: Vec<usize>,
    occurring: BTreeSet<usize>,
    measure: &'a Measure,
    cutoff: Cutoff,
}

impl<'a> Matcher<'a> {
    pub fn new<'k>(keys: impl Iterator<Item = Cow<'k, str>>, measure: &'a Measure, cutoff: Cutoff) -> Self {
        let mut lengths = Vec::new();
        let corpus = Corpus::with_metric(
            keys.inspect(|key| lengths.push(key.chars().count())),
            measure.metric.clone(),
        );
        Self { corpus, occurring: lengths.iter().copied().collect(), lengths, measure, cutoff }
    }

    /// The matches of `key`, best first. In a join of a table with itself, `own` is the key's row.
    ///
    /// An empty cell matches nothing.
    pub fn matches(&self, key: &str, own: Option<usize>) -> Vec<Found> {
        let (len, top) = (key.chars().count(), self.cutoff.top.map_or(usize::MAX, NonZeroUsize::get));
        let most = |other: usize| self.measure.metric.max_distance(len, other).max(1);
        // In whole numbers, so that a pair exactly at the least similarity is kept.
        let unlike = self.cutoff.min_similarity.map_or(1000, |least| 1000 - least.scaled(1000));
        let allowed = |other: usize| {
            ((most(other) as u128 * unlike / 1000) as usize).min(self.cutoff.max.unwrap_or(usize::MAX))
        };
        let in_reach = |&&other: &&usize| {
            len.abs_diff(other).saturating_mul(self.measure.cheapest_gap) <= allowed(other)
        };
        let Some(max) =
            self.occurring.iter().filter(in_reach).map(|&other| allowed(other)).max().filter(|_| len > 0)
        else {
            return Vec::new();
        };

        // Each pair of one table comes once, unless every row is to have its best and the order matters.
        let once = self.cutoff.top.is_none() && self.measure.is_symmetric;
        let is_wanted = |row: usize| {
            self.lengths[row] > 0 && own.is_none_or(|own| if once { row > own } else { row != own })
        };
        let unwanted = 1 + if self.occurring.contains(&0) { self.lengths.len() } else { 0 };
        let candidates = match self.cutoff.top {
            Some(_) if !self.cutoff.by_similarity => {
                self.corpus.nearest_within(key, top.saturating_add(unwanted), max)
            }
            _ => self.corpus.within(key, max),
        };
        let kept = candidates
            .into_iter()
            .filter(|found| is_wanted(found.index) && found.distance <= allowed(self.lengths[found.index]));
        let scored = |found: levkit::Match| {
            let most = most(self.lengths[found.index]);
            Found {
                row: found.index,
                distance: self.measure.shown(found.distance),
                similarity: (most - found.distance) as f64 / most as f64,
            }
        };
        let mut found: Vec<Found> = kept.map(scored).collect();
        if self.cutoff.by_similarity {
            found.sort_by(|x, y| y.similarity.total_cmp(&x.similarity));
        }
        found.truncate(top);
        found
    }
}
