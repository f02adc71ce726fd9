//! The close pairs of many queries and a corpus, in order.
//!
//! Queries that are long beside their cutoff are searched for together, in [batches](super::batches). The others,
//! and all if they are few, are looked up one by one.

use super::{
    batches::{Batches, Chosen},
    in_order::Take,
    lookup::Match,
    prepared::Lookup,
    selection::{Bound, Selection},
};
use levkit_core::{crew::Crew, strings::Strings};
use levkit_join::Effort;

/// A query and an entry of a [`Corpus`](crate::Corpus) that are close.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pair {
    /// The query's place among the queries.
    pub query: usize,
    /// The entry's place in the corpus.
    pub index: usize,
    /// Their distance.
    pub distance: usize,
}

/// What is compared with a corpus.
#[derive(Clone, Copy)]
pub enum Queries<'a> {
    /// Other strings.
    These(&'a dyn Strings),
    /// Each of its entries, with the later ones. There is no top.
    Later,
    /// Each of its entries, with the others.
    Others,
}

/// Where one method takes over from another. The rows of `benches/joins.py` set these.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// When a bucket is split.
    pub effort: Effort,
    /// With more entries for each query, or fewer pairs in all, lookups are quicker than a batch.
    pub entries_per_query: usize,
    /// See above.
    pub fewest_pairs: usize,
    /// A query in a batch has up to two edits, or this many symbols for each but the first: in text, and in DNA.
    pub symbols_per_edit: [usize; 2],
    /// The pairs that a batch may hold: this many, and this many more for each query and entry.
    pub room: [usize; 2],
    /// The most queries whose matches one thread lists at a time.
    pub run: usize,
    /// For the best few, each thread takes lengths of its own if at most one query in this many has any one length.
    pub rarity: usize,
}

/// A join.
#[derive(Clone, Copy)]
pub struct Join<'a> {
    /// Its queries.
    pub queries: Queries<'a>,
    /// What it keeps for each.
    pub selection: Selection,
    /// Whether someone waits for the first pairs. A small batch then goes first.
    pub is_awaited: bool,
    /// Is told now and then about how many queries are done, and says whether to go on.
    pub watcher: &'a (dyn Fn(usize) -> bool + Sync),
    /// Its threads.
    pub crew: Crew,
    /// Its thresholds.
    pub tuning: Tuning,
}

/// Takes a query's place and its matches, or `None` before a longer search. It says whether to go on.
type Visit<'a> = &'a mut dyn FnMut(Option<(usize, &[Match])>) -> bool;

impl<'a> Join<'a> {
    /// A join on the caller's thread that nobody watches.
    pub fn new(queries: Queries<'a>, selection: Selection) -> Self {
        let tuning = Tuning {
            effort: Effort::MEASURED,
            entries_per_query: 512,
            fewest_pairs: 1 << 16,
            symbols_per_edit: [5, 10],
            room: [1 << 20, 4],
            run: 1024,
            rarity: 16,
        };
        Self { queries, selection, is_awaited: false, watcher: &|_| true, crew: Crew::ONE, tuning }
    }

    /// The same on the current rayon pool.
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn in_parallel(self) -> Self {
        Self { crew: crate::POOL, ..self }
    }

    pub(super) fn wants(&self, query: usize, index: usize) -> bool {
        match self.queries {
            Queries::These(_) => true,
            Queries::Later => index > query,
            Queries::Others => index != query,
        }
    }
}

/// A join of one corpus.
#[derive(Clone, Copy)]
pub(super) struct Joining<'a> {
    pub lookup: Lookup<'a>,
    pub join: &'a Join<'a>,
    pub queries: &'a dyn Strings,
}

