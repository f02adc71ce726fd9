//! A text in each of the forms that scorers compare.

use super::{
    Scorer,
    words::{Word, words},
};
use levkit_scorers::Text;

/// A form that the scorer does not use is the same as the one before it.
#[derive(Clone, Copy)]
pub(crate) struct Forms<'a> {
    /// As it was written, or `sorted` for a scorer that ignores the order of words.
    pub plain: Text<'a>,
    /// Its words in order, with one space between them.
    pub sorted: Text<'a>,
    /// The same without repeats.
    pub set: Text<'a>,
}

impl<'a> Forms<'a> {
    /// Its different words, in order.
    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let text = self.set.text;
        words(text).map(move |word| &text[word.range])
    }
}

/// Makes the forms of one text after another.
#[derive(Default)]
pub(crate) struct Sorter {
    words: Vec<Word>,
    sorted: String,
    set: String,
}

impl Sorter {
    #[inline]
    pub fn forms<'a>(&'a mut self, scorer: Scorer, text: &'a str) -> Forms<'a> {
        self.forms_for(scorer, text, false)
    }

    /// With the form that breaks ties, if `ranks`.
    #[inline]
    pub fn forms_for<'a>(&'a mut self, scorer: Scorer, text: &'a str, ranks: bool) -> Forms<'a> {
        let plain = Text::new(text);
        if !(scorer.counts_words() || scorer == Scorer::TokenSort || (ranks && scorer.often_ties())) {
            return Forms { plain, sorted: plain, set: plain };
        }
        self.sort(scorer, plain)
    }

    /// The different words of `text`, in order.
    pub fn different_words(&mut self, text: &str) -> &[Word] {
        self.sort_words(text);
        drop_repeats(&mut self.words, text);
        &self.words
    }

    fn sort_words(&mut self, text: &str) {
        self.words.clear();
        self.words.extend(words(text));
        self.words.sort_unstable_by(|a, b| a.order(text, b, text));
    }

    fn sort<'a>(&'a mut self, scorer: Scorer, plain: Text<'a>) -> Forms<'a> {
        self.sort_words(plain.text);
        let (count, sorted) = (self.words.len(), joined(&mut self.sorted, plain, &self.words));
        if scorer.counts_words() {
            drop_repeats(&mut self.words, plain.text);
        }
        Forms {
            plain: if matches!(scorer, Scorer::TokenSort | Scorer::TokenSet) { sorted } else { plain },
            sorted,
            set: if self.words.len() == count { sorted } else { joined(&mut self.set, plain, &self.words) },
        }
    }
}

fn drop_repeats(words: &mut Vec<Word>, text: &str) {
    words.dedup_by(|a, b| a.order(text, b, text).is_eq());
}

fn joined<'a>(buffer: &'a mut String, source: Text, words: &[Word]) -> Text<'a> {
    buffer.clear();
    buffer.reserve(source.text.len() + 1);
    for word in words {
        buffer.push_str(&source.text[word.range.clone()]);
        buffer.push(' ');
    }
    buffer.pop();
    if source.is_ascii() { Text { text: buffer, len: buffer.len() } } else { Text::new(buffer) }
}

/// The forms of many texts.
#[derive(Debug, Default)]
pub(crate) struct List {
    /// For each form, the texts one after another; and where each ends, with its length.
    texts: [String; 3],
    ends: [Vec<(usize, usize)>; 3],
}

impl List {
    pub fn push(&mut self, Forms { plain, sorted, set }: Forms) {
        let count = self.len();
        for (form, (text, before)) in
            [(plain, None), (sorted, Some(plain)), (set, Some(sorted))].into_iter().enumerate()
        {
            // A form is not stored where it is the one before it.
            if before != Some(text) {
                self.ends[form].resize(count, (self.texts[form].len(), SAME));
                self.texts[form] += text.text;
                self.ends[form].push((self.texts[form].len(), text.len));
            }
        }
    }

    pub fn len(&self) -> usize {
        self.ends[0].len()
    }

    #[inline]
    pub fn get(&self, at: usize) -> Forms<'_> {
        let form = |form: usize| {
            let &(end, len) = self.ends[form].get(at).filter(|(_, len)| *len != SAME)?;
            let start = at.checked_sub(1).map_or(0, |before| self.ends[form][before].0);
            Some(Text { text: &self.texts[form][start..end], len })
        };
        let plain = form(0).unwrap_or_default();
        let sorted = form(1).unwrap_or(plain);
        Forms { plain, sorted, set: form(2).unwrap_or(sorted) }
    }
}

/// In place of a length.
const SAME: usize = usize::MAX;
