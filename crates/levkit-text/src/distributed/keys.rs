//! Keys that any two close texts have in common, whatever the other texts are.
//!
//! The right text *owns* a key for each of its pieces, as in `levkit-join`. The left one *seeks* the keys that a partner
//! of any length could own. With one edit:
//!
//! ```text
//! lose   owns   (4, first, lo) (4, second, se)
//! lost   seeks  (4, first, lo) (4, second, st)  (3, first, l) (3, second, st)  (5, first, lo) (5, second, ost)
//! ```
//!
//! A text that is too short to cut, or that allows too many edits, has one key for its *band* of lengths.

use crate::{
    matcher::Cutoff,
    scorer::{Scorer, Sorter},
    scoring::Scoring,
    units::Unit,
};
use levkit::Metric;
use std::ops::{ControlFlow, Range};

/// The keys that a text seeks grow with the cube of its edits. With this many, they are about a hundred.
const MOST_EDITS: usize = 5;

/// Which part a row plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// It meets the right rows.
    Left,
    /// It meets the left rows.
    Right,
    /// It meets the others of its kind.
    Both,
    /// It stands for several equal rows, and so also meets itself.
    Repeated,
}

/// The keys for one scoring and cutoff.
#[derive(Clone, Debug)]
pub struct Keys {
    pub(super) scoring: Scoring,
    pub(super) cutoff: Cutoff,
    /// Whether a list meets itself. The shorter text of a pair is then the owner.
    is_self: bool,
    metric: Metric,
    /// The limits of a pair's edits: their number, and thousandths of the most that the lengths allow.
    edits: usize,
    share: usize,
}

impl Keys {
    /// `None` if there are no exact keys: for most scorers, for edits that cost nothing, and where the cutoff allows any
    /// pair. The cutoff's top is ignored. `is_self` needs a symmetric scoring.
    pub fn new(scoring: Scoring, cutoff: Cutoff, is_self: bool) -> Option<Self> {
        let share =
            cutoff.min_similarity.map_or(1000, |least| 1000u128.saturating_sub(least.scaled(1000)) as usize);
        let (metric, edits, share) = match scoring.measure() {
            Ok(measure) if measure.preparation().unit() != Unit::Char => return None,
            Ok(measure) => {
                let max = cutoff.max.map(|max| measure.cutoff(max));
                match measure.metric() {
                    Metric::Weighted(costs) => {
                        let (insert, delete, substitute) = costs.defaults();
                        let special = costs.insertions().chain(costs.deletions()).map(|(_, cost)| cost);
                        let special = special.chain(costs.substitutions().map(|(_, _, cost)| cost));
                        let all = special.chain([insert, delete, substitute]).chain(costs.transposition());
                        let metric = costs.transposition().map_or(Metric::Levenshtein, |_| Metric::Osa);
                        (metric, max?.checked_div(all.min()? as usize)?, 1000)
                    }
                    metric => (metric.clone(), max.unwrap_or(usize::MAX), share),
                }
            }
            Err((Scorer::TokenSort, _)) => (Metric::Indel, usize::MAX, share),
            Err(_) => return None,
        };
        let cutoff = Cutoff { top: None, ..cutoff };
        (edits < usize::MAX || share < 1000).then_some(Self {
            scoring,
            cutoff,
            is_self,
            metric,
            edits,
            share,
        })
    }

    /// Replaces `keys` by those of a row, each once. A row that joins nothing has none.
    pub fn of(&self, group: &str, text: &str, side: Side, keys: &mut Vec<u64>) {
        keys.clear();
        let Some(symbols) = self.symbols(text) else { return };
        let (seed, len) = (hash(0, group.chars()), symbols.len());
        if side != Side::Left {
            match self.pieces(len) {
                Some(pieces) => keys
                    .extend((0..pieces).map(|at| key(seed, len, at, &symbols[self.piece(len, pieces, at)]))),
                None => keys.push(band_key(seed, len)),
            }
        }
        let (mut other, longest) =
            (self.shortest_partner(len), if self.is_self { len } else { self.longest_partner(len) });
        while side != Side::Right && other <= longest {
            if self.pieces(other).is_none() {
                keys.push(band_key(seed, other));
            }
            let _ = self.probes(len, other, |at, _, sought| {
                keys.push(key(seed, other, at, &symbols[sought]));
                ControlFlow::<()>::Continue(())
            });
            // Longer texts allow no fewer edits.
            let last = if self.most_edits(other) > MOST_EDITS { band(other).1 } else { other };
            let Some(next) = last.checked_add(1) else { break };
            other = next;
        }
        keys.sort_unstable();
        keys.dedup();
    }

    /// The first key that a close pair has in common. Only there is it reported.
    pub(super) fn first_shared(&self, group: &str, left: &str, right: &str) -> Option<u64> {
        let (seed, mut seeker, mut owner) =
            (hash(0, group.chars()), self.symbols(left)?, self.symbols(right)?);
        if self.is_self && (seeker.len(), &seeker) < (owner.len(), &owner) {
            (seeker, owner) = (owner, seeker);
        }
        if self.pieces(owner.len()).is_none() {
            return Some(band_key(seed, owner.len()));
        }
        let found = self.probes(seeker.len(), owner.len(), |at, owned, sought| {
            match owner[owned] == seeker[sought.clone()] {
                true => ControlFlow::Break(key(seed, owner.len(), at, &seeker[sought])),
                false => ControlFlow::Continue(()),
            }
        });
        found.break_value()
    }

