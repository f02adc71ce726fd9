//! The window of a text that is most like a pattern.
//!
//! A window is as long as the pattern, and is cut short where it hangs over an end of the text. Window `w` ends
//! after `w + 1` characters. For a pattern of three:
//!
//! ```text
//! text      a b c d
//! windows   a, ab, abc, bcd, cd, d
//! ```
//!
//! A short pattern runs the bit-parallel step with a window in each word of a vector. A long one gets all windows
//! from one table, by combing seaweeds (Tiskin, "Semi-local string comparison", 2008).

use crate::pattern::{Pattern, Text, step};
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, dispatch_narrow};

/// A long text is taken in parts of at least this many windows, which keeps the tables in the cache.
const PART: usize = 2048;

/// A window, and how much of it is in the pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Window {
    /// The length of the longest subsequence that the two share.
    pub common: usize,
    /// The window's length.
    pub len: usize,
    /// The characters of the text up to its end.
    pub end: usize,
}

/// Memory that is reused from one search to the next.
#[derive(Default)]
pub struct Windows {
    places: Vec<u64>,
    /// [`Window::common`] for each window of a part.
    common: Vec<u32>,
}

impl Windows {
    /// A window of `b` with the highest `common / (a.len + len)`. `pattern` is that of `a`, which is not empty and
    /// not the longer.
    pub fn best(&mut self, backend: Backend, pattern: &Pattern, a: Text, b: Text) -> Window {
        debug_assert!((1..=b.len).contains(&a.len) && pattern.len() == a.len);
        let (mut best, mut rest, stride) = (Window::default(), b, PART.max(a.len.saturating_mul(4)));
        loop {
            levkit_core::interrupt::check();
            let (part, is_last) = (split(rest, stride.saturating_add(a.len)).0, rest.len - a.len <= stride);
            if pattern.is_short() {
                self.places.clear();
                self.places.resize(part.len + 2 * MOST_WORDS, 0);
                let mut slots = self.places.iter_mut();
                pattern.for_places(part, |places| slots.next().into_iter().for_each(|slot| *slot = places));
                dispatch_narrow(backend, InLanes { windows: self, rows: a.len, columns: part.len });
            } else {
                dispatch_narrow(backend, Combing { common: &mut self.common, a, b: part });
            }
            // Only the ends of the whole text cut a window short.
            let first = if rest.len == b.len { 0 } else { a.len - 1 };
            for at in first..part.len + if is_last { a.len - 1 } else { 0 } {
                let (common, len) =
                    (self.common[at] as usize, (at + 1).min(part.len) - (at + 1).saturating_sub(a.len));
                if common as u64 * (a.len + best.len) as u64 > best.common as u64 * (a.len + len) as u64 {
                    best = Window { common, len, end: b.len - rest.len + (at + 1).min(part.len) };
                }
            }
            if is_last || best.common == a.len {
                return best;
            }
            rest = split(rest, stride).1;
        }
    }
}

/// The first `count` characters, or all; and the others.
fn split(text: Text, count: usize) -> (Text, Text) {
    if count >= text.len {
        return (text, Text::default());
    }
    let at = text.text.char_indices().nth(count).map_or(text.text.len(), |(at, _)| at);
    (Text { text: &text.text[..at], len: count }, Text { text: &text.text[at..], len: text.len - count })
}

struct InLanes<'a> {
    windows: &'a mut Windows,
    rows: usize,
    columns: usize,
}

