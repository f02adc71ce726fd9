//! The entries of a list that are close or similar to a query.

use crate::{
    corpus::TextCorpus,
    decimal::Decimal,
    measure::{Measure, Score},
    symbols::Symbols,
};

/// Which matches to keep, and in which order. The default keeps all, the closest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cutoff {
    max: Option<Decimal>,
    min_similarity: Option<Decimal>,
    top: Option<usize>,
    by_similarity: bool,
}

impl Cutoff {
    /// Keeps the matches up to this distance.
    #[must_use]
    pub fn with_max(self, max: Decimal) -> Self {
        Self { max: Some(max), ..self }
    }

    /// Keeps the matches that are at least this similar, and ranks [by similarity](Self::by_similarity).
    /// No match is more similar than 1.
    #[must_use]
    pub fn with_min_similarity(self, least: Decimal) -> Self {
        Self { min_similarity: Some(least), ..self.by_similarity() }
    }

    /// Keeps only this many of the best matches.
    #[must_use]
    pub fn with_top(self, count: usize) -> Self {
        Self { top: Some(count), ..self }
    }

    /// Ranks the most similar match first, in place of the closest.
    #[must_use]
    pub fn by_similarity(self) -> Self {
        Self { by_similarity: true, ..self }
    }
}

/// An entry that a [`Matcher`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found {
    /// The entry's place in the list.
    pub index: usize,
    /// Its distance from the query.
    pub distance: Decimal,
    /// Its similarity to the query, from 0 to 1.
    pub similarity: f64,
}

/// A list, prepared for finding the entries that are close or similar to a query.
///
/// An empty query or entry matches nothing, because it stands for a missing value.
///
/// ```
/// use levkit_text::{Cutoff, Matcher, Measure};
///
/// let matcher = Matcher::new(["lose", "loud", "love"], Measure::default());
/// let best = matcher.matches("dove", Cutoff::default().with_top(1))[0];
/// assert_eq!((best.index, best.distance, best.similarity), (2, 1.into(), 0.75));
/// ```
#[derive(Debug)]
pub struct Matcher {
    corpus: TextCorpus,
    /// The corpus has only the entries that are not empty. These are their places in the list.
    indexes: Vec<usize>,
    /// Their lengths, and the lengths that occur.
    lengths: Vec<usize>,
    occurring: Vec<usize>,
    measure: Measure,
    cheapest_gap: usize,
    is_symmetric: bool,
}

impl Matcher {
    /// It keeps a copy of the entries.
    pub fn new(entries: impl IntoIterator<Item = impl AsRef<str>>, measure: Measure) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        Self::of_texts(&mut entries.iter().map(AsRef::as_ref), measure)
    }

    fn of_texts(entries: &mut dyn Iterator<Item = &str>, measure: Measure) -> Self {
        let (unit, mut indexes) = (measure.preparation().unit(), Vec::new());
        let filled = entries.enumerate().filter(|(_, entry)| unit.each_piece(entry).next().is_some());
        let corpus = TextCorpus::new(
            &mut filled.inspect(|&(index, _)| indexes.push(index)).map(|(_, entry)| entry),
            &measure,
        );
        let lengths: Vec<_> = (0..).map_while(|index| corpus.get(index)).map(|entry| entry.count()).collect();
        let mut occurring = lengths.clone();
        occurring.sort_unstable();
        occurring.dedup();
        occurring.shrink_to_fit();
        let (cheapest_gap, is_symmetric) = (measure.cheapest_gap(), measure.is_symmetric());
        Self { corpus, indexes, lengths, occurring, measure, cheapest_gap, is_symmetric }
    }

    /// The matches of `query`, best first. Ties go to the lower distance, and then to the lower index.
    pub fn matches(&self, query: &str, cutoff: Cutoff) -> Vec<Found> {
        self.search(&self.corpus.symbols(query), cutoff, &|_| true)
    }

    /// The matches of the entry at `index` among the other entries, for finding a list's near-duplicates.
    ///
    /// Over all entries each pair comes once, under its lower index. It comes under both if the cutoff has a
    /// [top](Cutoff::with_top), or if the costs depend on the direction.
    ///
    /// ```
    /// use levkit_text::{Cutoff, Matcher, Measure};
    ///
    /// let (matcher, close) = (Matcher::new(["lose", "loud", "love"], Measure::default()), Cutoff::default().with_max(1.into()));
    /// assert_eq!([0, 1, 2].map(|index| matcher.matches_of_entry(index, close).len()), [1, 0, 0]);
    /// ```
    pub fn matches_of_entry(&self, index: usize, cutoff: Cutoff) -> Vec<Found> {
        let once = cutoff.top.is_none() && self.is_symmetric;
        let is_wanted = |other: usize| if once { other > index } else { other != index };
        let entry = self.indexes.binary_search(&index).ok().and_then(|at| self.corpus.get(at));
        entry.map_or_else(Vec::new, |entry| self.search(&entry, cutoff, &is_wanted))
    }

    /// Under a top, `is_wanted` refuses one entry at most.
    fn search(&self, query: &Symbols, cutoff: Cutoff, is_wanted: &dyn Fn(usize) -> bool) -> Vec<Found> {
        // In whole numbers, so that a pair exactly at the least similarity is kept.
        let unlike = 1000u128.checked_sub(cutoff.min_similarity.map_or(0, |least| least.scaled(1000)));
        let (len @ 1.., Some(unlike)) = (query.count(), unlike) else { return Vec::new() };
        let max = cutoff.max.map_or(usize::MAX, |max| self.measure.cutoff(max));
        let find = |unlike: u128, count| {
            let allowed = |other: usize| {
                ((self.measure.metric().max_distance(len, other) as u128 * unlike / 1000) as usize).min(max)
            };
            let in_reach =
                |&&other: &&usize| len.abs_diff(other).saturating_mul(self.cheapest_gap) <= allowed(other);
            let reach = self.occurring.iter().filter(in_reach).map(|&other| allowed(other)).max();
            let mut found = Vec::new();
            for levkit::Match { index: at, distance, .. } in
                reach.map_or_else(Vec::new, |reach| self.corpus.closest(query, count, reach))
            {
                if is_wanted(self.indexes[at]) && distance <= allowed(self.lengths[at]) {
                    let Score { distance, similarity } =
                        self.measure.score(distance, (len, self.lengths[at]));
                    found.push(Found { index: self.indexes[at], distance, similarity });
                }
            }
            found
        };

        let top = cutoff.top.unwrap_or(usize::MAX);
        let mut found = find(unlike, cutoff.top.map(|top| top.saturating_add(1)));
        if cutoff.by_similarity {
            if cutoff.top.is_some() {
                // Any `top` entries show how unlike the most similar can be.
                let least = found.iter().take(top).map(|found| found.similarity).fold(1.0, f64::min);
                found = find(
                    if found.len() < top { unlike } else { unlike.min(((1.0 - least) * 1000.0) as u128 + 1) },
                    None,
                );
            }
            found.sort_unstable_by(|x, y| {
                y.similarity.total_cmp(&x.similarity).then((x.distance, x.index).cmp(&(y.distance, y.index)))
            });
        }
        found.truncate(top);
        // Callers keep many of these at a time.
        found.shrink_to_fit();
        found
    }
}
