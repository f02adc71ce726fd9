//! Many patterns in many texts.

use super::{
    filter::Chunks,
    hits::{self, Hit},
    needle::Needle,
    regions::{Regions, Sieve},
    rules::{SearchError, SearchRules},
    trace,
};
use crate::alignment::Alignment;
use levkit_core::input::Input;
use levkit_simd::Backend;
use std::{borrow::Cow, fmt, ops::Range, sync::OnceLock};

/// A prepared pattern takes kilobytes, so only this many are kept.
const MOST_KEPT: usize = 1024;

/// A hit of a [`Search`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Occurrence {
    /// The text's place among the texts.
    pub text: usize,
    /// The pattern's place among the patterns.
    pub pattern: usize,
    /// Its bytes in the text, with the PAM.
    pub range: Range<usize>,
    /// Its distance from the pattern.
    pub distance: usize,
}

/// Patterns of bytes, such as primers or barcodes, that are looked for in one pass over the texts.
///
/// Each pattern has its own hits, which may overlap those of another. No hit is empty.
///
/// ```
/// use levkit::{Search, SearchRules};
///
/// let search = Search::new(["GATYACA", "TTGG"], SearchRules::default().iupac())?;
/// let reads = ["CCCC", "ttggatacag"];
/// let found = search.find_all(&reads, 1);
/// assert_eq!((found[1].text, found[1].pattern, found[1].range.clone()), (1, 0, 3..9));
/// assert_eq!(search.align(0, &reads[1][3..9]).map(|edits| edits.cigar()).as_deref(), Some("2=1D4="));
/// # Ok::<(), levkit::SearchError>(())
/// ```
#[derive(Clone)]
pub struct Search {
    backend: Backend,
    chunks: Chunks,
    patterns: Vec<Vec<u8>>,
    rules: SearchRules,
    sieve: Sieve,
    needles: Vec<OnceLock<Needle>>,
}

impl Search {
    /// A search for these patterns. It keeps a copy of them.
    ///
    /// # Errors
    /// If a pattern or the PAM does not suit the rules.
    pub fn new(
        patterns: impl IntoIterator<Item = impl AsRef<[u8]>>,
        rules: SearchRules,
    ) -> Result<Self, SearchError> {
        Self::on(
            Backend::current(),
            Chunks::DEFAULT,
            patterns.into_iter().map(|bytes| bytes.as_ref().to_vec()).collect(),
            rules,
        )
    }

    #[doc(hidden)]
    pub fn on(
        backend: Backend,
        chunks: Chunks,
        patterns: Vec<Vec<u8>>,
        rules: SearchRules,
    ) -> Result<Self, SearchError> {
        rules.check(patterns.iter().map(Vec::as_slice))?;
        let (sieve, needles) =
            (Sieve::new(&patterns, &rules), vec![OnceLock::new(); patterns.len().min(MOST_KEPT)]);
        Ok(Self { backend, chunks, patterns, rules, sieve, needles })
    }

    /// The hits within `max`: by text, then from left to right, and then by pattern. Short texts, such as reads, are far
    /// quicker in one call than one by one.
    pub fn find_all(&self, texts: &[impl AsRef<[u8]>], max: usize) -> Vec<Occurrence> {
        self.sorted(&mut texts.iter().map(AsRef::as_ref), max)
    }

    /// Shows `visit` the hits of [`find_all`](Self::find_all) in no fixed order. The memory does not grow with their number.
    ///
    /// ```
    /// let mut count = 0;
    /// levkit::Search::new(["TATA"], Default::default())?.for_each(&["TATATATA"], 0, |_| count += 1);
    /// assert_eq!(count, 2);
    /// # Ok::<(), levkit::SearchError>(())
    /// ```
    pub fn for_each(&self, texts: &[impl AsRef<[u8]>], max: usize, mut visit: impl FnMut(Occurrence)) {
        self.visit(&mut texts.iter().map(AsRef::as_ref), max, &mut visit);
    }

    /// The alignment of a pattern and its PAM, as the source, with the bytes of one of its hits. `None` if there is no such pattern.
    pub fn align(&self, pattern: usize, hit: impl AsRef<[u8]>) -> Option<Alignment> {
        (pattern < self.patterns.len()).then(|| trace::align(&self.needle(pattern), Input::U8(hit.as_ref())))
    }

    fn sorted(&self, texts: &mut dyn Iterator<Item = &[u8]>, max: usize) -> Vec<Occurrence> {
        let mut all = Vec::new();
        self.visit(texts, max, &mut |found| all.push(found));
        all.sort_unstable_by_key(|found| (found.text, found.range.start, found.range.end, found.pattern));
        all
    }

    /// Short texts are copied into one, which fills the lanes.
    fn visit(&self, texts: &mut dyn Iterator<Item = &[u8]>, max: usize, visit: &mut dyn FnMut(Occurrence)) {
        let Self { sieve, backend, chunks, .. } = self;
        let regions = &mut Regions {
            sieve,
            backend: *backend,
            chunks: *chunks,
            max,
            added: vec![0; self.patterns.len()],
        };
        let (mut joined, mut ends, mut first, room) =
            (Vec::new(), Vec::new(), 0, chunks.longest - chunks.longest / 16);
        let mut search = |all: &[u8], ends: &[usize]| {
            regions.of(all, &mut |pattern, regions| {
                self.in_regions(pattern, regions, (all, ends, first), max, visit)
            });
            first += ends.len();
        };
        for text in texts {
            if joined.len() + text.len() > room && !ends.is_empty() {
                search(&joined, ends.drain(..).as_slice());
                joined.clear();
            }
            if text.len() > room {
                search(text, &[text.len()]);
            } else {
                joined.extend_from_slice(text);
                ends.push(joined.len());
            }
        }
        search(&joined, &ends);
    }

    /// The texts from number `first` on are `all` in a row, and have these `ends`.
    fn in_regions(
        &self,
        pattern: usize,
        regions: &[Range<usize>],
        (all, ends, first): (&[u8], &[usize], usize),
        max: usize,
        visit: &mut dyn FnMut(Occurrence),
    ) {
        let needle = self.needle(pattern);
        for Range { mut start, end } in regions.iter().cloned() {
            while start < end {
                let text = ends.partition_point(|&text_end| text_end <= start);
                let (part, offset) = (
                    start..end.min(ends[text]),
                    start - text.checked_sub(1).map_or(0, |before| ends[before]),
                );
                for Hit { range, distance } in hits::filled(&needle, Input::U8(&all[part.clone()]), max) {
                    visit(Occurrence {
                        text: first + text,
                        pattern,
                        range: offset + range.start..offset + range.end,
                        distance,
                    });
                }
                start = part.end;
            }
        }
    }

    fn needle(&self, pattern: usize) -> Cow<'_, Needle> {
        let new =
            || Needle::new(self.backend, self.chunks, Input::U8(&self.patterns[pattern]), self.rules.clone());
        self.needles
            .get(pattern)
            .map_or_else(|| Cow::Owned(new()), |kept| Cow::Borrowed(kept.get_or_init(new)))
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("patterns", &self.patterns.len())
            .field("rules", &self.rules)
            .finish_non_exhaustive()
    }
}
