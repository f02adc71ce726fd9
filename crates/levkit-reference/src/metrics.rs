//! The other metrics.

use crate::{TooLarge, limits::table_cells};

/// What each edit costs, for [`weighted`].
#[derive(Clone, Copy, Debug)]
pub struct Weights<I, D, S> {
    /// The cost of inserting a symbol of `b`.
    pub insert: I,
    /// The cost of deleting a symbol of `a`.
    pub delete: D,
    /// The cost of replacing a symbol of `a` by a different one of `b`.
    pub substitute: S,
    /// The cost of swapping two neighbours, if that is allowed.
    pub transpose: Option<u32>,
}

/// The cost of the cheapest alignment, in which no symbol is edited twice. Keeps three rows.
///
/// ```
/// use levkit_reference::{Weights, weighted};
///
/// let weights = Weights { insert: |_: &u8| 1, delete: |_: &u8| 5, substitute: |_: &u8, _: &u8| 9, transpose: None };
/// assert_eq!(weighted(b"abc", b"a", &weights), 10);
/// ```
pub fn weighted<T: PartialEq>(
    a: &[T],
    b: &[T],
    weights: &Weights<impl Fn(&T) -> u32, impl Fn(&T) -> u32, impl Fn(&T, &T) -> u32>,
) -> u64 {
    let plus = |sum: u64, cost: u32| sum.saturating_add(cost.into());
    let mut above = vec![0; b.len() + 1];
    for (j, y) in b.iter().enumerate() {
        above[j + 1] = plus(above[j], (weights.insert)(y));
    }
    let (mut two_above, mut row) = (above.clone(), above.clone());
    for (i, x) in a.iter().enumerate() {
        let delete = (weights.delete)(x);
        row[0] = plus(above[0], delete);
        for (j, y) in b.iter().enumerate() {
            let pairing = if x == y { 0 } else { (weights.substitute)(x, y) };
            let mut cost = plus(above[j], pairing)
                .min(plus(above[j + 1], delete))
                .min(plus(row[j], (weights.insert)(y)));
            if let Some(swap) = weights.transpose
                && (i > 0 && j > 0 && *x == b[j - 1] && a[i - 1] == *y)
            {
                cost = cost.min(plus(two_above[j - 1], swap));
            }
            row[j + 1] = cost;
        }
        (two_above, above, row) = (above, row, two_above);
    }
    above[b.len()]
}

fn unit<T: PartialEq>(a: &[T], b: &[T], substitute: u32, transpose: Option<u32>) -> usize {
    weighted(
        a,
        b,
        &Weights { insert: |_: &T| 1, delete: |_: &T| 1, substitute: |_: &T, _: &T| substitute, transpose },
    ) as usize
}

/// The optimal string alignment distance: Levenshtein's edits, and swaps of neighbours.
///
/// ```
/// assert_eq!(levkit_reference::osa(b"ca", b"abc"), 3);
/// ```
pub fn osa<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    unit(a, b, 1, Some(1))
}

/// The fewest insertions and deletions.
///
/// ```
/// assert_eq!(levkit_reference::indel(b"cat", b"cut"), 2);
/// ```
pub fn indel<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    unit(a, b, 2, None)
}

/// The positions at which the inputs differ, or that only one of them has.
///
/// ```
/// assert_eq!(levkit_reference::hamming(b"cat", b"cuts"), 2);
/// ```
pub fn hamming<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    (0..a.len().max(b.len())).filter(|&at| a.get(at) != b.get(at)).count()
}

/// The Damerau-Levenshtein distance, with no restriction on swaps (Lowrance and Wagner, 1975).
///
/// # Errors
/// If its table would have more than [`TABLE_LIMIT`](crate::TABLE_LIMIT) cells.
///
/// ```
/// assert_eq!(levkit_reference::damerau(b"ca", b"abc"), Ok(2));
/// ```
pub fn damerau<T: PartialEq>(a: &[T], b: &[T]) -> Result<usize, TooLarge> {
    let mut costs = vec![0; table_cells(a.len(), b.len())?];
    let at = |i: usize, j: usize| i * (b.len() + 1) + j;
    // For each column, the last row so far whose symbol equals the column's.
    let mut last_rows = vec![None; b.len() + 1];
    for i in 0..=a.len() {
        let mut last_column = None;
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                costs[at(i, j)] = i + j;
                continue;
            }
            let equal = a[i - 1] == b[j - 1];
            let mut cost =
                crate::cell(costs[at(i - 1, j)], costs[at(i, j - 1)], costs[at(i - 1, j - 1)], equal);
            if let (Some(k), Some(l)) = (last_rows[j], last_column) {
                // Delete what lies between the two in `a`, swap them, and insert what lies between in `b`.
                cost = cost.min(costs[at(k - 1, l - 1)] + (i - k - 1) + 1 + (j - l - 1));
            }
            if equal {
                (last_rows[j], last_column) = (Some(i), Some(j));
            }
            costs[at(i, j)] = cost;
        }
    }
    Ok(costs[costs.len() - 1])
}
