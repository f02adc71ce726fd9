//! Strings sorted into groups, and which kernel scans each.

use crate::{
    alphabet::{Alphabet, Query},
    band::Band,
    full,
    group::Group,
};
use levkit_core::rule::{INDEL, OSA};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};

/// The most characters in a string of an index.
pub const LONGEST: usize = 127;
/// Up to this cutoff, a band is quicker than the whole matrix.
const BANDED: usize = 3;
/// The distances of the whole matrix are sifted this many at a time.
const RUN: usize = 64;

/// Searches of an index under one rule.
pub trait Search: Send + Sync {
    /// Adds the id and distance of each string within `max` to `found`, in no order.
    fn within(&self, query: &str, max: usize, found: &mut Vec<(usize, usize)>);

    /// Sets `distances[id]` for each string, and may overwrite those of other ids. Returns `false`, and
    /// does nothing, if the query is so long that a distance might not fit.
    fn distances(&self, query: &str, distances: &mut [u8]) -> bool;
}

/// An index of any rule and back end.
pub type Index = Box<dyn Search>;

/// Indexes the strings with these `ids`, none longer than [`LONGEST`].
#[inline(never)]
pub fn build<'a, const RULE: usize>(
    backend: Backend,
    ids: &[usize],
    string: &dyn Fn(usize) -> &'a str,
) -> Index {
    struct Build<'a, 'b, const RULE: usize>(&'b [usize], &'b dyn Fn(usize) -> &'a str);

    impl<const RULE: usize> Kernel for Build<'_, '_, RULE> {
        type Output = Index;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Index {
            Box::new(Groups::<L, RULE>::new(lanes, self.0, self.1))
        }
    }
    dispatch(backend, Build::<RULE>(ids, string))
}

struct Class<L: Lanes> {
    group: Group<L>,
    /// For a group of several blocks.
    summary: Option<Group<L>>,
    /// For each member.
    ids: Vec<usize>,
}

struct Groups<L: Lanes, const RULE: usize> {
    lanes: L,
    alphabet: Alphabet,
    classes: Vec<Class<L>>,
    /// For each id, its place among the members of all classes.
    ranks: Vec<usize>,
}

impl<L: Lanes, const RULE: usize> Groups<L, RULE> {
    fn new<'a>(lanes: L, ids: &[usize], string: &dyn Fn(usize) -> &'a str) -> Self {
        let alphabet = Alphabet::new(ids.iter().flat_map(|&id| string(id).chars()));
        // The first bytes order a length's strings well enough for those of a block to be alike.
        let mut by_length = vec![Vec::new(); LONGEST + 1];
        for &id in ids {
            let (text, mut start) = (string(id), [0; 8]);
            start.iter_mut().zip(text.bytes()).for_each(|(slot, byte)| *slot = byte);
            by_length[text.chars().count()].push((u64::from_be_bytes(start), id));
        }

        let mut classes = Vec::new();
        let mut lengths =
            by_length.into_iter().enumerate().filter(|(_, members)| !members.is_empty()).peekable();
        while let Some((shortest, mut members)) = lengths.next() {
            members.sort_unstable();
            // Rare lengths share a block, as long as few of its cells are wasted.
            let mut longest = shortest;
            while let Some((len, more)) = lengths
                .next_if(|(len, more)| members.len() + more.len() <= L::LANES && *len <= 2 * shortest + 2)
            {
                longest = len;
                members.extend(more);
            }
            let ids: Vec<usize> = members.iter().map(|&(_, id)| id).collect();
            let group = Group::new(lanes, &alphabet, shortest..=longest, ids.iter().map(|&id| string(id)));
            classes.push(Class { summary: (group.blocks > 2).then(|| group.summary(lanes)), group, ids });
        }
        let mut ranks = vec![0; ids.iter().max().map_or(0, |&last| last + 1)];
        classes.iter().flat_map(|class| &class.ids).enumerate().for_each(|(rank, &id)| ranks[id] = rank);
        Self { lanes, alphabet, classes, ranks }
    }

    #[inline(always)]
    fn scan_bands<const WIDTH: usize>(
        &self,
        class: &Class<L>,
        query: &Query,
        digits: usize,
        max: usize,
        found: &mut Vec<(usize, usize)>,
    ) {
        let band = Band::<L, RULE, WIDTH>::new(self.lanes, query, *class.group.lengths.end(), max);
        // Bits put the blocks in the order of memory, with no sorting.
        let mut chosen = vec![0u64; class.group.blocks.div_ceil(64)];
        let mut choose = |block: usize| chosen[block / 64] |= 1 << (block % 64);
        if let Some(summary) = &class.summary {
            for block in 0..summary.blocks {
                band.scan(summary, block, digits, |block, _| choose(block));
            }
        } else {
            (0..class.group.blocks).for_each(choose);
        }
        for (word, mut blocks) in chosen.into_iter().enumerate() {
            while blocks != 0 {
                let block = 64 * word + blocks.trailing_zeros() as usize;
                band.scan(&class.group, block, digits, |member, distance| {
                    found.push((class.ids[member], distance))
                });
                blocks &= blocks - 1;
            }
        }
    }

    #[inline(always)]
    fn scan_within(&self, query: &Query, digits: usize, max: usize, found: &mut Vec<(usize, usize)>) {
        let mut scratch = Vec::new();
        for class in &self.classes {
            let Class { group, ids, .. } = class;
            if query.len.clamp(*group.lengths.start(), *group.lengths.end()).abs_diff(query.len) > max {
                continue;
            }
            if max <= BANDED && RULE != INDEL && group.reaching.is_empty() {
                match max + usize::from(RULE >= OSA) {
                    ..=1 => self.scan_bands::<2>(class, query, digits, max, found),
                    2 => self.scan_bands::<3>(class, query, digits, max, found),
                    3 => self.scan_bands::<4>(class, query, digits, max, found),
                    _ => self.scan_bands::<5>(class, query, digits, max, found),
                }
                continue;
            }
            for (block, ids) in ids.chunks(L::LANES).enumerate() {
                let all = full::distances::<L, RULE>(self.lanes, group, block, query, digits, &mut scratch);
                let most = max.min(query.len + LONGEST).wrapping_sub(all.base).min(u8::MAX.into()) as u8;
                for (bytes, ids) in all.bytes().as_chunks::<RUN>().0.iter().zip(ids.chunks(RUN)) {
                    let mut near = self.lanes.equal_bytes(bytes.map(|byte| byte.min(most)), *bytes)
                        & levkit_core::low_bits(ids.len());
                    while near != 0 {
                        let at = near.trailing_zeros() as usize;
                        found.push((ids[at], all.base.wrapping_add(bytes[at].into())));
                        near &= near - 1;
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn scan_all(&self, query: &Query, digits: usize, distances: &mut [u8]) {
        // Gathering bytes from one small array is quicker than scattering them.
        let (mut scratch, mut bytes) = (Vec::new(), Vec::with_capacity(self.ranks.len()));
        for Class { group, .. } in &self.classes {
            for block in 0..group.blocks {
                let all = full::distances::<L, RULE>(self.lanes, group, block, query, digits, &mut scratch);
                let members = &all.bytes()[..group.members(block)];
                bytes.extend(members.iter().map(|byte| byte.wrapping_add(all.base as u8)));
            }
        }
        let (eights, rest) = distances[..self.ranks.len()].as_chunks_mut::<8>();
        let (eight_ranks, rest_ranks) = self.ranks.as_chunks::<8>();
        for (distances, ranks) in eights.iter_mut().zip(eight_ranks) {
            distances.iter_mut().zip(ranks).for_each(|(distance, &rank)| *distance = bytes[rank]);
        }
        rest.iter_mut().zip(rest_ranks).for_each(|(distance, &rank)| *distance = bytes[rank]);
    }
}

// Both are compiled once for the usual two digits, and once for any number.
impl<L: Lanes, const RULE: usize> Search for Groups<L, RULE> {
    fn within(&self, query: &str, max: usize, found: &mut Vec<(usize, usize)>) {
        let query = Query::new(&self.alphabet, query);
        self.lanes.enter(
            #[inline(always)]
            || match query.digits {
                2 => self.scan_within(&query, 2, max, found),
                digits => self.scan_within(&query, digits, max, found),
            },
        );
    }

    fn distances(&self, query: &str, distances: &mut [u8]) -> bool {
        let query = Query::new(&self.alphabet, query);
        if query.len + LONGEST > u8::MAX.into() {
            return false;
        }
        self.lanes.enter(
            #[inline(always)]
            || match query.digits {
                2 => self.scan_all(&query, 2, distances),
                digits => self.scan_all(&query, digits, distances),
            },
        );
        true
    }
}
