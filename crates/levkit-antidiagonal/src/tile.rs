//! The planes of a strip's rows and of one tile's columns, and the mismatches between them.

use crate::{
    edge::{BLOCK, TILE_BLOCKS},
    planes::{Plane, fetch, planes, push_first, push_last},
};
use levkit_core::coded::Coded;
use levkit_simd::{Lanes, MOST_WORDS};

// The cells of one lane in one step: the most whose edges and mismatches fit in 32 registers.
pub(crate) const ROWS: usize = 4;
pub(crate) const COLUMNS: usize = 2;
/// The steps in one block.
pub(crate) const STEPS: usize = BLOCK / COLUMNS;

/// One plane of one block's columns; a step loads `COLUMNS` vectors from it.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Window([[u64; MOST_WORDS + STEPS]; COLUMNS]);

pub(crate) struct Tile<'a, L: Lanes> {
    lanes: L,
    coded: &'a Coded<'a>,
    planes: Vec<Plane>,
    /// For each plane, its bit of each lane's rows.
    pub rows: Vec<[L::Bits; ROWS]>,
    /// For each plane, its bit of the columns that each lane saw last.
    columns: Vec<[L::Bits; COLUMNS]>,
    /// For each block of the tile, a window for each plane.
    pub windows: Vec<Window>,
    pub next_column: usize,
}

impl<'a, L: Lanes> Tile<'a, L> {
    #[inline(never)]
    pub fn new(lanes: L, coded: &'a Coded) -> Self {
        let (planes, zero): (Vec<_>, _) = (planes(coded).collect(), lanes.splat(0));
        let (rows, columns) = (vec![[zero; ROWS]; planes.len()], vec![[zero; COLUMNS]; planes.len()]);
        Self { lanes, coded, planes, rows, columns, windows: Vec::new(), next_column: 0 }
    }

    /// Takes the rows below `row`. The next windows start right of `column`.
    #[inline(never)]
    pub fn start(&mut self, row: usize, column: usize) {
        self.next_column = column;
        self.lanes.enter(
            #[inline(always)]
            || self.fill_rows(row),
        );
    }

    /// Goes back to a `column` that was next before, by showing every lane its earlier columns again.
    #[inline(never)]
    pub fn seek(&mut self, column: usize) {
        self.next_column = column.wrapping_sub(L::LANES * COLUMNS);
        while self.next_column != column {
            self.fill_windows(TILE_BLOCKS);
        }
    }

    #[inline(always)]
    fn fill_rows(&mut self, first_row: usize) {
        let lanes = self.lanes;
        for (rows, plane) in self.rows.iter_mut().zip(&self.planes) {
            let bytes = self.coded.a.layer(plane.layer);
            let mut filled = *rows;
            for row in (first_row..).step_by(L::WORDS * ROWS).take(64) {
                // The last lane is in the first word, so the rows go in backwards.
                let mut group = fetch::<{ MOST_WORDS * ROWS }>(bytes, row as isize);
                group[..L::WORDS * ROWS].reverse();
                let symbols = lanes.widen::<ROWS>(&group);
                for (r, filled) in filled.iter_mut().enumerate() {
                    *filled = push_last(lanes, *filled, symbols, 8 * (ROWS - 1 - r) as u32 + plane.bit);
                }
            }
            *rows = filled;
        }
    }

    /// Fills the windows of the next `blocks` blocks.
    #[inline(never)]
    pub fn fill_windows(&mut self, blocks: usize) {
        self.lanes.enter(
            #[inline(always)]
            || self.deal_columns(blocks),
        );
    }

    #[inline(always)]
    fn deal_columns(&mut self, blocks: usize) {
        let (lanes, count) = (self.lanes, self.planes.len());
        if self.windows.len() < blocks * count {
            self.windows.resize(blocks * count, Window([[0; MOST_WORDS + STEPS]; COLUMNS]));
        }
        for windows in self.windows.chunks_exact_mut(count).take(blocks) {
            for ((window, seen), plane) in windows.iter_mut().zip(&mut self.columns).zip(&self.planes) {
                let bytes = self.coded.b.layer(plane.layer);
                let bytes = fetch::<BLOCK>(bytes, self.next_column as isize);
                for (c, (words, seen)) in window.0.iter_mut().zip(seen).enumerate() {
                    let mut moved = *seen;
                    lanes.store(words, moved);
                    for group in 0..STEPS / L::WORDS {
                        let symbols = lanes.widen::<COLUMNS>(&bytes[group * L::WORDS * COLUMNS..]);
                        moved = push_first(lanes, moved, symbols, 8 * c as u32 + plane.bit);
                        lanes.store(&mut words[(group + 1) * L::WORDS..], moved);
                    }
                    *seen = moved;
                }
            }
            self.next_column = self.next_column.wrapping_add(BLOCK);
        }
    }
}

/// For each cell of a step, the lanes whose row and column have different symbols.
#[inline(always)]
pub(crate) fn mismatches<L: Lanes>(
    lanes: L,
    rows: &[[L::Bits; ROWS]],
    windows: &[Window],
    step: usize,
) -> [[L::Bits; COLUMNS]; ROWS] {
    let mut differ = [[lanes.splat(0); COLUMNS]; ROWS];
    for (c, words) in windows[0].0.iter().enumerate() {
        let column = lanes.load(&words[step + 1..]);
        for (differ, &row) in differ.iter_mut().zip(&rows[0]) {
            differ[c] = lanes.xor(row, column);
        }
    }
    for (rows, window) in rows[1..].iter().zip(&windows[1..]) {
        for (c, words) in window.0.iter().enumerate() {
            let column = lanes.load(&words[step + 1..]);
            for (differ, &row) in differ.iter_mut().zip(rows) {
                differ[c] = lanes.or_xor(differ[c], row, column);
            }
        }
    }
    differ
}
