//! A pattern inside a text.

mod cursor;
mod filter;
mod haystack;
mod hits;

pub use filter::Chunks;
pub(crate) use haystack::Haystack;

use crate::{Backend, Sequence, sequence::Slice};
use cursor::Cursor;
use hits::{Hits, with_empty};
use levkit_myers::search::Pattern;
use std::{fmt, marker::PhantomData, ops::Range, sync::OnceLock};

/// A pattern, prepared for finding the substrings of any text that are a few Levenshtein edits from it.
///
/// `S` is `str` or a slice of [`Symbol`](crate::Symbol)s, as the pattern is. The pattern is the source
/// and a substring the target. The iterators are lazy, and their memory does not grow with the text.
///
/// ```
/// let (finder, text) = (levkit::Finder::new("needle"), "a nedle and a needle");
/// let found: Vec<&str> = finder.find_iter(text, 1).map(|hit| &text[hit.range]).collect();
/// assert_eq!(found, ["nedle", "needle"]);
/// assert_eq!(levkit::align("needle", found[0]).cigar(), "1=1D4=");
/// ```
pub struct Finder<S: ?Sized = str> {
    backend: Backend,
    chunks: Chunks,
    forwards: Pattern,
    /// Only a hit's start needs it, and most short texts have no hit.
    backwards: OnceLock<Pattern>,
    symbols: Vec<u64>,
    digest: Vec<u8>,
    texts: PhantomData<fn(&S)>,
}

/// A substring that is close to the pattern of a [`Finder`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Hit {
    /// Where it is in the text; in bytes for a `str`.
    pub range: Range<usize>,
    /// Its distance from the pattern.
    pub distance: usize,
}

impl<S: Slice + ?Sized> Finder<S> {
    /// A finder for a pattern of any length. It does not borrow the pattern.
    pub fn new<P: Sequence<Slice = S> + ?Sized>(pattern: &P) -> Self {
        Self::on(Backend::current(), Chunks::DEFAULT, pattern.slice())
    }

    #[doc(hidden)]
    pub fn on(backend: Backend, chunks: Chunks, pattern: &S) -> Self {
        let mut symbols = Vec::with_capacity(pattern.end());
        symbols.extend(pattern.forwards(0..pattern.end()).map(|(symbol, _)| symbol));
        let (forwards, digest) = (Pattern::new(&symbols), pattern.digest(0, symbols.len()).into_owned());
        Self { backend, chunks, forwards, backwards: OnceLock::new(), symbols, digest, texts: PhantomData }
    }

    /// The closest substring: of several, the one that starts first and then ends first.
    ///
    /// If `text` shares no symbol with the pattern, that is the empty substring at its start.
    ///
    /// ```
    /// let best = levkit::Finder::new(b"GATTACA").best(b"CCGATCACAGG");
    /// assert_eq!((best.range, best.distance), (2..9, 1));
    /// ```
    #[must_use]
    pub fn best<T: Sequence<Slice = S> + ?Sized>(&self, text: &T) -> Hit {
        let (text, mut best) = (text.slice(), (0, self.len()));
        let mut cursor = Cursor::new(self, text, self.len());
        while let Some(max) = best.1.checked_sub(1) {
            cursor.lower(max);
            let Some(better) = cursor.next_end(text.end()) else { break };
            best = better;
        }
        let (end, distance) = best;
        Hit { range: cursor.start(0, end, distance)..end, distance }
    }

    /// The occurrences within `max`, in order and never overlapping.
    ///
    /// They are the [`best`](Self::best) hit, and then the occurrences in the text on each side of it. So
    /// the cheaper of two wins an overlap, and with `max` 0 they are those of [`str::match_indices`].
    ///
    /// If `max` is at least the pattern's length, the empty substring is within it. It then occurs at each
    /// boundary between symbols that no cheaper hit touches.
    ///
    /// ```
    /// let hits = levkit::Finder::new("café").find_iter("cafe, café", 1).collect::<Vec<_>>();
    /// assert_eq!((hits.len(), hits[1].range.clone(), hits[1].distance), (2, 6..11, 0));
    /// ```
    pub fn find_iter<'a, T: Sequence<Slice = S> + ?Sized>(
        &'a self,
        text: &'a T,
        max: usize,
    ) -> impl Iterator<Item = Hit> {
        let text = text.slice();
        let cheaper = self.len().checked_sub(1).map(|most| Hits::new(Cursor::new(self, text, max.min(most))));
        with_empty(text, cheaper.into_iter().flatten(), Some(self.len()).filter(|&len| len <= max))
    }

    /// Every offset at which some substring within `max` ends, with the least distance of those.
    ///
    /// ```
    /// let ends: Vec<_> = levkit::Finder::new("needle").ends("a nedle and a needle", 1).collect();
    /// assert_eq!(ends, [(7, 1), (19, 1), (20, 0)]);
    /// ```
    pub fn ends<'a, T: Sequence<Slice = S> + ?Sized>(
        &'a self,
        text: &'a T,
        max: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let text = text.slice();
        let mut cursor = Cursor::new(self, text, max.min(self.len()));
        let empty = (self.len() <= max).then_some((0, self.len()));
        empty.into_iter().chain(std::iter::from_fn(move || cursor.next_end(text.end())))
    }
}

impl<S: ?Sized> Finder<S> {
    /// The pattern's symbols.
    fn len(&self) -> usize {
        self.symbols.len()
    }

    fn backwards(&self) -> &Pattern {
        self.backwards.get_or_init(|| Pattern::new(&self.symbols.iter().rev().copied().collect::<Vec<_>>()))
    }
}

impl<S: ?Sized> Clone for Finder<S> {
    fn clone(&self) -> Self {
        Self {
            forwards: self.forwards.clone(),
            backwards: self.backwards.clone(),
            symbols: self.symbols.clone(),
            digest: self.digest.clone(),
            ..*self
        }
    }
}

impl<S: ?Sized> fmt::Debug for Finder<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").field("len", &self.len()).finish_non_exhaustive()
    }
}
