//! A pattern, prepared for any text.

use super::{codes, filter::Chunks, rules::SearchRules, text::digest};
use levkit_core::input::Input;
use levkit_myers::search::Pattern;
use levkit_simd::Backend;
use std::sync::OnceLock;

#[derive(Clone)]
pub(super) struct Needle {
    pub backend: Backend,
    pub chunks: Chunks,
    pub rules: SearchRules,
    pub forwards: Pattern,
    /// Only a hit's start needs it, and most short texts have no hit.
    backwards: OnceLock<Pattern>,
    pub symbols: Vec<u64>,
    /// What the filter looks for. It cannot take ambiguity codes, so then this is empty and anything passes.
    pub digest: Vec<u8>,
}

impl Needle {
    /// The `rules` have been checked with this pattern.
    pub fn new(backend: Backend, chunks: Chunks, pattern: Input, rules: SearchRules) -> Self {
        let mut symbols = Vec::with_capacity(pattern.end());
        pattern.for_each(|symbol| symbols.push(symbol));
        let digest = if rules.iupac { Vec::new() } else { digest(pattern, 0, symbols.len()).into_owned() };
        Self {
            backend,
            chunks,
            forwards: table(&symbols, &rules),
            rules,
            backwards: OnceLock::new(),
            symbols,
            digest,
        }
    }

    /// The pattern's symbols, without the PAM.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// The symbols of a hit with no edit.
    pub fn span(&self) -> usize {
        self.len() + self.rules.pam.len()
    }

    /// Whether the empty substring is a hit, at the distance of the pattern's length.
    pub fn takes_empty(&self) -> bool {
        self.rules.pam.is_empty() && !self.rules.substitutes_only
    }

    #[inline]
    pub fn matches(&self, row: usize, symbol: u64) -> bool {
        match self.rules.iupac {
            true => codes::matches(self.symbols[row] as u8, symbol, self.rules.matches_n),
            false => self.symbols[row] == symbol,
        }
    }

    pub fn backwards(&self) -> &Pattern {
        self.backwards
            .get_or_init(|| table(&self.symbols.iter().rev().copied().collect::<Vec<_>>(), &self.rules))
    }
}

fn table(symbols: &[u64], rules: &SearchRules) -> Pattern {
    let pattern = Pattern::new(symbols);
    if rules.iupac {
        pattern.with_sets(|row| codes::matching(symbols[row] as u8, rules.matches_n))
    } else {
        pattern
    }
}
