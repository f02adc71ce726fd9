//! One sweep over the matrices of a whole group, with the cell of `levkit-antidiagonal`.
//!
//! The pairs differ in length, so the sweep runs backwards, from the padding to the first symbols, and
//! every pair ends in the same corner. It starts from the costs `|diagonal - gap|`. The cell preserves those
//! all through a pair's padding, so each pair reaches its real symbols with the usual edges, and needs no mask.
//!
//! ```text
//!   end ┌───────────┬─────┐
//!       │  symbols  │     │
//!       ├───────────┘     │
//!       │   padding   ╲   │
//!       └──────────────╲──┘ start, with cost 0 on this pair's diagonal
//! ```

use crate::{
    band::Band,
    copy::{self, Chunk},
    group::Group,
    planes,
};
use levkit_antidiagonal::rules::{Edge, cell, delta, edge_bits, falling_where, whole_edge};
use levkit_core::{for_each_rule, rule::Rule};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};
use std::marker::PhantomData;

/// The bytes of planes in a tile of columns, which is half of a small first-level cache.
const TILE_BYTES: usize = 16 << 10;
/// The bits of the largest gap, and of the largest distance.
const GAP_BITS: usize = crate::LONGEST.ilog2() as usize + 1;
const COUNT_BITS: usize = GAP_BITS + 1;

/// The matrices of one group after another, under some rule and on some back end.
pub trait Matrices {
    /// The pairs in a full group.
    fn lanes(&self) -> usize;

    /// The largest excess that a row can add to a distance.
    fn excess_per_row(&self) -> i16;

    /// The way to copy pairs into their groups with this back end's instructions.
    fn copier(&self) -> Box<dyn Fn(Chunk)>;

    /// Takes the inputs of a group, of which none has more than `rows` or `columns` symbols.
    fn load(&mut self, group: &Group, rows: usize, columns: usize);

    /// Sets the cost of each lane's cheapest path within `band`, which holds every gap.
    fn sweep(&mut self, group: &Group, band: Band, distances: &mut [i16]);
}

/// A rule's [`Matrices`], compiled once.
pub trait InLanes: Rule {
    /// Matrices on the lanes of `backend`.
    fn matrices(backend: Backend) -> Box<dyn Matrices>;
}

for_each_rule!(impl InLanes {
    fn matrices(backend: Backend) -> Box<dyn Matrices> {
        dispatch(backend, New::<Self>(PhantomData))
    }
});

struct New<R>(PhantomData<R>);

impl<R: Rule> Kernel for New<R> {
    type Output = Box<dyn Matrices>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        on_lanes::<L, R>(lanes)
    }
}

/// Matrices on any lanes, such as the tests' stand-in for AVX-512.
pub fn on_lanes<L: Lanes, R: Rule>(lanes: L) -> Box<dyn Matrices> {
    let (planes, tops, lefts) = Default::default();
    let inputs =
        Loaded { lanes, rows: 0, columns: 0, planes, gaps: [lanes.splat(0); _], gap_at_most: Vec::new() };
    Box::new(Sweeper::<L, R> { inputs, tops, lefts, rule: PhantomData })
}

/// What a sweep reads, which is the same under every rule.
struct Loaded<L: Lanes> {
    lanes: L,
    rows: usize,
    columns: usize,
    /// Of the rows, and of the columns.
    planes: [Vec<L::Bits>; 2],
    gaps: [L::Bits; 16],
    /// For each number below `columns`, the lanes whose gap is at most that.
    gap_at_most: Vec<L::Bits>,
}

impl<L: Lanes> Loaded<L> {
    // Never inlined, so that the rules share it.
    #[inline(never)]
    fn load(&mut self, group: &Group, rows: usize, columns: usize) {
        (self.rows, self.columns) = (rows, columns);
        let (lanes, symbol_bits) = (self.lanes, if group.is_wide { 16 } else { 8 });
        lanes.enter(
            #[inline(always)]
            || {
                for (side, len) in [rows, columns].into_iter().enumerate() {
                    planes::fill(lanes, group, side, len * symbol_bits, &mut self.planes[side]);
                }
                self.gaps = planes::of_numbers(lanes, &group.gaps);
                self.gap_at_most.clear();
                for most in 0..columns {
                    let mut at_most = lanes.splat(!0);
                    for (bit, &plane) in self.gaps[..GAP_BITS].iter().enumerate() {
                        let is_set = lanes.splat((most as u64 >> bit & 1).wrapping_neg());
                        at_most =
                            lanes.or(lanes.and_not(is_set, plane), lanes.and_or_not(at_most, is_set, plane));
                    }
                    if lanes.is_full(at_most) {
                        break;
                    }
                    self.gap_at_most.push(at_most);
                }
                self.gap_at_most.resize(columns, lanes.splat(!0));
            },
        );
    }
}

