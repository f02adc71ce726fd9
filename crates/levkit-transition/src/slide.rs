//! Skips the matches along a diagonal, from the start of the inputs or from their end.

use levkit_core::{
    Symbol,
    affix::{common_prefix, common_suffix},
};
use levkit_simd::{Lanes, block};

/// Whether vectors can compare these symbols.
#[inline(always)]
pub(crate) const fn has_vectors<L: Lanes, T: Symbol>() -> bool {
    size_of::<T>() == 1 && L::COMPARED_BYTES >= 64
}

/// The two inputs as one search sees them. If `BACKWARD`, rows and columns count from the end.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, T, const BACKWARD: bool> {
    pub a: &'a [T],
    pub b: &'a [T],
}

impl<T: Symbol, const BACKWARD: bool> View<'_, T, BACKWARD> {
    /// Where the `len` symbols after the first `at` start; beyond any slice if there are too few.
    #[inline(always)]
    fn start<S>(symbols: &[S], at: usize, len: usize) -> usize {
        if BACKWARD { symbols.len().wrapping_sub(len).wrapping_sub(at) } else { at }
    }

    /// Where the first word of each input starts.
    #[inline(always)]
    pub fn first_words(self) -> [usize; 2] {
        let starts = [self.a, self.b].map(|symbols| Self::start(symbols, 0, T::PER_WORD));
        // If the compiler sees that these follow from the lengths, it checks each load three times.
        if BACKWARD { std::hint::black_box(starts) } else { starts }
    }

    /// The matches from (`row`, `column`) on, if they end within a word.
    #[inline(always)]
    pub fn probe_word(self, first_words: [usize; 2], row: usize, column: usize) -> Option<usize> {
        let word = |symbols: &[T], first: usize, at| {
            let start = if BACKWARD { first.wrapping_sub(at) } else { at };
            (symbols.len() >= T::PER_WORD && start <= symbols.len() - T::PER_WORD)
                .then(|| T::word(&symbols[start..]))
        };
        let differ = word(self.a, first_words[0], row)? ^ word(self.b, first_words[1], column)?;
        let equal_bits = if BACKWARD { differ.leading_zeros() } else { differ.trailing_zeros() };
        (differ != 0).then_some(equal_bits as usize / (8 * size_of::<T>()))
    }

    /// The matches from (`row`, `column`) on, if they end within a vector.
    #[inline(always)]
    pub fn probe_vector<L: Lanes>(self, lanes: L, row: usize, column: usize) -> Option<usize> {
        let differ = !(self.equal::<L, 32>(lanes, row, column)? as u32);
        (differ != 0)
            .then_some(if BACKWARD { differ.leading_zeros() } else { differ.trailing_zeros() } as usize)
    }

    /// The row at which the matches from (`row`, `column`) on end, or at which the diagonal does.
    #[inline(always)]
    pub fn slide<L: Lanes>(self, lanes: L, mut row: usize, mut column: usize) -> usize {
        cold();
        if const { has_vectors::<L, T>() } {
            let leading =
                |equal: u64| if BACKWARD { equal.leading_ones() } else { equal.trailing_ones() } as usize;
            // The last comparison overlaps the one before it, to end where the diagonal does.
            let end = self.a.len().min(self.b.len() + row - column);
            loop {
                let overlap = (row + 64).saturating_sub(end);
                let Some(equal) = self
                    .equal::<L, 64>(lanes, row.wrapping_sub(overlap), column.wrapping_sub(overlap))
                    .filter(|_| overlap < 64)
                else {
                    break;
                };
                let matches = leading(if BACKWARD { equal << overlap } else { equal >> overlap });
                if matches < 64 {
                    return row + matches;
                }
                (row, column) = (row + 64, column + 64);
            }
        }
        self.slide_by_words(row, column)
    }

    /// Which of the `N` bytes from (`row`, `column`) on match, in the order of memory.
    #[inline(always)]
    fn equal<L: Lanes, const N: usize>(self, lanes: L, row: usize, column: usize) -> Option<u64> {
        let (a, b) = (T::as_bytes(self.a)?, T::as_bytes(self.b)?);
        Some(lanes.equal_bytes::<N>(block(a, Self::start(a, row, N))?, block(b, Self::start(b, column, N))?))
    }

    #[inline(never)]
    fn slide_by_words(self, row: usize, column: usize) -> usize {
        let Self { a, b } = self;
        let beyond = row.saturating_sub(a.len()).max(column.saturating_sub(b.len()));
        let (row, column) = (row - beyond, column - beyond);
        match BACKWARD {
            true => row + common_suffix(&a[..a.len() - row], &b[..b.len() - column]),
            false => row + common_prefix(&a[row..], &b[column..]),
        }
    }
}

#[cold]
#[inline(always)]
fn cold() {}

/// Runs the kernel that an expression makes of two slices. Only bytes gain from the widest vectors.
macro_rules! dispatch_on {
    ($backend:expr, $inputs:expr, |$a:ident, $b:ident| $kernel:expr) => {
        match $inputs {
            Inputs::Bytes($a, $b) => levkit_simd::dispatch($backend, $kernel),
            Inputs::U32($a, $b) => levkit_simd::dispatch_narrow($backend, $kernel),
            Inputs::U64($a, $b) => levkit_simd::dispatch_narrow($backend, $kernel),
        }
    };
}
pub(crate) use dispatch_on;
