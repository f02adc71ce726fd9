//! Levenshtein's ladder.

use super::climb::{ABOVE, Climb, Settled, because};
use crate::{engine::Engine, thresholds::DNA_PLANES};
use levkit_antidiagonal::{band, code};
use levkit_blocked::{Known, Tiles, words};
use levkit_core::{
    input::Input,
    inputs::{Buffer, Inputs},
    rule::Levenshtein,
    shorter_first,
};
use levkit_myers::{Columns, sliding, word, words::ONE_STRIP};
use levkit_seeds::repeats_itself;
use levkit_transition::{Bunch, sieve};
use std::ops::ControlFlow;

/// Scanning this many bytes for ASCII takes as long as comparing two texts' starts does for each edit
/// allowed. Set by text-100k in the `within` rows of the peer benchmark.
const SCAN_PER_EDIT: usize = 2048;
/// Up to this length, a pass that only estimates the distance costs more than it can save. Set by text-1k.
const UNPROBED: usize = 2048;

/// The distance, or any number above `max` if it is above `max`.
///
/// The first rung is inlined into the caller, because a call is a tenth of the time for a word.
#[inline(always)]
pub(crate) fn levenshtein(engine: Engine, a: Input, b: Input, max: usize) -> usize {
    match short(engine, a, b, max) {
        Some(distance) => distance,
        None => levenshtein_out_of_line(engine, a, b, max),
    }
}

/// The same, with every rung behind the call.
#[inline(never)]
pub(crate) fn levenshtein_out_of_line(engine: Engine, a: Input, b: Input, max: usize) -> usize {
    let ControlFlow::Break(distance) = Climb::new(engine, max, None).levenshtein(a, b);
    distance
}

/// The answer for texts or bytes that are short enough for one kernel to load whole.
#[inline(always)]
fn short(Engine { backend, .. }: Engine, a: Input, b: Input, max: usize) -> Option<usize> {
    match (a, b) {
        (Input::Text(a), Input::Text(b)) => {
            let (x, y) = shorter_first(a.as_bytes(), b.as_bytes());
            (y.len() <= levkit_short::LONGEST).then(|| {
                levkit_short::ascii(backend, x, y, max).unwrap_or_else(|| levkit_short::text(backend, a, b))
            })
        }
        (Input::U8(a), Input::U8(b)) => {
            let (a, b) = shorter_first(a, b);
            (b.len() <= levkit_short::LONGEST).then(|| levkit_short::bytes(backend, a, b, max))
        }
        _ => None,
    }
}

