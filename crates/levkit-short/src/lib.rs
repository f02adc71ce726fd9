//! Inputs of up to 64 symbols, where the time of a call itself counts. One kernel loads both inputs once,
//! tries two edits by diagonal transition, and goes on with Myers' algorithm. Use it through
//! `levkit::distance`; this crate has no stable items.

use levkit_core::rule::Levenshtein;
use levkit_myers::{halves, word};
use levkit_simd::{Backend, Kernel, Lanes, dispatch};
use levkit_transition::{sieve, tiny::Diagonals};

/// The most bytes in each input.
#[doc(hidden)]
pub const LONGEST: usize = word::LONGEST;
/// Up to this length, Myers' algorithm is as quick as trying two edits first. Set by `cargo bench`.
const FEW_COLUMNS: usize = 4;
/// Stands for bytes that were to be ASCII and are not.
const NOT_ASCII: usize = usize::MAX;

/// The distance, or any number above `max` if it is above `max`. `a` is the shorter input.
#[doc(hidden)]
#[inline]
pub fn bytes(backend: Backend, a: &[u8], b: &[u8], max: usize) -> usize {
    if starts_beyond(a, b, max) { 2 } else { any_bytes(backend, a, b, max) }
}

/// The same for the bytes of two texts, if both are ASCII.
#[doc(hidden)]
#[inline]
pub fn ascii(backend: Backend, a: &[u8], b: &[u8], max: usize) -> Option<usize> {
    let distance = if starts_beyond(a, b, max) { 2 } else { ascii_bytes(backend, a, b, max) };
    (distance != NOT_ASCII).then_some(distance)
}

#[inline(always)]
fn starts_beyond(a: &[u8], b: &[u8], max: usize) -> bool {
    // Set by text-64 in the peer benchmark's `within` rows. Shorter inputs would mispredict this branch.
    max <= 1 && a.len() > 32 && sieve::starts_beyond_one(a, b)
}

fn any_bytes(backend: Backend, a: &[u8], b: &[u8], max: usize) -> usize {
    dispatch(backend, Bytes::<false> { a, b, max })
}

fn ascii_bytes(backend: Backend, a: &[u8], b: &[u8], max: usize) -> usize {
    dispatch(backend, Bytes::<true> { a, b, max })
}

struct Bytes<'a, const ASCII: bool> {
    a: &'a [u8],
    b: &'a [u8],
    max: usize,
}

impl<const ASCII: bool> Kernel for Bytes<'_, ASCII> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        debug_assert!(self.a.len() <= self.b.len() && self.b.len() <= LONGEST);
        match self.b.len() {
            0..=16 => self.in_blocks::<L, 16>(lanes),
            17..=32 => self.in_blocks::<L, 32>(lanes),
            _ => self.in_blocks::<L, 64>(lanes),
        }
    }
}

impl<const ASCII: bool> Bytes<'_, ASCII> {
    #[inline(always)]
    fn in_blocks<L: Lanes, const N: usize>(self, lanes: L) -> usize {
        let Self { a, b, max } = self;
        let gap = b.len() - a.len();
        let (x, y) = (lanes.padded::<N>(a), lanes.padded::<N>(b));
        if ASCII && lanes.high_bits(x) | lanes.high_bits(y) != 0 {
            return NOT_ASCII;
        }
        // Without vectors, the diagonals of longer inputs cost too much to try on every pair.
        let may_be_close = const { N <= L::COMPARED_BYTES || N == 16 }
            || max <= 2
            || a.first_chunk::<4>() == b.first_chunk()
            || a.last_chunk::<4>() == b.last_chunk();
        if may_be_close && b.len() > std::hint::select_unpredictable(max <= 2, 0, FEW_COLUMNS) {
            if max <= 1 {
                return Diagonals::new(lanes, x, y, a.len(), gap).within_one();
            }
            let diagonals = Diagonals::new(lanes, x, y, a.len(), gap);
            if max == 2 || diagonals.may_be_within_two() {
                let distance = diagonals.within_two();
                if max == 2 || distance <= 2 {
                    return distance;
                }
            }
        }
        if gap > max {
            gap
        } else if const { N > 16 && N <= L::COMPARED_BYTES } && a.len() >= halves::FEWEST_COLUMNS {
            halves::distance(lanes, y, b.len(), a)
        } else if const { ASCII && N > L::COMPARED_BYTES } {
            word::ascii_by_table::<N>(b, a)
        } else {
            word::bytes::<Levenshtein, L, N>(lanes, y, b, a)
        }
    }
}

/// The distance between two texts of up to 64 bytes, decoded on the way.
#[doc(hidden)]
pub fn text(backend: Backend, a: &str, b: &str) -> usize {
    struct Text<'a>(&'a str, &'a str);

    impl Kernel for Text<'_> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> usize {
            let (text, pattern) = std::hint::select_unpredictable(
                self.0.len() <= self.1.len(),
                (self.0, self.1),
                (self.1, self.0),
            );
            match pattern.len() {
                _ if const { L::COMPARED_BYTES == 0 } => word::by_digits::<Levenshtein>(
                    pattern.chars().map(u64::from),
                    text.chars().map(u64::from),
                ),
                0..=32 => word::streamed::<Levenshtein, L, char, 32>(lanes, pattern.chars(), text.chars()),
                _ => word::streamed::<Levenshtein, L, char, 64>(lanes, pattern.chars(), text.chars()),
            }
        }
    }
    debug_assert!(a.len().max(b.len()) <= LONGEST);
    dispatch(backend, Text(a, b))
}

#[cfg(test)]
mod tests {
    use super::{Backend, ascii, text};

    #[test]
    fn text_is_tried_as_ascii_and_then_decoded() {
        for backend in Backend::supported() {
            assert_eq!(ascii(backend, b"kitten", b"sitting", usize::MAX), Some(3));
            assert_eq!(ascii(backend, b"naive", "naïve".as_bytes(), usize::MAX), None);
            assert_eq!(text(backend, "naive", "naïve"), 1);
        }
    }
}
