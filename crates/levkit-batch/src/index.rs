//! Which kernel scans each group of strings.

use crate::{
    alphabet::{Alphabet, Query},
    band::{Bands, MOST_EDITS},
    full::{Report, SHORT, Whole},
    group::Group,
    scans::Scans,
    sorting::{Class, LONGEST, Sorted, Source},
};
use levkit_core::input::Input;
use levkit_simd::Backend;

/// The columns of blocks that the second-level cache holds.
const CACHED_COLUMNS: usize = 64;
/// Fewer queries do not repay a copy of each block that suits them. Set by the matrix of addresses.
const FEWEST_FOR_A_COPY: usize = 4;

/// Strings prepared for one rule and one back end.
pub struct Index {
    backend: Backend,
    bands: Option<fn(Backend, Bands)>,
    whole: fn(Backend, Whole),
    alphabet: Alphabet,
    classes: Vec<Class>,
    /// These turn a string's rank into its id, and back.
    ids: Vec<usize>,
    ranks: Vec<usize>,
    left_out: Vec<(usize, usize)>,
}

impl Index {
    /// Indexes the strings of `source`.
    pub fn new<R: Scans>(source: Source) -> Self {
        Self::build(R::SUBSTITUTES.then_some(R::bands), R::whole, source)
    }

    fn build(bands: Option<fn(Backend, Bands)>, whole: fn(Backend, Whole), source: Source) -> Self {
        let Sorted { alphabet, classes, ids, left_out } = source.sorted();
        let mut ranks = vec![0; ids.iter().max().map_or(0, |&last| last + 1)];
        ids.iter().enumerate().for_each(|(rank, &id)| ranks[id] = rank);
        Self { backend: source.backend, bands, whole, alphabet, classes, ids, ranks, left_out }
    }

    /// The id and the length of each string that is not in the index, because it is long and has few like it.
    pub fn left_out(&self) -> &[(usize, usize)] {
        &self.left_out
    }

    /// The id and distance of each string within the `max` for its length, in no order, and perhaps of others.
    /// Between two lengths, `max` is no higher than at one of them.
    pub fn within(&self, query: Input, max: &dyn Fn(usize) -> Option<usize>) -> Vec<(usize, usize)> {
        let (query, mut found, mut unbanded) = (&Query::new(&self.alphabet, query), Vec::new(), Vec::new());
        let (mut blocks, mut passed) = (Vec::new(), Vec::new());
        for Class { group, summary } in &self.classes {
            let (shortest, longest) = group.lengths.clone().into_inner();
            let max = if shortest == longest { max(longest) } else { max(shortest).max(max(longest)) };
            let Some(max) = max.filter(|&max| query.len.clamp(shortest, longest).abs_diff(query.len) <= max)
            else {
                continue;
            };
            let Some(bands) = self.bands.filter(|_| max <= MOST_EDITS && group.has_one_length()) else {
                unbanded.push((group, 0..group.blocks, max));
                continue;
            };
            let first = summary.as_ref().unwrap_or(group);
            choose(&mut blocks, first, 0..first.blocks);
            if let Some(summary) = summary {
                bands(
                    self.backend,
                    Bands { query, group: summary, blocks: &blocks, max, found: &mut passed },
                );
                choose(&mut blocks, group, passed.drain(..).map(|(block, _)| block));
            }
            bands(self.backend, Bands { query, group, blocks: &blocks, max, found: &mut found });
            if !query.more_digits.is_empty() {
                // The band has only ruled out the other blocks.
                choose(&mut blocks, group, found.drain(..).map(|(rank, _)| group.block_of(rank)));
                let chosen = (0..group.blocks).filter(|block| blocks[block / 64] >> (block % 64) & 1 == 1);
                unbanded.extend(chosen.map(|block| (group, block..block + 1, max)));
            }
        }
        (self.whole)(self.backend, Whole { query, blocks: &unbanded, report: Report::Within(&mut found) });
        found.iter_mut().for_each(|(rank, _)| *rank = self.ids[*rank]);
        found
    }

