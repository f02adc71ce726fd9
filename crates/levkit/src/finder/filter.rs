//! Where an occurrence can start. The lanes look for the pattern's first symbols, a chunk at a time.

use super::text::digest;
use levkit_batch::{ROWS, SPAN, spans_with_ends};
use levkit_core::input::Input;
use levkit_simd::Backend;
use std::{borrow::Cow, ops::Range};

/// The sizes of a search's chunks, in symbols. Tests shrink them.
#[derive(Clone, Copy, Debug)]
pub struct Chunks {
    /// The first is small, so that an early hit comes soon. Each later one is twice as long.
    pub first: usize,
    /// The longest, unless the lanes' overlap would then be too large a share.
    pub longest: usize,
    /// The lanes pay only for a chunk that is this many times as long as their overlap.
    pub overlaps: usize,
}

impl Chunks {
    /// The longest stays in the second-level cache. Set by the `search` rows of the peer benchmark.
    pub const DEFAULT: Self = Self { first: 1 << 12, longest: 1 << 18, overlaps: 32 };
}

/// With this many rows beyond twice the cutoff, chance matches are rare even in DNA.
pub(super) const SPARE_ROWS: usize = 10;
/// A scalar column of one word takes as long as this many cells in the lanes.
pub(super) const CELLS_PER_WORD: usize = 1000;

pub(super) struct Filter<'a> {
    backend: Backend,
    chunks: Chunks,
    /// The pattern's digest.
    pattern: &'a [u8],
    /// Grows while the candidates take longer to check than to find.
    spare_rows: usize,
    size: usize,
    /// The last chunk, and the runs of possible starts in it.
    chunk: Range<usize>,
    starts: Vec<Range<usize>>,
}

impl<'a> Filter<'a> {
    pub fn new(backend: Backend, chunks: Chunks, pattern: &'a [u8]) -> Self {
        Self {
            backend,
            chunks,
            pattern,
            spare_rows: SPARE_ROWS,
            size: chunks.first,
            chunk: 0..0,
            starts: Vec::new(),
        }
    }

    /// The first run of offsets in `range` at which a substring within `max` may start.
    ///
    /// `max` is at most the pattern's length, and never grows from call to call.
    pub fn next_starts(&mut self, text: Input, mut range: Range<usize>, max: usize) -> Option<Range<usize>> {
        while !range.is_empty() {
            if range.start >= self.chunk.end {
                levkit_core::interrupt::check();
                self.load(text, range.start, max);
            }
            // A search goes back only a short way, and then anything goes.
            let earlier = (range.start < self.chunk.start).then_some(0..self.chunk.start);
            let next = || self.starts.get(self.starts.partition_point(|run| run.end <= range.start)).cloned();
            if let Some(run) = earlier.or_else(next) {
                return Some(run.start.max(range.start)..run.end.min(range.end))
                    .filter(|run| !run.is_empty());
            }
            range.start = self.chunk.end;
        }
        None
    }

    fn load(&mut self, text: Input, offset: usize, max: usize) {
        let rows = self.pattern.len().min((2 * max + self.spare_rows).next_multiple_of(ROWS));
        let overlap = rows + max;
        let least = self.chunks.overlaps.saturating_mul(overlap.max(2 * SPAN));
        self.starts.clear();
        if max >= rows || text.end() - offset < least {
            self.chunk = offset..text.after(offset, self.chunks.first);
            self.starts.push(self.chunk.clone());
            return;
        }
        let size = self.size.clamp(least, self.chunks.longest.max(least.saturating_mul(32)));
        self.size = size.saturating_mul(2);

        let digest = digest(text, offset, size.saturating_add(overlap));
        // In symbols from `offset`. The first rows end from `rows - max` to `overlap` after they start.
        let mut runs: Vec<Range<usize>> = Vec::new();
        for span in spans_with_ends(self.backend, &self.pattern[..rows], &digest, max) {
            let run = span.saturating_sub(overlap).min(size)
                ..(span + SPAN + 1 + max).saturating_sub(rows).min(size);
            match runs.last_mut() {
                Some(last) if run.start <= last.end + self.pattern.len() => last.end = run.end,
                _ => runs.push(run),
            }
        }
        let checked: usize = runs.iter().map(|run| run.len() + self.pattern.len()).sum();
        if checked.saturating_mul(CELLS_PER_WORD * rows.div_ceil(64)) > size.saturating_mul(rows) {
            self.spare_rows = self.pattern.len().min(self.spare_rows + rows / 4);
        }

        let mut reached = (0, offset);
        let mut offset_of = |symbol: usize| {
            if let Cow::Borrowed(bytes) = digest {
                return offset + symbol.min(bytes.len());
            }
            reached = (symbol, text.after(reached.1, symbol - reached.0));
            reached.1
        };
        self.starts.extend(
            runs.iter().map(|run| offset_of(run.start)..offset_of(run.end)).filter(|run| !run.is_empty()),
        );
        self.chunk = offset..offset_of(size);
    }
}
