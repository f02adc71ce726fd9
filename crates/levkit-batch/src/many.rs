//! Where each of many patterns may end in a text. The lanes are those of `stretches`, but a tile is read once for all the
//! patterns. It has a vector for each *set* of bytes that some row matches, so a cell needs no comparison.

use crate::stretches::{Change, ROWS, SPAN, TILE, add_up, down, first_excess, note, read_tile};
use levkit_simd::{Backend, Kernel, Lanes, bytemuck::cast_slice_mut, dispatch, transpose};

/// The bit in which the two cases of a letter differ. It is ignored.
const CASE: u8 = 0x20;

/// These tell the four bases apart. Any other byte then passes for one of them, which only adds a span.
const BASE_BITS: [u32; 2] = [1, 2];

/// What the rows of the patterns match.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    /// The bytes of each plane, and the planes of each set.
    planes: Vec<Vec<u8>>,
    sets: Vec<Vec<usize>>,
}

impl Sets {
    /// The number of the set of all these `planes` of bytes. Neither it nor any plane is empty. There is room for 65,536 different ones.
    pub fn number(&mut self, planes: impl Iterator<Item = Vec<u8>>) -> u16 {
        fn place<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
            known.iter().position(|other| *other == item).unwrap_or_else(|| (known.len(), known.push(item)).0)
        }
        let set = planes.map(|mut bytes| {
            bytes.iter_mut().for_each(|byte| *byte |= CASE);
            bytes.dedup();
            place(&mut self.planes, bytes)
        });
        let set = set.collect();
        place(&mut self.sets, set) as u16
    }
}

/// For each pattern, what [`spans_with_ends`](crate::spans_with_ends) gives. A pattern is the numbers of its rows' `sets`.
/// Each has a multiple of [`ROWS`], and more than `max`.
pub fn spans_of_many(
    backend: Backend,
    sets: &Sets,
    patterns: &[&[u16]],
    text: &[u8],
    max: usize,
) -> Vec<Vec<usize>> {
    debug_assert!(patterns.iter().all(|rows| rows.len() > max && rows.len() % ROWS == 0));
    let mut spans = dispatch(backend, Many { sets, patterns, text, max });
    spans.iter_mut().for_each(|spans| spans.sort_unstable());
    spans
}

struct Many<'a> {
    sets: &'a Sets,
    patterns: &'a [&'a [u16]],
    text: &'a [u8],
    max: usize,
}

type Tile<L> = [<L as Lanes>::Bits; TILE];

impl Kernel for Many<'_> {
    type Output = Vec<Vec<usize>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<Vec<usize>> {
        let Self { sets: Sets { planes, sets }, patterns, text, max } = self;
        let (zero, ones) = (lanes.splat(0), lanes.splat(!0));
        let overlap = patterns.iter().map(|rows| rows.len()).max().unwrap_or(0) + max;
        let columns = (text.len().div_ceil(L::LANES).max(1) + overlap).next_multiple_of(TILE);
        let stretch = columns - overlap;
        let (mut states, mut found) = (Vec::new(), vec![Vec::new(); patterns.len()]);
        for rows in patterns {
            states.push((vec![[zero, ones]; rows.len()], first_excess(lanes, rows.len(), max)));
        }
        let (mut equal, mut differ) = (vec![[zero; TILE]; planes.len()], vec![[zero; TILE]; sets.len()]);
        let is_base =
            |bytes: &Vec<u8>| matches!(bytes[..], [b'a' | b'c' | b'g' | b't' | b'u'] | [b't', b'u']);
        let (are_bases, mut bits) = (planes.iter().all(is_base), [[zero; TILE]; 2]);
        for first in (0..columns).step_by(TILE) {
            if are_bases {
                read_tile(lanes, text, first, stretch, &BASE_BITS, &mut bits);
                for (equal, bytes) in equal.iter_mut().zip(planes) {
                    let [low, high] = BASE_BITS.map(|bit| u64::from(bytes[0] >> bit & 1).wrapping_sub(1));
                    for (column, equal) in equal.iter_mut().enumerate() {
                        *equal = lanes.and(
                            lanes.xor(bits[0][column], lanes.splat(low)),
                            lanes.xor(bits[1][column], lanes.splat(high)),
                        );
                    }
                }
            } else {
                read_by_value(lanes, text, first, stretch, planes, &mut equal);
            }
            for (differ, set) in differ.iter_mut().zip(sets) {
                for (differ, &equal) in differ.iter_mut().zip(&equal[set[0]]) {
                    *differ = lanes.xor(equal, ones);
                }
                for &plane in &set[1..] {
                    for (differ, &equal) in differ.iter_mut().zip(&equal[plane]) {
                        *differ = lanes.and_not(*differ, equal);
                    }
                }
            }
            for ((rows, (left, excess)), found) in patterns.iter().zip(&mut states).zip(&mut found) {
                let mut top = [[zero; 2]; TILE];
                for (left, rows) in left.as_chunks_mut::<ROWS>().0.iter_mut().zip(rows.as_chunks::<ROWS>().0)
                {
                    let [a, b, c, d] = rows.map(usize::from);
                    pass(lanes, [&differ[a], &differ[b], &differ[c], &differ[d]], left, &mut top);
                }
                for (first, bottom) in (first..).step_by(SPAN).zip(top.as_chunks::<SPAN>().0) {
                    note(lanes, add_up(lanes, bottom, excess), first, stretch, text.len(), found);
                }
            }
        }
        found
    }
}

