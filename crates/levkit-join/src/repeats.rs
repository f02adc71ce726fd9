//! The later places of the strings that a list has more than once. It is small, so it stays in the cache.

use crate::buckets::arrange;

#[derive(Default)]
pub(crate) struct Repeats {
    /// For each 32 places: a bit for each that is the first of several, and the number of those before them.
    words: Vec<(u32, u32)>,
    /// The later places of one string after another, and where those of each start.
    places: Vec<u32>,
    starts: Vec<u32>,
}

impl Repeats {
    /// `repeats` has a first place and a later one, in the order of the later for each first.
    pub fn new(count: usize, repeats: &[[u32; 2]]) -> Self {
        let (mut words, mut strings) = (vec![(0u32, 0); count.div_ceil(32)], 0);
        repeats.iter().for_each(|&[first, _]| words[first as usize / 32].0 |= 1 << (first % 32));
        for (bits, before) in &mut words {
            (*before, strings) = (strings, strings + bits.count_ones());
        }
        let numbered = Self { words, ..Self::default() };
        let (mut starts, mut places) = (vec![0; strings as usize + 1], vec![0; repeats.len()]);
        let items = || repeats.iter().map(|&[first, place]| (numbered.number(first), place));
        items().for_each(|(number, _)| starts[number as usize] += 1);
        arrange(&mut starts, items(), &mut places);
        Self { places, starts, ..numbered }
    }

    #[inline]
    fn number(&self, first: u32) -> u32 {
        let (bits, before) = self.words[first as usize / 32];
        before + (bits & ((1 << (first % 32)) - 1)).count_ones()
    }

    /// In order, the other places of the string whose first place is `first`.
    #[inline]
    pub fn after(&self, first: u32) -> &[u32] {
        if self.words[first as usize / 32].0 >> (first % 32) & 1 == 0 {
            return &[];
        }
        let number = self.number(first) as usize;
        &self.places[self.starts[number] as usize..self.starts[number + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::Repeats;

    #[test]
    fn each_string_has_its_own_later_places() {
        let repeats = Repeats::new(100, &[[40, 50], [3, 60], [40, 99]]);
        assert_eq!([3, 4, 40].map(|first| repeats.after(first)), [&[60][..], &[], &[50, 99]]);
    }
}
