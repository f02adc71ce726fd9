//! The least cost of a path that leaves the band. It lets a band prove up to twice its width.
//!
//! Going out and back costs the band's width. On top of that comes one of three costs:
//!
//! ```text
//!   start ──────── late ═══════════ early ──────── end
//! ```
//!
//! - A path that first leaves after `late` has paid for the edits before it.
//! - A path that last returns before `early` will pay for the edits after it.
//! - Any other path is outside both before `late` and after `early`. If it changes sides, it crosses the whole band.
//!   If not, it costs at least the distance of the stretch between them, on the first diagonal outside. The
//!   inputs are mostly unrelated there, so a few hundred symbols show that.

use levkit_core::coded::Coded;

/// The diagonals (column - row) of a band, and what its halves found at their edges.
pub(super) struct Detours {
    lowest: isize,
    highest: isize,
    /// For each half and from time to time: an anti-diagonal, counted from the half's corner, and the least
    /// cost of a path that is in the band up to there and leaves it later.
    exits: [Vec<(usize, usize)>; 2],
}

impl Detours {
    pub fn new(highest: isize, width: isize) -> Self {
        Self { lowest: highest - width + 1, highest, exits: Default::default() }
    }

    /// Takes the least `cost` of a path that leaves the band after one `half`'s `antidiagonal`.
    pub fn note(&mut self, half: usize, antidiagonal: usize, cost: usize) {
        // Only a rise is news, so the list stays shorter than the band is wide.
        if self.exits[half].last().is_none_or(|last| last.1 < cost) {
            self.exits[half].push((antidiagonal, cost));
        }
    }

    /// Whether every path that leaves the band costs more than `cost`. `is_above` says whether a pair's distance
    /// is certainly above a number, which is below the band's width.
    pub fn exceed(&self, coded: &Coded, cost: usize, is_above: impl Fn(&Coded, usize) -> bool) -> bool {
        let (rows, columns) = (coded.a.count() as isize, coded.b.count() as isize);
        let (gap, width) = (columns - rows, self.highest - self.lowest + 1);
        if cost as isize >= 2 * width - gap {
            return false;
        }
        let first_above = |exits: &Vec<(usize, usize)>| exits.iter().find(|exit| exit.1 > cost).copied();
        let [Some((late, _)), Some((early, _))] = self.exits.each_ref().map(first_above) else {
            return false;
        };
        [self.lowest - 1, self.highest + 1].into_iter().all(|diagonal| {
            let Ok(spare) = usize::try_from(cost as isize - diagonal.abs() - (diagonal - gap).abs()) else {
                return true;
            };
            let first = ((late as isize - diagonal + 1) / 2).max(-diagonal).max(0);
            let end = ((rows + columns - early as isize - diagonal) / 2).min(rows).min(columns - diagonal);
            // Unrelated DNA costs half an edit a symbol, and nothing with fewer symbols is much cheaper.
            let len = (end - first).min(4 * spare as isize + 64);
            len > 0 && is_above(&coded.part(first as usize, (first + diagonal) as usize, len as usize), spare)
        })
    }
}

/// About the largest distance that a band of `width` diagonals can prove, if the edits are spread evenly.
pub(super) fn furthest(width: usize, rows: usize, gap: usize) -> usize {
    // The stretch needs room between the two others. Set by the `cliffs` rows of the peer benchmark.
    let share = rows as f32 / (rows as f32 + 5.0 * width as f32) * (15.0 / 16.0);
    width - 1 + (width.saturating_sub(gap) as f32 * share) as usize
}