impl Lookup<'_> {
    /// Shows `visit` the matches of each query that has any, in order.
    pub fn join(self, join: &Join, visit: Visit) {
        let queries = if let Queries::These(queries) = join.queries { queries } else { &self };
        let joining = Joining { lookup: self, join, queries };
        let take: Take = &mut |found| match found {
            Some((_, [], _)) => Some(()),
            _ => visit(found.map(|(query, matches, _)| (query, matches))).then_some(()),
        };
        match join.selection.top {
            None => joining.all(take),
            Some(top) => joining.best(top, take),
        };
    }

    pub(super) fn each_pair(self, join: &Join, visit: &mut dyn FnMut(Pair) -> bool) {
        self.join(join, &mut |found| {
            found.is_none_or(|(query, matches)| matches.iter().all(|found| visit(found.of(query))))
        });
    }

    pub(super) fn pairs(self, join: &Join) -> Vec<Pair> {
        let mut pairs = Vec::new();
        self.join(join, &mut |found| {
            if let Some((query, matches)) = found {
                pairs.extend(matches.iter().map(|found| found.of(query)));
            }
            true
        });
        pairs
    }
}

impl Match {
    pub(super) fn of(self, query: usize) -> Pair {
        Pair { query, index: self.index, distance: self.distance }
    }
}

impl Joining<'_> {
    /// `None` if it was stopped.
    fn all(self, take: Take) -> Option<()> {
        let (count, selection) = (self.queries.count(), self.join.selection);
        if !self.repays_a_batch(count) {
            self.lookup.build_index(self.join.crew, count > 0);
            return self.in_order(0..count, &|query, matches| self.look_up(query, 1, matches), take);
        }
        let mut batches = Batches::new(self, Chosen::All, selection.bound());
        while let Some(batch) = batches.next().ok()? {
            let has_all = batch.has_all();
            self.lookup.build_index(self.join.crew, !has_all);
            let find = |query, matches: &mut Vec<Match>| {
                if !has_all && !self.suits_a_batch(selection.bound(), batch.len_of(query)) {
                    return self.look_up(query, 1, matches);
                }
                batch.matches(query, matches);
                if selection.by_similarity {
                    self.lookup.rank(selection, batch.len_of(query), matches);
                }
                Some(true)
            };
            self.in_order(batch.queries.clone(), &find, take)?;
        }
        Some(())
    }

    /// One query by itself, whose best matches are likely to be so many `edits` away.
    pub fn look_up(self, query: usize, edits: usize, matches: &mut Vec<Match>) -> Option<bool> {
        let Self { lookup, join, queries } = self;
        (join.watcher)(query).then_some(())?;
        *matches =
            lookup.select_from(queries.get(query), join.selection, &|index| join.wants(query, index), edits);
        Some(true)
    }

    pub fn repays_a_batch(self, queries: usize) -> bool {
        let (Tuning { entries_per_query, fewest_pairs, .. }, entries) =
            (self.join.tuning, self.lookup.count());
        queries.saturating_mul(entries_per_query) >= entries
            && queries.saturating_mul(entries) >= fewest_pairs.max(1)
            && queries.max(entries) < u32::MAX as usize
    }

    /// The most pairs to hold.
    pub fn room(self) -> usize {
        let [least, each] = self.join.tuning.room;
        least.saturating_add(each.saturating_mul(self.queries.count().saturating_add(self.lookup.count())))
    }

    /// Whether a query of this length is better off in a batch. Short pieces are shared by too many strangers.
    pub fn suits_a_batch(self, bound: Bound, len: usize) -> bool {
        let (lookup, filter) = (self.lookup, &self.lookup.prepared.filter);
        let values = lookup.values(self.join.crew);
        let per_edit = self.join.tuning.symbols_per_edit[usize::from(values.spelling().has_few_symbols())];
        // A substitution takes two edits where there is none.
        let edits = filter.edits_within(lookup.allowed(bound, len, len).unwrap_or(0));
        let edits = if filter.edits().substitutes { edits } else { edits - edits / 3 };
        let fits = |other| lookup.allowed(bound, len, other).is_none_or(|max| u32::try_from(max).is_ok());
        (edits <= 2 || (edits - 1).saturating_mul(per_edit) <= len) && fits(0) && fits(values.longest())
    }
}
