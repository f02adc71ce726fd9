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

    /// In order, the items that may have a hit. It might start in the item before, so they need checking.
    fn candidates(&self, finder: &Finder, max: usize) -> Vec<usize> {
        // Long items keep the lanes busy on their own.
        if self.text.len() / SHARE * 8 >= self.ends.len() {
            return (0..self.ends.len()).collect();
        }
        let (mut items, mut item) = (Vec::new(), 0);
        for (end, _) in finder.ends(&self.text, max).take_while(|&(end, _)| end < self.text.len()) {
            while self.ends[item] < end {
                item += 1;
            }
            if items.last() != Some(&item) {
                items.push(item);
            }
        }
        items
    }
}
