//! The different strings of a list, by length.

use crate::{
    crew::Crew,
    rows::{PADDING, Rows, Spelling, hash},
    tally::Tally,
};
use levkit_core::{input::Input, match_input, numbering::Numbering};
use levkit_simd::bytemuck;

/// Strings by their place. A join takes fewer than `u32::MAX`.
pub trait Strings: Sync {
    /// Their number.
    fn count(&self) -> usize;

    /// The string at a place.
    fn get(&self, place: usize) -> Input<'_>;
}

impl Strings for Vec<Input<'_>> {
    fn count(&self) -> usize {
        self.len()
    }

    fn get(&self, place: usize) -> Input<'_> {
        self[place]
    }
}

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
    /// The value at each place of the list.
    of_place: Vec<u32>,
    /// The places of each value, in order, and where those of each start.
    places: Vec<u32>,
    starts: Vec<u32>,
    firsts: Vec<u32>,
    /// A bit for each place, set at the first of a value that has more.
    repeated: Vec<u64>,
}

impl Values {
    /// The values of `list`.
    pub fn new(list: List, spelling: Spelling, crew: Crew) -> Self {
        let (mut lengths, mut members) = (Numbering::of_symbols(256), Vec::new());
        for place in 0..list.count() {
            let class = lengths.add(list.get(place).count() as u64);
            if class == members.len() {
                members.push(Vec::new());
            }
            members[class].push(place as u32);
        }
        let sorted = crew.map(members.len(), &|| true, &|class| sort(list, &spelling, &members[class]));

        let (mut classes, mut of_place) = (Vec::new(), vec![0; list.count()]);
        let (mut places, mut starts) =
            (Vec::with_capacity(list.count()), Vec::with_capacity(list.count() + 1));
        for (members, sorted) in members.into_iter().zip(sorted) {
            let (first, before) = (starts.len() as u32, places.len() as u32);
            members.iter().zip(sorted.ids).for_each(|(&place, id)| of_place[place as usize] = first + id);
            starts.extend(sorted.starts.iter().map(|start| before + start));
            places.extend(sorted.places);
            classes.push(Class { first, ..sorted.class });
        }
        starts.push(places.len() as u32);
        let (mut firsts, mut repeated) =
            (Vec::with_capacity(starts.len()), vec![0; list.count().div_ceil(64)]);
        for ends in starts.windows(2) {
            let first = places[ends[0] as usize];
            repeated[first as usize / 64] |= u64::from(ends[1] - ends[0] > 1) << (first % 64);
            firsts.push(first);
        }
        let longest = classes.iter().map(|class| class.len).max().unwrap_or(0);
        Self { spelling, classes, longest, of_place, places, starts, firsts, repeated }
    }

    /// The spelling, for the other list of a join.
    pub fn spelling(&self) -> &Spelling {
        &self.spelling
    }

    /// The number of values.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The value at a place of the list.
    #[inline]
    pub fn at(&self, place: usize) -> u32 {
        self.of_place[place]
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
        self.firsts[value as usize] as usize
    }

    /// Whether the value whose first place is `first` has more. Most have none, and this takes no cache miss.
    #[inline]
    pub(crate) fn is_repeated(&self, first: u32) -> bool {
        self.repeated[first as usize / 64] >> (first % 64) & 1 == 1
    }

    /// In order, the places of the value whose first place is `first`.
    #[inline]
    pub fn copies<'a>(&'a self, first: &'a u32) -> &'a [u32] {
        if !self.is_repeated(*first) {
            return std::slice::from_ref(first);
        }
        let value = self.at(*first as usize) as usize;
        &self.places[self.starts[value] as usize..self.starts[value + 1] as usize]
    }
}

/// One class, and the fields of [`Values`] for it alone.
struct Sorted {
    class: Class,
    ids: Vec<u32>,
    places: Vec<u32>,
    starts: Vec<u32>,
}

/// Finds the values among `members`, which have one length.
fn sort(list: List, spelling: &Spelling, members: &[u32]) -> Sorted {
    let get = |place: u32| list.get(place as usize);
    let len = get(members[0]).count();
    let (size, bits) = (len * spelling.width, members.len().ilog2() + 2);
    let (mut bytes, mut tallies) =
        (Vec::with_capacity(members.len() * size + PADDING), Vec::with_capacity(members.len()));
    // The slots hold one more than an id, and for each id there is its hash and its first place.
    let (mut slots, mut firsts) = (vec![0u32; 1 << bits], Vec::<(u32, u32)>::with_capacity(members.len()));
    let (mut ids, mut starts, mut padded) = (Vec::with_capacity(members.len()), Vec::new(), Vec::new());
    // Many strings, and then their slots, are fetched before any is used, so that their cache misses overlap.
    for members in members.chunks(64) {
        let mut inputs = [(Input::U8(&[]), 0); 64];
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
                |id: u32| firsts[id as usize].0 != key as u32 || get(firsts[id as usize].1) != input;
            while slots[slot].checked_sub(1).is_some_and(is_other) {
                slot = (slot + 1) & (slots.len() - 1);
            }
            if slots[slot] == 0 {
                firsts.push((key as u32, place));
                slots[slot] = firsts.len() as u32;
                spelling.spell(input, &mut bytes);
                tallies.push(Tally::of(&bytes[bytes.len() - size..], spelling.width));
                starts.push(0);
            }
            ids.push(slots[slot] - 1);
            starts[slots[slot] as usize - 1] += 1;
        }
    }
    bytes.extend([0; PADDING]);
    let mut places = vec![0; members.len()];
    crate::buckets::arrange(&mut starts, ids.iter().copied().zip(members.iter().copied()), &mut places);
    Sorted { class: Class { len, first: 0, bytes, size, tallies }, ids, places, starts }
}

#[cfg(test)]
mod tests {
    use super::{Crew, Input, Spelling, Values};

    #[test]
    fn equal_strings_are_one_value() {
        let list = &Vec::from(["ab", "é", "ab", "", "cd", "é"].map(Input::Text));
        let values = Values::new(list, Spelling::new(list, Default::default()), Crew::ONE);
        assert_eq!(values.count(), 4);
        assert_eq!([&0, &3, &1].map(|first| values.copies(first)), [&[0, 2][..], &[3], &[1, 5]]);
        assert_eq!([0, 3, 5].map(|place| values.len_of(values.at(place))), [2, 0, 1]);
    }
}
