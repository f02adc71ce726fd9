//! The exact search, around the starts that the filter leaves.

use super::{
    codes,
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
    /// Where the scan has started.
    origin: usize,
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
            origin: 0,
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
        (self.origin, self.at, self.until, self.asked) = (offset, offset, offset, offset);
    }

    /// The next end, up to `limit`, of a substring that is not empty and is within `max`; and its distance.
    pub fn next_end(&mut self, limit: usize) -> Option<(usize, usize)> {
        let Self { needle, text, .. } = *self;
        if needle.takes_empty() {
            return self.next_by_edits(limit);
        }
        let (pam, matches_n) = (&needle.rules.pam[..], needle.rules.matches_n);
        loop {
            let (end, distance) = self.next_by_edits(text.before(limit, pam.len()))?;
            let (after, mut codes, mut is_pam) = (text.after(end, pam.len()), pam.iter(), true);
            text.part(end..after).for_each(|symbol| {
                is_pam &= codes.next().is_some_and(|&code| codes::matches(code, symbol, matches_n))
            });
            let distance = if needle.rules.substitutes_only && is_pam {
                self.substitutions(end)
            } else {
                Some(distance)
            };
            if let Some(distance) = distance.filter(|_| is_pam) {
                return Some((after, distance));
            }
        }
    }

    /// Those of the pattern's length before `end`, if there is room for it and they are within `max`.
    fn substitutions(&self, end: usize) -> Option<usize> {
        let (start, mut row, mut count) = (self.text.before(end, self.needle.len()).max(self.origin), 0, 0);
        self.text.part(start..end).for_each(|symbol| {
            (row, count) = (row + 1, count + usize::from(!self.needle.matches(row, symbol)))
        });
        (row == self.needle.len() && count <= self.max()).then_some(count)
    }

    /// The same by any edits, and without the PAM.
    fn next_by_edits(&mut self, limit: usize) -> Option<(usize, usize)> {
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
        let end = self.text.before(end, self.needle.rules.pam.len());
        if self.needle.rules.substitutes_only {
            return self.text.before(end, self.needle.len());
        }
        let from = from + self.text.part(from..end).before(end - from, self.needle.len() + distance);
        let mut scan = Scan::new(self.needle.backwards(), Start::Anchored, distance);
        last_start(&mut scan, self.text, from..end).unwrap_or(end)
    }
}
