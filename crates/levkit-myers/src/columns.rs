//! The entry points for each rule, compiled once.

use crate::{word, words};
use levkit_core::{for_each_rule, inputs::Inputs, rule::Rule};
use levkit_simd::Backend;

/// A rule's distance by Myers' columns. The source is the pattern, which the words hold.
pub trait Columns: Rule {
    /// For a pattern of at most [`word::LONGEST`] symbols.
    fn one_word(backend: Backend, inputs: Inputs) -> usize;

    /// For a pattern of bytes: of any number, or with swaps of at most [`words::ONE_STRIP`].
    fn many_words(backend: Backend, pattern: &[u8], text: &[u8]) -> usize;
}

for_each_rule!(impl Columns {
    fn one_word(backend: Backend, inputs: Inputs) -> usize {
        word::distance::<Self>(backend, inputs)
    }

    fn many_words(backend: Backend, pattern: &[u8], text: &[u8]) -> usize {
        words::bytes::<Self>(backend, pattern, text)
    }
});

#[cfg(test)]
mod tests {
    use super::{Backend, Columns, Inputs};
    use levkit_core::rule::{Damerau, Indel, Levenshtein, Osa};

    #[test]
    fn each_rule_allows_its_own_edits() {
        fn both<R: Columns>(backend: Backend) -> [usize; 2] {
            // The swap lies across the border between two words.
            let [a, b] = [&b"ca"[..], b"abc"].map(|end| [&[b'x'; 127], end].concat());
            [R::one_word(backend, Inputs::Bytes(b"ca", b"abc")), R::many_words(backend, &a, &b)]
        }
        for backend in Backend::supported() {
            let all = [both::<Indel>, both::<Levenshtein>, both::<Osa>, both::<Damerau>];
            assert_eq!(all.map(|both| both(backend)), [[3; 2], [3; 2], [3; 2], [2; 2]]);
        }
    }
}
