//! Jaro's and Winkler's scores from their counts.

use super::{Scorer, fraction::Fraction, weights};
use levkit::Backend;
use levkit_scorers::{Paired, paired_in_lanes};

/// The pairs that are sorted into lanes together. They stay in the cache, and fill most vectors.
pub(super) const BATCH: usize = 4096;

/// `prefix` is the number of equal first characters that earn a bonus.
#[inline]
pub(super) fn score(Paired { pairs, misplaced }: Paired, [a, b]: [usize; 2], prefix: usize) -> Fraction {
    if pairs == 0 {
        return Fraction::new(0, a + b);
    }
    let [x, y, z] = [(pairs, a), (pairs, b), (pairs - misplaced / 2, pairs)]
        .map(|(part, whole)| Fraction::new(part, whole));
    let jaro = x.plus(y).plus(z).times(Fraction::new(1, 3));
    // At exactly 0.7, the rounding of this sum decides in RapidFuzz.
    if prefix == 0 || (x.value() + y.value() + z.value()) / 3.0 <= weights::LEAST_FOR_BONUS {
        return jaro;
    }
    jaro.rest().times(Fraction::new(10 - prefix, 10)).rest()
}

/// The score of each pair by `Jaro` or `JaroWinkler`, if it suits the lanes.
pub(super) fn in_lanes(
    scorer: Scorer,
    backend: Backend,
    pairs: &[[&str; 2]],
) -> impl Iterator<Item = Option<f64>> {
    let longest_prefix = if scorer == Scorer::Jaro { 0 } else { weights::LONGEST_PREFIX };
    paired_in_lanes(backend, pairs).into_iter().zip(pairs).map(move |(counts, pair)| {
        let prefix = longest_prefix.min(counts?.prefix.into());
        Some(score(counts?.into(), pair.map(str::len), prefix).value())
    })
}
