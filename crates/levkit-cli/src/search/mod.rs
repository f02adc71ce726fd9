//! Runs the finders of `levkit search` over the lines of a text or the records of a sequence file.

mod lines;
mod records;

pub use lines::{LineFormat, LineSearch};
pub use records::{RecordFormat, RecordSearch};

use levkit::Finder;

/// A thread's share of the input, in bytes.
const SHARE: usize = 512 << 10;

pub struct Pattern {
    /// That of its FASTA record, or else the pattern itself.
    pub name: String,
    pub text: Vec<u8>,
}

/// A pattern as it is compared.
pub struct Needle {
    finder: Finder,
    len: usize,
}

impl Needle {
    pub fn new(symbols: &str) -> Self {
        Self { finder: Finder::new(symbols), len: symbols.chars().count() }
    }
}

/// What a stretch of the input prints, and how many lines or hits it has.
#[derive(Default)]
pub struct Report {
    pub output: String,
    pub count: usize,
}

/// Many short lines or records as one text, which the lanes can search.
#[derive(Default)]
struct Batch {
    text: String,
    /// Where each item ends. A newline follows it.
    ends: Vec<usize>,
}

impl Batch {
    /// Ends the item that has been appended to `text`.
    fn end_item(&mut self) {
        self.ends.push(self.text.len());
        self.text.push('\n');
    }

    fn item(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before] + 1)..self.ends[at]]
    }

    /// In order, the items in which a substring within `max` ends.
    fn matching(&self, Needle { finder, len }: &Needle, max: usize) -> Vec<usize> {
        let (mut items, mut item, mut settled) = (Vec::new(), 0, None);
        for (end, distance) in finder.ends(&self.text, max).take_while(|&(end, _)| end < self.text.len()) {
            while self.ends[item] < end {
                item += 1;
            }
            if settled.replace(item) == Some(item) {
                continue;
            }
            // Near an item's start, the substring might have begun in the item before.
            let text = self.item(item);
            let before = &text[..text.len() - (self.ends[item] - end)];
            if before.chars().count() >= len + distance || finder.ends(text, max).next().is_some() {
                items.push(item);
            }
        }
        items
    }
}
