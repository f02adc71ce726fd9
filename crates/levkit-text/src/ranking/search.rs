//! The matches of one query.

use super::{Ranking, bounds, sifted};
use crate::{
    matcher::{Cutoff, Found},
    scorer::{Forms, Judge, Scorer},
};
use levkit_scorers::{BLOCK, SHELF, Traits};
use std::{cmp::Reverse, collections::BinaryHeap};

/// For the best few, the scores that one round after another asks for. The first is above any that a window gives
/// in `blend`. Set by the best company in `benches/scorers.py`.
const ROUNDS: [f64; 4] = [0.91, 0.8, 0.65, 0.0];

/// The bits of a match's score and of the score for ties, which order as the floats do; and its place.
type Rank = (Reverse<[u64; 2]>, usize);

/// It is reused from one query to the next.
pub(super) struct Search<'a> {
    list: &'a Ranking,
    least: f64,
    top: Option<usize>,
    judge: Judge,
    traits: Traits,
    /// A bit for each value that has been scored.
    seen: Vec<u64>,
    sifted: Vec<u16>,
    lengths: Vec<usize>,
    /// The values that share a word with the query, and what that may give them.
    sharers: Vec<(usize, f64)>,
    /// The matches so far, the worst on top, and the score that another needs.
    kept: BinaryHeap<Rank>,
    floor: f64,
}

impl<'a> Search<'a> {
    pub fn new(list: &'a Ranking, cutoff: Cutoff) -> Self {
        let least = cutoff.least_score();
        Self {
            list,
            least,
            top: cutoff.top,
            judge: Judge::new(list.backend),
            traits: Traits::default(),
            seen: vec![0; list.spans.len() * BLOCK / 64],
            sifted: Vec::new(),
            lengths: vec![0; if list.scorer.counts_words() { list.values.len() } else { 0 }],
            sharers: Vec::new(),
            kept: BinaryHeap::new(),
            floor: least,
        }
    }

    /// `own` is the query's place, if it is an entry.
    pub fn run(&mut self, query: &Forms, own: Option<usize>) -> Vec<Found> {
        let list = self.list;
        if self.top == Some(0) || self.least > 1.0 {
            return Vec::new();
        }
        self.judge.forget_query();
        self.traits.set(sifted(list.scorer, query));
        self.seen.fill(0);
        self.floor = self.least;
        let mut sharers = std::mem::take(&mut self.sharers);
        if list.scorer.counts_words() {
            sharers.clear();
            list.postings.for_sharers(query, &mut self.lengths, |value, shared| {
                sharers.push((value, bounds::by_words(list.scorer, query, &list.values.get(value), shared)));
            });
        }
        for &round in if self.top.is_some() { &ROUNDS[..] } else { &[0.0] } {
            (0..list.sieves.len()).for_each(|shelf| self.sift(query, own, shelf, round));
            for &(value, most) in &sharers {
                if most >= round.max(self.floor) && self.seen[value / 64] >> (value % 64) & 1 == 0 {
                    self.seen[value / 64] |= 1 << (value % 64);
                    self.offer(query, own, value);
                }
            }
            if self.floor >= round {
                break;
            }
        }
        self.sharers = sharers;
        let found = |(Reverse([score, _]), index): Rank| Found {
            index,
            distance: None,
            similarity: f64::from_bits(score),
        };
        std::mem::take(&mut self.kept).into_sorted_vec().into_iter().map(found).collect()
    }

    /// Scores the values of a shelf whose characters allow a score of `round`.
    fn sift(&mut self, query: &Forms, own: Option<usize>, shelf: usize, round: f64) {
        let (list, first, score) = (self.list, shelf * SHELF, round.max(self.floor));
        let (mut needs, spans) = ([0; SHELF / BLOCK], &list.spans[first / BLOCK..]);
        needs.iter_mut().zip(spans).for_each(|(need, span)| *need = span.need(list.scorer, query, score));
        let (needs, mut sifted) =
            (&needs[..spans.len().min(SHELF / BLOCK)], std::mem::take(&mut self.sifted));
        list.sieves[shelf].sift(list.backend, &self.traits, needs, &mut self.seen[first / 64..], &mut sifted);
        for value in
            sifted.drain(..).map(|at| first + usize::from(at)).take_while(|&at| at < list.values.len())
        {
            self.offer(query, own, value);
        }
        self.sifted = sifted;
    }

    #[inline(always)]
    fn offer(&mut self, query: &Forms, own: Option<usize>, value: usize) {
        if own.is_some() && self.places(own, value).is_empty() {
            return;
        }
        let entry = self.list.values.get(value);
        let score = self.judge.score(self.list.scorer, query, &entry, self.floor);
        if score >= self.floor {
            let breaks_ties = self.list.scorer.often_ties();
            let for_ties =
                if breaks_ties { self.judge.score(Scorer::TokenSort, query, &entry, 0.0) } else { 0.0 };
            self.keep([score, for_ties], own, value);
        }
    }

    /// Those of a value. With no top, a list against itself has each pair once.
    fn places(&self, own: Option<usize>, value: usize) -> &'a [usize] {
        let places = &self.list.places[self.list.starts[value]..self.list.starts[value + 1]];
        &places[own.filter(|_| self.top.is_none()).map_or(0, |own| places.partition_point(|&at| at <= own))..]
    }

    fn keep(&mut self, scores: [f64; 2], own: Option<usize>, value: usize) {
        for &place in self.places(own, value).iter().filter(|&&place| Some(place) != own) {
            let rank = (Reverse(scores.map(f64::to_bits)), place);
            self.kept.push(rank);
            if self.top.is_some_and(|top| self.kept.len() > top) && self.kept.pop() == Some(rank) {
                break;
            }
        }
        if let Some((Reverse([worst, _]), _)) = self.kept.peek().filter(|_| Some(self.kept.len()) == self.top)
        {
            self.floor = f64::from_bits(*worst);
        }
    }
}
