//! A pattern of one word, against the two halves of a text at once.
//!
//! A step waits for the one before it, so the processor has room for a second chain. That one runs backwards
//! from the last corner. Every path crosses the column where they meet, and the distance is the least sum of
//! their costs on it (Hirschberg, 1975).

use crate::{
    column::{Carry, Column},
    step::{Step, Vector},
};
use levkit_core::{low_bits, rule::Levenshtein};
use levkit_simd::{Lanes, MOST_WORDS, bytemuck::cast, scalar};

/// With fewer columns, finding the least sum takes longer than the second chain saves. Set by text-32.
pub const FEWEST_COLUMNS: usize = 24;

/// The Levenshtein distance between a `block` that starts with the pattern's `rows` bytes, and a text of at most
/// 64 bytes. For a caller that has dispatched.
#[inline(always)]
pub fn distance<L: Lanes, const N: usize>(lanes: L, block: [u8; N], rows: usize, text: &[u8]) -> usize {
    debug_assert!(rows <= N && text.len() <= 64);
    let mut reversed = block;
    for (to, from) in reversed.as_chunks_mut::<16>().0.iter_mut().rev().zip(block.as_chunks::<16>().0) {
        *to = lanes.shuffled(*from, [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
    }
    let (mut forward, mut backward) = (Column::<Levenshtein, 1>::FIRST, Column::<Levenshtein, 1>::FIRST);
    // The padding comes first there. Rows whose cost falls hand the top edge on as it is.
    let padding = low_bits(N - rows);
    (backward.plus, backward.minus) = ([!padding], [padding]);
    let (first, second) = text.split_at(text.len() / 2);
    if const { N == 64 && L::WORDS == 4 } {
        in_a_vector(lanes, [&block, &reversed], first, second, [&mut forward, &mut backward]);
    } else {
        for (&early, &late) in first.iter().zip(second.iter().rev()) {
            forward.step([lanes.positions(&block, early)], Carry::RISING);
            backward.step([lanes.positions(&reversed, late)], Carry::RISING);
        }
    }
    if second.len() > first.len() {
        backward.step([lanes.positions(&reversed, second[0])], Carry::RISING);
    }

    let [plus, minus] = [forward.plus[0], forward.minus[0]].map(|bits| bits & low_bits(rows));
    let [back_plus, back_minus] =
        [backward.plus[0], backward.minus[0]].map(|bits| (bits & !padding) << (64 - N));
    let top = text.len() + back_plus.count_ones() as usize - back_minus.count_ones() as usize;
    least_sum(lanes, top, [plus, !minus], [back_minus, !back_plus].map(u64::swap_bytes))
}

/// Steps both columns through all of `first` and as much of the end of `second`, in two words of a vector.
///
/// With AVX2, the matches of 64 rows come in two halves. Joining them in general registers would leave no
/// room there for the second chain, so they meet in memory.
#[inline(always)]
fn in_a_vector<L: Lanes, const N: usize>(
    lanes: L,
    blocks: [&[u8; N]; 2],
    first: &[u8],
    second: &[u8],
    [forward, backward]: [&mut Column<Levenshtein, 1>; 2],
) {
    /// The steps by which the matches lead, so that their stores have landed before they are loaded.
    const LEAD: usize = 8;

    #[inline(always)]
    fn both<L: Lanes>(lanes: L, [forward, backward]: [u64; 2]) -> Vector<L> {
        let mut words = [0; MOST_WORDS];
        (words[0], words[1]) = (forward, backward);
        Vector(lanes, lanes.load(&words))
    }

    #[inline(always)]
    fn compare<L: Lanes, const N: usize>(
        lanes: L,
        blocks: [&[u8; N]; 2],
        symbols: [u8; 2],
        matches: &mut [u32; 4],
    ) {
        for (quarter, rows) in matches.iter_mut().enumerate() {
            let half = &blocks[quarter / 2].as_chunks::<32>().0[quarter % 2];
            *rows = scalar(lanes.positions(half, symbols[quarter / 2])) as u32;
        }
    }

    #[inline(always)]
    fn step<L: Lanes>(
        lanes: L,
        (plus, minus): (Vector<L>, Vector<L>),
        matches: [u32; 4],
    ) -> (Vector<L>, Vector<L>) {
        let step = Step::new(
            plus,
            minus,
            both(lanes, cast(matches)),
            #[inline(always)]
            |a, b| Vector(lanes, lanes.add(a.1, b.1)),
        );
        step.vertical(Vector(lanes, lanes.add(step.no_rise_below.1, step.no_rise_below.1)))
    }

    let mut columns = (
        both(lanes, [forward.plus[0], backward.plus[0]]),
        both(lanes, [forward.minus[0], backward.minus[0]]),
    );
    let (mut matches, steps) = ([[0; 4]; 32], first.len().min(32));
    let (first, second, lead) = (&first[..steps], &second[second.len() - steps..], LEAD.min(steps));
    for at in 0..lead {
        compare(lanes, blocks, [first[at], second[steps - 1 - at]], &mut matches[at]);
    }
    for at in LEAD..steps {
        compare(lanes, blocks, [first[at], second[steps - 1 - at]], &mut matches[at]);
        columns = step(lanes, columns, matches[at - LEAD]);
    }
    for &matches in &matches[steps - lead..steps] {
        columns = step(lanes, columns, matches);
    }
    let (plus, minus) = (lanes.words(columns.0.1), lanes.words(columns.1.1));
    (forward.plus, forward.minus, backward.plus, backward.minus) =
        ([plus[0]], [minus[0]], [plus[1]], [minus[1]]);
}

/// The least of a sum that starts at `top`, and changes in each row by its four bits less 2. The rows of
/// `upward` run from the highest bit of each byte to the lowest.
#[inline(always)]
fn least_sum<L: Lanes>(lanes: L, top: usize, downward: [u64; 2], upward: [u64; 2]) -> usize {
    const ONES: u64 = 0x0101_0101_0101_0101;
    // The counts of the even and of the odd bits, in two bits each.
    let counts = |[x, y]: [u64; 2]| [0, 1].map(|odd| (x >> odd & (0x55 * ONES)) + (y >> odd & (0x55 * ONES)));
    let (downward, upward) = (counts(downward), counts(upward));
    // Each byte follows its own eight rows, and counts down from 16 as the sum rises.
    let (mut falls, mut fall) = ([0; 8], 16 * ONES);
    for (row, so_far) in falls.iter_mut().enumerate() {
        let count = |counts: [u64; 2], bit: usize| counts[bit % 2] >> (bit & !1) & (3 * ONES);
        fall = fall + 2 * ONES - count(downward, row) - count(upward, 7 - row);
        *so_far = fall;
    }
    // The falls of the bytes before. Borrows between the bytes cancel out, because each true sum fits a byte.
    let before = (fall.wrapping_sub(16 * ONES) << 8).wrapping_add(128).wrapping_mul(ONES);
    let mut most = lanes.load(&falls);
    for words in falls.chunks_exact(L::WORDS).skip(1) {
        most = lanes.larger::<u8>(most, lanes.load(words));
    }
    most = lanes.add(most, lanes.splat(before));
    for bits in [32, 16, 8] {
        most = lanes.larger::<u8>(most, lanes.shift_right(most, bits));
    }
    let most = lanes.words(most)[..L::WORDS].iter().fold(128 + 16, |most, &word| most.max(word as u8));
    top + 128 + 16 - usize::from(most)
}

#[cfg(test)]
mod tests {
    use super::distance;
    use levkit_simd::{AVX512_STAND_IN, Lanes};

    /// The properties reach this kernel only on the back ends that the processor has.
    #[test]
    fn the_halves_agree_with_one_chain_at_the_width_of_avx512() {
        let source =
            b"to be or not to be, that is the question: whether 'tis nobler in the mind to suffer the slings";
        for (rows, columns, shift) in
            (0..=64).flat_map(|rows| (0..=64).map(move |columns| (rows, columns, rows * columns % 23)))
        {
            let (pattern, text) = (&source[5..][..rows], &source[shift..][..columns]);
            let found = distance(AVX512_STAND_IN, AVX512_STAND_IN.padded::<64>(pattern), rows, text);
            assert_eq!(found, crate::distance(pattern, text), "{rows} × {columns}");
        }
    }
}
