//! A pattern inside a text.

mod codes;
mod cursor;
mod filter;
mod hits;
mod needle;
mod regions;
mod rules;
mod search;
mod text;
mod trace;

pub use filter::Chunks;
pub use hits::Hit;
pub use rules::{SearchError, SearchRules};
pub use search::{Occurrence, Search};

use crate::sequence::{Sequence, Slice, input};
use levkit_simd::Backend;
use needle::Needle;
use std::{fmt, marker::PhantomData, ops::Range};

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
    needle: Needle,
    texts: PhantomData<fn(&S)>,
}

impl<S: Slice + ?Sized> Finder<S> {
    /// A finder for a pattern of any length. It does not borrow the pattern.
    pub fn new<P: Sequence<Slice = S> + ?Sized>(pattern: &P) -> Self {
        Self::on(Backend::current(), Chunks::DEFAULT, pattern.slice())
    }

    #[doc(hidden)]
    pub fn on(backend: Backend, chunks: Chunks, pattern: &S) -> Self {
        Self {
            needle: Needle::new(backend, chunks, pattern.input(), SearchRules::default()),
            texts: PhantomData,
        }
    }

    /// A finder for [`hits`](Self::hits) and [`ends`](Self::ends) under rules that have been checked with this pattern.
    #[doc(hidden)]
    pub fn under(rules: SearchRules, pattern: &S) -> Self {
        Self {
            needle: Needle::new(Backend::current(), Chunks::DEFAULT, pattern.input(), rules),
            texts: PhantomData,
        }
    }

    /// The hits under its rules, in order. None is empty.
    #[doc(hidden)]
    pub fn hits<'a>(&'a self, text: &'a S, max: usize) -> impl Iterator<Item = Hit> {
        hits::filled(&self.needle, text.input(), max)
    }

    /// The alignment with the text of one of those hits, as a CIGAR string.
    #[doc(hidden)]
    pub fn cigar(&self, text: &S, hit: Range<usize>) -> String {
        trace::align(&self.needle, text.input().part(hit)).cigar()
    }

    /// Makes [`best`](Self::best) and [`find_iter`](Self::find_iter) give the longest of the equally close
    /// substrings that overlap a hit, in place of the one that ends first. No hit grows into the next.
    ///
    /// ```
    /// let finder = levkit::Finder::new("color");
    /// assert_eq!(finder.best("colour").range, 0..4);
    /// assert_eq!(finder.preferring_longest().best("colour").range, 0..6);
    /// ```
    #[must_use]
    pub fn preferring_longest(mut self) -> Self {
        self.needle.rules.prefers_longest = true;
        self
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
        hits::best(&self.needle, input(text))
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
        hits::occurrences(&self.needle, input(text), max)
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
        hits::ends(&self.needle, input(text), max)
    }
}

impl<S: ?Sized> Clone for Finder<S> {
    fn clone(&self) -> Self {
        Self { needle: self.needle.clone(), texts: PhantomData }
    }
}

impl<S: ?Sized> fmt::Debug for Finder<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").field("len", &self.needle.len()).finish_non_exhaustive()
    }
}
