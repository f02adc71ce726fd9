//! A pattern of up to four words of bytes, with one word in each word of a vector.
//!
//! Each word runs `DELAY` columns behind the one above it, so the edge that it needs from there is
//! long since known and no addition carries between words. The matches come from byte comparisons,
//! a few columns ahead of their use.
//!
//! ```text
//! word 0   · · · · · · ▓
//! word 1   · · · · ▓
//! word 2   · · ▓
//! word 3   ▓
//! ```

use crate::column::Column;
use levkit_core::rule::LEVENSHTEIN;
use levkit_simd::{Lanes, MOST_WORDS};

/// The words of the pattern.
pub(crate) const WORDS: usize = 4;
/// Two columns give an edge the time to cross the vector.
const DELAY: usize = 2;
/// The steps by which comparisons lead, so that their stores have landed before they are loaded.
const LEAD: usize = 8;
const RING: usize = 16;

/// Whether the back end has the vectors and the comparisons for this kernel.
pub(crate) const fn suits<L: Lanes>() -> bool {
    L::WORDS >= WORDS && L::COMPARED_BYTES >= 64
}

struct Skewed<L: Lanes> {
    plus: L::Bits,
    minus: L::Bits,
    /// The top edges of the next `DELAY` steps as 0 or 1: whether each falls, and does not rise.
    edges: [[L::Bits; 2]; DELAY],
}

impl<L: Lanes> Skewed<L> {
    /// [`Column::step`], in every word.
    #[inline(always)]
    fn step(&mut self, lanes: L, matches: L::Bits) {
        let Self { plus, minus, edges: [[top_falls, top_no_rise], next] } = *self;
        let sum = lanes.add(lanes.and(matches, plus), lanes.add(plus, top_falls));
        let falls = lanes.xor(sum, lanes.and_not(plus, matches));
        let kept = lanes.or(matches, minus);
        let no_rise_below = lanes.and_not(lanes.or(sum, lanes.or(plus, matches)), minus);
        let no_rise = lanes.shift_left(no_rise_below, 1);
        self.plus = lanes.or_and_not(lanes.or_and_not(falls, top_no_rise, kept), no_rise, kept);
        self.minus = lanes.and_neither(lanes.or(falls, kept), no_rise, top_no_rise);
        let falls_below = lanes.and_or_not(plus, matches, sum);
        let edge = [
            lanes.next_word(lanes.shift_right(falls_below, 63)),
            lanes.next_word(lanes.shift_right(no_rise_below, 63)),
        ];
        self.edges = [next, edge];
    }
}

#[inline(always)]
pub(crate) fn distance<L: Lanes>(lanes: L, pattern: &[u8], text: &[u8]) -> usize {
    let mut blocks = [[0; 64]; WORDS];
    for (at, block) in blocks.iter_mut().enumerate() {
        let rest = &pattern[pattern.len().min(64 * at)..];
        *block = lanes.padded(&rest[..rest.len().min(64)]);
    }
    // A falling top edge leaves the first column as it is, so words yet to start need no mask.
    let waiting = lanes.next_word(lanes.splat(1));
    let mut skewed =
        Skewed::<L> { plus: lanes.splat(!0), minus: lanes.splat(0), edges: [[waiting; 2]; DELAY] };
    let mut ring = [[0; MOST_WORDS]; RING];
    for (column, &symbol) in text.iter().enumerate() {
        for (word, block) in blocks.iter().enumerate() {
            ring[(column + DELAY * word) % RING][word] = lanes.positions(block, symbol);
        }
        if column >= LEAD {
            skewed.step(lanes, lanes.load(&ring[(column - LEAD) % RING]));
        }
    }

    let (mut last, mut done) = (Column::<LEVENSHTEIN, WORDS>::FIRST, text.len().saturating_sub(LEAD));
    for word in 0..WORDS {
        while done < text.len() + DELAY * word {
            skewed.step(lanes, lanes.load(&ring[done % RING]));
            done += 1;
        }
        (last.plus[word], last.minus[word]) =
            (lanes.words(skewed.plus)[word], lanes.words(skewed.minus)[word]);
    }
    last.cost(text.len(), pattern.len())
}
