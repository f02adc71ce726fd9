//! A list that is matched by a [`Measure`].

use crate::{
    corpus::TextCorpus,
    join::{Emit, Join},
    matcher::{Cutoff, Found},
    measure::{Measure, Score},
};
use levkit::{Match, Queries, Selection};
use levkit_core::input::Input;

/// The queries that one thread prepares at a time.
const SHARE: usize = 1024;

#[derive(Debug)]
pub(crate) struct Measured {
    corpus: TextCorpus,
    /// The corpus has only the entries that are not empty. These are their places in the list, and their lengths.
    entries: Vec<(usize, usize)>,
    measure: Measure,
    is_symmetric: bool,
}

impl Measured {
    pub fn new(entries: &mut dyn Iterator<Item = &str>, measure: Measure) -> Self {
        let mut kept = Vec::new();
        let corpus = TextCorpus::new(entries, &measure, &mut |index, symbols| {
            let len = symbols.input().count();
            kept.extend((len > 0).then_some((index, len)));
            len > 0
        });
        Self { corpus, entries: kept, is_symmetric: measure.is_symmetric(), measure }
    }

    pub fn matches(&self, query: &str, cutoff: Cutoff) -> Vec<Found> {
        self.search(self.corpus.symbols(query).input(), cutoff, &|_| true)
    }

    pub fn matches_of_entry(&self, index: usize, cutoff: Cutoff) -> Vec<Found> {
        let Ok(at) = self.entries.binary_search_by_key(&index, |entry| entry.0) else { return Vec::new() };
        let is_wanted =
            |other: usize| if cutoff.pairs_once(self.is_symmetric) { other > at } else { other != at };
        self.search(self.corpus.lookup().entry(at), cutoff, &is_wanted)
    }

    pub fn join(&self, join: &Join, is_awaited: bool, emit: Emit) {
        let (Join { queries, cutoff, crew, .. }, lookup) = (join, self.corpus.lookup());
        let Some(selection) = self.selection(*cutoff) else { return };
        let texts = queries.as_deref().unwrap_or_default();
        // The place, the length and the symbols of each query that is not empty.
        let shares = crew.map(texts.len().div_ceil(SHARE), &|| true, &|at| {
            let symbols = (at * SHARE..).zip(&texts[at * SHARE..]).take(SHARE).map(|(place, text)| {
                let symbols = self.corpus.symbols(text);
                (place, symbols.input().count(), symbols)
            });
            symbols.filter(|&(_, len, _)| len > 0).collect::<Vec<_>>()
        });
        let (places, inputs): (Vec<_>, Vec<Input>) =
            shares.iter().flatten().map(|(place, len, symbols)| ((*place, *len), symbols.input())).unzip();
        let against = match queries {
            Some(_) => Queries::These(&inputs),
            None if cutoff.pairs_once(self.is_symmetric) => Queries::Later,
            None => Queries::Others,
        };
        let watcher = &|done| (join.watcher)(done).is_continue();
        let join = levkit::Join { is_awaited, watcher, crew: *crew, ..levkit::Join::new(against, selection) };
        lookup.join(&join, &mut |found| {
            let Some((at, matches)) = found else { return emit(None) };
            let (place, len) = match queries {
                Some(_) => places[at],
                None => self.entries[at],
            };
            matches.iter().all(|found| emit(Some((place, self.found(len, found)))))
        });
    }

    fn search(&self, query: Input, cutoff: Cutoff, is_wanted: &dyn Fn(usize) -> bool) -> Vec<Found> {
        let (len @ 1.., Some(selection)) = (query.count(), self.selection(cutoff)) else { return Vec::new() };
        self.corpus
            .lookup()
            .select(query, selection, is_wanted)
            .iter()
            .map(|found| self.found(len, found))
            .collect()
    }

    /// `None` if nothing can match.
    fn selection(&self, Cutoff { max, min_similarity, top, by_similarity }: Cutoff) -> Option<Selection> {
        let thousandths = match min_similarity {
            Some(least) => Some(1000u128.checked_sub(least.scaled(1000))? as usize),
            None => None,
        };
        Some(Selection {
            max: max.map_or(usize::MAX, |max| self.measure.cutoff(max)),
            thousandths,
            top,
            by_similarity,
        })
    }

    /// A match of the corpus's for a query of this length.
    fn found(&self, len: usize, found: &Match) -> Found {
        let (index, other) = self.entries[found.index];
        let Score { distance, similarity } = self.measure.score(found.distance, (len, other));
        Found { index, distance: Some(distance), similarity }
    }
}
