//! The first rung: inputs of up to 64 symbols, where the time of a call itself counts.

use crate::{Backend, Symbol};
use levkit_core::rule::LEVENSHTEIN;
use levkit_myers::word;
use levkit_simd::{Kernel, Lanes, dispatch};
use levkit_transition::{sieve, tiny::Diagonals};

/// Up to this length, Myers' algorithm is as quick as trying two edits first. Set by `cargo bench`.
const FEW_COLUMNS: usize = 4;
/// Stands for bytes that were to be ASCII and are not.
const NOT_ASCII: usize = usize::MAX;

/// The distance, or any number above `max` if it is above `max`. `a` is the shorter input.
#[inline]
pub(crate) fn distance<T: Symbol>(backend: Backend, a: &[T], b: &[T], max: usize) -> usize {
    match (T::as_bytes(a), T::as_bytes(b)) {
        (Some(a), Some(b)) => bytes::<false>(backend, a, b, max),
        _ => word::distance::<LEVENSHTEIN, T>(backend, b, a),
    }
}

/// The same for the bytes of two texts, if both are ASCII.
#[inline]
pub(crate) fn ascii(backend: Backend, a: &[u8], b: &[u8], max: usize) -> Option<usize> {
    Some(bytes::<true>(backend, a, b, max)).filter(|&distance| distance != NOT_ASCII)
}

#[inline]
fn bytes<const ASCII: bool>(backend: Backend, a: &[u8], b: &[u8], max: usize) -> usize {
    // Set by text-64 in the peer benchmark's `within` rows. Shorter inputs would mispredict this branch.
    if max <= 1 && a.len() > 32 && sieve::starts_beyond_one(a, b) {
        return 2;
    }
    dispatch(backend, Bytes::<ASCII> { a, b, max })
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
        if b.len() > std::hint::select_unpredictable(max <= 2, 0, FEW_COLUMNS) {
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
        if gap > max { gap } else { word::bytes::<LEVENSHTEIN, L, N>(lanes, y, b, a) }
    }
}

/// The distance between two texts of up to 64 bytes, decoded on the way.
#[inline(never)]
pub(crate) fn text(backend: Backend, a: &str, b: &str) -> usize {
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
                0..=32 => word::streamed::<LEVENSHTEIN, L, char, 32>(lanes, pattern.chars(), text.chars()),
                _ => word::streamed::<LEVENSHTEIN, L, char, 64>(lanes, pattern.chars(), text.chars()),
            }
        }
    }
    dispatch(backend, Text(a, b))
}
