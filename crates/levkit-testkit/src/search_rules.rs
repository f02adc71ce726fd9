//! Checks of a search under any rules against the cost of every substring.

use crate::{
    Case,
    random::{self, Rng},
};
use levkit::{Backend, Chunks, Search, SearchRules};
use std::{cmp::Reverse, ops::Range};

type Hit = (Range<usize>, usize);

/// The rules, as plain facts.
#[derive(Clone, Copy, Debug)]
struct Plain {
    iupac: bool,
    matches_n: bool,
    pam: &'static [u8],
    hamming: bool,
    overlaps: bool,
    longest: bool,
}

/// Several patterns in several texts, on every back end.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let (iupac, pam) =
        (rng.bool(), rng.choice([&b""[..], b"", b"", b"N", b"rG", b"NGG"]).expect("not empty"));
    let (hamming, overlaps) = (rng.u8(..3) == 0, rng.bool());
    // The finder's own check has the longest of the hits that lie apart.
    let plain = Plain {
        iupac,
        matches_n: iupac && rng.bool(),
        pam,
        hamming,
        overlaps,
        longest: overlaps && rng.bool(),
    };
    let letters = rng.choice([&b"AG"[..], b"ACGT", b"ACGTACGTACGTNRuyaB"]).expect("not empty");
    let longest = rng.choice([3, 12, 30, 70]).expect("not empty");
    let pattern = |_| {
        let len = rng.usize(..=longest);
        random::string(rng, letters, len)
    };
    let (patterns, max): (Vec<_>, _) =
        ((0..3).map(pattern).collect(), rng.choice([0, 1, 1, 2, 3, 5, usize::MAX]).expect("not empty"));
    let text = |_| {
        let mut text = Vec::new();
        for _ in 0..rng.usize(..8) {
            let (filler, planted) = (rng.usize(..60), rng.usize(..3));
            text.extend(random::string(rng, letters, filler / [1, 20][planted % 2]));
            text.extend(random::edited(rng, b"ACGTN.", &patterns[planted], 1.0 / longest as f64));
            text.extend(&b"AGG"[rng.usize(..4)..]);
        }
        text
    };
    let (texts, mut expected): (Vec<_>, _) = ((0..3).map(text).collect(), Vec::new());
    for (at, text) in texts.iter().enumerate() {
        for (number, pattern) in patterns.iter().enumerate() {
            expected.extend(
                plain
                    .hits(pattern, text, max)
                    .into_iter()
                    .map(|(range, cost)| (at, range.start, range.end, number, cost)),
            );
        }
    }
    expected.sort_unstable();
    for backend in Backend::supported() {
        let chunks = Chunks {
            first: rng.usize(1..300),
            longest: rng.choice([7, 100, 5000]).expect("not empty"),
            overlaps: 0,
        };
        let search = Search::on(backend, chunks, patterns.clone(), plain.rules()).expect("all are codes");
        let all = search.find_all(&texts, max);
        let found: Vec<_> = all
            .iter()
            .map(|hit| (hit.text, hit.range.start, hit.range.end, hit.pattern, hit.distance))
            .collect();
        assert_eq!(found, expected, "{plain:?} within {max} on {backend}, {chunks:?}");
        for hit in all.iter().take(20) {
            let (pattern, text) = (&patterns[hit.pattern], &texts[hit.text][hit.range.clone()]);
            let alignment = search.align(hit.pattern, text).expect("a pattern");
            let last = alignment.edits().last().expect("no hit is empty");
            assert_eq!(
                (alignment.distance(), last.source.end, last.target.end),
                (hit.distance, pattern.len() + pam.len(), text.len())
            );
            for edit in alignment.edits().iter().filter(|edit| edit.op == levkit::Op::Match) {
                let mut pairs = pattern.iter().skip(edit.source.start).zip(&text[edit.target.clone()]);
                assert!(pairs.all(|(&code, &symbol)| plain.is_equal(code, symbol)), "{plain:?}");
            }
        }
    }
}

