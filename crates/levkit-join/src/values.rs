//! The different strings of a list, by length.

use crate::{
    repeats::Repeats,
    rows::{PADDING, Rows, Spelling, hash},
    tally::Tally,
};
use levkit_core::{
    crew::Crew,
    input::Input,
    match_input,
    numbering::Numbering,
    strings::{FETCHED, Strings},
};
use levkit_simd::bytemuck;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The strings whose lengths one thread takes at a time.
const SHARE: usize = 1 << 15;

pub(crate) type List<'a> = &'a dyn Strings;

/// The values of one length.
pub(crate) struct Class {
    pub len: usize,
    /// The number of its first value among all.
    pub first: u32,
    bytes: Vec<u8>,
    size: usize,
    pub tallies: Vec<Tally>,
}

impl Class {
    /// `counting` starts with the numbers below that of the values.
    pub fn rows<'a>(&'a self, counting: &'a [u32]) -> Rows<'a> {
        Rows { bytes: &self.bytes, size: self.size, ids: &counting[..self.tallies.len()] }
    }

    #[inline]
    pub fn row(&self, id: u32) -> &[u8] {
        &self.bytes[id as usize * self.size..][..self.size]
    }
}

/// A list's *values*: its strings without their repeats, each with a number.
pub struct Values {
    pub(crate) spelling: Spelling,
    pub(crate) classes: Vec<Class>,
    longest: usize,
    /// The value at each place, and the first place of each value. Atomic, so that all classes write them at once.
    of_place: Vec<AtomicU32>,
    firsts: Vec<AtomicU32>,
    repeats: Repeats,
}

impl Values {
    /// The values of `list`, which has fewer than `u32::MAX` strings.
    pub fn new(list: List, spelling: Spelling, crew: Crew) -> Self {
        let count = list.count();
        let shares = crew.map(count.div_ceil(SHARE), &|| true, &|at| {
            by_length(
                &mut (at * SHARE..count.min((at + 1) * SHARE))
                    .map(|place| (list.get(place).count(), place as u32)),
            )
        });
        // For each length, its members in each share.
        let mut parts = by_length(&mut shares.iter().flatten().map(|(len, members)| (*len, &members[..])));
        let size = |parts: &[&[u32]]| parts.iter().map(|part| part.len() as u32).sum::<u32>();
        // The largest first, so that the threads finish together.
        parts.sort_by_cached_key(|(_, parts)| !size(parts));
        let mut firsts = vec![0];
        for (_, parts) in &parts {
            firsts.push(firsts[firsts.len() - 1] + size(parts));
        }
        let (zeros, longest) = (
            |count| vec![0; count].into_iter().map(AtomicU32::new).collect(),
            parts.iter().map(|(len, _)| *len).max().unwrap_or(0),
        );
        let (of_place, repeats) = (zeros(count), Repeats::default());
        let values = Self { spelling, classes: Vec::new(), longest, of_place, firsts: zeros(count), repeats };
        let class = |at: usize| values.class(list, parts[at].0, firsts[at], &parts[at].1.concat());
        let (classes, repeats): (_, Vec<_>) = crew.map(parts.len(), &|| true, &class).into_iter().unzip();
        Self { classes, repeats: Repeats::new(count, &repeats.concat()), ..values }
    }

