//! Checks of a finder against Sellers' table.

use crate::{
    Case,
    check::{Check, everywhere},
    random::{self, Rng},
};
use levkit::{Backend, Chunks, Finder, Sequence};
use levkit_reference::{distance, sellers};
use std::ops::Range;

type Hit = (Range<usize>, usize);

/// The case's source is the pattern, and edits of it are planted in a text.
pub fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let (pattern, text) = (&case.a, text(case, rng));
    let costs = sellers(pattern, &text);
    let least = costs.iter().copied().min().unwrap_or(0);
    let cutoffs = [0, least, least + 1, least + 4, pattern.len() / 4, case.max, pattern.len(), usize::MAX];
    let max = cutoffs[rng.usize(..cutoffs.len())];
    // Small chunks put hits across their edges, and use the lanes for any text.
    let small = Chunks { first: rng.usize(1..300), longest: rng.usize(1..50_000), overlaps: 0 };
    let (best, hits) = (best(pattern, &text, 0..text.len()), occurrences(pattern, &text, &costs, max));
    let longest_hits =
        hits.as_ref().filter(|hits| hits.len() * pattern.len().pow(4) < 20_000_000).map(|hits| {
            let filled = || hits.iter().filter(|hit| !hit.0.is_empty());
            let limits = filled().skip(1).map(|next| next.0.start).chain([text.len()]);
            filled().zip(limits).map(|(hit, limit)| longest(pattern, &text[..limit], hit)).collect()
        });
    let expected = Expected {
        longest_best: (pattern.len() <= 40).then(|| longest(pattern, &text, &best)),
        longest_hits,
        chunks: if rng.usize(..4) == 0 { Chunks::DEFAULT } else { small },
        symbols: text.len(),
        max,
        best,
        hits,
        ends: costs.into_iter().enumerate().filter(|&(_, cost)| cost <= max).collect(),
    };
    everywhere(&Case { b: text, ..case.clone() }, &expected);
}

/// Random or periodic symbols, with copies, edits and parts of the pattern at any spacing.
fn text(case: &Case, rng: &mut Rng) -> Vec<u32> {
    let symbols: Vec<u32> = (0..case.alphabet).collect();
    let len = [0, 1, 100, 1000, 5000, 40_000][rng.usize(..6)].min(500_000 / (case.a.len() + 1));
    let gap = [1, 4, 70, 2000][rng.usize(..4)];
    let mut text = Vec::new();
    while text.len() < len {
        let (cut, filler) = (rng.usize(..=case.a.len()), rng.usize(..=gap));
        match rng.usize(..10) {
            0 => text.extend(&case.a),
            1 => text.extend(&case.b),
            2 => text.extend(random::edited(rng, &symbols, &case.a, 0.1)),
            3 => text.extend(&case.a[..cut]),
            4 => text.extend(&case.a[cut..]),
            5 => text.extend(case.a[..cut].iter().cycle().take(filler)),
            _ => text.extend(random::string(rng, &symbols, filler)),
        }
    }
    text
}

/// The closest substring in `part` that ends first, from its first start.
fn best(pattern: &[u32], text: &[u32], part: Range<usize>) -> Hit {
    let (cost, end) =
        sellers(pattern, &text[part.clone()]).into_iter().zip(part.start..).min().unwrap_or_default();
    // Read backwards, the table gives each start's least cost. The first such start goes with the first end.
    let from = end.saturating_sub(pattern.len() + cost).max(part.start);
    let backwards = |symbols: &[u32]| symbols.iter().rev().copied().collect::<Vec<_>>();
    let starts = sellers(&backwards(pattern), &backwards(&text[from..end]));
    let start = end - starts.iter().rposition(|&least| least == cost).expect("the end has a start");
    assert_eq!(distance(pattern, &text[start..end]), cost);
    (start..end, cost)
}

