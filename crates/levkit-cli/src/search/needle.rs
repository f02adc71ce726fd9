//! A pattern as it is compared.

use levkit::{Finder, Hit, SearchRules};
use levkit_text::Symbols;
use std::ops::Range;

enum AnyFinder {
    Text(Finder),
    Ids(Finder<[u64]>),
}

/// It searches symbols of its own kind. It takes kilobytes and is quick to make, so a search keeps only one
/// for each thread.
pub struct Needle {
    finder: AnyFinder,
    /// The symbols of a hit with no edit.
    pub len: usize,
}

const ONE_KIND: &str = "the pattern and the text have one unit";

impl Needle {
    pub fn new(symbols: &Symbols, rules: &SearchRules) -> Self {
        let finder = match symbols {
            Symbols::Text(text) => AnyFinder::Text(Finder::under(rules.clone(), text)),
            Symbols::Ids(ids) => AnyFinder::Ids(Finder::under(rules.clone(), ids)),
        };
        Self { finder, len: symbols.count() + rules.pam_len() }
    }

    /// [`Finder::ends`].
    pub fn ends<'a>(
        &'a self,
        text: &'a Symbols,
        max: usize,
    ) -> Box<dyn Iterator<Item = (usize, usize)> + 'a> {
        match (&self.finder, text) {
            (AnyFinder::Text(finder), Symbols::Text(text)) => Box::new(finder.ends(text, max)),
            (AnyFinder::Ids(finder), Symbols::Ids(ids)) => Box::new(finder.ends(ids, max)),
            _ => unreachable!("{ONE_KIND}"),
        }
    }

    /// The occurrences that are not empty.
    pub fn hits<'a>(&'a self, text: &'a Symbols, max: usize) -> Box<dyn Iterator<Item = Hit> + 'a> {
        match (&self.finder, text) {
            (AnyFinder::Text(finder), Symbols::Text(text)) => Box::new(finder.hits(text, max)),
            (AnyFinder::Ids(finder), Symbols::Ids(ids)) => Box::new(finder.hits(ids, max)),
            _ => unreachable!("{ONE_KIND}"),
        }
    }

    pub fn cigar(&self, text: &Symbols, hit: Range<usize>) -> String {
        match (&self.finder, text) {
            (AnyFinder::Text(finder), Symbols::Text(text)) => finder.cigar(text, hit),
            (AnyFinder::Ids(finder), Symbols::Ids(ids)) => finder.cigar(ids, hit),
            _ => unreachable!("{ONE_KIND}"),
        }
    }
}
