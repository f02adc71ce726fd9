//! Which seeds match nowhere but on the path.
//!
//! No path that is as cheap leaves a *window* of diagonals as wide as the cost. One scan of the target stamps a table with
//! the place of each word. A seed is looked up once the scan has left its window, and is *lone* if its slot has no stamp
//! from inside. Equal hashes and coarse stamps only make fewer seeds lone.
//!
//! The scan may stamp only one place in a *stride*. A seed then has a word at each of its first so many rows, so that wherever
//! it matches, one of those is stamped.

use crate::{
    chain::Run,
    cuts::Sizes,
    shape::{Shape, Stride, can_prove, len_for},
};
use levkit_core::low_bits;
use std::{hint::select_unpredictable, ops::Range};

pub(crate) const LONGEST: usize = 16;
/// The words that are looked up together.
const SETTLED: usize = 8;
/// A stamp has this bit if the path matches a seed there, and nothing earlier in that seed's window took the slot.
const OWN: u16 = 1;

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

/// Stamps every `STRIDE`th of these `places` of `b`.
#[inline(always)]
fn scan<const STRIDE: usize>(stamps: &mut [u16], hasher: Hasher, b: &[u8], places: Range<usize>, stamp: u16) {
    match b.get(places.start..places.end + LONGEST - 1) {
        Some(mut bytes) => {
            while let Some(word) = bytes.first_chunk::<LONGEST>() {
                stamps[hasher.slot(word)] = stamp;
                bytes = &bytes[STRIDE..];
            }
        }
        None => places.step_by(STRIDE).for_each(|place| stamps[hasher.slot_at(b, place)] = stamp),
    }
}

/// For each seed: 1 if it is lone, and otherwise 0.
pub(crate) fn lone(a: &[u8], b: &[u8], runs: &[Run], shape: Shape, sizes: Sizes) -> Vec<u16> {
    match shape.stride {
        Stride::One => lone_by::<1>(a, b, runs, shape, sizes),
        Stride::Four => lone_by::<4>(a, b, runs, shape, sizes),
        Stride::Sixteen => lone_by::<16>(a, b, runs, shape, sizes),
    }
}

fn lone_by<const STRIDE: usize>(a: &[u8], b: &[u8], runs: &[Run], shape: Shape, sizes: Sizes) -> Vec<u16> {
    let (cost, spacing) = (runs.last().map_or(0, |last| last.cost), shape.spacing);
    // How far the window reaches to the left of a seed's row, and to the right.
    let (left, right) = ((cost + a.len() - b.len()) / 2, (cost + b.len() - a.len()) / 2);
    let together = SETTLED.div_ceil(STRIDE);
    // Sparse edits can spare more seeds, and a smaller table stays in the cache.
    let slots = if cost.saturating_mul(3 * spacing) < a.len() {
        sizes.slots_per_edit.div_ceil(2)
    } else {
        sizes.slots_per_edit
    };
    let bits = ((cost + (together + 1) * spacing).saturating_mul(slots) - 1).ilog2() + 1;
    let (hasher, stamps) = (Hasher::new(shape.word, bits), &mut vec![0u16; 1 << bits][..]);
    // Never 0, which marks a free slot.
    let shift = (b.len() / sizes.stamps + 1).next_power_of_two().ilog2();
    let stamp_of = |place: usize| 2 * (1 + (place >> shift)) as u16;
    let first_stamp = |seed: usize| stamp_of((seed * spacing).saturating_sub(left));
    // Until it is looked up, a seed has the sum of the stamps that its words would find in its window if it were lone.
    let (mut seeds, mut scanned, mut settled) = (vec![0u16; a.len() / spacing], 0, 0);
    let settle = |stamps: &[u16], first: usize, seeds: &mut [u16]| {
        for (seed, state) in (first..).zip(seeds) {
            let (row, first) = (seed * spacing, first_stamp(seed));
            let recent =
                |slot: usize| u32::from(select_unpredictable(stamps[slot] >= first, stamps[slot], 0));
            let found: u32 = match a.get(row..row + STRIDE + LONGEST - 1) {
                Some(bytes) => (0..STRIDE).map(|at| recent(hasher.slot(&bytes[at..]))).sum(),
                None => (row..row + STRIDE).map(|at| recent(hasher.slot_at(a, at))).sum(),
            };
            *state = u16::from(found == u32::from(*state));
        }
    };
    for run in runs {
        for seed in shape.within(run, seeds.len()) {
            let place = (seed * spacing + run.column - run.row).next_multiple_of(STRIDE);
            let (slot, stamp) = (hasher.slot_at(b, place), stamp_of(place));
            scan::<STRIDE>(stamps, hasher, b, scanned..place, stamp);
            stamps[slot] = stamp | u16::from(stamps[slot] < first_stamp(seed));
            (seeds[seed], scanned) = (stamp | OWN, place + STRIDE);
            while let Some(ready) = seeds.get_mut(settled..settled + together)
                && (settled + together) * spacing + right < scanned
            {
                settle(stamps, settled, ready);
                settled += together;
            }
        }
    }
    scan::<STRIDE>(stamps, hasher, b, scanned.min(b.len())..b.len(), stamp_of(b.len()));
    settle(stamps, settled, &mut seeds[settled..]);
    seeds
}

