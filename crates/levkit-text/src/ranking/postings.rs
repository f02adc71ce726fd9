//! The values that have each word.

use crate::scorer::{Forms, List};
use levkit_core::numbering::Numbering;

#[derive(Debug, Default)]
pub(super) struct Postings {
    words: Numbering<String>,
    values: Vec<Vec<usize>>,
}

impl Postings {
    pub fn of(list: &List) -> Self {
        let Self { mut words, mut values } = Self::default();
        for value in 0..list.len() {
            for word in list.get(value).words() {
                let number = words.of_item(word).unwrap_or_else(|| words.add_item(word.to_owned()));
                values.resize_with(words.count(), Vec::new);
                values[number].push(value);
            }
        }
        Self { words, values }
    }

    /// Shows `visit` each value that shares words with `query`, and their length with spaces between them.
    /// `lengths` has a zero for each value, before and after.
    pub fn for_sharers(&self, query: &Forms, lengths: &mut [usize], mut visit: impl FnMut(usize, usize)) {
        let mut sharers = Vec::new();
        for word in query.words() {
            let (Some(number), len) = (self.words.of_item(word), word.chars().count()) else { continue };
            for &value in &self.values[number] {
                sharers.extend((lengths[value] == 0).then_some(value));
                lengths[value] += len + 1;
            }
        }
        sharers.into_iter().for_each(|value| visit(value, std::mem::take(&mut lengths[value]) - 1));
    }
}
