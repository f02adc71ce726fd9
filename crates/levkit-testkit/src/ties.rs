//! Checks that an alignment breaks ties as documented, against the reference's table.

use crate::plain_costs::PlainCosts;
use levkit::{Alignment, Op};

/// The most cells of a case whose ties are checked. Each step of the path asks the reference afresh.
const MOST_CELLS: usize = 100 * 100;

/// Each edit is the first that stays cheapest of: a match or substitution, a deletion, an insertion, a swap.
///
/// `distance` is the reference's, and the cell `(i, j)` of its table is its value on those prefixes.
pub(crate) fn check(
    alignment: &Alignment,
    a: &[u32],
    b: &[u32],
    costs: &PlainCosts,
    distance: impl Fn(&[u32], &[u32]) -> u64,
) {
    if a.len() * b.len() > MOST_CELLS {
        return;
    }
    let cell = |row: usize, column: usize| distance(&a[..row], &b[..column]);
    for edit in alignment.edits() {
        let steps = if edit.op == Op::Transpose { 1 } else { edit.source.len().max(edit.target.len()) };
        for back in 0..steps {
            let (row, column) = (
                edit.source.end - back.min(edit.source.len()),
                edit.target.end - back.min(edit.target.len()),
            );
            if row == 0 || column == 0 {
                continue;
            }
            let (x, y, here) = (a[row - 1], b[column - 1], cell(row, column));
            let (pairing, cost) =
                if x == y { (Op::Match, 0) } else { (Op::Substitute, costs.substitute(x, y)) };
            let ways = [
                (pairing, 1, 1, cost),
                (Op::Delete, 1, 0, costs.delete(x)),
                (Op::Insert, 0, 1, costs.insert(y)),
            ];
            let first = ways
                .iter()
                .find(|&&(_, up, left, cost)| cell(row - up, column - left) + u64::from(cost) == here);
            assert_eq!(edit.op, first.map_or(Op::Transpose, |way| way.0), "at row {row}, column {column}");
        }
    }
}
