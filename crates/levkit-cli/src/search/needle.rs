//! A pattern as it is compared.

use levkit::{Finder, Hit};
use levkit_text::Symbols;

enum AnyFinder {
    Text(Finder),
    Ids(Finder<[u64]>),
}

/// It searches symbols of its own kind. It takes kilobytes and is quick to make, so a search keeps only one
/// for each thread.
pub struct Needle {
    finder: AnyFinder,
    pub len: usize,
}

const ONE_KIND: &str = "the pattern and the text have one unit";

impl Needle {
    pub fn new(symbols: &Symbols) -> Self {
        let finder = match symbols {
            Symbols::Text(text) => AnyFinder::Text(Finder::new(text).preferring_longest()),
            Symbols::Ids(ids) => AnyFinder::Ids(Finder::new(ids).preferring_longest()),
        };
        Self { finder, len: symbols.count() }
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
    pub fn hits<'a>(&'a self, text: &'a Symbols, max: usize) -> impl Iterator<Item = Hit> {
        let all: Box<dyn Iterator<Item = Hit>> = match (&self.finder, text) {
            (AnyFinder::Text(finder), Symbols::Text(text)) => Box::new(finder.find_iter(text, max)),
            (AnyFinder::Ids(finder), Symbols::Ids(ids)) => Box::new(finder.find_iter(ids, max)),
            _ => unreachable!("{ONE_KIND}"),
        };
        all.filter(|hit| !hit.range.is_empty())
    }
}
