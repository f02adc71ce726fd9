//! A pattern, prepared for any text.

use super::{filter::Chunks, text::digest};
use levkit_core::input::Input;
use levkit_myers::search::Pattern;
use levkit_simd::Backend;
use std::sync::OnceLock;

#[derive(Clone)]
pub(super) struct Needle {
    pub backend: Backend,
    pub chunks: Chunks,
    pub prefers_longest: bool,
    pub forwards: Pattern,
    /// Only a hit's start needs it, and most short texts have no hit.
    backwards: OnceLock<Pattern>,
    symbols: Vec<u64>,
    pub digest: Vec<u8>,
}

impl Needle {
    pub fn new(backend: Backend, chunks: Chunks, pattern: Input) -> Self {
        let mut symbols = Vec::with_capacity(pattern.end());
        pattern.for_each(|symbol| symbols.push(symbol));
        let (forwards, digest) = (Pattern::new(&symbols), digest(pattern, 0, symbols.len()).into_owned());
        Self {
            backend,
            chunks,
            prefers_longest: false,
            forwards,
            backwards: OnceLock::new(),
            symbols,
            digest,
        }
    }

    /// The pattern's symbols.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn backwards(&self) -> &Pattern {
        self.backwards.get_or_init(|| Pattern::new(&self.symbols.iter().rev().copied().collect::<Vec<_>>()))
    }
}