impl Kernel for InLanes<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { windows: Windows { places, common }, rows, columns } = self;
        common.resize(common.len().max(rows + columns + 2 * MOST_WORDS), 0);
        // The windows that hang over the start all start there, so one pass has them all.
        let mut column = !0;
        for (common, &places) in common.iter_mut().zip(&places[..rows - 1]) {
            column = step(column, places);
            *common = column.count_zeros();
        }
        // Zeros follow the text, and match nothing.
        for start in (0..columns).step_by(2 * L::WORDS) {
            let mut vectors = [lanes.splat(!0); 2];
            for places in places[start..].windows(2 * L::WORDS).take(rows.min(columns - start)) {
                for (half, column) in vectors.iter_mut().enumerate() {
                    let places = lanes.load(&places[half * L::WORDS..]);
                    *column = lanes
                        .or(lanes.add(*column, lanes.and(*column, places)), lanes.and_not(*column, places));
                }
            }
            let ends = common[start + rows - 1..][..2 * L::WORDS].chunks_exact_mut(L::WORDS);
            for (common, column) in ends.zip(vectors) {
                for (common, word) in common.iter_mut().zip(lanes.words(column)) {
                    *common = word.count_zeros();
                }
            }
        }
    }
}

/// A *seaweed* enters the table at the left of each row and at the top of each column. Two of them meet in each
/// cell, and cross there unless its characters match or they have crossed before. Each seaweed that enters at the
/// top of a window and leaves at its bottom stands for one of its characters that is not in the subsequence.
struct Combing<'a> {
    common: &'a mut Vec<u32>,
    a: Text<'a>,
    b: Text<'a>,
}

impl Kernel for Combing<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) {
        let (rows, columns) = (self.a.len, self.b.len);
        // The rows are reversed, so that an anti-diagonal is a run of both arrays.
        let (a, b): (Vec<char>, Vec<char>) =
            (self.a.text.chars().rev().collect(), self.b.text.chars().collect());
        // A seaweed is one more than the column at whose top it entered, or 0.
        let (mut across, mut down) = (vec![0u32; rows], (1..=columns as u32).collect::<Vec<_>>());
        for end in 1..rows + columns {
            levkit_core::interrupt::check();
            let (row, column) = (rows.saturating_sub(end), end.saturating_sub(rows));
            let (seaweeds, symbols) =
                (across[row..].iter_mut().zip(&mut down[column..]), a[row..].iter().zip(&b[column..]));
            for ((across, down), (x, y)) in seaweeds.zip(symbols) {
                let (left, top) = (*across, *down);
                (*across, *down) = if x == y || left > top { (top, left) } else { (left, top) };
            }
        }
        // First, by how much each window has more in common than the one before.
        let common = self.common;
        common.clear();
        common.resize(rows + columns, 0);
        for (column, &seaweed) in down.iter().enumerate() {
            // A character counts from the first window that starts after its seaweed does, until it drops out.
            let first = if seaweed == 0 { column } else { column.max(seaweed as usize + rows - 1) };
            common[first] = common[first].wrapping_add(1);
            common[column + rows] = common[column + rows].wrapping_sub(1);
        }
        for at in 1..common.len() {
            common[at] = common[at].wrapping_add(common[at - 1]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Backend, Pattern, Text, Window, Windows};

    fn best(a: &str, b: &str) -> Window {
        let mut pattern = Pattern::default();
        pattern.set(Text::new(a));
        Windows::default().best(Backend::current(), &pattern, Text::new(a), Text::new(b))
    }

    #[test]
    fn a_window_may_hang_over_an_end() {
        for times in [1, 40] {
            let [x, y] = ["x", "é"].map(|symbol| symbol.repeat(times));
            let (a, filling) = (format!("{x}{y}"), ".".repeat(5000));
            let end = filling.chars().count() + times;
            assert_eq!(best(&a, &format!("{filling}{x}")), Window { common: times, len: times, end });
            assert_eq!(best(&a, &format!("{y}{filling}")), Window { common: times, len: times, end: times });
        }
    }

    #[test]
    fn the_border_between_two_parts_is_no_end() {
        for before in super::PART - 4..super::PART + 8 {
            let filling = ".".repeat(before);
            assert_eq!(
                best("abcd", &format!("{filling}abc{filling}")),
                Window { common: 3, len: 4, end: filling.len() + 3 }
            );
        }
    }
}