/// Fills each plane's tile with where the text has one of its bytes.
#[inline(always)]
fn read_by_value<L: Lanes>(
    lanes: L,
    text: &[u8],
    first: usize,
    stretch: usize,
    planes: &[Vec<u8>],
    tiles: &mut [Tile<L>],
) {
    let mut blocks = [[0; TILE]; TILE];
    for group in 0..text.len().div_ceil(stretch).div_ceil(TILE) {
        for (at, bytes) in blocks.iter_mut().enumerate() {
            let start = (group * TILE + at) * stretch + first;
            let rest = text.get(start..).unwrap_or_default();
            match rest.first_chunk::<TILE>() {
                Some(whole) => bytes.iter_mut().zip(whole).for_each(|(byte, own)| *byte = own | CASE),
                None => last_block(rest, bytes),
            }
        }
        for (tile, values) in tiles.iter_mut().zip(planes) {
            let words: &mut [u64] = &mut cast_slice_mut(tile)[group * TILE..][..TILE];
            words.fill(0);
            for &value in values {
                for (word, bytes) in words.iter_mut().zip(&blocks) {
                    *word |= lanes.positions(bytes, value);
                }
            }
        }
    }
    for tile in tiles {
        transpose(lanes, tile);
    }
}

#[cold]
fn last_block(rest: &[u8], bytes: &mut [u8; TILE]) {
    *bytes = [0; TILE];
    bytes.iter_mut().zip(rest).for_each(|(byte, own)| *byte = own | CASE);
}

#[inline(always)]
fn pass<L: Lanes>(
    lanes: L,
    [a, b, c, d]: [&Tile<L>; ROWS],
    left: &mut [Change<L>; ROWS],
    top: &mut [Change<L>; TILE],
) {
    let mut sides = *left;
    for (column, top) in top.iter_mut().enumerate() {
        down(lanes, [a[column], b[column], c[column], d[column]], &mut sides, top);
    }
    *left = sides;
}

#[cfg(test)]
mod tests {
    use super::{Backend, SPAN, Sets, spans_of_many};

    #[test]
    fn each_pattern_has_its_own_spans() {
        let (text, mut sets) = ([&[b'.'; 5000][..], b"abBa", &[b'.'; 5000]].concat(), Sets::default());
        let [a, b] = [b'a', b'b'].map(|byte| sets.number([vec![byte]].into_iter()));
        for backend in Backend::supported() {
            let spans = spans_of_many(backend, &sets, &[&[a, b, b, a], &[a; 4]], &text, 0);
            assert!(!spans[0].is_empty() && spans[0].iter().all(|&span| (span..span + SPAN).contains(&5003)));
            assert_eq!(spans[1], []);
        }
    }
}