struct Sweeper<L: Lanes, R> {
    inputs: Loaded<L>,
    /// The last edge that each column has reached, in [`edge_bits`] vectors, and that of each row.
    tops: Vec<L::Bits>,
    lefts: Vec<Edge<L::Bits>>,
    rule: PhantomData<R>,
}

impl<L: Lanes, R: Rule> Matrices for Sweeper<L, R> {
    fn lanes(&self) -> usize {
        L::LANES
    }

    fn excess_per_row(&self) -> i16 {
        if R::SUBSTITUTES { 1 } else { 2 }
    }

    fn copier(&self) -> Box<dyn Fn(Chunk)> {
        // Not a closure of this method, which would be compiled again for each rule.
        fn on<L: Lanes>(lanes: L) -> Box<dyn Fn(Chunk)> {
            Box::new(move |chunk| copy::run(lanes, chunk))
        }
        on(self.inputs.lanes)
    }

    fn load(&mut self, group: &Group, rows: usize, columns: usize) {
        self.inputs.load(group, rows, columns);
    }

    fn sweep(&mut self, group: &Group, band: Band, distances: &mut [i16]) {
        // The bits that find a swap pass through the cells on both sides of it.
        let beside = usize::from(R::SWAPS);
        let band = Band { below: band.below + beside, above: band.above + beside };
        self.inputs.lanes.enter(
            #[inline(always)]
            || {
                self.start();
                if group.is_wide {
                    self.cells::<16, 16>(band)
                } else {
                    self.cells::<7, 8>(band)
                }
                self.count(distances);
            },
        );
    }
}

impl<L: Lanes, R: Rule> Sweeper<L, R> {
    /// Sets the edges of the costs `|diagonal - gap|`.
    #[inline(always)]
    fn start(&mut self) {
        let Loaded { lanes, rows, columns, ref gap_at_most, .. } = self.inputs;
        self.tops.resize(columns * edge_bits::<R>(), lanes.splat(0));
        for (column, top) in self.tops.chunks_exact_mut(edge_bits::<R>()).enumerate() {
            let falls = if column < rows { lanes.splat(0) } else { gap_at_most[column - rows] };
            top.copy_from_slice(&falling_where(lanes, falls)[..edge_bits::<R>()]);
        }
        self.lefts.clear();
        for row in 0..rows {
            self.lefts.push(falling_where(lanes, lanes.not(gap_at_most[columns - 1 - row])));
        }
    }

    /// Sweeps the band. Of the `BITS` planes of a symbol, only the first `PLANES` can differ.
    #[inline(always)]
    fn cells<const PLANES: usize, const BITS: usize>(&mut self, Band { below, above }: Band) {
        let Loaded { lanes, rows, columns, ref planes, .. } = self.inputs;
        let (of_rows, of_columns) = (planes[0].as_chunks::<BITS>().0, planes[1].as_chunks::<BITS>().0);
        let tile = TILE_BYTES / size_of::<[L::Bits; BITS]>();
        for start in (0..columns).step_by(tile).rev() {
            let end = columns.min(start + tile);
            for row in (start.saturating_sub(above)..rows.min(end + below)).rev() {
                let (first, last) = (start.max(row.saturating_sub(below)), end.min(row + above + 1));
                let tops = self.tops[first * edge_bits::<R>()..].chunks_exact_mut(edge_bits::<R>());
                let (symbol, mut left) = (of_rows[row], self.lefts[row]);
                for (other, stored) in of_columns[first..last].iter().zip(tops).rev() {
                    let mut differ = lanes.xor(symbol[0], other[0]);
                    for plane in 1..PLANES {
                        differ = lanes.or_xor(differ, symbol[plane], other[plane]);
                    }
                    let mut top = whole_edge(lanes, stored);
                    cell::<L, R>(lanes, differ, &mut left, &mut top);
                    stored.copy_from_slice(&top[..edge_bits::<R>()]);
                }
                self.lefts[row] = left;
            }
        }
    }

    /// Adds up the excess along the side of the band at which the rows end: each adds 1 and its last edge.
    #[inline(always)]
    fn count(&self, distances: &mut [i16]) {
        let lanes = self.inputs.lanes;
        let mut sums = self.inputs.gaps;
        for left in &self.lefts {
            let edge = delta::<L, R>(lanes, left);
            let one = lanes.not(lanes.or(edge.plus, edge.minus));
            let mut carry = lanes.or(edge.plus, lanes.and(sums[0], one));
            sums[0] = lanes.xor(sums[0], one);
            for sum in &mut sums[1..COUNT_BITS] {
                (*sum, carry) = (lanes.xor(*sum, carry), lanes.and(*sum, carry));
            }
        }
        planes::into_numbers(lanes, sums, distances);
    }
}
