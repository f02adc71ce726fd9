//! The searches for one query, compiled once for all types of entry.

use super::{
    prepared::{Lookup, Prepared},
    selection::{Bound, Selection},
};
use levkit_core::input::Input;

/// A sample has at most one in so many entries, and none that takes long to compare.
const SAMPLE_STEP: usize = 64;
const SAMPLED_LENGTH: usize = 1024;

/// An entry of a [`Corpus`](crate::Corpus) that is close to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Match {
    /// The entry's place in the corpus.
    pub index: usize,
    /// Its distance from the query.
    pub distance: usize,
}

impl Lookup<'_> {
    /// The matches of `query` among the entries that are `wanted`. Under a top, all but one are.
    pub fn select(self, query: Input, selection: Selection, wanted: &dyn Fn(usize) -> bool) -> Vec<Match> {
        self.select_from(query, selection, wanted, 1)
    }

    /// The same, where the best are likely to be some `edits` away or more.
    pub(super) fn select_from(
        self,
        query: Input,
        selection: Selection,
        wanted: &dyn Fn(usize) -> bool,
        edits: usize,
    ) -> Vec<Match> {
        let Some(top) = selection.top else {
            let mut matches = self.candidates(query, usize::MAX, selection.bound());
            matches.retain(|found| wanted(found.index));
            sort(&mut matches);
            self.rank(selection, query.count(), &mut matches);
            return matches;
        };
        let mut matches = self.closest(query, top, selection.bound(), wanted, edits);
        match matches.last() {
            Some(last) if selection.by_similarity && matches.len() == top => {
                let unseen = Match { index: last.index + 1, ..*last };
                self.add_more_similar(query, selection, wanted, unseen, &mut matches);
            }
            _ => _ = self.rank(selection, query.count(), &mut matches),
        }
        // Callers keep many of these at a time.
        matches.shrink_to_fit();
        matches
    }

    /// Ranks `matches`, which are the best of the entries before `unseen` by distance and index, with the others. A
    /// longer entry can be further away, and yet more similar.
    pub(super) fn add_more_similar(
        self,
        query: Input,
        selection: Selection,
        wanted: &dyn Fn(usize) -> bool,
        unseen: Match,
        matches: &mut Vec<Match>,
    ) {
        if let Some(better) = self.rank(selection, query.count(), matches)
            && self.allows_beyond(better, query.count(), unseen.distance - 1)
        {
            let is_new = |found: &Match| order(found) >= order(&unseen) && wanted(found.index);
            matches.extend(
                self.candidates(query, usize::MAX, better.at_least(unseen.distance))
                    .into_iter()
                    .filter(is_new),
            );
            self.rank(selection, query.count(), matches);
        }
    }

    /// Any `count` entries show how far the closest can be, and those a few edits away are quick to find.
    fn closest(
        self,
        query: Input,
        count: usize,
        mut bound: Bound,
        wanted: &dyn Fn(usize) -> bool,
        edits: usize,
    ) -> Vec<Match> {
        let Some(last) = count.checked_sub(1) else { return Vec::new() };
        let (filter, len) = (&self.prepared.filter, query.count());
        // One more, for the entry that may not be wanted.
        let gap = self.least_gap(len, count.saturating_add(1));
        let mut extra = edits.saturating_sub(gap).max(1);
        loop {
            // Once the band is a good part of the matrix, further steps would cost more than one last scan.
            if extra > 3 && extra.saturating_mul(3) > len {
                extra = usize::MAX;
                bound = self.sampled(query, count, bound, wanted).map_or(bound, |max| bound.at_most(max));
            }
            let edits = gap.saturating_add(extra);
            let mut best = self.candidates(query, edits, bound);
            best.retain(|found| wanted(found.index));
            if best.len() >= count {
                bound = bound.at_most(best.select_nth_unstable_by_key(last, order).1.distance);
                best.truncate(count);
            }
            // Each entry that was not looked at is further away than this.
            let reach = edits.saturating_add(1).saturating_mul(filter.cheapest).checked_sub(1);
            if edits == usize::MAX || reach.is_some_and(|reach| !self.allows_beyond(bound, len, reach)) {
                sort(&mut best);
                return best;
            }
            extra = match extra {
                ..3 => extra + 1,
                _ if best.len() == count => usize::MAX,
                _ => extra + extra / 2,
            };
        }
    }

    /// How far the closest `count` of a sample of the entries are. That spares a scan most of its matches.
    fn sampled(
        self,
        query: Input,
        count: usize,
        bound: Bound,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Option<usize> {
        let (len, step) = (query.count(), (self.prepared.len() / count).isqrt());
        let compared = |index| {
            let entry =
                Some(self.entry(index)).filter(|entry| entry.end().max(query.end()) <= SAMPLED_LENGTH)?;
            let max = self.allowed(bound, len, entry.count())?;
            Some(Match { index, distance: self.compare(query, entry, max) })
                .filter(|found| found.distance <= max)
        };
        let sample = (0..self.prepared.len()).step_by(step.max(SAMPLE_STEP)).filter(|&index| wanted(index));
        let mut matches: Vec<_> = sample.filter_map(compared).collect();
        sort(&mut matches);
        Some(matches.get(count - 1)?.distance)
    }

    /// The least gap between the lengths that leaves `count` entries, or all.
    fn least_gap(self, len: usize, count: usize) -> usize {
        let lengths = self.lengths();
        let (mut shorter, mut longer) = lengths.split_at(lengths.partition_point(|&(other, _)| other < len));
        let (mut found, mut gap) = (0, 0);
        while found < count {
            let is_below = longer
                .first()
                .is_none_or(|above| shorter.last().is_some_and(|below| len - below.0 < above.0 - len));
            let Some(next) = (if is_below { shorter.split_off_last() } else { longer.split_off_first() })
            else {
                break;
            };
            (found, gap) = (found + next.1, len.abs_diff(next.0));
        }
        gap
    }

    /// In no order, the entries within `bound` that the filter puts within `edits`.
    pub(super) fn candidates(self, query: Input, edits: usize, bound: Bound) -> Vec<Match> {
        let (filter, len) = (&self.prepared.filter, query.count());
        let edits_for =
            |other| self.allowed(bound, len, other).map(|max| filter.edits_within(max).min(edits));
        let score = |(index, edits)| {
            let other = if bound.depends_on_lengths() { self.entry(index).count() } else { 0 };
            let max = self.allowed(bound, len, other)?;
            let distance = filter.exact(edits).unwrap_or_else(|| self.compare(query, self.entry(index), max));
            (distance <= max).then_some(Match { index, distance })
        };
        let alone = |&(index, other): &(usize, usize)| {
            let edits = edits_for(other).filter(|&edits| len.abs_diff(other) <= edits)?;
            let max = self.allowed(bound, len, other)?.min(filter.exact(edits).unwrap_or(usize::MAX));
            Some(Match { index, distance: self.compare(query, self.entry(index), max) })
                .filter(|found| found.distance <= max)
        };
        let mut matches: Vec<_> =
            self.index().within(query, &edits_for).into_iter().filter_map(score).collect();
        matches.extend(self.index().left_out().iter().filter_map(alone));
        matches
    }

    /// The distance, or any number above `max` if it is above `max`.
    pub(super) fn compare(self, query: Input, entry: Input, max: usize) -> usize {
        let Prepared { engine, metric, .. } = self.prepared;
        metric.bounded(*engine, query, entry, max)
    }
}

/// One number, which takes no branch to compare.
fn order(found: &Match) -> u128 {
    (found.distance as u128) << 64 | found.index as u128
}

/// By distance, and then by index.
pub(super) fn sort(matches: &mut [Match]) {
    matches.sort_unstable_by_key(order);
}
