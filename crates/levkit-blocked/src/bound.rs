//! Which bound on the distance each pass tries.
//!
//! A pass takes time in proportion to its bound, and one whose bound is too low stops at the row where
//! the cost passes it. So a bound of a tenth of the distance fails in a hundredth of the time, and how
//! far it got predicts the distance. That replaces Ukkonen's doubling, whose late failures and final
//! overshoot multiply the work. The figures here are set by strains-500k and the `cliffs` rows of the
//! peer benchmark, whose edits are far from even.

use crate::{matrix::Known, sweep::Shape};

/// An estimate is trusted up to this many times what is known, in case the edits were bunched.
const TRUST: usize = 10;
/// A pass that only checks an estimate is this many times narrower, and this many times wider than the
/// pass before it at most.
const PROBE: usize = 8;
/// The same, once two estimates have disagreed.
const UNEVEN_PROBE: usize = 4;
const UNEVEN_MARGIN: f64 = 0.25;

/// Every path pays for the gap between the lengths, so all of this counts the *slack* above the gap.
pub(crate) struct Bounds {
    gap: usize,
    /// The cost of a typical edit.
    edit: usize,
    most: usize,
    least: usize,
    /// The last estimate, and its margin.
    previous: Option<(usize, f64)>,
}

impl Bounds {
    /// Bounds up to `max`, unless the gap alone is above it.
    pub fn new(shape: Shape, max: usize) -> Option<Self> {
        let (gap, edit) = (shape.gap_cost(), (shape.gaps.insert + shape.gaps.delete).div_ceil(2));
        // A strip pays for its gap and its height anyway. A lone strip, or free edits, prune nothing.
        let futile = shape.rows.min(shape.columns) <= shape.height || edit == 0;
        let least =
            if futile { max } else { (shape.rows.abs_diff(shape.columns) / 4).max(shape.height / 2) * edit };
        Some(Self { gap, edit: edit.max(1), most: max.checked_sub(gap)?, least, previous: None })
    }

    /// The bound to try, given that the distance is `at_least` and perhaps about `estimate`.
    pub fn next(&mut self, at_least: usize, estimate: usize) -> usize {
        if estimate == Known::LARGEST.estimate {
            return self.gap + self.most;
        }
        let (known, expected) = (at_least.saturating_sub(self.gap), estimate.saturating_sub(self.gap));
        // Two and a half standard deviations of a count of `known` edits, and 3% for slow drift.
        let margin = 0.03 + 2.5 / ((known / self.edit).max(25) as f64).sqrt();
        let with = |margin: f64| (expected as f64 * (1.0 + margin)) as usize;
        let agrees =
            |(before, margin): (usize, f64)| before.abs_diff(expected) as f64 <= margin * expected as f64;
        let probe = |narrower: usize| (expected / narrower).min(known.saturating_mul(PROBE));
        let slack = match self.previous.replace((expected, margin)) {
            Some(previous) if !agrees(previous) && expected / (2 * UNEVEN_PROBE) > known => {
                probe(UNEVEN_PROBE)
            }
            _ if expected / TRUST > known => probe(PROBE),
            Some(previous) if !agrees(previous) => with(UNEVEN_MARGIN.max(margin)),
            _ => with(margin),
        };
        // Steady growth bounds the number of passes.
        let slack = slack.max(known + known / 4).max(self.least);
        // Just below the most, failing would cost more than succeeding could save.
        self.gap + if slack.saturating_add(slack / 8) >= self.most { self.most } else { slack }
    }
}
