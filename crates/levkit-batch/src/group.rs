//! Strings of about one length, in blocks of one string for each lane.
//!
//! The vectors are ordered by position, then by slot, then by block. So a search that leaves most blocks
//! after a few positions reads a few runs of memory, each from start to end.

use crate::alphabet::Alphabet;
use levkit_simd::{
    Lanes,
    bytemuck::{bytes_of, cast_slice_mut},
};
use std::ops::RangeInclusive;

pub(crate) struct Group<L: Lanes> {
    /// The strings' lengths.
    pub lengths: RangeInclusive<usize>,
    /// The number of strings.
    pub count: usize,
    pub blocks: usize,
    stride: usize,
    /// The lanes that have each digit at each position.
    digits: Vec<L::Bits>,
    /// If lengths differ, there is one block: for each position, the lanes that are that long.
    pub reaching: Vec<L::Bits>,
}

impl<L: Lanes> Group<L> {
    fn empty(lanes: L, lengths: RangeInclusive<usize>, count: usize, stride: usize) -> Self {
        let (blocks, width, zero) = (count.div_ceil(L::LANES), *lengths.end(), lanes.splat(0));
        let reaching = vec![zero; if *lengths.start() < width { width } else { 0 }];
        Self { lengths, count, blocks, stride, digits: vec![zero; width * stride * blocks], reaching }
    }

    pub fn new<'a>(
        lanes: L,
        alphabet: &Alphabet,
        lengths: RangeInclusive<usize>,
        strings: impl ExactSizeIterator<Item = &'a str>,
    ) -> Self {
        let mut group = Self::empty(lanes, lengths, strings.len(), alphabet.stride);
        for (member, string) in strings.enumerate() {
            for (position, symbol) in string.chars().enumerate() {
                for &slot in alphabet.slots(symbol) {
                    set::<L>(
                        &mut group.digits[(position * group.stride + usize::from(slot)) * group.blocks..],
                        member,
                    );
                }
                if !group.reaching.is_empty() {
                    set::<L>(&mut group.reaching[position..], member);
                }
            }
        }
        group
    }

    /// A group with one member for each block of this one, which matches whatever any of the block's
    /// strings does. No string is closer to a query than its block's member.
    pub fn summary(&self, lanes: L) -> Self {
        let mut summary = Self::empty(lanes, self.lengths.clone(), self.blocks, self.stride);
        for (vectors, members) in
            self.digits.chunks_exact(self.blocks).zip(summary.digits.chunks_exact_mut(summary.blocks))
        {
            let is_used = |(_, vector): &(usize, &L::Bits)| bytes_of(*vector).iter().any(|&byte| byte != 0);
            vectors.iter().enumerate().filter(is_used).for_each(|(block, _)| set::<L>(members, block));
        }
        summary
    }

    /// The vectors of each position.
    #[inline(always)]
    pub fn columns(&self) -> impl Iterator<Item = Column<'_, L>> {
        let (size, mut rest) = (self.stride * self.blocks, &self.digits[..]);
        // Not `chunks_exact`, which divides.
        std::iter::from_fn(move || rest.split_off(..size).map(Column))
    }

    /// Where a slot of a block is in each column.
    #[inline(always)]
    pub fn place(&self, block: usize, slot: u8) -> usize {
        let place = usize::from(slot) * self.blocks + block;
        // Checked here, the compiler need not check it in every column.
        assert!(place < self.stride * self.blocks);
        place
    }

    /// The number of strings in `block`.
    #[inline(always)]
    pub fn members(&self, block: usize) -> usize {
        (self.count - block * L::LANES).min(L::LANES)
    }
}

pub(crate) struct Column<'a, L: Lanes>(&'a [L::Bits]);

impl<L: Lanes> Column<'_, L> {
    /// The lanes that do not have the character whose digits are in these places.
    #[inline(always)]
    pub fn differ(&self, lanes: L, places: impl Iterator<Item = usize>) -> L::Bits {
        let mut same = lanes.splat(!0);
        for place in places {
            same = lanes.and(same, self.0[place]);
        }
        lanes.not(same)
    }
}

// Member `m` of a block is bit `m / BYTES` of byte `m % BYTES`. So one bit of every byte, which a shift
// and a mask give, is a run of members in order.

fn set<L: Lanes>(blocks: &mut [L::Bits], member: usize) {
    let (bytes, lane) = (size_of::<L::Bits>(), member % L::LANES);
    cast_slice_mut::<_, u8>(blocks)[member / L::LANES * bytes + lane % bytes] |= 1 << (lane / bytes);
}

/// Whether a member's lane is set.
#[inline(always)]
pub(crate) fn has<L: Lanes>(vector: &L::Bits, member: usize) -> bool {
    bytes_of(vector)[member % size_of::<L::Bits>()] >> (member / size_of::<L::Bits>()) & 1 == 1
}

/// Calls `visit` with each member whose lane is not set.
#[inline(always)]
pub(crate) fn for_each_clear<L: Lanes>(lanes: L, vector: L::Bits, mut visit: impl FnMut(usize)) {
    for (at, word) in lanes.words(vector)[..L::WORDS].iter().enumerate() {
        let mut clear = !word.to_le();
        while clear != 0 {
            let bit = clear.trailing_zeros() as usize;
            visit(bit % 8 * size_of::<L::Bits>() + 8 * at + bit / 8);
            clear &= clear - 1;
        }
    }
}
