//! The errors of a set of transcripts.

use crate::{
    preparation::Preparation,
    units::{Align, Unit, Units},
};
use levkit::{Alignment, Counts, Metric, Op};
use std::{cmp::Reverse, collections::HashMap};

/// The errors of all pairs of a reference and a hypothesis together. Each is aligned with its own partner alone.
///
/// [`Counts::error_rate`] gives the word error rate if the unit is the word, and the character error rate if it is the
/// character. Spaces at the ends of a text do not count.
///
/// ```
/// use levkit_text::{Preparation, Unit, errors};
///
/// let counts = errors([("the cat sat", "the dog sat"), ("down", "down")], Preparation::new(Unit::Word));
/// assert_eq!((counts.substitutions, counts.error_rate()), (1, 0.25));
/// ```
pub fn errors(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    preparation: Preparation,
) -> Counts {
    let mut errors = Errors::new(preparation);
    pairs
        .into_iter()
        .for_each(|(reference, hypothesis)| _ = errors.add(reference.as_ref(), hypothesis.as_ref()));
    errors.counts()
}

/// The same as [`errors`], one pair at a time, and with the commonest confusions.
///
/// ```
/// use levkit_text::{Errors, Preparation, Unit};
///
/// let mut errors = Errors::new(Preparation::new(Unit::Word)).keeping_confusions();
/// assert_eq!(errors.add("their cat", "there cat").error_rate(), 0.5);
/// errors.add("their dog", "there dog too");
/// let commonest = &errors.confusions()[0];
/// assert_eq!((commonest.reference.as_deref(), commonest.count), (Some("their"), 2));
/// ```
#[derive(Clone, Debug)]
pub struct Errors {
    preparation: Preparation,
    counts: Counts,
    confusions: Option<HashMap<[Option<String>; 2], usize>>,
}

/// One kind of error, and how often it was made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Confusion {
    /// What was said, or `None` for an insertion.
    pub reference: Option<String>,
    /// What was heard, or `None` for a deletion.
    pub hypothesis: Option<String>,
    /// How often.
    pub count: usize,
}

impl Errors {
    /// With no pairs yet.
    pub fn new(preparation: Preparation) -> Self {
        Self { preparation, counts: Counts::default(), confusions: None }
    }

    /// Also counts each kind of error, in the pairs that are added from now on.
    #[must_use]
    pub fn keeping_confusions(self) -> Self {
        Self { confusions: Some(self.confusions.unwrap_or_default()), ..self }
    }

    /// Adds a pair, and returns its own counts.
    pub fn add(&mut self, reference: &str, hypothesis: &str) -> Counts {
        self.add_with(reference, hypothesis, &mut |_, _| {})
    }

    /// The same, and shows `visit` the pair's units and their alignment.
    #[doc(hidden)]
    pub fn add_with(
        &mut self,
        reference: &str,
        hypothesis: &str,
        visit: &mut dyn FnMut(&Units, &Alignment),
    ) -> Counts {
        let [a, b] = [reference, hypothesis].map(|text| self.preparation.apply(text.trim()));
        let units = Units::new(self.preparation.unit(), &a, &b);
        let alignment = units.apply(Align(&Metric::Levenshtein));
        visit(&units, &alignment);
        if let Some(confusions) = &mut self.confusions {
            for edit in alignment.edits().iter().filter(|edit| edit.op != Op::Match) {
                let [said, heard] = match &units {
                    Units::Chars(a, b) => [&a[edit.source.clone()], &b[edit.target.clone()]]
                        .map(|text| Unit::Char.each_piece(text).map(String::from).collect::<Vec<_>>()),
                    Units::Bytes(a, b) => [&a[edit.source.clone()], &b[edit.target.clone()]]
                        .map(|bytes| bytes.iter().map(|byte| byte.escape_ascii().to_string()).collect()),
                    Units::Pieces(a, b) => [&a[edit.source.clone()], &b[edit.target.clone()]]
                        .map(|pieces| pieces.iter().map(|&piece| piece.to_owned()).collect()),
                };
                for at in 0..said.len().max(heard.len()) {
                    *confusions.entry([said.get(at).cloned(), heard.get(at).cloned()]).or_default() += 1;
                }
            }
        }
        let (own, all) = (alignment.counts(), &mut self.counts);
        for (sum, count) in [
            (&mut all.matches, own.matches),
            (&mut all.substitutions, own.substitutions),
            (&mut all.insertions, own.insertions),
            (&mut all.deletions, own.deletions),
        ] {
            *sum = sum.saturating_add(count);
        }
        own
    }

    /// The counts of all pairs so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The commonest first, and equally common ones in the order of their text.
    pub fn confusions(&self) -> Vec<Confusion> {
        let mut all: Vec<_> =
            self.confusions.iter().flatten().map(|(texts, &count)| (Reverse(count), texts)).collect();
        all.sort_unstable();
        let confusion = |(Reverse(count), texts): (_, &[Option<String>; 2])| {
            let [reference, hypothesis] = texts.clone();
            Confusion { reference, hypothesis, count }
        };
        all.into_iter().map(confusion).collect()
    }
}
