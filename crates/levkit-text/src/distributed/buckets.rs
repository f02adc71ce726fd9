//! The pairs of the rows that share a key.

use super::{Keys, Portion, Side};
use crate::matcher::{Found, Matcher};

/// With no more pairs than this for each row, comparing all is quicker than an index. Set by the self-join in
/// `benches/spark.py`.
const PAIRS_PER_ROW: usize = 16;

/// A row under one of its keys.
#[derive(Clone, Copy, Debug)]
pub struct Keyed<'a> {
    /// The key.
    pub key: u64,
    /// A key that has very many rows is split into cells. Each two of its rows meet in one.
    pub cell: u64,
    /// In one cell, either all rows are `Left` or `Right`, or none is.
    pub side: Side,
    /// The group.
    pub group: &'a str,
    /// The text.
    pub text: &'a str,
}

impl Keys {
    /// About `room` pairs, which is at least 1. `rows` are in the order of their key, cell and side, and have whole cells.
    /// Over all keys, each close pair comes once.
    pub fn pairs(&self, rows: &[Keyed], room: usize) -> Portion {
        let mut portion = Portion::default();
        for bucket in rows.chunk_by(|a, b| (a.key, a.cell) == (b.key, b.cell)) {
            let first = portion.done;
            let is_whole = portion.pairs.len() < room && self.add_bucket(bucket, room, &mut portion);
            portion.done = if is_whole { first + bucket.len() } else { portion.done };
            for (at, row) in (first..portion.done).zip(bucket).filter(|(_, row)| row.side == Side::Repeated) {
                let found = self.compared(row, row, at).filter(|_| self.is_first(row, row));
                portion.pairs.extend(found.map(|found| (at, found)));
            }
            if !is_whole {
                break;
            }
        }
        portion
    }

    /// Says whether there was room for all.
    fn add_bucket(&self, bucket: &[Keyed], room: usize, portion: &mut Portion) -> bool {
        let (first, is_self) = (portion.done, bucket[0].side >= Side::Both);
        let (lefts, rights) = match is_self {
            true => (bucket, bucket),
            false => bucket.split_at(bucket.partition_point(|row| row.side == Side::Left)),
        };
        let first_right = first + bucket.len() - rights.len();
        if lefts.len().saturating_mul(rights.len()) >> u32::from(is_self) <= PAIRS_PER_ROW * bucket.len() {
            for (at, left) in lefts.iter().enumerate() {
                for (index, right) in (first_right..).zip(rights).skip(if is_self { at + 1 } else { 0 }) {
                    let found = self.compared(left, right, index).filter(|_| self.is_first(left, right));
                    portion.pairs.extend(found.map(|found| (first + at, found)));
                }
            }
            return true;
        }
        let matcher = Matcher::of_texts(&mut rights.iter().map(|row| row.text), self.scoring.clone());
        let join = match is_self {
            true => matcher.self_join(self.cutoff),
            false => matcher.join(lefts.iter().map(|row| row.text), self.cutoff),
        };
        portion.add(join, room, &|query, found| {
            self.is_first(&lefts[query], &rights[found.index])
                .then_some(Found { index: first_right + found.index, ..found })
        })
    }

    fn is_first(&self, left: &Keyed, right: &Keyed) -> bool {
        left.group == right.group && self.first_shared(left.group, left.text, right.text) == Some(left.key)
    }

    /// The match, if the two are close.
    fn compared(&self, left: &Keyed, right: &Keyed, index: usize) -> Option<Found> {
        match self.scoring.measure() {
            Ok(measure) => {
                let score = measure.kept(left.text, right.text, self.cutoff)?;
                Some(Found { index, distance: Some(score.distance), similarity: score.similarity })
            }
            Err((scorer, preparation)) => {
                let similarity =
                    scorer.similarity(&preparation.apply(left.text), &preparation.apply(right.text));
                (similarity >= self.cutoff.least_score()).then_some(Found {
                    index,
                    distance: None,
                    similarity,
                })
            }
        }
    }
}
