//! Which of several equally cheap alignments levkit returns. Every kernel asks here.

use crate::Op;
use std::hint::select_unpredictable;

/// The last edits by which a cell is reached at its least cost.
#[derive(Clone, Copy, Debug)]
pub struct Ways {
    /// From the cell above and to the left.
    pub diagonal: bool,
    /// From the cell above.
    pub deletion: bool,
    /// From the cell to the left.
    pub insertion: bool,
}

impl Ways {
    /// The edit to take. The diagonal counts as a substitution, and only a swap is left if no way is set.
    #[inline]
    pub fn preferred(self) -> Op {
        let gap = select_unpredictable(self.insertion, Op::Insert, Op::Transpose);
        select_unpredictable(
            self.diagonal,
            Op::Substitute,
            select_unpredictable(self.deletion, Op::Delete, gap),
        )
    }
}
