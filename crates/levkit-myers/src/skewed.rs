//! A pattern of bytes in strips of four words, with one word in each word of a vector.
//!
//! Each word runs `DELAY` columns behind the one above it, so the edge that it needs from there is
//! long since known and no addition carries between words. The matches are found
//! a few columns ahead of their use.
//!
//! ```text
//! word 0   · · · · · · ▓
//! word 1   · · · · ▓
//! word 2   · · ▓
//! word 3   ▓
//! ```

use crate::{
    column::Column,
    step::{Step, Vector},
    table::mark,
};
use levkit_core::rule::Levenshtein;
use levkit_simd::{Lanes, MOST_WORDS};

/// The words of a strip.
pub(crate) const WORDS: usize = 4;
/// Two columns give an edge the time to cross the vector.
const DELAY: usize = 2;
/// The columns by which the last word follows the first.
const TRAIL: usize = DELAY * (WORDS - 1);
/// The steps by which the matches lead, so that their stores have landed before they are loaded.
const LEAD: usize = 8;
const RING: usize = 16;

/// Whether the back end has the vectors and the comparisons for this kernel.
pub(crate) const fn suits<L: Lanes>() -> bool {
    L::WORDS >= WORDS && L::COMPARED_BYTES >= 64
}

/// Whether a strip takes the whole vector. With wider ones, the anti-diagonal kernels are faster.
pub(crate) const fn fills<L: Lanes>() -> bool {
    L::WORDS == WORDS
}

/// The matches of the next steps. Aligned, so that no load from it crosses a cache line.
#[repr(align(64))]
struct Ring([[u64; MOST_WORDS]; RING]);

struct Skewed<L: Lanes> {
    plus: L::Bits,
    minus: L::Bits,
    /// The top edges of the next `DELAY` steps as 0 or 1: whether each falls, and does not rise.
    edges: [[L::Bits; 2]; DELAY],
}

impl<L: Lanes> Skewed<L> {
    /// [`Column::step`], in every word.
    #[inline(always)]
    fn step(&mut self, lanes: L, matches: L::Bits, border: &mut [[u64; 2]], step: usize) {
        let Self { plus, minus, edges: [[top_falls, top_no_rise], next] } = *self;
        let vector = |bits| Vector(lanes, bits);
        let edges = Step::new(
            vector(plus),
            vector(minus),
            vector(matches),
            #[inline(always)]
            |a, b| Vector(lanes, lanes.add(a.1, lanes.add(b.1, top_falls))),
        );
        let no_rise = vector(lanes.shift_left(edges.no_rise_below.1, 1));
        (Vector(_, self.plus), Vector(_, self.minus)) =
            edges.with_no_rise(vector(top_no_rise)).vertical(no_rise);
        let below =
            [lanes.shift_right(edges.falls_below().1, 63), lanes.shift_right(edges.no_rise_below.1, 63)];
        let mut edge = [lanes.next_word(below[0]), lanes.next_word(below[1])];
        if !border.is_empty() {
            edge = with_top(lanes, edge, border[step + TRAIL + DELAY]);
            border[step] = [lanes.words(below[0])[WORDS - 1], lanes.words(below[1])[WORDS - 1]];
        }
        self.edges = [next, edge];
    }
}

/// `edge`, whose first word is clear, with `top` there.
#[inline(always)]
fn with_top<L: Lanes>(lanes: L, mut edge: [L::Bits; 2], top: [u64; 2]) -> [L::Bits; 2] {
    for (edge, bit) in edge.iter_mut().zip(top) {
        let mut words = [0; MOST_WORDS];
        words[0] = bit;
        *edge = lanes.or(*edge, lanes.load(&words));
    }
    edge
}

/// The distance, for a pattern of up to four words.
#[inline(always)]
pub(crate) fn distance<L: Lanes>(lanes: L, pattern: &[u8], text: &[u8]) -> usize {
    debug_assert!(suits::<L>() && pattern.len() <= 64 * WORDS);
    let mut blocks = [[0; 64]; WORDS];
    for (at, block) in blocks.iter_mut().enumerate() {
        let rest = &pattern[pattern.len().min(64 * at)..];
        *block = lanes.padded(&rest[..rest.len().min(64)]);
    }
    let last = sweep(
        lanes,
        text,
        &mut [],
        #[inline(always)]
        |symbol, word| lanes.positions(&blocks[word], symbol),
    );
    last.cost(text.len(), pattern.len())
}

/// The distance, for a pattern of any length. Here a table of the matches repays its making.
#[inline(always)]
pub(crate) fn strips<L: Lanes>(lanes: L, pattern: &[u8], text: &[u8]) -> usize {
    let (mut border, mut cost) = (vec![[0; 2]; text.len() + 2 * TRAIL + DELAY], text.len());
    for rows in pattern.chunks(64 * WORDS) {
        let mut table = [[0; WORDS]; 256];
        mark(rows, &mut table);
        let last = sweep(
            lanes,
            text,
            &mut border,
            #[inline(always)]
            |symbol, word| table[usize::from(symbol)][word],
        );
        cost = last.cost(cost, rows.len());
    }
    cost
}

/// The last column of a strip. `border` has the top edge of column `c` at `c + TRAIL`, and takes the
/// bottom edge. If it is empty, the top edge rises.
#[inline(always)]
fn sweep<L: Lanes>(
    lanes: L,
    text: &[u8],
    border: &mut [[u64; 2]],
    matches: impl Fn(u8, usize) -> u64,
) -> Column<Levenshtein, WORDS> {
    // A falling top edge leaves the first column as it is, so words yet to start need no mask.
    let mut edges = [[lanes.next_word(lanes.splat(1)); 2]; DELAY];
    for (edge, &top) in edges.iter_mut().zip(border.iter().skip(TRAIL)) {
        *edge = with_top(lanes, *edge, top);
    }
    let mut skewed = Skewed::<L> { plus: lanes.splat(!0), minus: lanes.splat(0), edges };
    let Ring(ring) = &mut Ring([[0; MOST_WORDS]; RING]);
    for (column, &symbol) in text.iter().enumerate() {
        for word in 0..WORDS {
            ring[(column + DELAY * word) % RING][word] = matches(symbol, word);
        }
        if column >= LEAD {
            skewed.step(lanes, lanes.load(&ring[(column - LEAD) % RING]), border, column - LEAD);
        }
    }

    let (mut last, mut done) = (Column::FIRST, text.len().saturating_sub(LEAD));
    for word in 0..WORDS {
        while done < text.len() + DELAY * word {
            skewed.step(lanes, lanes.load(&ring[done % RING]), border, done);
            done += 1;
        }
        (last.plus[word], last.minus[word]) =
            (lanes.words(skewed.plus)[word], lanes.words(skewed.minus)[word]);
    }
    last
}
