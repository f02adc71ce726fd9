//! A distance as a similarity from 0 to 1.

/// `1 - distance / most`, and 1 if `most` is zero.
///
/// One division rounds once, so four in five is exactly the literal `0.8`.
#[inline]
pub fn similarity(distance: usize, most: usize) -> f64 {
    debug_assert!(distance <= most);
    if most == 0 { 1.0 } else { (most - distance) as f64 / most as f64 }
}
