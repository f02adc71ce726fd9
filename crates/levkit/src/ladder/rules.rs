//! The ladders of the other metrics with unit costs.

use super::climb::{ABOVE, Climb, Settled, because};
use crate::engine::Engine;
use levkit_antidiagonal::code;
use levkit_blocked::Tiles;
use levkit_core::{attempt::Attempt, inputs::Inputs};
use levkit_myers::{Columns, word, words};
use levkit_transition::hamming;

impl Climb<'_> {
    /// Indel, OSA and Damerau, which have only Myers' columns and the tiles.
    #[inline(always)]
    pub fn rule<R: Columns + Tiles>(&mut self, inputs: Inputs) -> Settled {
        let (Engine { backend, threads }, inputs) = (self.engine, inputs.shorter_first());
        let (short, long) = inputs.lengths();

        if long - short > self.max {
            let reason = because!("they differ by {}", long - short);
            return self.settled("lengths", reason, ABOVE);
        }

        if long <= word::LONGEST {
            let distance = R::one_word(backend, inputs.swapped());
            let reason = because!("neither input has more than {} symbols", word::LONGEST);
            return self.settled("one word", reason, distance);
        }

        let inputs = inputs.without_affixes();
        let short = inputs.lengths().0;

        if short <= word::LONGEST {
            let distance = R::one_word(backend, inputs);
            let reason = because!("only {short} symbols of the shorter input can differ");
            return self.settled("one word", reason, distance);
        }

        let most = if R::SUBSTITUTES { words::ONE_STRIP } else { self.thresholds.indel_columns_length };
        if short <= most
            && let Some((a, b)) = inputs.as_bytes()
        {
            let distance = R::many_words(backend, a, b);
            let reason = because!("the shorter input has at most {most} bytes");
            return self.settled("several words", reason, distance);
        }

        let coded = code::for_strips(backend, inputs);
        if !R::SUBSTITUTES
            && coded.plane_count() > self.thresholds.indel_tiles_planes
            && self.max > short / 4
            && let Some((a, b)) = inputs.as_bytes()
        {
            let bound = short / 4;
            let beyond = Attempt::Beyond { at_least: bound + 1, estimate: short };
            let attempt =
                R::within(backend, threads, &coded, self.known, bound).map_or(beyond, Attempt::Exact);
            self.tried("tiles", because!("they are the fastest up to a distance of {bound}"), attempt)?;
            let reason = because!("a table of matches is faster than {} planes", coded.plane_count());
            return self.settled("several words", reason, R::many_words(backend, a, b));
        }

        let distance = R::within(backend, threads, &coded, self.known, self.max);
        let reason = because!("no cheaper rung is left");
        self.settled("tiles", reason, distance.unwrap_or(ABOVE))
    }

    pub fn hamming(&mut self, inputs: Inputs) -> Settled {
        let distance = hamming::bounded(self.engine.backend, inputs, self.max);
        let reason = because!("Hamming's distance has no other path");
        self.settled("main diagonal", reason, distance)
    }
}