impl Climb<'_> {
    // Inlined, so that the caller that keeps no steps pays nothing for them.
    #[inline(always)]
    pub fn levenshtein(&mut self, a: Input, b: Input) -> Settled {
        let (engine @ Engine { backend, .. }, thresholds, max) = (self.engine, self.thresholds, self.max);

        if let Some(distance) = short(engine, a, b, max) {
            let reason = because!("neither input has more than {} bytes", levkit_short::LONGEST);
            return self.settled("short", reason, distance);
        }

        if let (Input::Text(a), Input::Text(b)) = (a, b)
            && a.len().min(b.len()) / SCAN_PER_EDIT > max.saturating_add(4)
        {
            let reason = because!("the texts are far longer than the cutoff");
            self.sieved("starts", reason, starts_beyond(engine, a, b, max))?;
        }

        let buffer = &mut Buffer::default();
        let mut inputs = engine.inputs(a, b, buffer).shorter_first();
        let (short, long) = inputs.lengths();

        if long <= word::LONGEST {
            let distance = Levenshtein::one_word(backend, inputs.swapped());
            let reason = because!("neither input has more than {} symbols", word::LONGEST);
            return self.settled("one word", reason, distance);
        }

        if long - short > max {
            let reason = because!("they differ by {}", long - short);
            return self.settled("lengths", reason, ABOVE);
        }

        if let Some((a, b)) = inputs.as_bytes()
            && (max <= 2 || (max <= thresholds.sieve_max && sieve::starts_differ(a, b)))
        {
            let reason = because!("the cutoff is at most {}", thresholds.sieve_max);
            self.sieved("sieve", reason, sieve::rejects(backend, a, b, max))?;
        }

        let many_edits = max > thresholds.few_edits;
        let densely_edited = many_edits
            && long <= thresholds.probed_length
            && inputs.as_bytes().is_some_and(|(a, b)| sieve::starts_densely_edited(backend, a, b));
        if many_edits && long > ONE_STRIP {
            inputs = inputs.without_affixes();
        }
        let (short, long) = inputs.lengths();
        self.known.estimate = long;

        if many_edits && short <= word::LONGEST {
            let distance = Levenshtein::one_word(backend, inputs);
            let reason = because!("only {short} symbols of the shorter input can differ");
            return self.settled("one word", reason, distance);
        }

        let mut bunch = None;
        if !densely_edited {
            let budget = self.transition_budget(long);
            // Seeds are quicker than the later part of that budget, but they may not suit.
            let early = self.budget_beside_seeds(inputs).filter(|&early| early < budget.min(max));
            self.by_transition(inputs, budget, early, &mut bunch)?;
            if bunch.is_none()
                && !self.by_seeds(inputs, &mut bunch)?
                && early.is_some()
                && self.known.estimate <= budget
            {
                self.by_transition(inputs, budget, None, &mut bunch)?;
            }
        }

        let fits_words = short <= ONE_STRIP;
        // Unlike the words, the band can stop early. That pays where `max` is small beside the length.
        let may_fit_band = match fits_words {
            true => max < short / 3,
            false => max <= sliding::REACH || self.known.estimate <= thresholds.sliding_estimate,
        };
        if thresholds.slides
            && may_fit_band
            && let Some((a, b)) = inputs.as_bytes()
        {
            let attempt = sliding::attempt(backend, a, b, max);
            let reason = because!("the cutoff or the estimate is near its reach of {}", sliding::REACH);
            self.tried("sliding band", reason, attempt)?;
        }

        if fits_words && let Some((a, b)) = inputs.as_bytes() {
            let distance = Levenshtein::many_words(backend, a, b);
            let reason = because!("the shorter input has at most {} bytes", ONE_STRIP);
            return self.settled("several words", reason, distance);
        }

        match bunch {
            Some(bunch) => self.around_a_bunch(inputs, bunch),
            None => self.long(inputs),
        }
    }

    #[inline(always)]
    fn by_transition(
        &mut self,
        inputs: Inputs,
        budget: usize,
        early: Option<usize>,
        bunch: &mut Option<Bunch>,
    ) -> ControlFlow<usize> {
        let give_up_above = early.unwrap_or(if self.max <= budget { usize::MAX } else { budget });
        let attempt = levkit_transition::survey(
            self.engine.backend,
            inputs,
            self.max.min(budget),
            give_up_above,
            bunch,
        );
        let budget = early.unwrap_or(budget);
        self.tried("diagonal transition", because!("it is the fastest up to a distance of {budget}"), attempt)
    }

    /// The rungs for long inputs that are not nearly equal.
    fn long(&mut self, inputs: Inputs) -> Settled {
        let (Engine { backend, threads }, thresholds, max) = (self.engine, self.thresholds, self.max);
        let coded = code::by_value(backend, inputs);

        let (reach, most) = (band::reach(backend), inputs.lengths().1.min(max));
        let estimate = self.known.estimate.min(max);
        let seems_unrelated = estimate > inputs.lengths().1 / 3 && most > reach + reach / 4;
        let skips_band = words::fits(&coded) && (seems_unrelated || estimate > thresholds.band_estimate);
        // Beyond its reach a band needs the inputs to be unrelated outside it, and repeats are not.
        let repeats =
            |reach| estimate > reach && inputs.as_bytes().is_some_and(|(a, _)| repeats_itself(a, reach));
        let far = band::furthest(reach, inputs.lengths());
        if !skips_band && self.known.at_least <= far && !repeats(reach + reach / 2) {
            let attempt = band::attempt(backend, &coded, max);
            let reason = because!("it is the fastest up to a distance of about {far}");
            self.tried("vector band", reason, attempt)?;
        }

        if let Some(far) = band::double_reach(backend).map(|reach| band::furthest(reach, inputs.lengths()))
            && coded.plane_count() <= DNA_PLANES
            && !seems_unrelated
            && self.known.at_least <= far
            && self.known.estimate.min(max) <= far + far / 16
            && !repeats(3 * reach)
        {
            let attempt = band::double_attempt(backend, &coded, max);
            let reason = because!("it is the fastest for DNA up to a distance of about {far}");
            self.tried("double band", reason, attempt)?;
        }

        let coded = if words::fits(&coded) { coded } else { code::with_fewer_planes(coded, inputs) };
        if words::fits(&coded) {
            let widest = thresholds.words_width(coded.plane_count());
            let known = if seems_unrelated && most <= UNPROBED { Known::LARGEST } else { self.known };
            let attempt = words::attempt(backend, threads, &coded, known, max, widest);
            let reason = because!("they are the fastest while few columns of a row can matter");
            self.tried("strips of words", reason, attempt)?;
        }

        let coded = code::with_fewer_planes(coded, inputs);
        let distance = Levenshtein::within(backend, threads, &coded, self.known, max).unwrap_or(ABOVE);
        let reason = because!("no cheaper rung is left");
        self.settled("tiles", reason, distance)
    }

    /// Any way through the bunch bounds the distance closely. A pass with that bound is wide only until it has
    /// crossed the bunch, so it starts from the nearer end.
    #[cold]
    fn around_a_bunch(&mut self, inputs: Inputs, Bunch { rows, columns, outside }: Bunch) -> Settled {
        let (Engine { backend, threads }, count) = (self.engine, rows.len());
        let is_late = rows.start > inputs.lengths().0 - rows.end;
        let inside = inputs.part(rows, columns).shorter_first();
        let ControlFlow::Break(inside) = Climb::new(self.engine, self.max, None).long(inside);
        let bound = self.max.min(outside.saturating_add(inside));

        let coded = code::for_strips(backend, inputs);
        let (coded, known) = (if is_late { coded.reversed() } else { coded }, Known::LARGEST);
        let distance = match words::fits(&coded) {
            true => words::attempt(backend, threads, &coded, known, bound, usize::MAX).exact(),
            false => Levenshtein::within(backend, threads, &coded, known, bound),
        };
        let reason = because!("most edits lie within {count} symbols, which bounds the distance by {bound}");
        self.settled("one pass", reason, distance.unwrap_or(ABOVE))
    }

    /// The distance `d` at which diagonal transition, with its `d²` cells, costs as much as the rung that
    /// would follow it on `len` symbols.
    #[inline(always)]
    fn transition_budget(&self, len: usize) -> usize {
        let against = |column_cost: usize| (column_cost as f32 * len as f32).sqrt() as usize;
        let against_sliding = against(self.thresholds.sliding_cost).max(self.thresholds.few_edits);
        if against_sliding <= sliding::REACH {
            return against_sliding;
        }
        let against_tiles = against(self.thresholds.tiles_cost);
        let far = band::furthest(band::reach(self.engine.backend), (len, len));
        if self.thresholds.band_estimate == 0 || against_tiles > far {
            against_tiles
        } else {
            against(self.thresholds.band_cost)
        }
    }
}

/// Whether the texts' first characters already prove a distance above `max`, so the rest need not be read.
///
/// A path within `max` passes within `max` of the corner of two equally long prefixes.
#[cold]
fn starts_beyond(engine: Engine, a: &str, b: &str, max: usize) -> bool {
    let [a, b] = [a, b].map(Input::Text).map(|text| text.part(0..text.after(0, 8 * max + 32)));
    levenshtein(engine, a, b, 2 * max) > 2 * max
}
