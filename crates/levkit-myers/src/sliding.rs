//! A band of 128 diagonals in two words that slide down a row with each column (Hyyrö, 2003).
//!
//! The rows in the band are consecutive bytes, so their matches are two unaligned comparisons: no
//! table and no set-up. It suits inputs too far apart for diagonal transition and too short to repay
//! the set-up of a vector band.

use crate::step::Step;
use levkit_core::{attempt::Attempt, inputs::Inputs, path::Path, shorter_first, ties::Ways};
use levkit_simd::{Backend, Kernel, Lanes, block, dispatch, scalar};

/// The largest distance that the band can prove.
pub const REACH: usize = 127;

/// The distance, if it is at most `max` and [`REACH`]. `a` is the shorter input.
///
/// It is fast only where the back end [compares bytes](Backend::compares_bytes).
pub fn attempt(backend: Backend, a: &[u8], b: &[u8], max: usize) -> Attempt {
    struct Sliding<'a>(&'a [u8], &'a [u8], usize);

    impl Kernel for Sliding<'_> {
        type Output = Attempt;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Attempt {
            slide(
                lanes,
                self.0,
                self.1,
                self.2.min(REACH),
                #[inline(always)]
                |_| (),
            )
        }
    }
    dispatch(backend, Sliding(a, b, max))
}

/// Walks `path` back from the last corner to an edge, if [`attempt`] would find the distance.
pub fn trace(backend: Backend, a: &[u8], b: &[u8], path: &mut Path) -> bool {
    /// The inputs, shorter first, and whether that has swapped them.
    struct Record<'a>(&'a [u8], &'a [u8], bool);

    impl Kernel for Record<'_> {
        /// For each column: the rows where a substitution is cheapest, and where a deletion is.
        type Output = Option<Vec<[u128; 2]>>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Self::Output {
            let Self(short, long, swapped) = self;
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

    let ((short, long), swapped) = (shorter_first(a, b), a.len() > b.len());
    let Some(moves) = dispatch(backend, Record(short, long, swapped)) else { return false };
    let main_diagonal = (REACH + long.len() - short.len()) / 2;
    path.back_to_edge(Inputs::Bytes(a, b), |row, column| {
        let (row, column) = if swapped { (column, row) } else { (row, column) };
        let [diagonal, deletion] =
            moves[column - 1].map(|rows| rows >> (main_diagonal + row - column) & 1 == 1);
        Ways { diagonal, deletion, insertion: !(diagonal || deletion) }
    });
    true
}

/// Shows `record`, for each column, the rows whose cost rises along the diagonal, down and across.
#[inline(always)]
fn slide<L: Lanes>(lanes: L, a: &[u8], b: &[u8], limit: usize, mut record: impl FnMut([u128; 3])) -> Attempt {
    debug_assert!(a.len() <= b.len() && limit <= REACH);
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
        let step = Step::new(plus, minus, matches, u128::wrapping_add);
        let level;
        ((plus, minus), level) = step.slid();
        (plus, minus) = (pinned(plus), pinned(minus));
        record([!level, plus << 1, !step.no_rise_below]);
        cost += (!level as u64 >> corner & 1) as usize;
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

#[cfg(test)]
mod tests {
    use super::{Attempt, Backend, REACH, attempt};

    #[test]
    fn the_band_proves_distances_up_to_its_reach() {
        for backend in Backend::supported() {
            let unrelated = |len| attempt(backend, &vec![b'a'; len], &vec![b'b'; len], usize::MAX);
            assert_eq!(unrelated(REACH), Attempt::Exact(REACH));
            assert!(matches!(unrelated(2 * REACH), Attempt::Beyond { at_least: 128, .. }));
        }
    }
}
