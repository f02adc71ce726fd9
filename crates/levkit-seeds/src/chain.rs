//! A cheap path, found greedily. From each mismatch, diagonal transition looks for the nearest long run of matches.

use crate::{cuts::Sizes, rejoin::rejoin, shape};
use levkit_core::{affix::common_prefix, inputs::Inputs};
use levkit_transition::Bunch;

/// The most edits between two runs that diagonal transition looks for.
pub(crate) const WIDEST: usize = 24;
/// Beyond this many edits, a run has to be twice as long, because so many cells find a short one by chance.
const NARROW: usize = 8;
/// The stretches with no run are measured exactly, until they have taken this share of the matrix.
const EXACT_SHARE: usize = 64;
/// Measuring a larger share of the matrix first takes longer than a close bound saves. Set by unrelated-half.
const BUNCH_SHARE: usize = 3;
/// Edits are counted for this many symbols before their rate can end the walk.
const TELLING_ROWS: usize = 1024;

/// Matches on the path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub row: usize,
    pub column: usize,
    pub len: usize,
    /// The cost of the path up to here.
    pub cost: usize,
}

/// The runs, of which the last is empty and in the last corner. `None` if the edits are too dense to be worth going on.
pub(crate) fn chain(
    a: &[u8],
    b: &[u8],
    sizes: Sizes,
    distance: &dyn Fn(Inputs) -> usize,
) -> Option<Vec<Run>> {
    let (mut runs, mut row, mut column, mut cost) = (Vec::with_capacity(64), 0, 0, 0);
    let mut next_look = if a.len() < sizes.bounded_length { TELLING_ROWS } else { usize::MAX };
    let mut spare_cells = a.len().saturating_mul(b.len()) / EXACT_SHARE;
    loop {
        let len = common_prefix(&a[row..], &b[column..]);
        runs.push(Run { row, column, len, cost });
        (row, column) = (row + len, column + len);
        let (rest_a, rest_b) = (&a[row..], &b[column..]);
        if let Some((rows, columns, edits)) = nearest_run(rest_a, rest_b, sizes) {
            (row, column, cost) = (row + rows, column + columns, cost + edits);
        } else {
            levkit_core::interrupt::check();
            let found = rejoin(rest_a, rest_b);
            let (rows, columns) = found.unwrap_or((rest_a.len(), rest_b.len()));
            let cells = rows.saturating_mul(columns);
            let is_small = cells <= spare_cells || rows.min(columns) <= 64;
            spare_cells -= if cells <= spare_cells { cells } else { 0 };
            cost += if is_small {
                distance(Inputs::Bytes(&rest_a[..rows], &rest_b[..columns]))
            } else {
                rows.max(columns)
            };
            (row, column) = (row + rows, column + columns);
            if found.is_none() {
                runs.push(Run { row, column, len: 0, cost });
                return Some(runs);
            }
        }
        if row >= next_look {
            // Three standard deviations' benefit of the doubt, and the rest of the path may be free.
            let (sure, rows) = (cost.saturating_sub(3 * cost.isqrt()), (2 * row).min(a.len()));
            let rows = if cost > row / 4 { rows } else { row };
            shape::can_prove(rows, sure, shape::len_for(sure)).then_some(())?;
            next_look = 2 * row;
        }
    }
}

/// The stretch between two runs that was not measured, and is most of their cost.
pub(crate) fn bunch(runs: &[Run]) -> Option<Bunch> {
    let last = runs.last()?;
    let (before, after) =
        runs.iter().zip(&runs[1..]).find(|(before, after)| after.cost - before.cost > last.cost / 2)?;
    let (rows, columns) = (before.row + before.len..after.row, before.column + before.len..after.column);
    let (cost, cells) = (after.cost - before.cost, rows.len().saturating_mul(columns.len()));
    let matrix = last.row.saturating_mul(last.column);
    let suits = cost == rows.len().max(columns.len())
        && cells > matrix / EXACT_SHARE
        && cells <= matrix / BUNCH_SHARE;
    suits.then_some(Bunch { rows, columns, outside: last.cost - cost })
}

/// The rows, the columns and the edits up to the nearest run.
#[inline(always)]
fn nearest_run(a: &[u8], b: &[u8], sizes: Sizes) -> Option<(usize, usize, usize)> {
    let word = |bytes: &[u8], at: usize| levkit_simd::block(bytes, at).map(u64::from_le_bytes);
    let needed = levkit_core::low_bits(8 * sizes.run);
    // For each diagonal, one more than the furthest row. Diagonal 0 is in the middle.
    let (mut next_rows, middle) = ([0u16; 2 * WIDEST + 3], WIDEST + 1);
    next_rows[middle] = 1;
    for edits in 1..=sizes.widest.min(WIDEST) {
        let mut before = 0;
        for slot in middle - edits..=middle + edits {
            let here = next_rows[slot];
            let row = usize::from(here.max(next_rows[slot + 1]).max(u16::saturating_sub(before, 1)));
            let column = row + slot - middle;
            let differ = word(a, row)? ^ word(b, column)?;
            if differ & needed == 0 && (edits <= NARROW || word(a, row + 8) == word(b, column + 8)) {
                return Some((row, column, edits));
            }
            (before, next_rows[slot]) = (here, (row + differ.trailing_zeros() as usize / 8 + 1) as u16);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::{Bunch, Inputs, Run, Sizes, bunch, chain};

    #[test]
    fn each_run_knows_the_cost_before_it() {
        let (a, b) = (b"the quick brown fox jumps over it", b"the quack brown fox umps over it");
        let runs = chain(a, b, Sizes::MEASURED, &|rest: Inputs| rest.lengths().0).unwrap();
        assert_eq!(
            runs[1..3],
            [Run { row: 7, column: 7, len: 13, cost: 1 }, Run { row: 21, column: 20, len: 12, cost: 2 }]
        );
        assert_eq!(runs[3..], [Run { row: 33, column: 32, len: 0, cost: 2 }]);
    }

    #[test]
    fn an_unrelated_half_is_a_bunch() {
        let ending = |byte: u8| [(0..200).collect(), vec![byte; 200]].concat();
        let runs = chain(&ending(250), &ending(251), Sizes::MEASURED, &|_| unreachable!()).unwrap();
        assert_eq!(bunch(&runs), Some(Bunch { rows: 200..400, columns: 200..400, outside: 0 }));
    }
}
