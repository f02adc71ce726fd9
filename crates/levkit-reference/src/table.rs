use crate::{Op, TooLarge, cell, limits::table_cells};

/// The full table of costs (Wagner and Fischer, 1974): `a` down the side, `b` along the top.
///
/// ```
/// let table = levkit_reference::Table::new(b"loue", b"love")?;
/// assert_eq!(table.distance(), 1);
/// assert_eq!(table.rows().nth(3), Some(&[3, 2, 1, 1, 2][..]));
/// # Ok::<(), levkit_reference::TooLarge>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    costs: Vec<usize>,
    width: usize,
}

impl Table {
    /// Fills the table.
    ///
    /// # Errors
    /// If it would have more than [`TABLE_LIMIT`](crate::TABLE_LIMIT) cells.
    pub fn new<T: PartialEq>(a: &[T], b: &[T]) -> Result<Self, TooLarge> {
        let mut costs = vec![0; table_cells(a.len(), b.len())?];
        let width = b.len() + 1;
        for i in 0..=a.len() {
            for j in 0..=b.len() {
                let at = i * width + j;
                costs[at] = match (i, j) {
                    (0, _) | (_, 0) => i + j,
                    _ => cell(costs[at - width], costs[at - 1], costs[at - width - 1], a[i - 1] == b[j - 1]),
                };
            }
        }
        Ok(Self { costs, width })
    }

    /// The distance: the cost in the last corner.
    pub fn distance(&self) -> usize {
        self.costs[self.costs.len() - 1]
    }

    /// Row `i` holds the distances from the first `i` symbols of `a` to each prefix of `b`.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.costs.chunks_exact(self.width)
    }
}

/// A cheapest alignment, one edit for each step, from the full table.
///
/// It walks back from the last corner, preferring a match or substitution, then a deletion.
///
/// # Errors
/// If the table would have more than [`TABLE_LIMIT`](crate::TABLE_LIMIT) cells.
///
/// ```
/// use levkit_reference::{Op, align};
///
/// assert_eq!(align(b"aab", b"ac"), Ok(vec![Op::Delete, Op::Match, Op::Substitute]));
/// ```
pub fn align<T: PartialEq>(a: &[T], b: &[T]) -> Result<Vec<Op>, TooLarge> {
    let table = Table::new(a, b)?;
    let cost = |i: usize, j: usize| table.costs[i * table.width + j];
    let (mut i, mut j, mut ops) = (a.len(), b.len(), Vec::new());
    while i + j > 0 {
        if i > 0 && j > 0 && cost(i - 1, j - 1) + usize::from(a[i - 1] != b[j - 1]) == cost(i, j) {
            ops.push(if a[i - 1] == b[j - 1] { Op::Match } else { Op::Substitute });
            (i, j) = (i - 1, j - 1);
        } else if i > 0 && cost(i - 1, j) + 1 == cost(i, j) {
            ops.push(Op::Delete);
            i -= 1;
        } else {
            ops.push(Op::Insert);
            j -= 1;
        }
    }
    ops.reverse();
    Ok(ops)
}
