//! An alignment as users get it.

use levkit_core::{Op, input::Input, path::Run};
use std::{fmt::Write, ops::Range};

/// A cheapest way to turn one input into another, from [`align`](crate::align).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alignment {
    edits: Vec<Edit>,
    distance: usize,
}

/// A run of edits of one kind, or one swap.
///
/// Under [`Metric::Damerau`](crate::Metric::Damerau) a swap exchanges its first and last symbols, and
/// any symbols between them are deleted or inserted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edit {
    /// The kind.
    pub op: Op,
    /// Its part of `a`, as an index: in bytes for text. Empty for an insertion.
    pub source: Range<usize>,
    /// Its part of `b`, likewise. Empty for a deletion.
    pub target: Range<usize>,
    /// The number of symbols in `source`.
    pub source_symbols: usize,
    /// The number of symbols in `target`.
    pub target_symbols: usize,
}

/// How many symbols an [`Alignment`] treats in each way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// Symbols kept.
    pub matches: usize,
    /// Symbols replaced.
    pub substitutions: usize,
    /// Symbols of `b` added.
    pub insertions: usize,
    /// Symbols of `a` removed.
    pub deletions: usize,
    /// Pairs of symbols swapped.
    pub transpositions: usize,
}

impl Alignment {
    /// Takes the runs of `a` and `b`, last first.
    pub(crate) fn new(runs: &[Run], distance: usize, a: Input, b: Input) -> Self {
        // Where each symbol takes one place, as in ASCII, there is no need to look at the text again.
        let symbols =
            runs.iter().fold((0, 0), |(rows, columns), run| (rows + run.rows, columns + run.columns));
        let is_plain = symbols == (a.end(), b.end());
        let (mut edits, mut at) = (Vec::with_capacity(runs.len()), (0, 0));
        for run in runs.iter().rev() {
            let (source, target) = match is_plain {
                true => (at.0..at.0 + run.rows, at.1..at.1 + run.columns),
                false => (at.0..a.after(at.0, run.rows), at.1..b.after(at.1, run.columns)),
            };
            at = (source.end, target.end);
            edits.push(Edit {
                op: run.op,
                source,
                target,
                source_symbols: run.rows,
                target_symbols: run.columns,
            });
        }
        Self { edits, distance }
    }

    /// The cost of the edits, which is the distance between the inputs.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The runs in order, matches included. Their ranges tile both inputs.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The edits as an extended CIGAR string, counted in symbols. As in SAM, `a` is the reference.
    ///
    /// CIGAR has no swap, so swapped symbols count as mismatches.
    ///
    /// ```
    /// assert_eq!(levkit::align("kitten", "sitting").cigar(), "1X3=1X1=1I");
    /// ```
    pub fn cigar(&self) -> String {
        let (mut cigar, mut pending) = (String::new(), (0, '='));
        let mut add = |count, letter| {
            if count > 0 && letter != pending.1 {
                if pending.0 > 0 {
                    write!(cigar, "{}{}", pending.0, pending.1).expect("a string takes any text");
                }
                pending = (0, letter);
            }
            pending.0 += count;
        };
        for edit in &self.edits {
            let paired = edit.source_symbols.min(edit.target_symbols);
            add(paired, if edit.op == Op::Match { '=' } else { 'X' });
            add(edit.source_symbols - paired, 'D');
            add(edit.target_symbols - paired, 'I');
        }
        // A letter that no edit has flushes the last run.
        add(1, ' ');
        cigar
    }

    /// The number of symbols for each kind of edit.
    ///
    /// ```
    /// let (a, b) = levkit::tokens("the cat sat down".split(' '), "the dog sat".split(' '));
    /// let counts = levkit::align(&a, &b).counts();
    /// assert_eq!((counts.matches, counts.substitutions, counts.deletions), (2, 1, 1));
    /// assert_eq!(counts.error_rate(), 0.5);
    /// ```
    pub fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        for edit in &self.edits {
            let paired = edit.source_symbols.min(edit.target_symbols);
            match edit.op {
                Op::Match => counts.matches += paired,
                Op::Transpose => counts.transpositions += 1,
                _ => counts.substitutions += paired,
            }
            counts.deletions += edit.source_symbols - paired;
            counts.insertions += edit.target_symbols - paired;
        }
        counts
    }
}

impl Counts {
    /// The edits for each symbol of `a`: the word error rate, if `a` is the words of a reference.
    ///
    /// It can exceed 1. An empty `a` counts as one symbol.
    pub fn error_rate(&self) -> f64 {
        let edits = self.substitutions + self.insertions + self.deletions + self.transpositions;
        let source = self.matches + self.substitutions + self.deletions + 2 * self.transpositions;
        edits as f64 / source.max(1) as f64
    }
}
