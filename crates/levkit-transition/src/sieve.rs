//! A quick proof that two byte strings are not within a small limit.
//!
//! A path within the limit keeps to `limit + 1` diagonals. Three rows that match on none of those
//! cost an edit, and separate triples cost separate edits. Unrelated inputs fail on nearly every
//! triple, so their first few dozen bytes settle it. Up to a limit of 2 there are only three diagonals, and
//! whole words take the place of triples.

use levkit_simd::{Backend, Kernel, Lanes, block, dispatch};

/// The first rows of the 21 triples in a block.
const TRIPLES: u64 = 0x1249_2492_4924_9249;
/// With fewer failures in a block, the inputs may well be similar, and the sieve stops.
const PROMISING: usize = 8;
/// The most words that are tried. Set by dna-150-5pct in the peer benchmark's `within` rows.
const WORDS: usize = 20;

/// Whether the distance is certainly above `limit`, which is at least the gap `b.len() - a.len()`.
pub fn rejects(backend: Backend, a: &[u8], b: &[u8], limit: usize) -> bool {
    struct Sieve<'a>(&'a [u8], &'a [u8], usize);

    impl Kernel for Sieve<'_> {
        type Output = bool;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> bool {
            sift(lanes, self.0, self.1, self.2)
        }
    }

    debug_assert!(a.len() <= b.len() && b.len() - a.len() <= limit);
    dispatch(backend, Sieve(a, b, limit))
}

/// Whether the first four bytes differ. If not, the inputs are probably too alike for the sieve.
#[inline]
pub fn starts_differ(a: &[u8], b: &[u8]) -> bool {
    a.first_chunk::<4>() != b.first_chunk()
}

/// Whether the first block has so many edits that diagonal transition is very unlikely to pay.
#[inline]
pub fn starts_densely_edited(backend: Backend, a: &[u8], b: &[u8]) -> bool {
    const LIMIT: usize = 10;
    let start = ..a.len().min(64 + LIMIT);
    starts_differ(a, b) && rejects(backend, &a[start], &b[start], LIMIT)
}

/// Whether the first 16 bytes prove a distance above 1, and are ASCII. One edit cannot touch two pieces, and
/// moves the second by one byte at most.
#[inline(always)]
pub fn starts_beyond_one(a: &[u8], b: &[u8]) -> bool {
    let (Some(a), Some(b)) = (a.first_chunk::<16>(), b.first_chunk::<16>()) else { return false };
    let word = |bytes: &[u8; 16], at: usize| u64::from_ne_bytes(block(bytes, at).unwrap_or_default());
    let is_ascii = (word(a, 0) | word(a, 8) | word(b, 0) | word(b, 8)) & 0x8080_8080_8080_8080 == 0;
    a[..4] != b[..4] && is_ascii && (5..=7).all(|at| word(a, 6) != word(b, at))
}

#[inline(always)]
fn sift<L: Lanes>(lanes: L, a: &[u8], b: &[u8], limit: usize) -> bool {
    let gap = b.len() - a.len();
    let spare = (limit - gap) / 2;
    if limit <= 2 {
        return unmatched_words(a.get(spare..).unwrap_or_default(), b) > limit;
    }
    if (a.len().saturating_sub(2 * spare + 1) / 63) * TRIPLES.count_ones() as usize <= limit {
        return false;
    }
    let (mut column, mut edits) = (0, 0);
    while let (Some(rows), Some(columns)) =
        (block::<64>(a, column + spare), b.get(column..column + gap + 2 * spare + 64))
    {
        let mut matched = 0;
        for columns in columns.windows(64) {
            let equal = block(columns, 0).map_or(0, |columns| lanes.equal_bytes(rows, columns));
            matched |= equal & equal >> 1 & equal >> 2;
        }
        let failures = (TRIPLES & !matched).count_ones() as usize;
        edits += failures;
        if edits > limit || failures < PROMISING {
            break;
        }
        column += 63;
    }
    edits > limit
}

/// How many of the first words of `a` are in `b` neither at the same place nor one or two bytes later.
#[inline(always)]
fn unmatched_words(a: &[u8], b: &[u8]) -> usize {
    let mut unmatched = 0;
    for (word, three) in a.as_chunks::<8>().0.iter().take(WORDS).zip(b.windows(10).step_by(8)) {
        let differs = |at| block::<8>(three, at) != Some(*word);
        unmatched += usize::from(differs(0) & differs(1) & differs(2));
    }
    unmatched
}

#[cfg(test)]
mod tests {
    use super::{Backend, rejects};

    #[test]
    fn it_rejects_only_what_it_can_prove() {
        let (text, other): (Vec<u8>, Vec<u8>) = ((0..128).collect(), (128..=255).collect());
        for backend in Backend::supported() {
            assert!(rejects(backend, &text, &other, 8));
            assert!(!rejects(backend, &text[8..], &text, 8));
        }
    }
}
