//! The figures that the scores and their bounds share.

use super::fraction::Fraction;

/// In `blend`, the weight of a score that ignores the order of words, and those of a window.
pub const WORDS: Fraction = Fraction::new(19, 20);
pub const WINDOW: Fraction = Fraction::new(9, 10);
const SMALL_WINDOW: Fraction = Fraction::new(3, 5);

/// Winkler's bonus is a tenth for each of this many first characters, if Jaro is above that figure.
pub const LONGEST_PREFIX: usize = 4;
pub const LEAST_FOR_BONUS: f64 = 0.7;

/// The weight of a window for texts of these lengths. Those of about one length get no windows.
pub fn of_window(a: usize, b: usize) -> Option<Fraction> {
    let (short, long) = (a.min(b) as u64, a.max(b) as u64);
    (2 * long >= 3 * short).then_some(if long <= 8 * short { WINDOW } else { SMALL_WINDOW })
}

/// The similarity between the common words, which have this length in all, and the shorter set of words.
pub fn of_shared_words(shared: usize, shorter: usize) -> Fraction {
    Fraction::new(2 * shared, shared + shorter)
}
