//! Which bound on the distance the next pass tries.
//!
//! A pass takes time in proportion to its bound, and one whose bound is too low stops at the row where
//! the cost passes it. So a low bound fails cheaply, and how far it got predicts the distance. That
//! replaces Ukkonen's doubling, whose failed passes and final overshoot triple the work.

use levkit_core::alphabet::Coded;

/// An estimate is trusted up to this many times what is known, in case the edits were bunched.
const MOST_GROWTH: usize = 8;

/// A bound of `at_least` or more, for strips of `height` rows. The distance is about `estimate`.
pub(crate) fn next(coded: &Coded, height: usize, at_least: usize, estimate: usize) -> usize {
    let (rows, columns) = (coded.a.count(), coded.b.count());
    if rows <= height {
        return columns;
    }
    // Every path pays for the gap between the lengths. What varies is the slack above it.
    let gap = columns - rows;
    let (known, expected) = (at_least.saturating_sub(gap), estimate.saturating_sub(gap));
    // Two and a half standard deviations of a count of `known` edits, and 3% for uneven inputs.
    let margin = 0.03 + 2.5 / (known.max(25) as f64).sqrt();
    let safe = (expected as f64 * (1.0 + margin)) as usize;
    let slack = if expected / MOST_GROWTH <= known {
        safe
    } else {
        (expected / MOST_GROWTH).min(known.saturating_mul(MOST_GROWTH))
    };
    // A strip costs its gap and its height anyway, and steady growth bounds the number of passes.
    let least = (known + known / 4).max(gap / 4).max(height / 2);
    gap.saturating_add(slack.max(least))
}
