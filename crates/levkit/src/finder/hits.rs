//! Occurrences that do not overlap.

use super::{Hit, cursor::Cursor, haystack::Haystack};

/// The best hit, and then the same on each side of it; but found from left to right.
///
/// The first end stands unless a cheaper one follows within the pattern's length. Each step to a cheaper
/// one lowers the distance, so the look ahead is bounded. What lies before the winner is searched again.
pub(super) struct Hits<'a, H: ?Sized> {
    cursor: Cursor<'a, H>,
    /// No hit that is still to come starts before this.
    from: usize,
    /// Hits that wait for the text before them to be searched, the leftmost last.
    waiting: Vec<Hit>,
}

impl<'a, H: Haystack + ?Sized> Hits<'a, H> {
    pub fn new(cursor: Cursor<'a, H>) -> Self {
        Self { cursor, from: 0, waiting: Vec::new() }
    }
}

impl<H: Haystack + ?Sized> Iterator for Hits<'_, H> {
    type Item = Hit;

    fn next(&mut self) -> Option<Hit> {
        let Self { cursor, from, waiting } = self;
        let (text, len) = (cursor.text, cursor.finder.len());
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
            *from =
                text.backwards(*from..first.0).nth(len + cursor.max()).map_or(*from, |(_, offset)| offset);
            waiting.push(hit);
        };
        *from = hit.range.end;
        Some(hit)
    }
}

/// `hits`, and an empty hit at `distance` at each boundary between symbols that none of them touches.
pub(super) fn with_empty<H: Haystack + ?Sized>(
    text: &H,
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
