//! Which bound on the distance the next pass tries.
//!
//! A pass takes time in proportion to its bound, and one whose bound is too low stops at the row where
//! the cost passes it. So a low bound fails cheaply, and how far it got predicts the distance. That
//! replaces Ukkonen's doubling, whose failed passes and final overshoot triple the work.

use levkit_core::alphabet::Coded;

/// The edits seen so far may have been bunched. So an estimate of more than twice this many times what
/// is known is first checked by a pass that is this many times narrower.
const MOST_GROWTH: usize = 8;

/// A bound from `at_least` to `max`, for strips of `height` rows. The distance is about `estimate`.
pub(crate) fn next(coded: &Coded, height: usize, at_least: usize, estimate: usize, max: usize) -> usize {
    let (rows, columns) = (coded.a.count(), coded.b.count());
    if rows <= height {
        return max;
    }
    // Every path pays for the gap between the lengths. What varies is the slack above it.
    let gap = columns - rows;
    let (known, expected) = (at_least.saturating_sub(gap), estimate.saturating_sub(gap));
    // Two and a half standard deviations of a count of `known` edits, and 3% for uneven inputs.
    let margin = 0.03 + 2.5 / (known.max(25) as f64).sqrt();
    let safe = (expected as f64 * (1.0 + margin)) as usize;
    let slack = if expected / (2 * MOST_GROWTH) <= known {
        safe
    } else {
        (expected / MOST_GROWTH).min(known.saturating_mul(MOST_GROWTH))
    };
    // A strip costs its gap and its height anyway, and steady growth bounds the number of passes.
    let least = (known + known / 4).max(gap / 4).max(height / 2);
    let slack = slack.max(least);
    // Just below `max`, failing would cost more than succeeding could save.
    if slack.saturating_add(slack / 4) >= max - gap { max } else { gap + slack }
}