    /// What the edits apply to, unless the text joins nothing.
    fn symbols(&self, text: &str) -> Option<Vec<char>> {
        let text = Some(self.scoring.preparation().apply(text)).filter(|text| !text.is_empty())?;
        let mut symbols = Vec::with_capacity(text.len());
        match self.scoring.measure() {
            Ok(_) => symbols.extend(text.chars()),
            Err((scorer, _)) => symbols.extend(Sorter::default().forms(scorer, &text).sorted.text.chars()),
        }
        Some(symbols)
    }

    /// Shows `visit` the number of each piece that may be unchanged, its place in the owner, and each in the seeker.
    fn probes<B>(
        &self,
        seeker: usize,
        owner: usize,
        mut visit: impl FnMut(usize, Range<usize>, Range<usize>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let Some(pieces) = self.pieces(owner) else { return ControlFlow::Continue(()) };
        let edits = self.allowed(seeker, owner);
        for at in 0..pieces.min(edits.saturating_add(1)) {
            let piece = self.piece(owner, pieces, at);
            for shift in levkit_join::shifts(at, edits, seeker as isize - owner as isize) {
                if let Some(start) = piece.start.checked_add_signed(shift)
                    && start + piece.len() <= seeker
                {
                    visit(at, piece.clone(), start..start + piece.len())?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// The number of pieces in an owner of this length, if it is cut.
    fn pieces(&self, len: usize) -> Option<usize> {
        let edits = self.most_edits(len);
        (edits <= MOST_EDITS && edits * (1 + self.between()) < len).then(|| edits + 1)
    }

    fn piece(&self, len: usize, pieces: usize, at: usize) -> Range<usize> {
        let (usable, skipped) = (len - (pieces - 1) * self.between(), at * self.between());
        skipped + at * usable / pieces..skipped + (at + 1) * usable / pieces
    }

    /// The symbols between two pieces, so that no swap changes both.
    fn between(&self) -> usize {
        usize::from(matches!(self.metric, Metric::Osa | Metric::Damerau))
    }

    /// The most edits between close texts of these lengths.
    fn allowed(&self, a: usize, b: usize) -> usize {
        self.edits.min(scaled(self.metric.max_distance(a, b), self.share, 1000))
    }

    fn most_edits(&self, len: usize) -> usize {
        self.allowed(len, self.longest_partner(len))
    }

    /// The lengths of two close texts are at most as far apart as these two numbers.
    fn proportion(&self) -> (usize, usize) {
        (1000 - self.share, if self.metric == Metric::Indel { 1000 + self.share } else { 1000 })
    }

    fn shortest_partner(&self, len: usize) -> usize {
        let (shorter, longer) = self.proportion();
        len.saturating_sub(self.edits).max(scaled(len, shorter, longer))
    }

    fn longest_partner(&self, len: usize) -> usize {
        let (shorter, longer) = self.proportion();
        len.saturating_add(self.edits).min(scaled(len, longer, shorter))
    }
}

/// `number * part / whole`, or the largest number.
fn scaled(number: usize, part: usize, whole: usize) -> usize {
    match number.checked_mul(part) {
        Some(product) => product.checked_div(whole).unwrap_or(usize::MAX),
        None => (number as u128 * part as u128)
            .checked_div(whole as u128)
            .and_then(|n| n.try_into().ok())
            .unwrap_or(usize::MAX),
    }
}

/// The first and the last length that agree with `len` in their highest three bits.
fn band(len: usize) -> (usize, usize) {
    let lower = (usize::MAX >> 3).unbounded_shr(len.leading_zeros());
    (len & !lower, len | lower)
}

fn band_key(seed: u64, len: usize) -> u64 {
    key(seed, band(len).0, MOST_EDITS + 1, &[])
}

fn key(seed: u64, len: usize, piece: usize, symbols: &[char]) -> u64 {
    hash(mixed(mixed(seed, len as u64), piece as u64), symbols.iter().copied())
}

/// The same on every machine. Equal hashes of different pieces only cost time.
fn hash(seed: u64, symbols: impl Iterator<Item = char>) -> u64 {
    symbols.fold(seed, |hash, symbol| mixed(hash, symbol.into()))
}

fn mixed(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 29
}

#[cfg(test)]
mod tests {
    use super::{Cutoff, Keys, Scorer, Side};
    use crate::Measure;

    fn count(cutoff: Cutoff, text: &str, side: Side) -> usize {
        let mut found = Vec::new();
        Keys::new(Measure::default().into(), cutoff, side == Side::Both)
            .unwrap()
            .of("", text, side, &mut found);
        found.len()
    }

    #[test]
    fn a_text_has_few_keys() {
        let [one, similar] = [
            Cutoff::default().with_max(1.into()),
            Cutoff::default().with_min_similarity("0.8".parse().unwrap()),
        ];
        assert_eq!([Side::Left, Side::Right, Side::Both].map(|side| count(one, "lost", side)), [6, 2, 4]);
        assert_eq!([count(one, "", Side::Left), count(similar, &"long".repeat(1 << 18), Side::Left)], [0, 4]);
        assert!(Keys::new(Scorer::Jaro.into(), similar, false).is_none());
    }
}
