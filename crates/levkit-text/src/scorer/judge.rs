//! Each scorer, put together from the kernels.

use super::{
    Scorer,
    forms::{Forms, Sorter},
    fraction::Fraction,
    jaro, weights,
    words::{Word, words},
};
use levkit::{Backend, Metric};
use levkit_scorers::{Pattern, Text, Window, Windows, paired};
use std::cmp::Ordering;

/// Scores a query against one entry after another.
pub(crate) struct Judge {
    backend: Backend,
    /// Those of the query's forms. Each is made when it is first needed.
    patterns: [Option<Box<Pattern>>; 4],
    are_ready: [bool; 4],
    windows: Windows,
    /// The words that only the query has, those of both, and those that only the entry has.
    parts: [String; 3],
}

/// Which pattern stands for a text.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Plain,
    Sorted,
    Set,
    /// For a text that is not the query's, and is used once.
    Passing,
}

impl Judge {
    pub fn new(backend: Backend) -> Self {
        let (patterns, windows, parts) = Default::default();
        Self { backend, patterns, are_ready: [false; 4], windows, parts }
    }

    /// Has to come between two different queries.
    pub fn forget_query(&mut self) {
        self.are_ready = [false; 4];
    }

    /// The score. If that is below `floor`, it may be any other number below `floor`.
    #[inline]
    pub fn score(&mut self, scorer: Scorer, query: &Forms, entry: &Forms, floor: f64) -> f64 {
        levkit_core::interrupt::check();
        match scorer {
            Scorer::Jaro => self.jaro(query.plain, entry.plain, 0),
            Scorer::JaroWinkler => self.jaro(query.plain, entry.plain, weights::LONGEST_PREFIX),
            Scorer::TokenSort => self.indel(Slot::Sorted, query.sorted, entry.sorted, 0),
            Scorer::TokenSet => self.token_set(query, entry),
            Scorer::Partial => self.partial(Slot::Plain, query.plain, entry.plain),
            Scorer::Blend => self.blend(query, entry, floor),
        }
        .value()
    }

    /// The same for an entry that has no forms yet, or `None` where its words need not be sorted to rule it out.
    pub fn promising_score(
        &mut self,
        scorer: Scorer,
        query: &Forms,
        entry: &str,
        sorter: &mut Sorter,
        floor: f64,
    ) -> Option<f64> {
        if scorer == Scorer::Blend {
            let text = Text::new(entry);
            let weight = weights::of_window(query.plain.len, text.len).unwrap_or(weights::WORDS);
            if weight.value() < floor {
                let most = Fraction::new(2 * text.len.min(query.plain.len), text.len + query.plain.len);
                return (most.value() >= floor && text.len > 0)
                    .then(|| self.indel(Slot::Plain, query.plain, text, 0).value());
            }
        }
        Some(self.score(scorer, query, &sorter.forms(scorer, entry), floor))
    }

    #[inline]
    fn pattern(&mut self, slot: Slot, text: Text) -> (&Pattern, &mut Windows) {
        let pattern = self.patterns[slot as usize].get_or_insert_default();
        if !std::mem::replace(&mut self.are_ready[slot as usize], slot != Slot::Passing) {
            pattern.set(text);
        }
        (pattern, &mut self.windows)
    }

    fn jaro(&mut self, a: Text, b: Text, longest_prefix: usize) -> Fraction {
        let prefix =
            a.text.chars().zip(b.text.chars()).take(longest_prefix).take_while(|(x, y)| x == y).count();
        jaro::score(paired(self.pattern(Slot::Plain, a).0, a, b), [a.len, b.len], prefix)
    }

    /// The similarity by Indel, as if both texts came after the same `shared` characters.
    #[inline]
    fn indel(&mut self, slot: Slot, a: Text, b: Text, shared: usize) -> Fraction {
        let (pattern, lengths) = (self.pattern(slot, a).0, a.len + b.len);
        let kept = if pattern.is_short() {
            2 * pattern.common(b)
        } else {
            lengths - Metric::Indel.distance(a.text, b.text)
        };
        Fraction::new(kept + 2 * shared, lengths + 2 * shared)
    }

    fn token_set(&mut self, a: &Forms, b: &Forms) -> Fraction {
        self.word_sets(Slot::Set, (a.set.text, words(a.set.text)), (b.set.text, words(b.set.text)))
    }

    /// [`Scorer::TokenSet`] for two texts that are compared once, and their different words in order.
    pub fn sets_of_words(&mut self, a: (&str, &[Word]), b: (&str, &[Word])) -> f64 {
        self.word_sets(Slot::Passing, (a.0, a.1.iter().cloned()), (b.0, b.1.iter().cloned())).value()
    }

