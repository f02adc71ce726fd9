//! Strings sorted into groups, and which kernel scans each.

use crate::{
    alphabet::{Alphabet, Query},
    band::{Bands, MOST_EDITS},
    full::{LONGEST, Report, Whole},
    group::Group,
    scans::Scans,
};
use levkit_core::input::Input;
use levkit_simd::Backend;

/// A group gets a summary from this many blocks on. Set by the `lookup` rows of the peer benchmark.
const SUMMARISED_BLOCKS: usize = 3;

struct Class {
    group: Group,
    summary: Option<Group>,
}

/// Strings of at most [`LONGEST`] symbols, prepared for one rule and one back end.
pub struct Index {
    backend: Backend,
    bands: Option<fn(Backend, Bands)>,
    whole: fn(Backend, Whole),
    alphabet: Alphabet,
    classes: Vec<Class>,
    /// A string's *rank* is its place among the members of all classes. These turn one into its id, and back.
    ids: Vec<usize>,
    ranks: Vec<usize>,
}

impl Index {
    /// Indexes the strings with these `ids`.
    pub fn new<'a, R: Scans>(backend: Backend, ids: &[usize], string: &dyn Fn(usize) -> Input<'a>) -> Self {
        Self::build(backend, R::SUBSTITUTES.then_some(R::bands), R::whole, ids, string)
    }

    fn build<'a>(
        backend: Backend,
        bands: Option<fn(Backend, Bands)>,
        whole: fn(Backend, Whole),
        ids: &[usize],
        string: &dyn Fn(usize) -> Input<'a>,
    ) -> Self {
        let (mut seen, mut by_length) = (Alphabet::numbering(), vec![Vec::new(); LONGEST + 1]);
        for &id in ids {
            let mut start = Start::default();
            string(id).for_each(|symbol| {
                seen.add(symbol);
                start.push(symbol);
            });
            by_length[start.symbols].push((start.bytes, id));
        }
        let (lanes, alphabet) = (64 * backend.words(), Alphabet::new(seen.symbols()));

        let (mut classes, mut ids) = (Vec::new(), Vec::with_capacity(ids.len()));
        let mut lengths =
            by_length.into_iter().enumerate().filter(|(_, members)| !members.is_empty()).peekable();
        while let Some((shortest, mut members)) = lengths.next() {
            members.sort_unstable();
            // Rare lengths share a block, as long as few of its cells are wasted.
            let mut longest = shortest;
            while let Some((len, more)) =
                lengths.next_if(|(len, more)| members.len() + more.len() <= lanes && *len <= 2 * shortest + 2)
            {
                longest = len;
                members.extend(more);
            }
            let ranks = ids.len()..ids.len() + members.len();
            ids.extend(members.into_iter().map(|(_, id)| id));
            let group = Group::new(lanes, &alphabet, shortest..=longest, ranks, |rank| string(ids[rank]));
            classes
                .push(Class { summary: (group.blocks >= SUMMARISED_BLOCKS).then(|| group.summary()), group });
        }
        let mut ranks = vec![0; ids.iter().max().map_or(0, |&last| last + 1)];
        ids.iter().enumerate().for_each(|(rank, &id)| ranks[id] = rank);
        Self { backend, bands, whole, alphabet, classes, ids, ranks }
    }

    /// The id and distance of each string within `max`, in no order.
    pub fn within(&self, query: Input, max: usize) -> Vec<(usize, usize)> {
        let (query, mut found, mut unbanded) = (&Query::new(&self.alphabet, query), Vec::new(), Vec::new());
        let (mut blocks, mut passed) = (Vec::new(), Vec::new());
        for Class { group, summary } in &self.classes {
            if query.len.clamp(*group.lengths.start(), *group.lengths.end()).abs_diff(query.len) > max {
                continue;
            }
            let Some(bands) = self.bands.filter(|_| max <= MOST_EDITS && group.has_one_length()) else {
                unbanded.push((group, 0..group.blocks));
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
                unbanded.extend(chosen.map(|block| (group, block..block + 1)));
            }
        }
        (self.whole)(
            self.backend,
            Whole {
                query,
                blocks: &unbanded,
                report: Report::Within(max.min(query.len + LONGEST), &mut found),
            },
        );
        found.iter_mut().for_each(|(rank, _)| *rank = self.ids[*rank]);
        found
    }

    /// Sets `distances[id]` for each string, and may overwrite those of other ids. Returns `false`, and
    /// does nothing, if the query is so long that a distance might not fit.
    pub fn distances(&self, query: Input, distances: &mut [u8]) -> bool {
        let query = &Query::new(&self.alphabet, query);
        if query.len + LONGEST > u8::MAX.into() {
            return false;
        }
        let blocks: Vec<_> = self.classes.iter().map(|class| (&class.group, 0..class.group.blocks)).collect();
        let mut by_rank = Vec::with_capacity(self.ids.len());
        (self.whole)(self.backend, Whole { query, blocks: &blocks, report: Report::All(&mut by_rank) });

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
}

/// The first bytes of a string. They order the strings of one length well enough for a block's to be alike.
#[derive(Default)]
struct Start {
    bytes: u64,
    used_bits: u32,
    /// The length of the whole string.
    symbols: usize,
}

impl Start {
    #[inline]
    fn push(&mut self, symbol: u64) {
        self.used_bits += (symbol | 1).ilog2() / 8 * 8 + 8;
        if let Some(free) = u64::BITS.checked_sub(self.used_bits) {
            self.bytes |= symbol << free;
        }
        self.symbols += 1;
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
    use super::{Backend, Index, Input};
    use levkit_core::rule::Osa;

    #[test]
    fn an_index_reports_the_ids_that_it_was_given() {
        let words = ["lose", "not indexed", "love", "lovely"];
        for backend in Backend::supported() {
            let index = Index::new::<Osa>(backend, &[0, 2, 3], &|id| Input::Text(words[id]));
            assert_eq!(index.within(Input::Text("lvoe"), 1), [(2, 1)]);
            let mut distances = [0; 4];
            assert!(index.distances(Input::Text("lvoe"), &mut distances));
            assert_eq!([0, 2, 3].map(|id| distances[id]), [2, 1, 3]);
        }
    }
}
