//! The matrix of a query and a block, from its top to its bottom, for every member's distance.
//!
//! Only the diagonals that a path within the cutoff can reach are computed (Ukkonen, 1985). The cost rises along
//! the other edges, so a distance above the cutoff may come out too high.

use crate::{
    alphabet::Query,
    group::{Columns, Group},
};
use levkit_antidiagonal::rules::{Edge, cell, delta, edge_bits, falling, rising, whole_edge};
use levkit_core::{low_bits, rule::Rule, set_bits};
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, bytemuck::cast_slice, dispatch, transpose};
use std::{
    marker::PhantomData,
    ops::{Range, RangeInclusive},
};

/// The most columns whose changes in cost add up to a byte.
pub(crate) const SHORT: usize = 127;
/// The rows that share one pass over the block. Set by the matrices of `benches/joins.py`.
const ROWS: usize = Query::MARGIN;

/// A comparison of a query with every string of some blocks.
pub struct Whole<'a, 'b> {
    pub(crate) query: &'a Query,
    /// Blocks of a group, and their cutoff, which is no less than the least gap between the lengths.
    pub(crate) blocks: &'a [(&'a Group, Range<usize>, usize)],
    pub(crate) report: Report<'b>,
}

pub(crate) enum Report<'a> {
    /// The rank and the distance of each string within its cutoff.
    Within(&'a mut Vec<(usize, usize)>),
    /// The low byte of each distance, by rank. No string is longer than [`SHORT`].
    Bytes(&'a mut Vec<u8>),
    /// The low 16 bits of each distance, by rank.
    Wide(&'a mut Vec<u16>),
}

impl Whole<'_, '_> {
    pub(crate) fn run<R: Rule>(self, backend: Backend) {
        dispatch(backend, Scan::<R>(self, PhantomData));
    }
}

struct Scan<'a, 'b, R>(Whole<'a, 'b>, PhantomData<R>);

impl<R: Rule> Kernel for Scan<'_, '_, R> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (Whole { query, blocks, mut report }, mut bottom, mut scratch) = (self.0, Vec::new(), Vec::new());
        let mut parts = Vec::new();
        for (group, blocks, max) in blocks {
            let longest = *group.lengths.end();
            let max = (*max).min(if R::SUBSTITUTES { query.len.max(longest) } else { query.len + longest });
            // Each distance is this plus its bytes.
            let base = query.len.wrapping_sub(longest);
            for block in blocks.clone() {
                levkit_core::interrupt::check();
                let mut bound = first_bound(query, group, max);
                loop {
                    let diagonals = diagonals(query, group, bound, R::SWAPS);
                    bottom_edge::<L, R>(lanes, group, block, query, diagonals, &mut bottom, &mut scratch);
                    parts.resize(longest.div_ceil(SHORT).max(1), [lanes.splat(0); 8]);
                    for (at, part) in parts.iter_mut().enumerate() {
                        *part =
                            sums::<L, R>(lanes, group, &bottom, at * SHORT..longest.min((at + 1) * SHORT));
                    }
                    match report.add(lanes, &mut parts, base, group.ranks_in(block), bound..=max) {
                        Ok(()) => break,
                        Err(enough) => bound = enough,
                    }
                }
            }
        }
    }
}

/// The cutoff to try first. Unrelated DNA is little more than half its length apart.
fn first_bound(query: &Query, group: &Group, max: usize) -> usize {
    let (shortest, longest) = group.lengths.clone().into_inner();
    let gap = query.len.abs_diff(shortest).max(query.len.abs_diff(longest));
    if query.has_few_symbols && longest > SHORT { max.min(gap + query.len.min(longest) * 5 / 8) } else { max }
}

/// The lowest and the highest diagonal of a path within `max`. A swap has to look at one more on each side.
fn diagonals(query: &Query, group: &Group, max: usize, swaps: bool) -> [isize; 2] {
    let (max, beside) = (max as isize, isize::from(swaps));
    let gap = |len: usize| (len as isize - query.len as isize).clamp(-max, max);
    [(gap(*group.lengths.start()) - max) / 2 - beside, (gap(*group.lengths.end()) + max) / 2 + beside]
}

