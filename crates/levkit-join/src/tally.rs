//! A lower bound on the distance, from how often each symbol occurs.
//!
//! An insertion or a deletion changes one count, a substitution two, and a swap none. For example, `kitten` and
//! `sitting` differ in the counts of `k`, `s`, `e`, `i` and `g`, so they are at least three edits apart.

/// Symbols share a count if they agree in their lowest five bits, as the two cases of a letter do.
const COUNTS: usize = 32;

#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Tally([u8; COUNTS]);

impl Tally {
    /// `row` has `width` bytes for each symbol, the lowest first.
    #[inline]
    pub fn of(row: &[u8], width: usize) -> Self {
        let mut counts = [0u8; COUNTS];
        let mut at = 0;
        while let Some(&byte) = row.get(at) {
            let count = &mut counts[usize::from(byte) % COUNTS];
            (*count, at) = (count.saturating_add(1), at + width);
        }
        Self(counts)
    }

    /// By how much the counts differ in all.
    #[inline(always)]
    pub fn difference(&self, other: &Self) -> u32 {
        levkit_simd::sum_of_differences(&self.0, &other.0)
    }

    /// How many of the first `others` certainly differ by more than `most`. It tests four at a time.
    #[inline(always)]
    pub fn skip(&self, others: &[Self], most: u32) -> usize {
        let (fours, most) = (others.as_chunks::<4>().0, most.try_into().unwrap_or(u16::MAX));
        let is_far =
            |[a, b, c, d]: &&[Self; 4]| !levkit_simd::any_within(&self.0, [&a.0, &b.0, &c.0, &d.0], most);
        4 * fours.iter().take_while(is_far).count()
    }
}

#[cfg(test)]
mod tests {
    use super::Tally;

    #[test]
    fn the_order_of_symbols_does_not_count() {
        let difference = |a: &[u8], b: &[u8]| Tally::of(a, 1).difference(&Tally::of(b, 1));
        assert_eq!((difference(b"kitten", b"sitting"), difference(b"form", b"from")), (5, 0));
        assert_eq!(difference(&[b'a'; 255], &[b'a'; 256]), 0);
    }
}
