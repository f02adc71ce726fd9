//! A band of 128 diagonals in two words that slide down a row with each column (Hyyrö, 2003).
//!
//! The rows in the band are consecutive bytes, so their matches are two unaligned comparisons: no
//! table and no set-up. It suits inputs too far apart for diagonal transition and too short to repay
//! the set-up of a vector band.

use levkit_core::{
    Op, Symbol,
    attempt::Attempt,
    path::{Path, Run},
    shorter_first,
};
use levkit_simd::{Backend, Kernel, Lanes, block, dispatch, scalar};

/// The largest distance that the band can prove.
pub const REACH: usize = 127;

/// The distance, if it is at most `max` and [`REACH`]. `a` is the shorter input.
///
/// `None` if these symbols or this back end have no cheap comparison.
pub fn attempt<T: Symbol>(backend: Backend, a: &[T], b: &[T], max: usize) -> Option<Attempt> {
    struct Sliding<'a>(&'a [u8], &'a [u8], usize);

    impl Kernel for Sliding<'_> {
        type Output = Option<Attempt>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Option<Attempt> {
            if L::COMPARED_BYTES < 64 {
                None
            } else {
                Some(slide(
                    lanes,
                    self.0,
                    self.1,
                    self.2.min(REACH),
                    #[inline(always)]
                    |_| (),
                ))
            }
        }
    }
    dispatch(backend, Sliding(T::as_bytes(a)?, T::as_bytes(b)?, max))
}

/// Walks `path` back from the last corner to an edge, if [`attempt`] would find the distance.
pub fn trace<T: Symbol>(backend: Backend, a: &[T], b: &[T], path: &mut Path) -> bool {
    /// The inputs, shorter first, and whether that has swapped them.
    struct Record<'a>(&'a [u8], &'a [u8], bool);

    impl Kernel for Record<'_> {
        /// For each column: the rows where a substitution is cheapest, and where a deletion is.
        type Output = Option<Vec<[u128; 2]>>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Self::Output {
            let Self(short, long, swapped) = self;
            if L::COMPARED_BYTES < 64 {
                return None;
            }
            let mut moves = Vec::with_capacity(long.len());
            let attempt = slide(
                lanes,
                short,
                long,
                REACH,
                #[inline(always)]
                |[grows, down, across]| moves.push([grows, if swapped { across } else { down }]),
            );
            matches!(attempt, Attempt::Exact(_)).then_some(moves)
        }
    }

    let (Some(a), Some(b)) = (T::as_bytes(a), T::as_bytes(b)) else { return false };
    let ((short, long), swapped) = (shorter_first(a, b), a.len() > b.len());
    let Some(moves) = dispatch(backend, Record(short, long, swapped)) else { return false };
    let main_diagonal = (REACH + long.len() - short.len()) / 2;
    loop {
        path.back_over_matches(a, b);
        if !path.is_inside() {
            return true;
        }
        let (row, column) = if swapped { (path.column, path.row) } else { (path.row, path.column) };
        let op = match moves[column - 1].map(|rows| rows >> (main_diagonal + row - column) & 1) {
            [1, _] => Op::Substitute,
            [_, 1] => Op::Delete,
            _ => Op::Insert,
        };
        path.back(Run::of(op, 1));
    }
}

/// Shows `record`, for each column, the rows whose cost rises along the diagonal, down and across.
#[inline(always)]
fn slide<L: Lanes>(lanes: L, a: &[u8], b: &[u8], limit: usize, mut record: impl FnMut([u128; 3])) -> Attempt {
    let gap = b.len() - a.len();
    if gap > limit {
        return Attempt::Beyond { at_least: gap, estimate: gap };
    }
    // The corner's diagonal is this bit of the band, and diagonal 0 is `gap` bits further.
    let corner = (REACH - gap) / 2;
    let mut padded = vec![0; b.len() + REACH];
    padded[corner + gap..][..a.len()].copy_from_slice(a);
    // Above the matrix the cost is `column - row`, which the step preserves.
    let mut plus = !0u128 << (corner + gap);
    let mut minus = !plus;
    let mut cost = gap;
    for (column, (rows, &symbol)) in padded.windows(REACH + 1).zip(b).enumerate() {
        let half = |at| block::<64>(rows, at).unwrap_or([0; 64]);
        let matches = u128::from(lanes.positions(&half(0), symbol))
            | u128::from(lanes.positions(&half(64), symbol)) << 64;
        let free = ((matches & plus).wrapping_add(plus) ^ plus) | matches | minus;
        let no_rise = !minus & (free | plus);
        // The next column's rows start one lower, so `free` moves up and the horizontal edges stay.
        (plus, minus) = (pinned((free & plus) | (no_rise & !(free >> 1))), pinned((free >> 1) & !no_rise));
        record([!free, plus << 1, !no_rise]);
        cost += (!free as u64 >> corner & 1) as usize;
        if cost > limit {
            return Attempt::beyond(cost, column, b.len());
        }
    }
    Attempt::Exact(cost)
}

#[inline(always)]
fn pinned(words: u128) -> u128 {
    u128::from(scalar(words as u64)) | u128::from(scalar((words >> 64) as u64)) << 64
}
