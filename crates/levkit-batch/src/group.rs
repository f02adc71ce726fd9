//! Strings of about one length, in blocks of one string for each lane.
//!
//! The vectors are ordered by position, then by slot, then by block. So a search that leaves most blocks
//! after a few positions reads a few runs of memory, each from start to end.
//!
//! Member `m` of a block is bit `m / BYTES` of byte `m % BYTES` of a vector. So one bit of every byte, which
//! a shift and a mask give, is a run of members in order.

use crate::alphabet::Alphabet;
use levkit_core::{
    input::Input,
    set_bits,
    strings::{FETCHED, Strings},
};
use levkit_simd::{
    Lanes, MOST_WORDS,
    bytemuck::{bytes_of, cast_slice, cast_slice_mut},
};
use std::ops::{Range, RangeInclusive};

/// Vectors whose width is known only at run time, so that the builder is compiled once for all back ends.
pub(crate) struct Vectors {
    words: Vec<u64>,
    /// The part of `words` that is in use, which is aligned for the widest vector.
    used: Range<usize>,
    /// The bytes in a vector, as a power of two.
    log_bytes: u32,
}

impl Vectors {
    fn zeros(lanes: usize, count: usize) -> Self {
        let words = vec![0u64; count * (lanes / 64) + MOST_WORDS];
        let start = words.as_ptr().addr().wrapping_neg() % (8 * MOST_WORDS) / 8;
        Self { used: start..start + count * (lanes / 64), words, log_bytes: (lanes / 8).ilog2() }
    }

    /// A function that sets a member's lane, in blocks that start at some vector.
    #[inline]
    fn setter(&mut self, member: usize) -> impl FnMut(usize) {
        let (log_bytes, bit) = (self.log_bytes, 1 << ((member >> self.log_bytes) % 8));
        let byte = (member >> (log_bytes + 3) << log_bytes) + (member & ((1 << log_bytes) - 1));
        let bytes = cast_slice_mut::<_, u8>(&mut self.words[self.used.clone()]);
        move |first: usize| bytes[(first << log_bytes) + byte] |= bit
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        &self.words[self.used.clone()]
    }

    #[inline(always)]
    pub fn of<L: Lanes>(&self) -> &[L::Bits] {
        debug_assert_eq!(1 << self.log_bytes, size_of::<L::Bits>());
        cast_slice(self.words())
    }
}

/// The strings that one scan compares with a query.
pub struct Group {
    /// The strings' lengths.
    pub(crate) lengths: RangeInclusive<usize>,
    /// The numbers by which scans report the strings.
    pub(crate) ranks: Range<usize>,
    pub(crate) blocks: usize,
    lanes: usize,
    stride: usize,
    /// Whether the vectors are ordered by slot, and then by position. Only a lone [`block`](Self::block)'s are.
    is_by_slot: bool,
    /// The lanes that have each digit at each position, or once [inverted](Self::invert) those that lack it.
    digits: Vectors,
    /// If lengths differ, there is one block: for each position, the lanes that are that long.
    pub(crate) reaching: Vectors,
}

impl Group {
    fn empty(lanes: usize, lengths: RangeInclusive<usize>, ranks: Range<usize>, stride: usize) -> Self {
        let (blocks, width, is_mixed) =
            (ranks.len().div_ceil(lanes), *lengths.end(), lengths.start() < lengths.end());
        debug_assert!(blocks == 1 || !is_mixed);
        let reaching = Vectors::zeros(lanes, if is_mixed { width } else { 0 });
        Self {
            lengths,
            ranks,
            blocks,
            lanes,
            stride,
            is_by_slot: false,
            digits: Vectors::zeros(lanes, width * stride * blocks),
            reaching,
        }
    }

    /// A group for vectors of this many `lanes`, with the `strings` at `ids`, which get these `ranks`.
    pub(crate) fn new(
        lanes: usize,
        alphabet: &Alphabet,
        lengths: RangeInclusive<usize>,
        ranks: Range<usize>,
        strings: &dyn Strings,
        ids: &[usize],
    ) -> Self {
        let mut group = Self::empty(lanes, lengths, ranks, alphabet.stride);
        // The quick way for ASCII is justified by building the dictionary in the peer benchmark.
        let of_ascii =
            |byte: usize| [0, 1].map(|digit| usize::from(alphabet.slots(byte as u64)[digit]) * group.blocks);
        let ascii: [_; 128] = std::array::from_fn(of_ascii);
        for (member, &id) in ids.iter().enumerate() {
            if let Some(next) = ids[member..].first_chunk().filter(|_| member % FETCHED == 0) {
                strings.prefetch(next);
            }
            let string = strings.get(id);
            let (mut position, stride, blocks) = (0, group.stride, group.blocks);
            let mut set = group.digits.setter(member);
            match string {
                Input::Text(text) if alphabet.digits == 2 && text.is_ascii() => {
                    for (at, byte) in text.bytes().enumerate() {
                        ascii[usize::from(byte % 128)]
                            .into_iter()
                            .for_each(|first| set(at * stride * blocks + first));
                    }
                    position = text.len();
                }
                _ => string.for_each(|symbol| {
                    for &slot in alphabet.slots(symbol) {
                        set((position * stride + usize::from(slot)) * blocks);
                    }
                    position += 1;
                }),
            }
            drop(set);
            if !group.has_one_length() {
                (0..position).for_each(group.reaching.setter(member));
            }
        }
        group
    }

