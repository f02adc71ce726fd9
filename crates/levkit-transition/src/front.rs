//! How far each diagonal is reached, from one corner, with some number of edits.

use crate::slide::{View, has_vectors};
use levkit_core::Symbol;
use levkit_simd::Lanes;
use std::cell::Cell;

/// Up to this many slots, a front compares vectors, and beyond it words. A word is cheaper but fails more
/// often on the cheapest path. Set by dna-150-5pct and text-1k-2pct in the peer benchmark.
const NARROW: usize = 10;

/// The slot of diagonal 0, and the number of slots. Only diagonals from which both corners are within
/// the limit matter: at most `limit + 1`.
#[inline(always)]
pub(crate) fn layout<T>(a: &[T], b: &[T], limit: usize) -> (usize, usize) {
    let gap = b.len() - a.len();
    let origin = (limit - gap) / 2 + 1;
    (origin, gap + 2 * origin + 1)
}

pub(crate) struct Front<'a, T, const BACKWARD: bool> {
    view: View<'a, T, BACKWARD>,
    /// For each diagonal the row after the furthest one reached, or 0; and a spare slot at each end.
    pub next_rows: &'a mut [usize],
    /// The slot of diagonal 0.
    pub origin: usize,
    /// The slots that the next edit can reach are `low..high`.
    low: usize,
    high: usize,
    /// No entry of `next_rows` is above this.
    pub reach: usize,
}

impl<'a, T: Symbol, const BACKWARD: bool> Front<'a, T, BACKWARD> {
    /// `next_rows` is all zeros, and has a slot for each diagonal from `1 - origin` on that matters.
    #[inline(always)]
    pub fn new(a: &'a [T], b: &'a [T], next_rows: &'a mut [usize], origin: usize) -> Self {
        debug_assert!(a.len() <= b.len() && origin > 0 && origin + b.len() - a.len() + 1 < next_rows.len());
        Self { view: View { a, b }, next_rows, origin, low: origin, high: origin + 1, reach: 0 }
    }

    /// Moves on to the next cost, starting with 0.
    #[inline(always)]
    pub fn advance<L: Lanes>(&mut self, lanes: L) {
        let (view, diagonal) = (self.view, self.low.wrapping_sub(self.origin));
        let slots = &mut self.next_rows[self.low - 1..self.high + 1];
        let reach = if const { has_vectors::<L, T>() } && slots.len() <= NARROW {
            step::<L, T, BACKWARD, true>(lanes, view, diagonal, slots)
        } else {
            step::<L, T, BACKWARD, false>(lanes, view, diagonal, slots).max(self.reach + T::PER_WORD)
        };
        self.reach = self.reach.max(reach);
        self.low = (self.low - 1).max(1);
        self.high = (self.high + 1).min(self.next_rows.len() - 1);
    }

    /// The slots that the next `advance` sets.
    #[inline(always)]
    pub fn slots(&self) -> std::ops::Range<usize> {
        self.low..self.high
    }

    /// Drops the diagonals that are more than `edits` from that of the far corner.
    #[inline(always)]
    pub fn keep_near_corner(&mut self, edits: usize) {
        self.low = self.low.max(self.corner().saturating_sub(edits));
        self.high = self.high.min(self.corner() + edits + 1);
    }

    /// Drops the diagonals that one edit cannot reach from the slots `first..=last`.
    #[inline(always)]
    pub fn keep_near(&mut self, first: usize, last: usize) {
        (self.low, self.high) = (self.low.max(first - 1), self.high.min(last + 2));
    }

    #[inline(always)]
    pub fn has_reached_corner(&self) -> bool {
        self.next_rows[self.corner()] > self.view.a.len()
    }

    #[inline(always)]
    fn corner(&self) -> usize {
        self.origin + self.view.b.len() - self.view.a.len()
    }

    /// The furthest row, and a tighter `reach`.
    #[inline(always)]
    pub fn furthest(&mut self) -> usize {
        self.reach = 0;
        for &next_row in &self.next_rows[self.low..self.high] {
            self.reach = self.reach.max(next_row);
        }
        self.reach
    }

    #[inline(always)]
    pub fn lengths(&self) -> (usize, usize) {
        (self.view.a.len(), self.view.b.len())
    }

    /// Whether this front touches the `other` one, which counts its diagonals the opposite way.
    #[inline(always)]
    pub fn meets(&self, other: &[usize]) -> bool {
        let mirrored = &other[other.len() - self.high..other.len() - self.low];
        let mut most = 0;
        for (mine, theirs) in self.next_rows[self.low..self.high].iter().zip(mirrored.iter().rev()) {
            most = most.max(mine + theirs);
        }
        most >= self.view.a.len() + 2
    }
}

/// The row and the column of a front's furthest cell, counted from its own corner.
#[cold]
pub(crate) fn furthest_cell(next_rows: &[usize], origin: usize) -> (usize, usize) {
    let slot = (0..next_rows.len()).max_by_key(|&slot| next_rows[slot]).unwrap_or(origin);
    let row = next_rows[slot].saturating_sub(1);
    (row, (row + slot).saturating_sub(origin))
}

/// Allows one more edit in all `slots` but the outer two, which start at `diagonal`. Returns the highest
/// new entry, leaving out those that a word comparison settled.
#[inline(always)]
fn step<L: Lanes, T: Symbol, const BACKWARD: bool, const VECTORS: bool>(
    lanes: L,
    view: View<T, BACKWARD>,
    mut diagonal: usize,
    slots: &mut [usize],
) -> usize {
    let slots = Cell::from_mut(slots).as_slice_of_cells();
    let (mut before, mut reach, mut windows) = (slots[0].get(), 0, slots.windows(3));
    let first_words = if VECTORS { [0; 2] } else { view.first_words() };
    loop {
        // A loop of its own, so that the rare long slide takes none of its registers.
        let (slot, row, column) = loop {
            let Some(three) = windows.next() else { return reach };
            let here = three[1].get();
            let row = (here.max(three[2].get()) as isize).max(before as isize - 1) as usize;
            let column = row.wrapping_add(diagonal);
            (before, diagonal) = (here, diagonal.wrapping_add(1));
            let matches = if VECTORS {
                view.probe_vector(lanes, row, column)
            } else {
                view.probe_word(first_words, row, column)
            };
            let Some(matches) = matches else { break (&three[1], row, column) };
            three[1].set(row + matches + 1);
            if VECTORS {
                reach = reach.max(row + matches + 1);
            }
        };
        slot.set(view.slide(lanes, row, column) + 1);
        reach = reach.max(slot.get());
    }
}
