//! The three kinds of result: the best hit, the occurrences and every end.

use super::{cursor::Cursor, needle::Needle};
use levkit_core::input::Input;
use std::ops::Range;

/// A substring that is close to the pattern of a [`Finder`](crate::Finder).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Hit {
    /// Where it is in the text; in bytes for a `str`.
    pub range: Range<usize>,
    /// Its distance from the pattern.
    pub distance: usize,
}

pub(super) fn best(needle: &Needle, text: Input) -> Hit {
    let (mut cursor, mut best) = (Cursor::new(needle, text, needle.len()), (0, needle.len()));
    while let Some(max) = best.1.checked_sub(1) {
        cursor.lower(max);
        let Some(better) = cursor.next_end(text.end()) else { break };
        best = better;
    }
    let (end, distance) = best;
    preferred(needle, text, Hit { range: cursor.start(0, end, distance)..end, distance }, text.end())
}

/// `hit`, or if the finder prefers that, the longest of its equals that overlap it and end by `limit`.
fn preferred(needle: &Needle, text: Input, hit: Hit, limit: usize) -> Hit {
    let Hit { range: Range { start, end }, distance } = hit;
    // A hit at distance 0 has the pattern's length, and an empty one overlaps nothing.
    if !needle.rules.prefers_longest || distance == 0 || start == end {
        return hit;
    }
    // No equal starts earlier: its path would cross the hit's, and so give the hit that start.
    let near = text.part(start..text.after(end, needle.span() + distance).min(limit));
    let (mut cursor, mut longest) = (Cursor::new(needle, near, distance), 0..end - start);
    while let Some((later, cost)) = cursor.next_end(near.end()) {
        let range = (cost == distance && later > end - start).then(|| cursor.start(0, later, cost)..later);
        let is_longer =
            |range: &Range<usize>| near.part(range.clone()).count() > near.part(longest.clone()).count();
        longest = range.filter(|range| range.start < end - start && is_longer(range)).unwrap_or(longest);
    }
    Hit { range: start + longest.start..start + longest.end, distance }
}

pub(super) fn ends<'a>(
    needle: &'a Needle,
    text: Input<'a>,
    max: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let mut cursor = Cursor::new(needle, text, max.min(needle.len()));
    let empty = (needle.len() <= max && needle.takes_empty()).then_some((0, needle.len()));
    empty.into_iter().chain(std::iter::from_fn(move || cursor.next_end(text.end())))
}

pub(super) fn occurrences<'a>(needle: &'a Needle, text: Input<'a>, max: usize) -> impl Iterator<Item = Hit> {
    let mut shortest = of_filled(needle, text, max).map(Hits::new).into_iter().flatten().peekable();
    let hits = std::iter::from_fn(move || {
        let hit = shortest.next()?;
        // Only a hit that may grow looks ahead, so that the others stay lazy.
        let next = (needle.rules.prefers_longest && hit.distance > 0).then(|| shortest.peek()).flatten();
        Some(preferred(needle, text, hit, next.map_or(text.end(), |next| next.range.start)))
    });
    with_empty(text, hits, Some(needle.len()).filter(|&len| len <= max && needle.takes_empty()))
}

/// A cursor for the hits that are cheaper than the empty one, if there can be any.
fn of_filled<'a>(needle: &'a Needle, text: Input<'a>, max: usize) -> Option<Cursor<'a>> {
    let most = needle.len().checked_sub(1)? + usize::from(!needle.takes_empty());
    Some(Cursor::new(needle, text, max.min(most)))
}

/// The hits under the needle's rules, in order. None is empty.
pub(super) fn filled<'a>(needle: &'a Needle, text: Input<'a>, max: usize) -> impl Iterator<Item = Hit> {
    let (all, apart) = match needle.rules.overlaps {
        true => (of_filled(needle, text, max).map(overlapping), None),
        false => (None, Some(occurrences(needle, text, max).filter(|hit| !hit.range.is_empty()))),
    };
    all.into_iter().flatten().chain(apart.into_iter().flatten())
}

/// Each end has its closest substring. Of those with the same start, only the closest counts.
fn overlapping(mut cursor: Cursor) -> impl Iterator<Item = Hit> {
    let prefers_longest = cursor.needle.rules.prefers_longest;
    let each_end = move || {
        let (end, distance) = cursor.next_end(cursor.text.end())?;
        Some(Hit { range: cursor.start(0, end, distance)..end, distance })
    };
    // Cheapest paths do not cross, so the starts never fall.
    let mut hits = std::iter::from_fn(each_end).peekable();
    std::iter::from_fn(move || {
        let mut best = hits.next()?;
        while let Some(hit) = hits.next_if(|hit| hit.range.start == best.range.start) {
            if hit.distance < best.distance + usize::from(prefers_longest) {
                best = hit;
            }
        }
        Some(best)
    })
}

/// The best hit, and then the same on each side of it; but found from left to right.
///
/// The first end stands unless a cheaper one follows within the pattern's length. Each step to a cheaper
/// one lowers the distance, so the look ahead is bounded. What lies before the winner is searched again.
struct Hits<'a> {
    cursor: Cursor<'a>,
    /// No hit that is still to come starts before this.
    from: usize,
    /// Hits that wait for the text before them to be searched, the leftmost last.
    waiting: Vec<Hit>,
}

impl<'a> Hits<'a> {
    fn new(cursor: Cursor<'a>) -> Self {
        Self { cursor, from: 0, waiting: Vec::new() }
    }
}

impl Iterator for Hits<'_> {
    type Item = Hit;

    fn next(&mut self) -> Option<Hit> {
        let Self { cursor, from, waiting } = self;
        let (text, len) = (cursor.text, cursor.needle.span());
        let hit = loop {
            let limit = waiting.last().map_or(text.end(), |hit| hit.range.start);
            cursor.restart(*from);
            let Some(first) = cursor.next_end(limit) else {
                *from = limit;
                break waiting.pop()?;
            };
            let (mut end, mut distance) = first;
            let mut horizon = text.after(end, len + distance).min(limit);
            while distance > 0
                && let Some(next) = cursor.next_end(horizon)
            {
                if next.1 < distance {
                    (end, distance) = next;
                    horizon = text.after(end, len + distance).min(limit);
                }
            }
            let hit = Hit { range: cursor.start(*from, end, distance)..end, distance };
            if hit.range.start < first.0 {
                break hit;
            }
            *from += text.part(*from..first.0).before(first.0 - *from, len + cursor.max() + 1);
            waiting.push(hit);
        };
        *from = hit.range.end;
        Some(hit)
    }
}

/// `hits`, and an empty hit at `distance` at each boundary between symbols that none of them touches.
fn with_empty(
    text: Input,
    hits: impl Iterator<Item = Hit>,
    distance: Option<usize>,
) -> impl Iterator<Item = Hit> {
    let (mut hits, mut boundary) = (hits.peekable(), Some(0));
    std::iter::from_fn(move || {
        let hit = match distance.zip(boundary) {
            Some((distance, at)) if hits.peek().is_none_or(|hit| at < hit.range.start) => {
                Hit { range: at..at, distance }
            }
            _ => hits.next()?,
        };
        boundary = (hit.range.end < text.end()).then(|| text.after(hit.range.end, 1));
        Some(hit)
    })
}
