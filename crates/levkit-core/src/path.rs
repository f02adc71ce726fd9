//! An alignment under construction, from the last corner back to the first.

use crate::{Op, inputs::Inputs, ties::Ways};

/// Edits of one kind that cover `rows` symbols of the source and `columns` of the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The kind.
    pub op: Op,
    /// Source symbols.
    pub rows: usize,
    /// Target symbols.
    pub columns: usize,
}

impl Run {
    /// `count` edits of a kind that is not a transposition.
    #[inline]
    pub fn of(op: Op, count: usize) -> Self {
        Self {
            op,
            rows: count * usize::from(op != Op::Insert),
            columns: count * usize::from(op != Op::Delete),
        }
    }

    /// The number of edits. A transposition counts one, and one for each symbol between its two.
    #[inline]
    pub fn edits(self) -> usize {
        match self.op {
            Op::Transpose => self.rows + self.columns - 3,
            op => self.rows.max(self.columns) * usize::from(op != Op::Match),
        }
    }
}

/// The runs found so far, and the cell at which they start.
#[derive(Debug, Default)]
pub struct Path {
    /// The source symbols that are left.
    pub row: usize,
    /// The target symbols that are left.
    pub column: usize,
    /// The runs, the last one first.
    pub runs: Vec<Run>,
}

impl Path {
    /// An empty path at this cell.
    pub fn at((row, column): (usize, usize)) -> Self {
        Self { row, column, runs: Vec::with_capacity(32) }
    }

    /// Whether both inputs have symbols left.
    #[inline]
    pub fn is_inside(&self) -> bool {
        self.row > 0 && self.column > 0
    }

    /// Walks back over `run`.
    #[inline]
    pub fn back(&mut self, run: Run) {
        (self.row, self.column) = (self.row - run.rows, self.column - run.columns);
        match self.runs.last_mut() {
            Some(last) if last.op == run.op && run.op != Op::Transpose => {
                (last.rows, last.columns) = (last.rows + run.rows, last.columns + run.columns);
            }
            _ if run.rows + run.columns > 0 => self.runs.push(run),
            _ => {}
        }
    }

    /// Walks back over the symbols that match.
    pub fn back_over_matches(&mut self, inputs: Inputs) {
        self.back(Run::of(Op::Match, inputs.common_suffix(self.row, self.column)));
    }

    /// Walks back to the top or left edge, by Levenshtein's edits. `ways` says, for a row and a column
    /// whose symbols differ, how that cell is reached.
    #[inline]
    pub fn back_to_edge(&mut self, inputs: Inputs, mut ways: impl FnMut(usize, usize) -> Ways) {
        self.back_over_matches(inputs);
        while self.is_inside() {
            let op = ways(self.row, self.column).preferred();
            self.back(Run::of(op, 1));
            self.back_over_matches(inputs);
        }
    }

    /// The runs, and the number of edits in them.
    #[inline]
    pub fn with_edit_count(self) -> (Vec<Run>, usize) {
        let edits = self.runs.iter().map(|run| run.edits()).sum();
        (self.runs, edits)
    }

    /// Walks to the first corner, from a cell where what is left of one input is a prefix of the other.
    pub fn finish(&mut self, inputs: Inputs) {
        while self.row != self.column {
            let op = if self.row > self.column { Op::Delete } else { Op::Insert };
            self.back_over_matches(inputs);
            self.back(Run::of(op, if self.is_inside() { 1 } else { self.row + self.column }));
        }
        self.back(Run::of(Op::Match, self.row));
    }
}