    /// Sets `distances[id]` for each string, and may overwrite those of other ids. Returns `false`, and
    /// does nothing, if the query or a string is so long that a distance might not fit.
    pub fn distances(&self, query: Input, distances: &mut [u8]) -> bool {
        let query = &Query::new(&self.alphabet, query);
        let longest = self.classes.last().map_or(0, |class| *class.group.lengths.end());
        if longest > SHORT || query.len + SHORT > u8::MAX.into() {
            return false;
        }
        let mut by_rank = Vec::with_capacity(self.ids.len());
        let blocks: Vec<_> =
            self.classes.iter().map(|class| (&class.group, 0..class.group.blocks, usize::MAX)).collect();
        (self.whole)(self.backend, Whole { query, blocks: &blocks, report: Report::Bytes(&mut by_rank) });

        let by_rank = &by_rank[..];
        // Gathering bytes from one small array is quicker than scattering them.
        let (eights, rest) = distances[..self.ranks.len()].as_chunks_mut::<8>();
        let (eight_ranks, rest_ranks) = self.ranks.as_chunks::<8>();
        for (distances, ranks) in eights.iter_mut().zip(eight_ranks) {
            distances.iter_mut().zip(ranks).for_each(|(distance, &rank)| *distance = by_rank[rank]);
        }
        rest.iter_mut().zip(rest_ranks).for_each(|(distance, &rank)| *distance = by_rank[rank]);
        true
    }

    /// The same for strings of any length, and a few queries of some thousands of symbols. It shows `visit` the place
    /// of each query, and its distances by id.
    pub fn wide_distances(&self, queries: &[Input], visit: &mut dyn FnMut(usize, &[u16])) -> bool {
        if queries.iter().any(|query| query.count() + LONGEST > u16::MAX.into()) {
            return false;
        }
        let queries: Vec<_> = queries.iter().map(|&query| Query::new(&self.alphabet, query)).collect();
        let renumbered =
            (queries.len() >= FEWEST_FOR_A_COPY).then(|| Query::in_one_digit(&queries)).flatten();
        let mut rows: Vec<_> = queries.iter().map(|_| Vec::with_capacity(self.ids.len())).collect();
        for Class { group, .. } in &self.classes {
            let step = (CACHED_COLUMNS / group.lengths.end().max(&1)).max(1);
            for first in (0..group.blocks).step_by(step) {
                let copy = renumbered
                    .as_ref()
                    .filter(|_| step == 1)
                    .map(|(symbols, own)| (group.block(first, symbols), own));
                let (block, queries) = match &copy {
                    Some((block, queries)) => ((block, 0..1, usize::MAX), *queries),
                    None => ((group, first..group.blocks.min(first + step), usize::MAX), &queries),
                };
                for (query, by_rank) in queries.iter().zip(&mut rows) {
                    let blocks = std::slice::from_ref(&block);
                    (self.whole)(self.backend, Whole { query, blocks, report: Report::Wide(by_rank) });
                }
            }
        }
        let mut by_id = vec![0; self.ranks.len()];
        for (at, by_rank) in rows.iter().enumerate() {
            by_id.iter_mut().zip(&self.ranks).for_each(|(distance, &rank)| *distance = by_rank[rank]);
            visit(at, &by_id);
        }
        true
    }
}

/// Makes `bits` the set of these `blocks` of `group`. That puts them in the order of memory, with no sorting.
fn choose(bits: &mut Vec<u64>, group: &Group, blocks: impl Iterator<Item = usize>) {
    bits.clear();
    bits.resize(group.blocks.div_ceil(64), 0);
    blocks.for_each(|block| bits[block / 64] |= 1 << (block % 64));
}

#[cfg(test)]
mod tests {
    use super::{Backend, Index, Input, Source};
    use levkit_core::{crew::Crew, rule::Osa};

    #[test]
    fn an_index_leaves_out_a_long_string() {
        let words = ["lose", &"long".repeat(50), "love", "lovely"];
        for backend in Backend::supported() {
            let (strings, classes) = (&Vec::from(words.map(Input::Text)), &Default::default());
            let index = Index::new::<Osa>(Source { backend, strings, classes, crew: Crew::ONE });
            assert_eq!(index.left_out(), [(1, 200)]);
            assert_eq!(index.within(Input::Text("lvoe"), &|_| Some(1)), [(2, 1)]);
            let mut distances = [0; 4];
            assert!(index.distances(Input::Text("lvoe"), &mut distances));
            assert_eq!([0, 2, 3].map(|id| distances[id]), [2, 1, 3]);
        }
    }
}