/// The best hit, and then the same on each side of it. `None` if that would take too long.
fn occurrences(pattern: &[u32], text: &[u32], costs: &[usize], max: usize) -> Option<Vec<Hit>> {
    // No hit crosses a stretch without ends that is longer than a hit, so the parts between are independent.
    let (mut parts, mut hits) = (Vec::<Range<usize>>::new(), Vec::new());
    for end in (0..costs.len()).filter(|&end| costs[end] <= max && costs[end] < pattern.len()) {
        let start = end.saturating_sub(2 * pattern.len());
        match parts.last_mut() {
            Some(part) if start <= part.end => part.end = end,
            _ => parts.push(start..end),
        }
    }
    let mut cells = 5_000_000usize;
    while let Some(part) = parts.pop() {
        cells = cells.checked_sub(part.len() * pattern.len())?;
        let (range, cost) = best(pattern, text, part.clone());
        if cost <= max && cost < pattern.len() {
            parts.extend([part.start..range.start, range.end..part.end]);
            hits.push((range, cost));
        }
    }
    let mut untouched = vec![max >= pattern.len(); costs.len()];
    hits.iter().for_each(|(range, _)| untouched[range.start..=range.end].fill(false));
    hits.extend((0..costs.len()).filter(|&at| untouched[at]).map(|at| (at..at, pattern.len())));
    hits.sort_by_key(|(range, _)| range.start);
    Some(hits)
}

/// Of the substrings that start inside `hit` and are as close, the longest, and of those the first.
fn longest(pattern: &[u32], text: &[u32], (hit, cost): &Hit) -> Hit {
    let ends = |start: usize| hit.end..=text.len().min(start + pattern.len() + cost);
    let all = hit.clone().flat_map(|start| ends(start).map(move |end| start..end));
    let ties = all.filter(|range| distance(pattern, &text[range.clone()]) == *cost);
    (ties.min_by_key(|range| std::cmp::Reverse(range.len())).unwrap_or(hit.clone()), *cost)
}

/// In symbols.
struct Expected {
    chunks: Chunks,
    symbols: usize,
    max: usize,
    best: Hit,
    hits: Option<Vec<Hit>>,
    ends: Vec<(usize, usize)>,
    /// What a finder that prefers the longest gives, without empty hits. `None` if that would take too long.
    longest_best: Option<Hit>,
    longest_hits: Option<Vec<Hit>>,
}

impl Check for Expected {
    fn run<S: Sequence + ?Sized>(&self, backend: Backend, pattern: &S, text: &S) {
        let (chunks, max) = (self.chunks, self.max);
        let finder = Finder::on(backend, chunks, pattern.slice());
        // With no cutoff there is an end at each boundary between symbols.
        let offsets: Vec<usize> = finder.ends(text, usize::MAX).map(|(end, _)| end).collect();
        assert_eq!(offsets.len(), self.symbols + 1);
        let symbol = |offset| offsets.binary_search(&offset).expect("a boundary");
        let listed = |hit: levkit::Hit| (symbol(hit.range.start)..symbol(hit.range.end), hit.distance);
        let ends: Vec<_> = finder.ends(text, max).map(|(end, cost)| (symbol(end), cost)).collect();
        assert_eq!(ends, self.ends, "ends within {max} on {backend}, {chunks:?}");
        assert_eq!(listed(finder.best(text)), self.best, "best on {backend}, {chunks:?}");
        if let Some(expected) = &self.hits {
            let hits: Vec<_> = finder.find_iter(text, max).map(listed).collect();
            assert_eq!(&hits, expected, "hits within {max} on {backend}, {chunks:?}");
        }
        let finder = finder.preferring_longest();
        if let Some(expected) = &self.longest_best {
            assert_eq!(&listed(finder.best(text)), expected, "longest best on {backend}, {chunks:?}");
        }
        if let Some(expected) = &self.longest_hits {
            let hits: Vec<_> =
                finder.find_iter(text, max).filter(|hit| !hit.range.is_empty()).map(listed).collect();
            assert_eq!(&hits, expected, "longest hits within {max} on {backend}, {chunks:?}");
        }
    }
}
