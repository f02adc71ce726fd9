//! Which seeds match nowhere but on the path.
//!
//! No path that is as cheap leaves a *window* of diagonals as wide as the cost. One scan of the target stamps a table with
//! the place of each word. A seed is looked up once the scan has left its window, and is *lone* if its slot has no stamp
//! from inside. Equal hashes and coarse stamps only make fewer seeds lone.

use crate::{chain::Run, cuts::Sizes};
use levkit_core::low_bits;
use std::{hint::select_unpredictable, ops::Range};

pub(crate) const LONGEST: usize = 16;
/// The seeds that are looked up together.
const SETTLED: usize = 8;
/// A stamp has this bit if the path matches a seed there, and nothing earlier in that seed's window took the slot.
const OWN: u16 = 1;

/// The shortest seed that seldom occurs by chance in a window of DNA this wide. Set by the `dna` rows of the peer benchmark.
pub(crate) fn len_for(cost: usize) -> usize {
    (cost.saturating_mul(16).max(1).ilog2() as usize).div_ceil(2).clamp(8, LONGEST)
}

/// Whether seeds of this `len` in so many `rows` are clearly more than a path's `cost`.
pub(crate) fn can_prove(rows: usize, cost: usize, len: usize) -> bool {
    cost.saturating_mul(len) <= rows - rows / 8
}

/// Whether so many `rows` are worth a try, if their distance is about `estimate`.
pub fn is_promising(rows: usize, estimate: usize, sizes: Sizes) -> bool {
    // An estimate from the first few edits can be well off.
    can_prove(rows, estimate - estimate / 3, len_for(estimate)) || rows >= sizes.bounded_length
}

/// Whether most words of a sample recur within the window for this `estimate`. Few seeds are then lone.
pub fn repeats_itself(a: &[u8], estimate: usize) -> bool {
    const SAMPLES: usize = 6;
    let recurs = |sample: &usize| {
        let mut words = a[a.len() / SAMPLES * sample..].windows(8).take((estimate / 2).min(2048));
        words.next().is_some_and(|first| words.any(|word| word == first))
    };
    (0..SAMPLES).filter(recurs).count() >= SAMPLES / 2
}

/// Hashes the first few bytes.
#[derive(Clone, Copy)]
pub(crate) struct Hasher {
    masks: [u64; 2],
    shift: u32,
}

impl Hasher {
    /// `len` bytes give a slot of this many `bits`, at least 1.
    pub fn new(len: usize, bits: u32) -> Self {
        Self { masks: [len.min(8), len.saturating_sub(8)].map(|count| low_bits(8 * count)), shift: 64 - bits }
    }

    /// There are [`LONGEST`] `bytes`.
    #[inline(always)]
    pub fn slot(self, bytes: &[u8]) -> usize {
        let word = |at: usize| {
            u64::from_le_bytes(*bytes[8 * at..].first_chunk().expect("two words")) & self.masks[at]
        };
        ((word(0) ^ word(1).rotate_left(4)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> self.shift) as usize
    }

    #[inline(always)]
    fn slot_at(self, bytes: &[u8], at: usize) -> usize {
        match levkit_simd::block::<LONGEST>(bytes, at) {
            Some(bytes) => self.slot(&bytes),
            None => self.slot_at_the_end(&bytes[at..]),
        }
    }

    #[cold]
    fn slot_at_the_end(self, rest: &[u8]) -> usize {
        let mut padded = [0; LONGEST];
        padded[..rest.len()].copy_from_slice(rest);
        self.slot(&padded)
    }
}

/// Seed `s` is the rows from `s * len` on. These are the ones that lie within `run`.
pub(crate) fn within(run: &Run, len: usize) -> Range<usize> {
    run.row.div_ceil(len)..(run.row + run.len) / len
}

/// Stamps these `places` of `b`.
#[inline(always)]
fn scan(stamps: &mut [u16], hasher: Hasher, b: &[u8], places: Range<usize>, stamp: u16) {
    match b.get(places.start..places.end + LONGEST - 1) {
        Some(bytes) => bytes.windows(LONGEST).for_each(|bytes| stamps[hasher.slot(bytes)] = stamp),
        None => places.for_each(|place| stamps[hasher.slot_at(b, place)] = stamp),
    }
}

/// For each seed of this `len`: 1 if it is lone, and otherwise 0.
pub(crate) fn lone(a: &[u8], b: &[u8], runs: &[Run], len: usize, sizes: Sizes) -> Vec<u16> {
    let cost = runs.last().map_or(0, |last| last.cost);
    // How far the window reaches to the left of a seed's row, and to the right.
    let (left, right) = ((cost + a.len() - b.len()) / 2, (cost + b.len() - a.len()) / 2);
    // Sparse edits can spare more seeds, and a smaller table stays in the cache.
    let slots = if cost.saturating_mul(3 * len) < a.len() {
        sizes.slots_per_edit.div_ceil(4)
    } else {
        sizes.slots_per_edit
    };
    let bits = ((cost + SETTLED * len).saturating_mul(slots) - 1).ilog2() + 1;
    let (hasher, stamps) = (Hasher::new(len, bits), &mut vec![0u16; 1 << bits][..]);
    // Never 0, which marks a free slot.
    let shift = (b.len() / sizes.stamps + 1).next_power_of_two().ilog2();
    let stamp_of = |place: usize| 2 * (1 + (place >> shift)) as u16;
    let first_stamp = |seed: usize| stamp_of((seed * len).saturating_sub(left));
    // Until it is looked up, a seed on the path has the stamp that it would leave if it were lone.
    let (mut seeds, mut scanned, mut settled) = (vec![0u16; a.len() / len], 0, 0);
    let settle = |stamps: &[u16], first: usize, seeds: &mut [u16]| {
        for (seed, state) in (first..).zip(seeds) {
            let found = stamps[hasher.slot_at(a, seed * len)];
            *state = u16::from(select_unpredictable(*state == 0, found < first_stamp(seed), found == *state));
        }
    };
    for run in runs {
        for seed in within(run, len) {
            let column = seed * len + run.column - run.row;
            let (slot, stamp) = (hasher.slot_at(b, column), stamp_of(column));
            scan(stamps, hasher, b, scanned..column, stamp);
            stamps[slot] = stamp | u16::from(stamps[slot] < first_stamp(seed));
            (seeds[seed], scanned) = (stamp | OWN, column + 1);
            while let Some(ready) = seeds.get_mut(settled..settled + SETTLED)
                && (settled + SETTLED) * len + right < scanned
            {
                settle(stamps, settled, ready);
                settled += SETTLED;
            }
        }
    }
    scan(stamps, hasher, b, scanned..b.len(), stamp_of(b.len()));
    settle(stamps, settled, &mut seeds[settled..]);
    seeds
}

#[cfg(test)]
mod tests {
    use super::{Run, Sizes, lone};

    #[test]
    fn a_seed_that_recurs_nearby_is_not_lone() {
        let a = b"abcdefghefghijklmnopqrstabcd";
        let runs =
            [Run { row: 0, column: 0, len: 28, cost: 0 }, Run { row: 28, column: 28, len: 0, cost: 8 }];
        let sizes = Sizes { slots_per_edit: 1 << 12, ..Sizes::MEASURED };
        assert_eq!(lone(a, a, &runs[..], 4, sizes)[1..6], [0, 0, 1, 1, 1]);
    }
}
