//! The patterns of a search.

use levkit::{Finder, Hit};
use levkit_text::Symbols;

pub struct Pattern {
    /// That of its FASTA record, or else the pattern itself.
    pub name: String,
    pub text: Vec<u8>,
}

enum AnyFinder {
    Text(Finder),
    Ids(Finder<[u64]>),
}

/// A pattern as it is compared. It searches symbols of its own kind.
pub struct Needle {
    finder: AnyFinder,
    pub len: usize,
}

const ONE_KIND: &str = "the pattern and the text have one unit";

impl Needle {
    pub fn new(symbols: &Symbols) -> Self {
        let finder = match symbols {
            Symbols::Text(text) => AnyFinder::Text(Finder::new(text)),
            Symbols::Ids(ids) => AnyFinder::Ids(Finder::new(ids)),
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
