//! The whole matrix of a query and a block, for every member's distance.

use crate::{
    alphabet::Query,
    group::{Columns, Group},
};
use levkit_antidiagonal::rules::{cell, delta, edge_bits, falling, rising, whole_edge};
use levkit_core::{low_bits, rule::Rule, set_bits};
use levkit_simd::{Backend, Kernel, Lanes, bytemuck::cast_slice, dispatch, transpose};
use std::{marker::PhantomData, ops::Range};

/// The most symbols in a string of a group, so that the sum of its changes in cost fits a byte.
pub const LONGEST: usize = 127;
/// The rows that share one pass over the block. Set by the `matrix` rows of the peer benchmark.
const ROWS: usize = Query::MARGIN;

/// A comparison of a query with every string of some blocks.
pub struct Whole<'a> {
    pub(crate) query: &'a Query,
    pub(crate) blocks: &'a [(&'a Group, Range<usize>)],
    pub(crate) report: Report<'a>,
}

pub(crate) enum Report<'a> {
    /// The rank and the distance of each string within this cutoff, which is no more than a distance can be.
    Within(usize, &'a mut Vec<(usize, usize)>),
    /// The low byte of each distance, by rank.
    All(&'a mut Vec<u8>),
}

impl Whole<'_> {
    pub(crate) fn run<R: Rule>(self, backend: Backend) {
        dispatch(backend, Scan::<R>(self, PhantomData));
    }
}

struct Scan<'a, R>(Whole<'a>, PhantomData<R>);

impl<R: Rule> Kernel for Scan<'_, R> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (Whole { query, blocks, mut report }, mut bottom, mut scratch) = (self.0, Vec::new(), Vec::new());
        for (group, blocks) in blocks {
            // Each distance is this plus its byte.
            let base = query.len.wrapping_sub(*group.lengths.end());
            for block in blocks.clone() {
                bottom_edge::<L, R>(lanes, group, block, query, &mut bottom, &mut scratch);
                report.add(lanes, sums::<L, R>(lanes, group, &bottom), base, group.ranks_in(block));
            }
        }
    }
}

impl Report<'_> {
    /// Takes the strings with these `ranks`, whose distances are `base` plus their `sums`.
    // Never inlined, so that all rules share it.
    #[inline(never)]
    fn add<L: Lanes>(&mut self, lanes: L, mut sums: [L::Bits; 8], base: usize, ranks: Range<usize>) {
        lanes.enter(
            #[inline(always)]
            || {
                // This leaves a byte for each member, in order.
                transpose(lanes, &mut sums);
                let bytes: &[u8] = cast_slice(&sums);
                match self {
                    Self::All(all) => {
                        let start = all.len();
                        all.extend_from_slice(&bytes[..ranks.len()]);
                        for byte in &mut all[start..] {
                            *byte = byte.wrapping_add(base as u8);
                        }
                    }
                    Self::Within(max, found) => {
                        let most = max.wrapping_sub(base).min(u8::MAX.into()) as u8;
                        for (bytes, first) in bytes.as_chunks::<64>().0.iter().zip(ranks.clone().step_by(64))
                        {
                            let near = lanes.equal_bytes(bytes.map(|byte| byte.min(most)), *bytes);
                            for at in set_bits(near & low_bits(ranks.end - first)) {
                                found.push((first + at, base.wrapping_add(bytes[at].into())));
                            }
                        }
                    }
                }
            },
        );
    }
}

/// Makes `bottom` the bottom edge of the matrix of each member of `block`, in the rule's bits.
#[inline(always)]
fn bottom_edge<L: Lanes, R: Rule>(
    lanes: L,
    group: &Group,
    block: usize,
    query: &Query,
    bottom: &mut Vec<L::Bits>,
    scratch: &mut Vec<L::Bits>,
) {
    let width = *group.lengths.end();
    debug_assert!(width <= LONGEST);
    bottom.resize(width * edge_bits::<R>(), lanes.splat(0));
    for edge in bottom.chunks_exact_mut(edge_bits::<R>()) {
        edge.copy_from_slice(&rising(lanes)[..edge_bits::<R>()]);
    }
    // The first pass starts above the matrix, where a falling left edge leaves the top edge as it is.
    let above = query.len.wrapping_neg() % ROWS;
    for pass in 0..(above + query.len) / ROWS {
        let first_row = Query::MARGIN + pass * ROWS - above;
        let mut places = [[0; 2]; ROWS];
        for (places, &[first, second]) in places.iter_mut().zip(&query.first_digits[first_row..][..ROWS]) {
            *places = [group.place(block, first), group.place(block, second)];
        }
        let mut columns = group.columns::<L>();
        if !query.more_digits.is_empty() {
            compare_all_digits(lanes, group, block, query, first_row, scratch);
            (columns, places) =
                (Columns { vectors: scratch, size: ROWS }, std::array::from_fn(|row| [row; 2]));
        }
        // Checked here, the compiler need not check it in every column.
        assert!(places.as_flattened().iter().all(|&place| place < columns.size));
        let mut left = [rising(lanes); ROWS];
        for (row, v) in left.iter_mut().enumerate() {
            if pass == 0 && row < above {
                *v = falling(lanes);
            }
        }
        for (column, edge) in columns.zip(bottom.chunks_exact_mut(edge_bits::<R>())) {
            let mut h = whole_edge(lanes, edge);
            for row in 0..ROWS {
                let same = lanes.and(column[places[row][0]], column[places[row][1]]);
                cell::<L, R>(lanes, lanes.not(same), &mut left[row], &mut h);
            }
            edge.copy_from_slice(&h[..edge_bits::<R>()]);
        }
    }
}

/// For a large alphabet: puts in `same`, for each column, the members that match each row of a pass.
#[inline(never)]
fn compare_all_digits<L: Lanes>(
    lanes: L,
    group: &Group,
    block: usize,
    query: &Query,
    first_row: usize,
    same: &mut Vec<L::Bits>,
) {
    same.clear();
    same.resize(ROWS * group.lengths.end(), lanes.splat(!0));
    lanes.enter(
        #[inline(always)]
        || {
            for row in 0..ROWS {
                let more = query.more_digits.iter().map(|digits| digits[first_row + row]);
                for slot in query.first_digits[first_row + row].into_iter().chain(more) {
                    for (column, same) in group.columns::<L>().zip(same.as_chunks_mut::<ROWS>().0) {
                        same[row] = lanes.and(same[row], column[group.place(block, slot)]);
                    }
                }
            }
        },
    );
}

/// For each member the sum of one more than each change along `bottom`, with a vector for each binary digit.
#[inline(always)]
fn sums<L: Lanes, R: Rule>(lanes: L, group: &Group, bottom: &[L::Bits]) -> [L::Bits; 8] {
    let (ones, reaching) = (lanes.splat(!0), group.reaching.of::<L>());
    let mut sum = [lanes.splat(0); 8];
    for (position, h) in bottom.chunks_exact(edge_bits::<R>()).enumerate() {
        let (change, reaching) =
            (delta::<L, R>(lanes, &whole_edge(lanes, h)), reaching.get(position).copied().unwrap_or(ones));
        let two = lanes.and(change.plus, reaching);
        let mut carry = lanes.and_not(ones, lanes.and(lanes.or(change.plus, change.minus), reaching));
        for (place, digit) in sum.iter_mut().enumerate() {
            carry = if place == 1 { lanes.or(carry, two) } else { carry };
            (*digit, carry) = (lanes.xor(*digit, carry), lanes.and(*digit, carry));
        }
    }
    sum
}
