//! Many short lines or records as one text, which the lanes can search.

use super::needle::Needle;
use levkit_text::Symbols;

/// `T` is a `String`, or the ids of words or graphemes.
#[derive(Default)]
pub(super) struct Batch<T = String> {
    pub text: T,
    /// Where each item ends. One more symbol follows it.
    pub ends: Vec<usize>,
}

pub(super) trait Text {
    fn end(&self) -> usize;
    fn push_separator(&mut self);
    fn part(&self, start: usize, end: usize) -> Symbols<'_>;
}

impl Text for String {
    fn end(&self) -> usize {
        self.len()
    }

    fn push_separator(&mut self) {
        self.push('\n');
    }

    fn part(&self, start: usize, end: usize) -> Symbols<'_> {
        Symbols::Text(self[start..end].into())
    }
}

impl Text for Vec<u64> {
    fn end(&self) -> usize {
        self.len()
    }

    fn push_separator(&mut self) {
        self.push(0);
    }

    fn part(&self, start: usize, end: usize) -> Symbols<'_> {
        Symbols::Ids(self[start..end].into())
    }
}

impl Batch {
    pub fn bases(&self, record: usize) -> &[u8] {
        &self.text.as_bytes()[self.start(record)..self.ends[record]]
    }
}

impl<T: Text> Batch<T> {
    /// Ends the item that has been appended to `text`.
    pub fn end_item(&mut self) {
        self.ends.push(self.text.end());
        self.text.push_separator();
    }

    pub fn start(&self, item: usize) -> usize {
        item.checked_sub(1).map_or(0, |before| self.ends[before] + 1)
    }

    pub fn item(&self, item: usize) -> Symbols<'_> {
        self.text.part(self.start(item), self.ends[item])
    }

    /// In order, the items in which a substring within `max` ends.
    pub fn matching(&self, needle: &Needle, max: usize) -> Vec<usize> {
        let (mut items, mut item, mut settled) = (Vec::new(), 0, None);
        let all = self.text.part(0, self.text.end());
        for (end, distance) in needle.ends(&all, max).take_while(|&(end, _)| end < self.text.end()) {
            while self.ends[item] < end {
                item += 1;
            }
            if settled.replace(item) == Some(item) {
                continue;
            }
            // Near an item's start, the substring might have begun in the item before.
            let before = self.text.part(self.start(item), end).count();
            if before >= needle.len + distance || needle.ends(&self.item(item), max).next().is_some() {
                items.push(item);
            }
        }
        items
    }
}
