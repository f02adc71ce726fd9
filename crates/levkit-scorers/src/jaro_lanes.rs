//! Jaro's counts for many pairs of short ASCII texts, one pair in each byte of a vector.
//!
//! The pairs of a group have the same longer length, and so the same reach. A vector holds one place of each text:
//!
//! ```text
//! a[0]  M D J      Each place of `b` visits those of `a` within reach, and flips the bits of the first equal one.
//! a[1]  A W o      A second visit compares the paired characters that have the same number of pairs before them.
//! ```

use crate::jaro::Paired;
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, bytemuck, dispatch, transpose_units};

const LONGEST: usize = 64;
/// A group of fewer pairs is quicker one by one. Set by the pairs of companies in `benches/scorers.py`.
const FEWEST: usize = 6;
const ONES: u64 = u64::from_ne_bytes([1; 8]);

/// The counts of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    pairs: u8,
    misplaced: u8,
    /// The equal first characters, up to four.
    pub prefix: u8,
}

impl From<Counts> for Paired {
    #[inline]
    fn from(counts: Counts) -> Self {
        Self { pairs: counts.pairs.into(), misplaced: counts.misplaced.into() }
    }
}

/// The counts of each pair that suits the lanes.
pub fn paired_in_lanes(backend: Backend, pairs: &[[&str; 2]]) -> Vec<Option<Counts>> {
    let mut counts = vec![None; pairs.len()];
    // The transposition takes the first byte of a word for its lowest.
    if pairs.len() >= FEWEST && cfg!(target_endian = "little") {
        let mut by_length = [const { Vec::new() }; LONGEST + 2];
        for (at, [a, b]) in pairs.iter().enumerate() {
            by_length[a.len().max(b.len()).min(LONGEST + 1)].push(at);
        }
        for (len, members) in
            by_length.iter().enumerate().take(LONGEST + 1).filter(|(_, members)| members.len() >= FEWEST)
        {
            dispatch(backend, Group { pairs, members, len, counts: &mut counts });
        }
    }
    counts
}

struct Group<'a> {
    pairs: &'a [[&'a str; 2]],
    members: &'a [usize],
    len: usize,
    counts: &'a mut [Option<Counts>],
}

impl Kernel for Group<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { pairs, members, len, counts } = self;
        let mut places = [[lanes.splat(0); LONGEST]; 2];
        for members in members.chunks(8 * L::WORDS).filter(|members| members.len() >= FEWEST) {
            let (mut lengths, mut is_ascii) = ([[0u8; 8 * MOST_WORDS]; 2], [true; 8 * MOST_WORDS]);
            for side in 0..2 {
                for (lane, &at) in members.iter().enumerate() {
                    let text = pairs[at][side].as_bytes();
                    lengths[side][lane] = text.len() as u8;
                    is_ascii[lane] &= match len {
                        ..=32 => deal::<L>(&lanes.padded::<32>(text), lane, &mut places[side]),
                        _ => deal::<L>(&lanes.padded::<64>(text), lane, &mut places[side]),
                    };
                }
                for eight in &mut places[side].as_chunks_mut::<8>().0[..len.div_ceil(8)] {
                    transpose_units(lanes, eight, 8);
                }
            }
            let lengths = [0, 1].map(|side| bytemuck::pod_read_unaligned(&lengths[side][..8 * L::WORDS]));
            let found = count(lanes, &mut places, len, lengths);
            let [paired, misplaced, prefix] = [0, 1, 2].map(|at| bytemuck::bytes_of(&found[at]));
            for (lane, &at) in members.iter().enumerate() {
                let found = Counts { pairs: paired[lane], misplaced: misplaced[lane], prefix: prefix[lane] };
                counts[at] = is_ascii[lane].then_some(found);
            }
        }
    }
}

