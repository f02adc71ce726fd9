//! Common prefixes and suffixes, compared a word or more at a time.

use crate::Symbol;

/// Words compared between two branches, once the first word has matched.
const STRIDE: usize = 4;

/// How many symbols the two inputs share at their start.
#[inline]
pub fn common_prefix<T: Symbol>(a: &[T], b: &[T]) -> usize {
    let len = a.len().min(b.len());
    let (a, b) = (&a[..len], &b[..len]);
    if len < T::PER_WORD {
        return a.iter().zip(b).take_while(|(x, y)| x == y).count();
    }
    let stride = STRIDE * T::PER_WORD;
    let equal = a.chunks_exact(stride).zip(b.chunks_exact(stride)).take_while(|(x, y)| same_stride(x, y));
    let mut at = equal.count() * stride;
    loop {
        // The last word overlaps the one before it.
        at = at.min(len - T::PER_WORD);
        let differ = T::word(&a[at..]) ^ T::word(&b[at..]);
        if differ != 0 || at + T::PER_WORD == len {
            return at + differ.trailing_zeros() as usize / (8 * size_of::<T>());
        }
        at += T::PER_WORD;
    }
}

/// How many symbols the two inputs share at their end.
#[inline]
pub fn common_suffix<T: Symbol>(a: &[T], b: &[T]) -> usize {
    let len = a.len().min(b.len());
    let (a, b) = (&a[a.len() - len..], &b[b.len() - len..]);
    if len < T::PER_WORD {
        return a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
    }
    let stride = STRIDE * T::PER_WORD;
    let equal = a.rchunks_exact(stride).zip(b.rchunks_exact(stride)).take_while(|(x, y)| same_stride(x, y));
    let mut end = len - equal.count() * stride;
    loop {
        let at = end.saturating_sub(T::PER_WORD);
        let differ = T::word(&a[at..]) ^ T::word(&b[at..]);
        if differ != 0 || at == 0 {
            return len - at - T::PER_WORD + differ.leading_zeros() as usize / (8 * size_of::<T>());
        }
        end = at;
    }
}

#[inline(always)]
fn same_stride<T: Symbol>(a: &[T], b: &[T]) -> bool {
    let differ = |word: usize| T::word(&a[word * T::PER_WORD..]) ^ T::word(&b[word * T::PER_WORD..]);
    (0..STRIDE).fold(0, |any, word| any | differ(word)) == 0
}

/// The inputs without their common prefix and suffix, which change no unit-cost distance.
#[inline]
pub fn strip<'a, T: Symbol>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T]) {
    let prefix = common_prefix(a, b);
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let suffix = common_suffix(a, b);
    (&a[..a.len() - suffix], &b[..b.len() - suffix])
}