    /// A group with one member for each block of this one, which matches whatever any of the block's
    /// strings does. No string is closer to a query than its block's member.
    pub(crate) fn summary(&self) -> Self {
        let mut summary = Self::empty(self.lanes, self.lengths.clone(), 0..self.blocks, self.stride);
        for (at, vector) in self.digits.words().chunks_exact(self.lanes / 64).enumerate() {
            if vector.iter().any(|&word| word != 0) {
                summary.digits.setter(at % self.blocks)(at / self.blocks * summary.blocks);
            }
        }
        summary
    }

    /// One inverted block with a slot for each of these `symbols`, in place of its two. Each slot's vectors lie side by
    /// side, so a row of the matrix reads one run of whole cache lines.
    pub(crate) fn block(&self, block: usize, symbols: &[[u8; 2]]) -> Self {
        let mut alone = Self::empty(self.lanes, self.lengths.clone(), self.ranks_in(block), symbols.len());
        let (words, width, from) = (self.lanes / 64, *self.lengths.end(), self.digits.words());
        let to = &mut alone.digits.words[alone.digits.used.clone()];
        for (position, column) in from.chunks_exact(words * self.blocks * self.stride).enumerate() {
            for (slot, digits) in symbols.iter().enumerate() {
                let [first, second] =
                    digits.map(|digit| &column[self.place(block, digit) * words..][..words]);
                let to = &mut to[(slot * width + position) * words..][..words];
                to.iter_mut()
                    .zip(first.iter().zip(second))
                    .for_each(|(to, (first, second))| *to = first | second);
            }
        }
        alone.reaching.words[alone.reaching.used.clone()].copy_from_slice(self.reaching.words());
        Self { is_by_slot: true, ..alone }
    }

    /// Readies it for scans, which ask where symbols differ.
    pub(crate) fn invert(&mut self) {
        self.digits.words.iter_mut().for_each(|word| *word = !*word);
    }

    pub(crate) fn has_one_length(&self) -> bool {
        self.lengths.start() == self.lengths.end()
    }

    /// The vectors of each position.
    #[inline(always)]
    pub(crate) fn columns<L: Lanes>(&self) -> Columns<'_, L::Bits> {
        let (vectors, size) = (self.digits.of::<L>(), self.stride * self.blocks);
        match self.is_by_slot {
            true => Columns { vectors, size: (size - 1) * self.lengths.end() + 1, step: 1 },
            false => Columns { vectors, size, step: size },
        }
    }

    /// Where a slot of a block is in each column.
    #[inline(always)]
    pub(crate) fn place(&self, block: usize, slot: u8) -> usize {
        usize::from(slot) * if self.is_by_slot { *self.lengths.end() } else { self.blocks } + block
    }

    pub(crate) fn block_of(&self, rank: usize) -> usize {
        (rank - self.ranks.start) / self.lanes
    }

    /// The ranks of the strings in `block`.
    #[inline(always)]
    pub(crate) fn ranks_in(&self, block: usize) -> Range<usize> {
        let first = self.ranks.start + block * self.lanes;
        first..self.ranks.end.min(first + self.lanes)
    }
}

/// Runs of `size` vectors, each `step` after the last. Not `chunks_exact`, which divides.
#[derive(Clone, Copy)]
pub(crate) struct Columns<'a, V> {
    pub vectors: &'a [V],
    pub size: usize,
    pub step: usize,
}

impl<'a, V> Iterator for Columns<'a, V> {
    type Item = &'a [V];

    #[inline(always)]
    fn next(&mut self) -> Option<&'a [V]> {
        let column = self.vectors.get(..self.size)?;
        self.vectors = self.vectors.get(self.step..)?;
        Some(column)
    }
}

/// Whether a member's lane is set.
#[inline(always)]
pub(crate) fn has<L: Lanes>(vector: &L::Bits, member: usize) -> bool {
    bytes_of(vector)[member % size_of::<L::Bits>()] >> (member / size_of::<L::Bits>()) & 1 == 1
}

/// Calls `visit` with each member whose lane is not set.
#[inline(always)]
pub(crate) fn for_each_clear<L: Lanes>(vector: &L::Bits, mut visit: impl FnMut(usize)) {
    for (at, word) in cast_slice::<_, u64>(std::slice::from_ref(vector)).iter().enumerate() {
        for bit in set_bits(!word.to_le()) {
            visit(bit % 8 * size_of::<L::Bits>() + 8 * at + bit / 8);
        }
    }
}
