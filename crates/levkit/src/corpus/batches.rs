//! Searches for many queries together, as many at a time as their pairs have room.

use super::{
    join::{Joining, Queries},
    lookup::{Match, sort},
    selection::Bound,
};
use crate::metric::Metric;
use levkit_core::{input::Input, strings::Strings};
use levkit_join::{Limit, Mirror, Neighbours, Search, Stop, Values};
use std::ops::Range;

/// The first batch of a join that is awaited has this share of the queries, or this many.
const FIRST_SHARE: usize = 64;
const FIRST_QUERIES: usize = 1 << 14;

/// Which of a join's queries are searched for.
#[derive(Clone, Copy)]
pub(super) enum Chosen<'a> {
    All,
    /// These, when so many of all are done.
    Only(&'a [usize], usize),
}

pub(super) struct Batches<'a> {
    joining: Joining<'a>,
    chosen: Chosen<'a>,
    bound: Bound,
    /// The chosen queries that are left, and how many to try next.
    left: Range<usize>,
    size: usize,
}

pub(super) struct Batch<'a> {
    joining: Joining<'a>,
    chosen: Chosen<'a>,
    bound: Bound,
    /// Their places among the chosen ones.
    pub queries: Range<usize>,
    /// Their values, unless the corpus was searched against itself, with each pair compared once.
    own: Option<Values>,
    entries: &'a Values,
    neighbours: Neighbours,
}

/// A batch's queries.
struct Part<'a>(&'a dyn Strings, Chosen<'a>, Range<usize>);

impl Chosen<'_> {
    fn query(self, place: usize) -> usize {
        if let Self::Only(queries, _) = self { queries[place] } else { place }
    }
}

impl Strings for Part<'_> {
    fn count(&self) -> usize {
        self.2.len()
    }

    fn get(&self, place: usize) -> Input<'_> {
        self.0.get(self.1.query(self.2.start + place))
    }
}

impl<'a> Batches<'a> {
    pub fn new(joining: Joining<'a>, chosen: Chosen<'a>, bound: Bound) -> Self {
        let (count, is_awaited) = match chosen {
            Chosen::All => (joining.queries.count(), joining.join.is_awaited),
            Chosen::Only(queries, _) => (queries.len(), false),
        };
        let size = if is_awaited { (count / FIRST_SHARE).max(FIRST_QUERIES) } else { count };
        Self { joining, chosen, bound, left: 0..count, size }
    }

    /// `Err` if the watcher stopped it.
    pub fn next(&mut self) -> Result<Option<Batch<'a>>, Stop> {
        while !self.left.is_empty() {
            let queries = self.left.start..self.left.end.min(self.left.start.saturating_add(self.size));
            match self.search(queries.clone()) {
                Err(Stop::Full) => self.size = queries.len().div_ceil(4),
                Err(stop) => return Err(stop),
                Ok(batch) => {
                    let room = self.joining.room() as f64 * 0.75;
                    self.size = ((queries.len() as f64 * room / batch.neighbours.count().max(1) as f64)
                        as usize)
                        .max(1);
                    self.left.start = queries.end;
                    return Ok(Some(batch));
                }
            }
        }
        Ok(None)
    }

    fn search(&self, queries: Range<usize>) -> Result<Batch<'a>, Stop> {
        let Self { joining: joining @ Joining { lookup, join, .. }, chosen, bound, .. } = *self;
        let (entries, filter) = (lookup.values(join.crew), &lookup.prepared.filter);
        let is_mirrored = matches!((join.queries, chosen), (Queries::Later | Queries::Others, Chosen::All))
            && !matches!(lookup.prepared.metric.reduced().0, Metric::Weighted(_))
            && 2 * queries.len() > lookup.count();
        let part = Part(joining.queries, chosen, queries.clone());
        let own = (!is_mirrored).then(|| Values::new(&part, entries.spelling().clone(), join.crew));
        let limit = |len: usize, other: usize| {
            let max = lookup.allowed(bound, len, other)?;
            let (edits, suits) = (filter.edits_within(max), |len| joining.suits_a_batch(bound, len));
            let is_wanted = len.abs_diff(other) <= edits && (suits(len) || (is_mirrored && suits(other)));
            is_wanted.then_some(Limit { max: max as u32, edits })
        };
        let done = |share: f32| match chosen {
            Chosen::All => queries.start + (share * queries.len() as f32) as usize,
            Chosen::Only(_, done) => done,
        };
        let search = Search {
            queries: own.as_ref().map_or((&lookup, entries), |own| (&part, own)),
            entries: (&lookup, entries),
            mirror: is_mirrored.then_some(if let Queries::Later = join.queries {
                Mirror::Later
            } else {
                Mirror::All
            }),
            offset: (!is_mirrored && matches!(join.queries, Queries::Later)).then_some(queries.start),
            limit: &limit,
            edits: filter.edits(),
            distance: &|query, entry, max| lookup.compare(query, entry, max),
            // One query has no more pairs than there are entries, though it may find each a few times.
            room: if queries.len() > 1 { joining.room() } else { usize::MAX },
            watcher: &|share| (join.watcher)(done(share)),
            effort: join.tuning.effort,
            crew: join.crew,
        };
        let neighbours = search.run()?;
        Ok(Batch { joining, chosen, bound, queries, own, entries, neighbours })
    }
}

impl Batch<'_> {
    fn value(&self, place: usize) -> u32 {
        self.own.as_ref().map_or_else(|| self.entries.at(place), |own| own.at(place - self.queries.start))
    }

    pub fn len_of(&self, place: usize) -> usize {
        self.own.as_ref().unwrap_or(self.entries).len_of(self.value(place))
    }

    /// Whether each of its queries suits a batch. The others were not searched for.
    pub fn has_all(&self) -> bool {
        self.own
            .as_ref()
            .unwrap_or(self.entries)
            .lengths()
            .all(|len| self.joining.suits_a_batch(self.bound, len))
    }

    /// A query's matches, by distance and then by index. Under a top, only about that many copies of each string.
    pub fn matches(&self, place: usize, matches: &mut Vec<Match>) {
        let (join, query, value) = (self.joining.join, self.chosen.query(place), self.value(place));
        let itself = self.own.is_none().then(|| [0, self.entries.first_place(value) as u32]);
        matches.clear();
        for &[distance, first] in itself.iter().chain(self.neighbours.of(value)) {
            let (mut copies, distance) = (self.entries.copies(first), distance as usize);
            if let Queries::Later = join.queries {
                copies = &copies[copies.partition_point(|&index| index as usize <= query)..];
            }
            let copies = &copies[..copies.len().min(join.selection.top.unwrap_or(usize::MAX))];
            for index in [first].iter().chain(copies).map(|&index| index as usize) {
                if join.wants(query, index) {
                    matches.push(Match { index, distance });
                }
            }
        }
        if matches.len() > 1 {
            sort(matches);
            matches.dedup();
        }
    }
}
