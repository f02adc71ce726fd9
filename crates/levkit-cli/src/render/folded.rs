//! An alignment with its long runs of matches left out.

use super::shown::Side;
use levkit::{Alignment, Op};
use levkit_text::Units;
use std::borrow::Cow;

/// A stretch of an alignment, as it is shown.
pub(super) enum Stretch<'a> {
    /// The units of an edit in the source and in the target.
    Shown(Op, Vec<Cow<'a, str>>, Vec<Cow<'a, str>>),
    /// This many matches, left out.
    Folded(usize),
}

/// The edits, with only `context` matches kept beside each where a run has more than `most`.
pub(super) fn folded<'a>(
    units: &'a Units,
    alignment: &'a Alignment,
    context: usize,
    most: usize,
) -> impl Iterator<Item = Stretch<'a>> {
    let last = alignment.edits().len().saturating_sub(1);
    alignment.edits().iter().enumerate().flat_map(move |(at, edit)| {
        let source = || Side::Source.shown(units, edit.source.clone());
        if edit.op != Op::Match || edit.source_symbols <= most {
            return vec![Stretch::Shown(
                edit.op,
                source().collect(),
                Side::Target.shown(units, edit.target.clone()).collect(),
            )];
        }
        let head: Vec<_> = source().take(if at == 0 { 0 } else { context }).collect();
        let mut tail: Vec<_> = source().rev().take(if at == last { 0 } else { context }).collect();
        tail.reverse();
        let hidden = edit.source_symbols - head.len() - tail.len();
        let matches = |shown: Vec<Cow<'a, str>>| Stretch::Shown(Op::Match, shown.clone(), shown);
        vec![matches(head), Stretch::Folded(hidden), matches(tail)]
    })
}
