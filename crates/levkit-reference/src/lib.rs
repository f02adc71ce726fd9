//! Edit distance by its plain definitions, written to be read. Every fast levkit kernel is tested
//! against this crate.
//!
//! The distance between the first `i` symbols of `a` and the first `j` of `b` is
//!
//! ```text
//! D(i, 0) = i
//! D(0, j) = j
//! D(i, j) = min(D(i-1, j) + 1,                        delete a[i-1]
//!               D(i, j-1) + 1,                        insert b[j-1]
//!               D(i-1, j-1) + (a[i-1] != b[j-1]))     substitute, or match
//! ```
//!
//! | Function | Time | Memory | Limit |
//! |---|---|---|---|
//! | [`recursive`] | exponential | the two lengths | [`RECURSION_LIMIT`] |
//! | [`memoised`] | `m × n` | `m × n` | [`TABLE_LIMIT`] |
//! | [`Table::new`], [`align`] | `m × n` | `m × n` | [`TABLE_LIMIT`] |
//! | [`distance`] | `m × n` | the shorter length | none |
//!
//! The other metrics are [`osa`], [`damerau`], [`indel`], [`hamming`] and [`weighted`]. [`sellers`]
//! searches inside a text. The scorers are [`jaro`], [`jaro_winkler`], [`token_sort`], [`token_set`], [`partial`] and
//! [`blend`].
//!
//! ```
//! assert_eq!(levkit_reference::distance(b"kitten", b"sitting"), 3);
//! ```

mod limits;
mod metrics;
mod recursion;
mod scorers;
mod search;
mod table;

pub use levkit_core::Op;
pub use limits::{RECURSION_LIMIT, TABLE_LIMIT, TooLarge};
pub use metrics::{Weights, damerau, hamming, indel, osa, weighted};
pub use recursion::{memoised, recursive};
pub use scorers::{blend, jaro, jaro_winkler, partial, token_set, token_sort};
pub use search::sellers;
pub use table::{Table, align};

/// The Levenshtein distance, keeping two rows of the table, each as long as the shorter input.
///
/// ```
/// assert_eq!(levkit_reference::distance(&["the", "cat"], &["the", "dog", "sat"]), 2);
/// ```
pub fn distance<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut above: Vec<usize> = (0..=short.len()).collect();
    let mut row = above.clone();
    for (i, x) in long.iter().enumerate() {
        row[0] = i + 1;
        for (j, y) in short.iter().enumerate() {
            row[j + 1] = cell(above[j + 1], row[j], above[j], x == y);
        }
        std::mem::swap(&mut above, &mut row);
    }
    above[short.len()]
}

/// The recurrence: a cell's cost from those of its three neighbours.
#[inline]
fn cell(above: usize, left: usize, diagonal: usize, equal: bool) -> usize {
    (diagonal + usize::from(!equal)).min(above + 1).min(left + 1)
}
