//! The rung that cuts long, similar inputs into pieces.

use super::climb::{ABOVE, Climb, because};
use crate::engine::Engine;
use levkit_antidiagonal::band;
use levkit_core::{attempt::Attempt, input::Input, inputs::Inputs};
use levkit_seeds::{Piece, Sizes, is_promising, repeats_itself};
use levkit_transition::Bunch;
use std::ops::ControlFlow;

/// Shorter inputs have too few pieces. Set by dna-1k-10pct.
const SHORTEST: usize = 2048;
/// With more symbols for each edit, seeds beat the vector band too. Set by the similar inputs of `cargo bench`.
const SYMBOLS_PER_EDIT: usize = 32;

/// The distance up to which diagonal transition beats seeds, if they may run. Set by dna-15k-0.5pct and dna-30k-1pct.
#[inline(always)]
pub(crate) fn transition_budget(inputs: Inputs) -> Option<usize> {
    let len = inputs.as_bytes().map(|(a, b)| a.len().min(b.len())).filter(|&len| len >= SHORTEST)?;
    let root = (len as f32).sqrt() as usize;
    // The second is for edits so sparse that the seeds can be far apart.
    Some((root + root / 2 + 32).min(root / 8 + 160))
}

impl Engine {
    /// The pieces of inputs whose distance may be about `estimate`, if seeds promise to help. No part is measured beyond `max`.
    pub(crate) fn pieces(self, inputs: Inputs, estimate: usize, max: usize) -> Option<Vec<Piece>> {
        let is_worth = |(a, b): &(&[u8], &[u8])| {
            a.len().min(b.len()) >= SHORTEST
                && is_promising(a.len(), estimate, Sizes::MEASURED)
                && !repeats_itself(a, estimate)
        };
        let (a, b) = inputs.as_bytes().filter(is_worth)?;
        let at_most = |part: Inputs| match self.uncut(part, max) {
            distance if distance <= max => distance,
            _ => part.shorter_first().lengths().1,
        };
        levkit_seeds::pieces(a, b, Sizes::MEASURED, &at_most)
    }

    /// The distance of some bytes, by the other rungs.
    fn uncut(self, part: Inputs, max: usize) -> usize {
        let (a, b) = part.as_bytes().expect("seeds are for bytes");
        let ControlFlow::Break(distance) =
            Climb::new(self, max, None).of_a_piece().levenshtein(Input::U8(a), Input::U8(b));
        distance
    }
}

impl Climb<'_> {
    #[inline(always)]
    pub(super) fn budget_beside_seeds(&self, inputs: Inputs) -> Option<usize> {
        transition_budget(inputs).filter(|_| !self.is_piece)
    }

    /// Goes on with whether it has found a bound, if nothing can be cut. That lowers the cutoff, and may show a `bunch`.
    #[inline(always)]
    pub(super) fn by_seeds(&mut self, inputs: Inputs, bunch: &mut Option<Bunch>) -> ControlFlow<usize, bool> {
        match self.budget_beside_seeds(inputs) {
            Some(_) => self.in_pieces(inputs, bunch),
            None => ControlFlow::Continue(false),
        }
    }

    #[inline(never)]
    fn in_pieces(&mut self, inputs: Inputs, bunch: &mut Option<Bunch>) -> ControlFlow<usize, bool> {
        let (engine, estimate) = (self.engine, self.known.estimate);
        let suits_band = estimate <= band::furthest(band::reach(engine.backend), inputs.lengths())
            && estimate > inputs.lengths().0 / SYMBOLS_PER_EDIT;
        // The other rungs stop early at a low cutoff.
        if suits_band || estimate / 2 > self.max {
            return ControlFlow::Continue(false);
        }
        let Some(pieces) = engine.pieces(inputs, estimate, self.max) else {
            return ControlFlow::Continue(false);
        };
        let reason = because!("the inputs are long, and may be similar");
        if let [Piece { at_most, bunch: ref found, .. }] = pieces[..] {
            (self.max, *bunch) = (self.max.min(at_most), found.clone());
            return self
                .tried("seeds", reason, Attempt::Beyond { at_least: self.known.at_least, estimate: at_most })
                .map_continue(|()| true);
        }
        let distance = pieces.into_iter().try_fold(0, |sum, Piece { rows, columns, at_most, .. }| {
            let max = at_most.min(self.max - sum);
            Some(engine.uncut(inputs.part(rows, columns), max))
                .filter(|&distance| distance <= max)
                .map(|distance| sum + distance)
        });
        self.tried("seeds", reason, Attempt::Exact(distance.unwrap_or(ABOVE))).map_continue(|()| true)
    }
}
