use crate::{RECURSION_LIMIT, TooLarge, cell, limits::table_cells};

/// The definition itself, in exponential time.
///
/// # Errors
/// If the inputs together have more than [`RECURSION_LIMIT`] symbols.
///
/// ```
/// assert_eq!(levkit_reference::recursive(b"cat", b"cut"), Ok(1));
/// assert!(levkit_reference::recursive(&[0; 20], &[1; 20]).is_err());
/// ```
pub fn recursive<T: PartialEq>(a: &[T], b: &[T]) -> Result<usize, TooLarge> {
    fn cost<T: PartialEq>(a: &[T], b: &[T]) -> usize {
        match (a.split_last(), b.split_last()) {
            (Some((x, a_rest)), Some((y, b_rest))) => {
                cell(cost(a_rest, b), cost(a, b_rest), cost(a_rest, b_rest), x == y)
            }
            _ => a.len() + b.len(),
        }
    }

    let symbols = a.len().saturating_add(b.len());
    if symbols <= RECURSION_LIMIT { Ok(cost(a, b)) } else { Err(TooLarge::Recursion { symbols }) }
}

/// The same recursion, remembering each answer. Pending calls wait on the heap, so long inputs
/// cannot overflow the stack.
///
/// # Errors
/// If the memo would have more than [`TABLE_LIMIT`](crate::TABLE_LIMIT) cells.
///
/// ```
/// assert_eq!(levkit_reference::memoised(b"celebration", b"calibration"), Ok(2));
/// ```
pub fn memoised<T: PartialEq>(a: &[T], b: &[T]) -> Result<usize, TooLarge> {
    let mut memo = vec![None; table_cells(a.len(), b.len())?];
    let at = |i: usize, j: usize| i * (b.len() + 1) + j;
    let mut pending = Vec::new();
    let (mut i, mut j) = (a.len(), b.len());
    loop {
        let known = |i, j| memo[at(i, j)].ok_or((i, j));
        let answer = || match (i, j) {
            (0, _) | (_, 0) => Ok(i + j),
            _ => Ok(cell(known(i - 1, j)?, known(i, j - 1)?, known(i - 1, j - 1)?, a[i - 1] == b[j - 1])),
        };
        (i, j) = match answer() {
            Err(needed) => {
                pending.push((i, j));
                needed
            }
            Ok(cost) => {
                memo[at(i, j)] = Some(cost);
                let Some(caller) = pending.pop() else { return Ok(cost) };
                caller
            }
        };
    }
}