#[cfg(test)]
mod tests {
    use super::{Run, Shape, Sizes, Stride, lone};
    use crate::chain::chain;

    #[test]
    fn a_seed_that_recurs_nearby_is_not_lone() {
        let a = b"abcdefghefghijklmnopqrstabcd";
        let runs =
            [Run { row: 0, column: 0, len: 28, cost: 0 }, Run { row: 28, column: 28, len: 0, cost: 8 }];
        let sizes = Sizes { slots_per_edit: 1 << 12, ..Sizes::MEASURED };
        let shape = Shape::new(4, Stride::One, 0);
        assert_eq!(lone(a, a, &runs[..], shape, sizes)[1..6], [0, 0, 1, 1, 1]);
    }

    #[test]
    fn a_lone_seed_matches_nowhere_else_in_its_window() {
        let (mut rng, mut counts) = (fastrand::Rng::with_seed(1), [0; 3]);
        for round in 0..3000 {
            // Copies of earlier parts, so that even long seeds recur.
            let mut a: Vec<u8> = (0..30).map(|_| rng.u8(..4)).collect();
            while a.len() < 300 {
                let start = a.len() - rng.usize(1..30);
                let is_copy = rng.bool();
                (0..rng.usize(..40)).for_each(|at| a.push(if is_copy { a[start + at] } else { rng.u8(..4) }));
            }
            let b: Vec<u8> = a
                .iter()
                .flat_map(|&base| vec![base; [0, 2].get(rng.usize(..60)).map_or(1, |&count| count)])
                .collect();
            let sizes = Sizes { slots_per_edit: 64, bounded_length: 0, ..Sizes::MEASURED };
            let mut runs = chain(&a, &b, sizes, &|part| part.shorter_first().lengths().1).unwrap();
            // A dearer path has a wider window.
            let cost = runs.last().unwrap().cost + rng.usize(..60);
            runs.last_mut().unwrap().cost = cost;
            let shape = Shape::new(
                rng.usize(3..9),
                [Stride::One, Stride::Four, Stride::Sixteen][round % 3],
                rng.usize(..30),
            );
            let (len, found) = (shape.word + shape.stride as usize - 1, lone(&a, &b, &runs, shape, sizes));
            for seed in (0..found.len()).filter(|&seed| found[seed] == 1) {
                let row = seed * shape.spacing;
                let is_near =
                    |column: usize| column.abs_diff(row) + (b.len() - column).abs_diff(a.len() - row) <= cost;
                let matches = (0..b.len())
                    .filter(|&column| is_near(column) && b[column..].starts_with(&a[row..row + len]));
                let is_on_the_path = runs.iter().any(|run| shape.within(run, found.len()).contains(&seed));
                assert_eq!(matches.count(), usize::from(is_on_the_path), "{shape:?} {a:?} {b:?}");
                counts[round % 3] += 1;
            }
        }
        assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
    }
}