    /// `slot` is for all the words of `a`.
    fn word_sets<W: Iterator<Item = Word>>(&mut self, slot: Slot, a: (&str, W), b: (&str, W)) -> Fraction {
        let mut parts = std::mem::take(&mut self.parts);
        parts.iter_mut().for_each(String::clear);
        merge(a, b, |word, side| {
            let part = &mut parts[(side as i8 + 1) as usize];
            part.push(' ');
            part.push_str(word);
            true
        });
        let [only_a, shared, only_b] =
            parts.each_ref().map(|part| Text::new(part.get(1..).unwrap_or_default()));
        let score = match (shared.len, only_a.len.min(only_b.len)) {
            (0, 0) => Fraction::ZERO,
            (_, 0) => Fraction::ONE,
            (0, _) => self.indel(slot, only_a, only_b, 0),
            // A space follows the shared words.
            (shared, rest) => weights::of_shared_words(shared, shared + 1 + rest).max(self.indel(
                Slot::Passing,
                only_a,
                only_b,
                shared + 1,
            )),
        };
        self.parts = parts;
        score
    }

    fn partial(&mut self, slot: Slot, a: Text, b: Text) -> Fraction {
        if a.len.min(b.len) == 0 {
            return Fraction::new(0, a.len + b.len);
        }
        let (mut best, backend) = (Fraction::ZERO, self.backend);
        for (slot, short, long) in [(slot, a, b), (Slot::Passing, b, a)] {
            if short.len <= long.len {
                let (pattern, windows) = self.pattern(slot, short);
                let Window { common, len, .. } = windows.best(backend, pattern, short, long);
                best = best.max(Fraction::new(2 * common, short.len + len));
            }
        }
        best
    }

    /// [`Scorer::Blend`], if the texts are so close that their words make no difference.
    pub fn blend_if_close(&mut self, a: Text, b: Text) -> Option<f64> {
        let may_be = a.len > 0 && a.len.abs_diff(b.len) <= a.len / 8;
        may_be
            .then(|| self.indel(Slot::Plain, a, b, 0).value())
            .filter(|&score| score >= weights::WORDS.value())
    }

    /// It skips each part whose weight cannot change the outcome.
    fn blend(&mut self, a: &Forms, b: &Forms, floor: f64) -> Fraction {
        if a.plain.len.min(b.plain.len) == 0 {
            return Fraction::ZERO;
        }
        let mut best = self.indel(Slot::Plain, a.plain, b.plain, 0);
        let matters =
            |weight: Fraction, best: Fraction| weight.value() >= floor && weight.value() > best.value();
        let Some(weight) = weights::of_window(a.plain.len, b.plain.len) else {
            if matters(weights::WORDS, best) {
                let by_words = self.token_set(a, b).max(self.indel(Slot::Sorted, a.sorted, b.sorted, 0));
                best = best.max(by_words.times(weights::WORDS));
            }
            return best;
        };
        if matters(weight, best) {
            best = best.max(self.partial(Slot::Plain, a.plain, b.plain).times(weight));
        }
        let weight = weight.times(weights::WORDS);
        if !matters(weight, best) {
            return best;
        }
        if share_a_word(a, b) {
            return weight;
        }
        best = best.max(self.partial(Slot::Sorted, a.sorted, b.sorted).times(weight));
        let has_repeats = a.set.len < a.sorted.len || b.set.len < b.sorted.len;
        if has_repeats { best.max(self.partial(Slot::Set, a.set, b.set).times(weight)) } else { best }
    }
}

pub(super) fn share_a_word(a: &Forms, b: &Forms) -> bool {
    !merge((a.set.text, words(a.set.text)), (b.set.text, words(b.set.text)), |_, side| side.is_ne())
}

/// Shows `visit` each word of either text: `Less` if only `a` has it, and `Greater` if only `b` has. Returns `false`
/// as soon as `visit` does.
#[inline]
fn merge<W: Iterator<Item = Word>>(
    (a, mut of_a): (&str, W),
    (b, mut of_b): (&str, W),
    mut visit: impl FnMut(&str, Ordering) -> bool,
) -> bool {
    let (mut x, mut y) = (of_a.next(), of_b.next());
    loop {
        let side = match (&x, &y) {
            (None, None) => return true,
            (Some(x), Some(y)) => x.order(a, y, b),
            _ => y.is_some().cmp(&x.is_some()),
        };
        let (text, word) = if side.is_le() { (a, &x) } else { (b, &y) };
        if !visit(word.as_ref().map_or("", |word| &text[word.range.clone()]), side) {
            return false;
        }
        if side.is_le() {
            x = of_a.next();
        }
        if side.is_ge() {
            y = of_b.next();
        }
    }
}