    /// Finds the values among `members`, which have this length, and numbers them from `first`. Also returns the
    /// first place and the own place of each repeat.
    fn class(&self, list: List, len: usize, first: u32, members: &[u32]) -> (Class, Vec<[u32; 2]>) {
        let (get, size, bits) =
            (|place: u32| list.get(place as usize), len * self.spelling.width, members.len().ilog2() + 2);
        let (mut bytes, mut tallies) =
            (Vec::with_capacity(members.len() * size + PADDING), Vec::with_capacity(members.len()));
        // The slots hold one more than an id, and for each id there is part of its hash, and its first place.
        let (mut slots, mut known) = (vec![0u32; 1 << bits], Vec::<(u32, u32)>::with_capacity(members.len()));
        let (mut repeats, mut padded) = (Vec::new(), Vec::new());
        // Many strings, and then their slots, are fetched before any is used, so that their cache misses overlap.
        for members in members.chunks(FETCHED) {
            list.prefetch(&std::array::from_fn(|at| members[at.min(members.len() - 1)] as usize));
            let mut inputs = [(Input::U8(&[]), 0); FETCHED];
            for (input, &place) in inputs.iter_mut().zip(members) {
                input.0 = get(place);
            }
            for (input, key) in &mut inputs[..members.len()] {
                padded.clear();
                padded.extend(match_input!(*input, |text| text.as_bytes(), |symbols| bytemuck::cast_slice(
                    symbols
                )));
                padded.extend([0; PADDING]);
                *key = hash(&padded, padded.len() - PADDING);
            }
            std::hint::black_box(
                inputs.iter().fold(0, |any, input| any | slots[(input.1 >> (64 - bits)) as usize]),
            );
            for (&(input, key), &place) in inputs.iter().zip(members) {
                let mut slot = (key >> (64 - bits)) as usize;
                let is_other =
                    |id: u32| known[id as usize].0 != key as u32 || get(known[id as usize].1) != input;
                while slots[slot].checked_sub(1).is_some_and(is_other) {
                    slot = (slot + 1) & (slots.len() - 1);
                }
                if slots[slot] == 0 {
                    known.push((key as u32, place));
                    slots[slot] = known.len() as u32;
                    self.spelling.spell(input, &mut bytes);
                    tallies.push(Tally::of(&bytes[bytes.len() - size..], self.spelling.width));
                    self.firsts[first as usize + known.len() - 1].store(place, Relaxed);
                } else {
                    repeats.push([known[slots[slot] as usize - 1].1, place]);
                }
                self.of_place[place as usize].store(first + slots[slot] - 1, Relaxed);
            }
        }
        bytes.extend([0; PADDING]);
        (Class { len, first, bytes, size, tallies }, repeats)
    }

    /// The spelling, for the other list of a join.
    pub fn spelling(&self) -> &Spelling {
        &self.spelling
    }

    /// A number above that of each value.
    pub(crate) fn count(&self) -> usize {
        self.firsts.len()
    }

    /// The value at a place of the list.
    #[inline]
    pub fn at(&self, place: usize) -> u32 {
        self.of_place[place].load(Relaxed)
    }

    /// The lengths that occur.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.classes.iter().map(|class| class.len)
    }

    /// The most symbols in a value.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// The number of symbols in a value.
    #[inline]
    pub fn len_of(&self, value: u32) -> usize {
        self.classes[self.classes.partition_point(|class| class.first <= value) - 1].len
    }

    /// The first place of a value.
    #[inline]
    pub fn first_place(&self, value: u32) -> usize {
        self.firsts[value as usize].load(Relaxed) as usize
    }

    /// In order, the other places of the value whose first place is `first`.
    #[inline]
    pub fn copies(&self, first: u32) -> &[u32] {
        self.repeats.after(first)
    }
}

/// Each length that occurs, with its items in order.
pub fn by_length<T>(items: &mut dyn Iterator<Item = (usize, T)>) -> Vec<(usize, Vec<T>)> {
    let (mut lengths, mut groups) = (Numbering::of_symbols(256), Vec::new());
    for (len, item) in items {
        let group = lengths.add(len as u64);
        if group == groups.len() {
            groups.push((len, Vec::new()));
        }
        groups[group].1.push(item);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::{Crew, Input, Spelling, Values};

    #[test]
    fn equal_strings_are_one_value() {
        let list = &Vec::from(["ab", "é", "ab", "", "cd", "é"].map(Input::Text));
        let values = Values::new(list, Spelling::new(list, Default::default()), Crew::ONE);
        assert_eq!([0, 3, 1].map(|first| values.copies(first)), [&[2][..], &[], &[5]]);
        assert_eq!([0, 3, 5].map(|place| values.len_of(values.at(place))), [2, 0, 1]);
    }
}
