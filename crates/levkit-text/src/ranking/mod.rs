//! A list that is matched by a [`Scorer`].
//!
//! No score exceeds what the characters and the words that two texts share allow. So a sieve of characters and a list
//! for each word name the few entries that can reach a score, and only those are scored.

mod bounds;
mod postings;
mod search;

use crate::{
    join::{Emit, Join},
    matcher::{Cutoff, Found},
    preparation::Preparation,
    scorer::{Forms, List, Scorer, Sorter},
};
use bounds::Span;
use levkit::Backend;
use levkit_core::crew::locked;
use levkit_scorers::{BLOCK, SHELF, Sieve};
use postings::Postings;
use search::Search;
use std::sync::{
    Mutex,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

/// A join hands over its pairs once it holds this many, or has done this many shares of queries.
const MOST_PAIRS: usize = 1 << 18;
const MOST_SHARES: usize = 256;
/// The most queries that one thread takes at a time.
const LARGEST_SHARE: usize = 16;

#[derive(Debug)]
pub(crate) struct Ranking {
    scorer: Scorer,
    preparation: Preparation,
    pub backend: Backend,
    /// The entries without blanks and repeats, the shortest first.
    values: List,
    /// The places in the list of one value after another, and where those of each start.
    places: Vec<usize>,
    starts: Vec<usize>,
    /// The value at each place.
    value_of: Vec<Option<usize>>,
    sieves: Vec<Sieve>,
    spans: Vec<Span>,
    postings: Postings,
}

impl Ranking {
    pub fn new(entries: &mut dyn Iterator<Item = &str>, scorer: Scorer, preparation: Preparation) -> Self {
        let (mut all, mut sorter, mut order) = (List::default(), Sorter::default(), Vec::new());
        for (place, entry) in entries.enumerate() {
            levkit_core::interrupt::check();
            let entry = preparation.apply(entry);
            let forms = sorter.forms_for(scorer, &entry, true);
            order.extend((!entry.is_empty()).then_some((forms.set.len, "", place)));
            all.push(forms);
        }
        order.iter_mut().for_each(|(_, text, place)| *text = all.get(*place).plain.text);
        order.sort_unstable();

        let (mut values, mut starts, mut value_of) = (List::default(), vec![0], vec![None; all.len()]);
        for equal in order.chunk_by(|a, b| a.1 == b.1) {
            equal.iter().for_each(|&(.., place)| value_of[place] = Some(values.len()));
            starts.push(starts[values.len()] + equal.len());
            values.push(all.get(equal[0].2));
        }
        let runs = |size: usize| {
            let values = &values;
            (0..values.len())
                .step_by(size)
                .map(move |at| (at..values.len().min(at + size)).map(|at| values.get(at)))
        };
        Self {
            scorer,
            preparation,
            backend: Backend::current(),
            places: order.iter().map(|&(.., place)| place).collect(),
            starts,
            value_of,
            sieves: runs(SHELF).map(|run| Sieve::new(&mut run.map(|forms| sifted(scorer, &forms)))).collect(),
            spans: runs(BLOCK).map(Span::of).collect(),
            postings: if scorer.counts_words() { Postings::of(&values) } else { Postings::default() },
            values,
        }
    }

    pub fn matches(&self, query: &str, cutoff: Cutoff) -> Vec<Found> {
        self.of_text(&mut Search::new(self, cutoff), query)
    }

    pub fn matches_of_entry(&self, place: usize, cutoff: Cutoff) -> Vec<Found> {
        self.of_entry(&mut Search::new(self, cutoff), place)
    }

    fn of_text(&self, search: &mut Search, query: &str) -> Vec<Found> {
        match self.preparation.apply(query) {
            query if query.is_empty() => Vec::new(),
            query => search.run(&Sorter::default().forms_for(self.scorer, &query, true), None),
        }
    }

    fn of_entry(&self, search: &mut Search, place: usize) -> Vec<Found> {
        let value = self.value_of.get(place).copied().flatten();
        value.map_or(Vec::new(), |value| search.run(&self.values.get(value), Some(place)))
    }

    pub fn join(&self, join: &Join, emit: Emit) {
        let count = join.queries.as_ref().map_or(self.value_of.len(), Vec::len);
        // Even a share that matches every entry stays near the limit.
        let share = (MOST_PAIRS / self.places.len().max(1)).clamp(1, LARGEST_SHARE);
        let (idle, mut start) = (Mutex::new(Vec::new()), 0);
        while start < count && (join.watcher)(start).is_continue() {
            let (held, done) = (AtomicUsize::new(0), AtomicUsize::new(start));
            let goes_on =
                || held.load(Relaxed) < MOST_PAIRS && (join.watcher)(done.load(Relaxed)).is_continue();
            let shares = join.crew.map((count - start).div_ceil(share).min(MOST_SHARES), &goes_on, &|at| {
                let reused = locked(&idle).pop();
                let (mut search, first) =
                    (reused.unwrap_or_else(|| Search::new(self, join.cutoff)), start + at * share);
                let mut pairs = Vec::new();
                for place in first..count.min(first + share) {
                    let found = match &join.queries {
                        Some(queries) => self.of_text(&mut search, queries[place]),
                        None => self.of_entry(&mut search, place),
                    };
                    pairs.extend(found.into_iter().map(|found| (place, found)));
                    done.fetch_add(1, Relaxed);
                }
                locked(&idle).push(search);
                held.fetch_add(pairs.len(), Relaxed);
                pairs
            });
            start += shares.len() * share;
            if shares.is_empty() || !(shares.into_iter().flatten().all(|pair| emit(Some(pair))) && emit(None))
            {
                return;
            }
        }
    }
}

/// The form that has every character that the scorer may compare.
fn sifted<'a>(scorer: Scorer, forms: &Forms<'a>) -> &'a str {
    if scorer == Scorer::TokenSet { forms.set.text } else { forms.plain.text }
}