/// Puts the words of `text` where the transposition takes them to `lane`. Says whether it is ASCII.
#[inline(always)]
fn deal<L: Lanes>(text: &[u8], lane: usize, places: &mut [L::Bits; LONGEST]) -> bool {
    let (words, mut any): (&mut [u64], _) = (bytemuck::cast_slice_mut(places), 0);
    for (chunk, &word) in text.as_chunks().0.iter().enumerate() {
        words[(8 * chunk + lane % 8) * L::WORDS + lane / 8 % L::WORDS] = u64::from_le_bytes(word);
        any |= u64::from_le_bytes(word);
    }
    any & (ONES << 7) == 0
}

/// For each lane its pairs, its misplaced characters and its prefix.
#[inline(always)]
fn count<L: Lanes>(
    lanes: L,
    [a, b]: &mut [[L::Bits; LONGEST]; 2],
    len: usize,
    lengths: [L::Bits; 2],
) -> [L::Bits; 3] {
    let (zero, one, all, reach) =
        (lanes.splat(0), lanes.splat(ONES), lanes.splat(!0), (len / 2).saturating_sub(1));
    macro_rules! equal {
        ($x:expr, $y:expr) => {
            lanes.where_equal::<u8>([$x, $y], all, zero)
        };
    }
    macro_rules! has_ended {
        ($side:expr, $at:expr) => {
            equal!(lanes.excess::<u8>(lengths[$side], lanes.splat(ONES * $at as u64)), zero)
        };
    }
    let near = |at: usize| at.saturating_sub(reach)..len.min(at + reach + 1);
    // Beyond its end, `a` has what no text of ASCII equals.
    for (at, place) in a[..len].iter_mut().enumerate() {
        *place = lanes.or(*place, has_ended!(0, at));
    }
    let (mut prefix, mut run) = (zero, one);
    for at in 0..len.min(4) {
        run = lanes.and(run, lanes.and_not(equal!(a[at], b[at]), has_ended!(1, at)));
        prefix = lanes.add(prefix, run);
    }

    // A paired character has a 1 here.
    let (mut paired, before) = ([zero; LONGEST], *a);
    for at in 0..len {
        let ended = has_ended!(1, at);
        let mut done = ended;
        for place in &mut a[near(at)] {
            let is_equal = equal!(*place, b[at]);
            (*place, done) = (lanes.xor(*place, lanes.and_not(is_equal, done)), lanes.or(done, is_equal));
        }
        paired[at] = lanes.and(lanes.and_not(done, ended), one);
    }

    // A paired character of `a` gets the number of pairs up to it, and the others 0.
    let (mut ranks, mut pairs) = ([zero; LONGEST], zero);
    for at in 0..len {
        let is_free = equal!(a[at], before[at]);
        pairs = lanes.add(pairs, lanes.and_not(one, is_free));
        ranks[at] = lanes.and_not(pairs, is_free);
    }
    let (mut rank, mut misplaced) = (zero, zero);
    for at in 0..len {
        rank = lanes.add(rank, paired[at]);
        let mut opposite = zero;
        for (&other, &symbol) in ranks[near(at)].iter().zip(&before[near(at)]) {
            opposite = lanes.or(opposite, lanes.and(equal!(other, rank), symbol));
        }
        misplaced = lanes.add(misplaced, lanes.and_not(paired[at], equal!(opposite, b[at])));
    }
    [pairs, misplaced, prefix]
}

#[cfg(test)]
mod tests {
    use super::{Backend, Counts, paired_in_lanes};

    #[test]
    fn only_short_ascii_pairs_are_counted() {
        let mut pairs = vec![["MARTHA", "MARHTA"]; 7];
        pairs.extend([["MARTÉ", "MARTA"], ["alone", ""]]);
        for backend in Backend::supported() {
            let counts = paired_in_lanes(backend, &pairs);
            assert_eq!(counts[6..], [Some(Counts { pairs: 6, misplaced: 2, prefix: 3 }), None, None]);
        }
    }
}
