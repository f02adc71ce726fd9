//! The cells that every cheapest path passes.
//!
//! Call a seed that the chain matches an *anchor*, and let a place's *level* be the lone seeds before it less the chain's
//! cost up to it. Take a cheapest path that misses some anchor, and the nearest anchors on both sides that it does use.
//! Between those it pays for every lone seed, and no more than the chain does. So the level at the later one is no higher than
//! at the earlier. No cheapest path can therefore miss an anchor that has all earlier levels below all later ones.

use crate::{
    chain::{Run, WIDEST, bunch, chain},
    seeds,
    shape::{Shape, can_prove},
};
use levkit_core::inputs::Inputs;
use levkit_transition::Bunch;
use std::ops::Range;

/// Tests lower these, so that small inputs reach the proof and its failure.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// `None` fits the seeds to the cost.
    pub seed: Option<Shape>,
    /// The matches that end a search for the next run, up to 8, and the edits that it tries.
    pub run: usize,
    /// See above.
    pub widest: usize,
    /// The table's slots for each diagonal of the window, and the most different stamps: up to 32,767.
    pub slots_per_edit: usize,
    /// See above.
    pub stamps: usize,
    /// A piece costs the chain at least this much, to repay a call of a kernel.
    pub least_cost: usize,
    /// From this length on, the chain repays as a bound even where nothing can be cut.
    pub bounded_length: usize,
}

impl Sizes {
    /// Set by the `dna` rows of the peer benchmark.
    pub const MEASURED: Self = Self {
        seed: None,
        run: 8,
        widest: WIDEST,
        slots_per_edit: 16,
        stamps: 32_767,
        least_cost: 6,
        bounded_length: 200_000,
    };
}

/// A part of the matrix. Every cheapest path of the whole runs from its first corner to its last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub columns: Range<usize>,
    /// A bound on its distance, and mostly the distance itself.
    pub at_most: usize,
    /// If nothing is cut: an unrelated part that was too large to measure, and makes up most of that bound.
    pub bunch: Option<Bunch>,
}

/// The pieces in order, which may be just one. `None` if it gave up. `distance` is for small parts of the inputs.
pub fn pieces(a: &[u8], b: &[u8], sizes: Sizes, distance: &dyn Fn(Inputs) -> usize) -> Option<Vec<Piece>> {
    let runs = chain(a, b, sizes, distance)?;
    let (last, mut pieces, mut start) = (*runs.last()?, Vec::new(), (0, 0, 0));
    let mut cut = |row, column, cost: usize| {
        let is_last = (row, column) == (a.len(), b.len());
        if is_last || cost - start.2 >= sizes.least_cost {
            let bunch = if is_last && pieces.is_empty() { bunch(&runs) } else { None };
            pieces.push(Piece {
                rows: start.0..row,
                columns: start.1..column,
                at_most: cost - start.2,
                bunch,
            });
            start = (row, column, cost);
        }
    };
    let shape = sizes.seed.unwrap_or_else(|| Shape::fitted(&runs));
    if can_prove(a.len(), last.cost, shape.spacing) {
        for (run, seed) in sure_anchors(&runs, &seeds::lone(a, b, &runs, shape, sizes), shape) {
            let row = seed * shape.spacing;
            cut(row, row + run.column - run.row, run.cost);
        }
    }
    cut(a.len(), b.len(), last.cost);
    Some(pieces)
}

/// For each run that has one, a seed that no cheapest path can miss.
fn sure_anchors<'a>(runs: &'a [Run], lone: &[u16], shape: Shape) -> Vec<(&'a Run, usize)> {
    let count =
        |seeds: Range<usize>| lone[seeds].iter().map(|&is_lone| usize::from(is_lone)).sum::<usize>() as isize;
    // The anchors so far that have no higher level before them, each with the level after it.
    let mut sure = Vec::new();
    let (mut counted, mut before, mut highest) = (0, 0, 0);
    for (at, run) in runs.iter().enumerate() {
        let anchors =
            if at + 1 == runs.len() { lone.len()..lone.len() } else { shape.within(run, lone.len()) };
        if anchors.is_empty() && at + 1 < runs.len() {
            continue;
        }
        before += count(counted..anchors.start);
        let (level, gain) = (before - run.cost as isize, count(anchors.clone()));
        while sure.pop_if(|(_, _, after)| *after > level).is_some() {}
        // The first that rises above all earlier levels is the most likely to last.
        let (below, reached) = ((highest - level).max(0), level + gain);
        let seed = anchors.clone().filter(|&seed| lone[seed] == 1).nth(below as usize);
        sure.extend(seed.map(|seed| (run, seed, level + below + 1)));
        (counted, before, highest) = (anchors.end, before + gain, highest.max(reached));
    }
    sure.into_iter().map(|(run, seed, _)| (run, seed)).collect()
}

#[cfg(test)]
mod tests {
    use super::{Run, Shape, sure_anchors};
    use crate::shape::Stride;

    #[test]
    fn a_dear_stretch_takes_the_anchors_near_it() {
        let runs = [(0, 0), (4, 1), (8, 6), (12, 7), (16, 7)].map(|(row, cost)| Run {
            row,
            column: row,
            len: 3.min(16 - row),
            cost,
        });
        let seeds = |lone: u16| {
            sure_anchors(&runs, &[lone; 16], Shape::new(1, Stride::One, 0))
                .into_iter()
                .map(|(_, seed)| seed)
                .collect::<Vec<_>>()
        };
        assert_eq!((seeds(1), seeds(0)), (vec![0, 13], vec![]));
    }
}
