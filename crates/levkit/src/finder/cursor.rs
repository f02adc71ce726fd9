//! The exact search, around the starts that the filter leaves.

use super::{
    filter::Filter,
    needle::Needle,
    text::{last_start, next_end},
};
use levkit_core::input::Input;
use levkit_myers::search::{Scan, Start};

pub(super) struct Cursor<'a> {
    pub needle: &'a Needle,
    pub text: Input<'a>,
    filter: Filter<'a>,
    scan: Scan<'a>,
    /// How far the scan has read, and how far the starts that it has passed can reach.
    at: usize,
    until: usize,
    /// How far the filter has been asked for starts.
    asked: usize,
}

impl<'a> Cursor<'a> {
    /// `max` is below the pattern's length, or the pattern's length to find every end.
    pub fn new(needle: &'a Needle, text: Input<'a>, max: usize) -> Self {
        let filter = Filter::new(needle.backend, needle.chunks, &needle.digest);
        Self {
            needle,
            text,
            filter,
            scan: Scan::new(&needle.forwards, Start::Anywhere, max),
            at: 0,
            until: 0,
            asked: 0,
        }
    }

    pub fn max(&self) -> usize {
        self.scan.max
    }

    /// From now on, finds only ends within `max`.
    pub fn lower(&mut self, max: usize) {
        self.scan.max = max;
    }

    /// Goes on as if the text began at `offset`.
    pub fn restart(&mut self, offset: usize) {
        self.scan.restart();
        (self.at, self.until, self.asked) = (offset, offset, offset);
    }

    /// The next end, up to `limit`, of a substring that is not empty and is within `max`; and its distance.
    pub fn next_end(&mut self, limit: usize) -> Option<(usize, usize)> {
        loop {
            levkit_core::interrupt::check();
            let stop = self.until.min(limit).max(self.at);
            let found = next_end(&mut self.scan, self.text, self.at..stop);
            self.at = found.map_or(stop, |(end, _)| end);
            if found.is_some() || self.at >= limit {
                return found;
            }
            let starts = self.filter.next_starts(self.text, self.asked..limit, self.scan.max)?;
            if starts.start > self.at {
                self.restart(starts.start);
            }
            self.asked = starts.end;
            self.until = self.text.after(starts.end, self.needle.len() + self.scan.max).max(self.at);
        }
    }

    /// The first offset from `from` on at which a substring starts that ends at `end` and has the least
    /// `distance` there.
    pub fn start(&self, from: usize, end: usize, distance: usize) -> usize {
        let from = from + self.text.part(from..end).before(end - from, self.needle.len() + distance);
        let mut scan = Scan::new(self.needle.backwards(), Start::Anchored, distance);
        last_start(&mut scan, self.text, from..end).unwrap_or(end)
    }
}
