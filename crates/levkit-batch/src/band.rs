//! The few diagonals that a small cutoff leaves, for a block of strings of one length.
//!
//! Costs never fall along the diagonal of the last corner, so a block is left as soon as all its lanes
//! are above the cutoff there. Sorted strings share their first characters, and so fail together.

use crate::{
    alphabet::Query,
    group::{Columns, Group, for_each_clear, has},
};
use levkit_antidiagonal::rules::{Edge, cell, delta, falling, rising};
use levkit_core::{rule::Rule, set_bits};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};
use std::{marker::PhantomData, ops::Range};

/// Up to this cutoff, a band is quicker than the whole matrix. Set by the `lookup` rows of the peer benchmark.
pub(crate) const MOST_EDITS: usize = 3;

/// A search of some blocks of a group, whose one length is within `max` of the query's.
pub struct Bands<'a> {
    pub(crate) query: &'a Query,
    pub(crate) group: &'a Group,
    /// A bit for each block.
    pub(crate) blocks: &'a [u64],
    pub(crate) max: usize,
    /// Takes the rank and the distance of each string within `max`. Only the first two digits of a symbol are
    /// compared, so with more of them these are lower bounds.
    pub(crate) found: &'a mut Vec<(usize, usize)>,
}

impl Bands<'_> {
    pub(crate) fn run<R: Rule>(self, backend: Backend) {
        debug_assert!(R::SUBSTITUTES && self.max <= MOST_EDITS && self.group.has_one_length());
        debug_assert!(self.query.len.abs_diff(*self.group.lengths.end()) <= self.max);
        // The `const` conditions keep the widths that a rule never takes from being compiled.
        if const { R::SWAPS } {
            match self.max {
                ..=1 => dispatch(backend, Scan::<R, 3>(self, PhantomData)),
                2 => dispatch(backend, Scan::<R, 4>(self, PhantomData)),
                _ => dispatch(backend, Scan::<R, 5>(self, PhantomData)),
            }
        } else if const { R::SUBSTITUTES } {
            match self.max {
                ..=1 => dispatch(backend, Scan::<R, 2>(self, PhantomData)),
                2 => dispatch(backend, Scan::<R, 3>(self, PhantomData)),
                _ => dispatch(backend, Scan::<R, 4>(self, PhantomData)),
            }
        }
    }
}

struct Scan<'a, R, const WIDTH: usize>(Bands<'a>, PhantomData<R>);

impl<R: Rule, const WIDTH: usize> Kernel for Scan<'_, R, WIDTH> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Bands { query, group, blocks, max, found } = self.0;
        let (band, columns) =
            (Band::<L, WIDTH>::new(lanes, query, *group.lengths.end(), max), group.columns::<L>());
        let places = places_in_first_block(query, group, band.first_row);
        for (word, &blocks) in blocks.iter().enumerate() {
            for block in set_bits(blocks).map(|bit| 64 * word + bit) {
                if let Some(count) = band.scan::<R>(columns, &places, block) {
                    report::<L>(&count, group.ranks_in(block), max, found);
                }
            }
        }
    }
}

/// Where the digits of each of the query's rows, from `first_row` on, are in a column's first block.
fn places_in_first_block(query: &Query, group: &Group, first_row: usize) -> Vec<[usize; 2]> {
    query.first_digits[first_row..].iter().map(|slots| slots.map(|slot| group.place(0, slot))).collect()
}

/// Adds the members whose `count` is within `max` to `found`.
#[inline(never)]
fn report<L: Lanes>(count: &[L::Bits], ranks: Range<usize>, max: usize, found: &mut Vec<(usize, usize)>) {
    let (above, digits) = count.split_last().expect("a band has diagonals");
    for_each_clear::<L>(above, |member| {
        if member < ranks.len() {
            let to_spare = digits.iter().filter(|digit| !has::<L>(digit, member)).count();
            found.push((ranks.start + member, max - to_spare));
        }
    });
}

/// A band of `WIDTH` diagonals: one more than the cutoff, and another if a swap has to look beside them.
struct Band<L: Lanes, const WIDTH: usize> {
    lanes: L,
    /// The band's first row in the first column, counted from the start of the query's margin.
    first_row: usize,
    /// The left edges of the first column.
    left: [Edge<L::Bits>; WIDTH],
    /// Which of the band's rows is on the corner's diagonal.
    corner: usize,
    /// A count in unary, whose last digit means "above the cutoff".
    count: [L::Bits; WIDTH],
}

impl<L: Lanes, const WIDTH: usize> Band<L, WIDTH> {
    /// For strings of `len` symbols, which is within `max` of the query's.
    #[inline(always)]
    fn new(lanes: L, query: &Query, len: usize, max: usize) -> Self {
        let gap = len as isize - query.len as isize;
        let highest = gap.max(0) + (WIDTH as isize - 1 - gap.abs()) / 2;
        let (mut left, mut count) = ([rising(lanes); WIDTH], [lanes.splat(0); WIDTH]);
        for at in 0..WIDTH {
            // Above the matrix the cost is `column - row`, which the cell preserves.
            if at < highest as usize {
                left[at] = falling(lanes);
            }
            if at + 1 + max < WIDTH + gap.unsigned_abs() {
                count[at] = lanes.splat(!0);
            }
        }
        let (first_row, corner) = (Query::MARGIN - highest as usize, (highest - gap) as usize);
        Self { lanes, first_row, left, corner, count }
    }

    /// The count of each member of `block`, unless all are above the cutoff.
    #[inline(always)]
    fn scan<R: Rule>(
        &self,
        columns: Columns<L::Bits>,
        places: &[[usize; 2]],
        block: usize,
    ) -> Option<[L::Bits; WIDTH]> {
        let (lanes, mut left, mut count) = (self.lanes, self.left, self.count);
        for (column, places) in columns.zip(places.windows(WIDTH)) {
            let column = &column[block..];
            let (mut h, mut grows) = (rising(lanes), lanes.splat(0));
            for at in 0..WIDTH {
                let mut v = left[at];
                let before = delta::<L, R>(lanes, &v);
                cell::<L, R>(lanes, lanes.or(column[places[at][0]], column[places[at][1]]), &mut v, &mut h);
                if at == self.corner {
                    let below = delta::<L, R>(lanes, &h);
                    grows =
                        lanes.or_and_not(lanes.and_not(below.plus, before.minus), before.plus, below.minus);
                }
                // The next column's rows start one lower.
                if at > 0 {
                    left[at - 1] = v;
                }
            }
            left[WIDTH - 1] = rising(lanes);
            for at in (1..WIDTH).rev() {
                count[at] = lanes.or(count[at], lanes.and(count[at - 1], grows));
            }
            count[0] = lanes.or(count[0], grows);
            if lanes.is_full(count[WIDTH - 1]) {
                return None;
            }
        }
        Some(count)
    }
}
