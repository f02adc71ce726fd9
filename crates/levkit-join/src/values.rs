//! The different strings of a list, by length.

use crate::{
    crew::Crew,
    rows::{PADDING, Rows, Spelling, hash},
    tally::Tally,
};
use levkit_core::{input::Input, match_input, numbering::Numbering};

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
        let longest = classes.iter().map(|class| class.len).max().unwrap_or(0);
        Self { spelling, classes, longest, of_place, places, starts }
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

    /// The places of a value, in order.
    #[inline]
    pub fn places(&self, value: u32) -> &[u32] {
        &self.places[self.starts[value as usize] as usize..self.starts[value as usize + 1] as usize]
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
    // Many strings are fetched before any is used, so that their cache misses overlap.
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
        assert_eq!([0, 3, 5].map(|place| values.places(values.at(place))), [&[0, 2][..], &[3], &[1, 5]]);
        assert_eq!([0, 3, 5].map(|place| values.len_of(values.at(place))), [2, 0, 1]);
    }
}