impl Report<'_> {
    /// Takes the strings with these `ranks`, whose distances are `base` plus their sums in all `parts`. Those are
    /// exact up to the start of `cutoffs`. If that is not enough for its end, returns a cutoff that is.
    // Never inlined, so that all rules share it.
    #[inline(never)]
    fn add<L: Lanes>(
        &mut self,
        lanes: L,
        parts: &mut [[L::Bits; 8]],
        base: usize,
        ranks: Range<usize>,
        cutoffs: RangeInclusive<usize>,
    ) -> Result<(), usize> {
        lanes.enter(
            #[inline(always)]
            || {
                for part in &mut *parts {
                    // This leaves a byte for each member, in order.
                    transpose(lanes, part);
                }
                let bytes: &[u8] = cast_slice(parts);
                match self {
                    Self::Bytes(all) => {
                        let start = all.len();
                        all.extend_from_slice(&bytes[..ranks.len()]);
                        for byte in &mut all[start..] {
                            *byte = byte.wrapping_add(base as u8);
                        }
                    }
                    Self::Within(found) if parts.len() == 1 => {
                        let most = cutoffs.end().wrapping_sub(base).min(u8::MAX.into()) as u8;
                        for (bytes, first) in bytes.as_chunks::<64>().0.iter().zip(ranks.clone().step_by(64))
                        {
                            let near = lanes.equal_bytes(bytes.map(|byte| byte.min(most)), *bytes);
                            for at in set_bits(near & low_bits(ranks.end - first)) {
                                found.push((first + at, base.wrapping_add(bytes[at].into())));
                            }
                        }
                    }
                    _ => return self.add_wide(bytes, L::LANES, base, ranks, cutoffs),
                }
                Ok(())
            },
        )
    }

    /// The same in 16 bits. Each of the `parts` has a byte for each of the `lanes`.
    #[inline(never)]
    fn add_wide(
        &mut self,
        parts: &[u8],
        lanes: usize,
        base: usize,
        ranks: Range<usize>,
        cutoffs: RangeInclusive<usize>,
    ) -> Result<(), usize> {
        let sums = &mut [0i16; 64 * MOST_WORDS][..ranks.len()];
        for part in parts.chunks_exact(lanes) {
            sums.iter_mut().zip(part).for_each(|(sum, &byte)| *sum += i16::from(byte));
        }
        let distance = |sum: &i16| base.wrapping_add(*sum as usize);
        let highest = distance(&sums.iter().fold(0, |most, &sum| most.max(sum))).min(*cutoffs.end());
        match self {
            _ if highest > *cutoffs.start() => return Err(highest),
            Self::Wide(all) => all.extend(sums.iter().map(|sum| distance(sum) as u16)),
            Self::Within(found) => {
                found.extend(ranks.zip(sums.iter().map(distance)).filter(|found| found.1 <= highest))
            }
            Self::Bytes(_) => unreachable!("bytes are for short strings"),
        }
        Ok(())
    }
}

/// Makes `bottom` the bottom edge of the matrix of each member of `block`, in the rule's bits.
#[inline(always)]
fn bottom_edge<L: Lanes, R: Rule>(
    lanes: L,
    group: &Group,
    block: usize,
    query: &Query,
    [lowest, highest]: [isize; 2],
    bottom: &mut Vec<L::Bits>,
    scratch: &mut Vec<L::Bits>,
) {
    let width = *group.lengths.end();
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
                (Columns { vectors: scratch, size: ROWS, step: ROWS }, std::array::from_fn(|row| [row; 2]));
        }
        let row = first_row as isize - Query::MARGIN as isize;
        let [first, end] =
            [row + lowest, row + ROWS as isize + highest].map(|at| (at.max(0) as usize).min(width));
        columns.vectors = &columns.vectors[first * columns.step..];
        let edges =
            bottom[first * edge_bits::<R>()..end * edge_bits::<R>()].chunks_exact_mut(edge_bits::<R>());
        // Checked here, the compiler need not check it in every column.
        assert!(places.as_flattened().iter().all(|&place| place < columns.size));
        let mut left = [rising(lanes); ROWS];
        for (row, v) in left.iter_mut().enumerate() {
            if pass == 0 && row < above {
                *v = falling(lanes);
            }
        }
        // The loop for one digit is justified by the matrices of reads and addresses.
        if const { R::IS_LEVENSHTEIN } && query.has_one_digit {
            cross::<L, R, 1>(lanes, columns.zip(edges), places, left);
        } else {
            cross::<L, R, 2>(lanes, columns.zip(edges), places, left);
        }
    }
}

/// Takes some rows across `columns` and their edges, and compares this many `DIGITS` of their symbols.
#[inline(always)]
fn cross<'a, L: Lanes, R: Rule, const DIGITS: usize>(
    lanes: L,
    columns: impl Iterator<Item = (&'a [L::Bits], &'a mut [L::Bits])>,
    places: [[usize; 2]; ROWS],
    mut left: [Edge<L::Bits>; ROWS],
) {
    for (column, edge) in columns {
        let mut h = whole_edge(lanes, edge);
        for (left, places) in left.iter_mut().zip(places) {
            cell::<L, R>(lanes, lanes.or(column[places[0]], column[places[DIGITS - 1]]), left, &mut h);
        }
        edge.copy_from_slice(&h[..edge_bits::<R>()]);
    }
}

/// For a large alphabet: puts in `differ`, for each column, the members that differ from each row of a pass.
#[inline(never)]
fn compare_all_digits<L: Lanes>(
    lanes: L,
    group: &Group,
    block: usize,
    query: &Query,
    first_row: usize,
    differ: &mut Vec<L::Bits>,
) {
    differ.clear();
    differ.resize(ROWS * group.lengths.end(), lanes.splat(0));
    lanes.enter(
        #[inline(always)]
        || {
            for row in 0..ROWS {
                let more = query.more_digits.iter().map(|digits| digits[first_row + row]);
                for slot in query.first_digits[first_row + row].into_iter().chain(more) {
                    for (column, differ) in group.columns::<L>().zip(differ.as_chunks_mut::<ROWS>().0) {
                        differ[row] = lanes.or(differ[row], column[group.place(block, slot)]);
                    }
                }
            }
        },
    );
}

/// For each member the sum of one more than each change in these `columns` of `bottom`, with a vector for each binary digit.
#[inline(always)]
fn sums<L: Lanes, R: Rule>(
    lanes: L,
    group: &Group,
    bottom: &[L::Bits],
    columns: Range<usize>,
) -> [L::Bits; 8] {
    let (ones, reaching) = (lanes.splat(!0), group.reaching.of::<L>());
    let mut sum = [lanes.splat(0); 8];
    for (position, h) in
        columns.clone().zip(bottom[columns.start * edge_bits::<R>()..].chunks_exact(edge_bits::<R>()))
    {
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