fn bases(code: u8) -> &'static str {
    let table = [
        (b'A', "A"),
        (b'C', "C"),
        (b'G', "G"),
        (b'T', "T"),
        (b'U', "T"),
        (b'R', "AG"),
        (b'Y', "CT"),
        (b'B', "CGT"),
        (b'N', "ACGT"),
    ];
    table.into_iter().find(|entry| entry.0 == code.to_ascii_uppercase()).map_or("", |entry| entry.1)
}

impl Plain {
    fn rules(self) -> SearchRules {
        let choices: [(bool, fn(_) -> _); 5] = [
            (self.iupac, SearchRules::iupac),
            (self.matches_n, SearchRules::matching_n),
            (self.hamming, SearchRules::substitutions_only),
            (self.overlaps, SearchRules::overlapping),
            (self.longest, SearchRules::preferring_longest),
        ];
        choices
            .into_iter()
            .filter(|choice| choice.0)
            .fold(SearchRules::default().with_pam(self.pam), |rules, choice| choice.1(rules))
    }

    fn shares_a_base(self, code: u8, symbol: u8) -> bool {
        (self.matches_n || bases(symbol).len() == 1)
            && bases(symbol).chars().any(|base| bases(code).contains(base))
    }

    fn is_equal(self, code: u8, symbol: u8) -> bool {
        if self.iupac { self.shares_a_base(code, symbol) } else { code == symbol }
    }

    /// Every substring that is within `max`, and has the PAM.
    fn candidates(self, pattern: &[u8], text: &[u8], max: usize) -> Vec<Hit> {
        let differ: Vec<Vec<_>> = text
            .iter()
            .map(|&symbol| pattern.iter().map(|&code| usize::from(!self.is_equal(code, symbol))).collect())
            .collect();
        let (len, mut all) = (pattern.len(), Vec::new());
        // Without a PAM, the empty substring would be as close as one that shares nothing.
        let most = if self.pam.is_empty() && !self.hamming { len.saturating_sub(1) } else { len }.min(max);
        for start in (0..text.len()).filter(|_| len > 0) {
            let (mut column, mut substitutions): (Vec<_>, _) = ((0..=len).collect(), 0);
            for end in start..=text.len().min(start + len + most) {
                if end > start {
                    let mut diagonal = std::mem::replace(&mut column[0], end - start);
                    for row in 1..=len {
                        let cost =
                            (diagonal + differ[end - 1][row - 1]).min(column[row].min(column[row - 1]) + 1);
                        diagonal = std::mem::replace(&mut column[row], cost);
                    }
                    substitutions += differ[end - 1].get(end - 1 - start).unwrap_or(&0);
                }
                let cost = if self.hamming {
                    (end - start == len).then_some(substitutions)
                } else {
                    Some(column[len])
                };
                let follows = |after: &[u8]| {
                    self.pam.iter().zip(after).all(|(&code, &symbol)| self.shares_a_base(code, symbol))
                };
                let has_pam = text.get(end..end + self.pam.len()).is_some_and(follows);
                all.extend(
                    cost.filter(|&cost| cost <= most && has_pam && end > start)
                        .map(|cost| (start..end + self.pam.len(), cost)),
                );
            }
        }
        all
    }

    fn hits(self, pattern: &[u8], text: &[u8], max: usize) -> Vec<Hit> {
        let mut all = self.candidates(pattern, text, max);
        if self.overlaps {
            all.sort_by_key(|(range, cost)| (range.end, *cost, range.start));
            all.dedup_by_key(|(range, _)| range.end);
            all.sort_by_key(|(range, cost)| (range.start, *cost, Reverse(self.longest.then_some(range.end))));
            all.dedup_by_key(|(range, _)| range.start);
            return all;
        }
        let mut is_taken = vec![false; text.len()];
        all.sort_by_key(|(range, cost)| (*cost, range.end, range.start));
        all.retain(|(range, _)| {
            !is_taken[range.clone()].contains(&true) && (is_taken[range.clone()].fill(true), true).1
        });
        all
    }
}
