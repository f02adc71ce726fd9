//! Sorts strings by length and by their first symbols, into groups that fill the lanes.

use crate::{alphabet::Alphabet, full::SHORT, group::Group};
use levkit_core::{classes::Classes, crew::Crew, input::Input, strings::Strings};
use levkit_simd::Backend;
use std::ops::{Range, RangeInclusive};

/// A longer string fills the vectors of the kernels for one pair as well.
pub(crate) const LONGEST: usize = 1024;
/// Fewer strings above [`SHORT`] symbols are quicker one by one than in a block. Set by the matrix of addresses.
const FEWEST_LONG: usize = 16;
/// Above this length, a block is filled up even with part of the next length. Below, it would lose its quick band.
const FILLED_LENGTH: usize = 32;
/// A group gets a summary from this many blocks on. Set by the `lookup` rows of the peer benchmark.
const SUMMARISED_BLOCKS: usize = 3;
/// The strings that one thread reads at a time.
const SHARE: usize = 1 << 15;

/// What an index is built from.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// The back end that will scan it.
    pub backend: Backend,
    /// The strings. An *id* is a place among them.
    pub strings: &'a dyn Strings,
    /// The symbols that count as one.
    pub classes: &'a Classes,
    /// The threads.
    pub crew: Crew,
}

pub(crate) struct Class {
    pub group: Group,
    pub summary: Option<Group>,
}

pub(crate) struct Sorted {
    pub alphabet: Alphabet,
    pub classes: Vec<Class>,
    /// A string's *rank* is its place among the members of all classes. This has the id of each.
    pub ids: Vec<usize>,
    /// The id and the length of each string that is in no class.
    pub left_out: Vec<(usize, usize)>,
}

/// The first bytes of a string, and its id.
type Member = (u64, usize);

/// What a pass over some strings finds.
#[derive(Default)]
struct Survey {
    symbols: Vec<u64>,
    by_length: Vec<Vec<Member>>,
    left_out: Vec<(usize, usize)>,
}

impl Source<'_> {
    pub(crate) fn sorted(self) -> Sorted {
        let (Self { backend, strings, classes, crew }, count) = (self, self.strings.count());
        let survey = |at: usize| self.survey(at * SHARE..count.min((at + 1) * SHARE));
        let (parts, mut all) = (crew.map(count.div_ceil(SHARE), &|| true, &survey), Survey::default());
        for len in 0..parts.iter().map(|part| part.by_length.len()).max().unwrap_or(0) {
            let members = parts.iter().filter_map(|part| Some(&part.by_length.get(len)?[..]));
            all.by_length.push(members.collect::<Vec<_>>().concat());
        }
        for part in parts {
            all.symbols.extend(part.symbols);
            all.left_out.extend(part.left_out);
        }
        let (lanes, alphabet) = (64 * backend.words(), Alphabet::new(all.symbols, classes));
        let (mut plans, mut left_out, mut ranks) = (Vec::new(), all.left_out, 0);
        for (lengths, members) in merged(all.by_length, lanes) {
            if *lengths.end() > SHORT && members.len() < FEWEST_LONG {
                left_out.extend(members.into_iter().map(|(_, id)| (id, strings.get(id).count())));
            } else {
                ranks += members.len();
                plans.push((lengths, ranks - members.len()..ranks, std::sync::Mutex::new(members)));
            }
        }
        let built = crew.map(plans.len(), &|| true, &|at| {
            let (lengths, ranks, members) = &plans[at];
            let mut members = std::mem::take(&mut *levkit_core::crew::locked(members));
            members.sort_unstable();
            let ids: Vec<_> = members.iter().map(|&(_, id)| id).collect();
            let mut group = Group::new(lanes, &alphabet, lengths.clone(), ranks.clone(), strings, &ids);
            let mut summary = (group.blocks >= SUMMARISED_BLOCKS).then(|| group.summary());
            summary.iter_mut().chain([&mut group]).for_each(Group::invert);
            (Class { group, summary }, ids)
        });
        let mut ids = Vec::with_capacity(ranks);
        let classes = built.into_iter().map(|(class, members)| {
            ids.extend(members);
            class
        });
        Sorted { alphabet, classes: classes.collect(), ids, left_out }
    }

    fn survey(self, ids: Range<usize>) -> Survey {
        let (mut seen, mut ascii, mut survey) = (Alphabet::numbering(), [false; 128], Survey::default());
        for id in ids {
            let (string, mut start) = (self.strings.get(id), Start::default());
            if string.end() > LONGEST && string.count() > LONGEST {
                survey.left_out.push((id, string.count()));
                continue;
            }
            match string {
                Input::Text(text) if text.is_ascii() => {
                    text.bytes().for_each(|byte| ascii[usize::from(byte % 128)] = true);
                    text.bytes().take(8).for_each(|byte| start.push(byte.into()));
                    start.symbols = text.len();
                }
                _ => string.for_each(|symbol| {
                    seen.add(symbol);
                    start.push(symbol);
                }),
            }
            if survey.by_length.len() <= start.symbols {
                survey.by_length.resize_with(start.symbols + 1, Vec::new);
            }
            survey.by_length[start.symbols].push((start.bytes, id));
        }
        (0..).zip(ascii).filter(|&(_, occurs)| occurs).for_each(|(symbol, _)| _ = seen.add(symbol));
        Survey { symbols: seen.symbols(), ..survey }
    }
}

/// The lengths and the members of each group. Rare lengths share a block, as long as few of its cells are wasted.
fn merged(by_length: Vec<Vec<Member>>, lanes: usize) -> Vec<(RangeInclusive<usize>, Vec<Member>)> {
    let mut lengths = by_length.into_iter().enumerate().filter(|(_, members)| !members.is_empty()).peekable();
    let mut groups = Vec::new();
    while let Some((shortest, mut members)) = lengths.next() {
        let widest = if shortest <= SHORT { SHORT.min(2 * shortest + 2) } else { shortest + shortest / 2 };
        let mut longest = shortest;
        while let Some((len, more)) =
            lengths.next_if(|(len, more)| members.len() + more.len() <= lanes && *len <= widest)
        {
            longest = len;
            members.extend(more);
        }
        if let Some((len, more)) = lengths.peek_mut()
            && shortest > FILLED_LENGTH
            && *len <= widest
            && members.len() < lanes
        {
            longest = *len;
            members.extend(more.drain(..lanes - members.len()));
        }
        groups.push((shortest..=longest, members));
    }
    groups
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
