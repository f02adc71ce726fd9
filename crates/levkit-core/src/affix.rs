//! Common prefixes and suffixes, compared a word or more at a time.

use crate::Symbol;

/// Words compared between two branches, once the first word has matched.
const STRIDE: usize = 4;

/// How many symbols the two inputs share at their start.
#[inline]
pub fn common_prefix<T: Symbol>(a: &[T], b: &[T]) -> usize {
    let len = a.len().min(b.len());
    let (a, b) = (&a[..len], &b[..len]);
    let mut at = 0;
    if len < T::PER_WORD {
        while at < len && a[at] == b[at] {
            at += 1;
        }
        return at;
    }
    let stride = STRIDE * T::PER_WORD;
    while len - at >= stride && same_stride(&a[at..][..stride], &b[at..][..stride]) {
        at += stride;
    }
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
    let mut end = len;
    if len < T::PER_WORD {
        while end > 0 && a[end - 1] == b[end - 1] {
            end -= 1;
        }
        return len - end;
    }
    let stride = STRIDE * T::PER_WORD;
    while end >= stride && same_stride(&a[end - stride..end], &b[end - stride..end]) {
        end -= stride;
    }
    loop {
        let at = end.saturating_sub(T::PER_WORD);
        let differ = T::word(&a[at..]) ^ T::word(&b[at..]);
        if differ != 0 || at == 0 {
            return len - at - T::PER_WORD + differ.leading_zeros() as usize / (8 * size_of::<T>());
        }
        end = at;
    }
}

/// Both inputs without their common prefix and suffix, which change no unit-cost distance.
#[inline]
pub fn without_affixes<'a, T: Symbol>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T]) {
    let prefix = common_prefix(a, b);
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let suffix = common_suffix(a, b);
    (&a[..a.len() - suffix], &b[..b.len() - suffix])
}

#[inline(always)]
fn same_stride<T: Symbol>(a: &[T], b: &[T]) -> bool {
    let differ = |word: usize| T::word(&a[word * T::PER_WORD..]) ^ T::word(&b[word * T::PER_WORD..]);
    (0..STRIDE).fold(0, |any, word| any | differ(word)) == 0
}
