//! A strip of four words of bytes, with a table of matches, in the words of one vector or two.
//!
//! Each word runs eight columns behind the one above it. So no addition carries between words, and the edges
//! cross the vector only once in eight steps, as a byte.
//!
//! ```text
//! word 0   · · · · · · ▓▓
//! word 1   · · · · ▓▓
//! word 2   · · ▓▓
//! word 3   ▓▓
//! ```

use crate::{
    column::{Carry, Column},
    step::{Step, Vector},
};
use levkit_core::rule::Levenshtein;
use levkit_simd::{Backend, Kernel, Lanes, MOST_WORDS, dispatch_narrow};

const WORDS: usize = 4;
/// The rows in a strip.
pub const HEIGHT: usize = 64 * WORDS;
/// The columns between two hand-overs, and those by which the last word follows the first.
const RUN: usize = 8;
const TRAIL: usize = RUN * (WORDS - 1);

/// 64 columns of a horizontal edge: those along which the cost falls, and those along which it rises.
pub type Block = [u64; 2];
/// A block of the matrix's top edge.
pub const RISING: Block = [0, !0];

/// A strip under Levenshtein's rule. It serves one strip of the matrix after another.
pub struct Strip<'a> {
    backend: Backend,
    rows: &'a [u8],
    text: &'a [u8],
    /// The next column of the first word.
    column: usize,
    /// For each word, the rows that each byte matches.
    table: [[u64; 256]; WORDS],
    /// For each word, the fields of [`Words`].
    words: [[u64; WORDS]; 4],
    /// The start of the bottom edge's next block.
    bottom: Block,
}

impl<'a> Strip<'a> {
    /// A strip across `text` that has yet to be [started](Self::start).
    #[inline(always)]
    pub fn new(backend: Backend, text: &'a [u8]) -> Self {
        Self { backend, rows: &[], text, column: 0, table: [[0; _]; _], words: [[0; _]; _], bottom: [0; 2] }
    }

    /// Begins the strip of up to [`HEIGHT`] `rows`, right of `column`.
    pub fn start(&mut self, rows: &'a [u8], column: usize) {
        for (table, old) in self.table.iter_mut().zip(self.rows.chunks(64)) {
            old.iter().for_each(|&symbol| table[usize::from(symbol)] = 0);
        }
        // The words take turns, because a symbol that comes again waits for its last store.
        let (whole, rest) = rows.as_chunks::<64>();
        for row in 0..64 {
            for (table, rows) in self.table.iter_mut().zip(whole) {
                table[usize::from(rows[row])] |= 1 << row;
            }
        }
        for (row, &symbol) in rest.iter().enumerate() {
            self.table[whole.len()][usize::from(symbol)] |= 1 << row;
        }
        // A falling top edge leaves the first column as it is, so words yet to start need no mask.
        (self.rows, self.column, self.words) =
            (rows, column, [[!0; _], [0; _], [0, 0xFF, 0xFF, 0xFF], [0; _]]);
    }

    /// Takes the next blocks of the top edge, and replaces each by the bottom edge of the block before it.
    pub fn advance(&mut self, blocks: &mut [Block]) {
        dispatch_narrow(self.backend, Advance(self, blocks));
    }

    /// Sweeps a strip that was just started to the end of the text, and gives the cost there. `top` starts at
    /// `cost`, and rises beyond its end.
    pub fn finish(&mut self, cost: usize, top: &[Block]) -> usize {
        dispatch_narrow(self.backend, Finish(self, cost, top))
    }
}

/// The `N` bytes from [`TRAIL`] before `column` on. At the ends of the text, `spare` holds them.
#[inline(always)]
fn window<'a, const N: usize>(text: &'a [u8], column: usize, spare: &'a mut [u8; N]) -> &'a [u8; N] {
    #[inline(never)]
    fn at_an_end(text: &[u8], column: usize, spare: &mut [u8]) {
        let inside = text.get(column.saturating_sub(TRAIL)..).unwrap_or_default();
        let spare = &mut spare[TRAIL.saturating_sub(column)..];
        let len = inside.len().min(spare.len());
        spare[..len].copy_from_slice(&inside[..len]);
    }
    text.get(column.wrapping_sub(TRAIL)..).and_then(<[u8]>::first_chunk).unwrap_or_else(|| {
        at_an_end(text, column, spare);
        spare
    })
}

/// The words in `WORDS / L::WORDS` vectors. With two, the even words are in the first.
#[derive(Clone, Copy)]
struct Words<L: Lanes> {
    plus: [L::Bits; 2],
    minus: [L::Bits; 2],
    /// The top edges of the next run in the low byte: where they fall, and where they are level. The bottom
    /// edges enter at the other end, as those that fall and those that do not rise.
    falls: [L::Bits; 2],
    level: [L::Bits; 2],
}

impl<L: Lanes> Words<L> {
    const VECTORS: usize = WORDS.div_ceil(L::WORDS);

    #[inline(always)]
    fn gathered(lanes: L, word: impl Fn(usize) -> u64) -> [L::Bits; 2] {
        let mut words = [[0; MOST_WORDS]; 2];
        for at in 0..WORDS {
            words[at % Self::VECTORS][at / Self::VECTORS] = word(at);
        }
        [lanes.load(&words[0]), lanes.load(&words[1])]
    }

    #[inline(always)]
    fn word(lanes: L, vectors: [L::Bits; 2], at: usize) -> u64 {
        lanes.words(vectors[at % Self::VECTORS])[at / Self::VECTORS]
    }

    #[inline(always)]
    fn load(lanes: L, [plus, minus, falls, level]: &[[u64; WORDS]; 4]) -> Self {
        Self {
            plus: Self::gathered(lanes, |at| plus[at]),
            minus: Self::gathered(lanes, |at| minus[at]),
            falls: Self::gathered(lanes, |at| falls[at]),
            level: Self::gathered(lanes, |at| level[at]),
        }
    }

    #[inline(always)]
    fn store(self, lanes: L, fields: &mut [[u64; WORDS]; 4]) {
        for (field, vectors) in fields.iter_mut().zip([self.plus, self.minus, self.falls, self.level]) {
            for (at, word) in field.iter_mut().enumerate() {
                *word = Self::word(lanes, vectors, at);
            }
        }
    }

    /// Moves each word on by a run. Takes the first word's top edge and gives the last one's bottom edge, in
    /// the low bytes.
    #[inline(always)]
    fn run(&mut self, lanes: L, table: &[[u64; 256]; WORDS], window: &[u8], [falls, rises]: Block) -> Block {
        let (window, vector) = (&window[..TRAIL + RUN], |bits| Vector(lanes, bits));
        let (lowest, highest) = (lanes.splat(1), lanes.splat(1 << 63));
        self.falls[0] =
            lanes.or(self.falls[0], Self::gathered(lanes, |at| if at == 0 { falls & 0xFF } else { 0 })[0]);
        self.level[0] = lanes.or(
            self.level[0],
            Self::gathered(lanes, |at| if at == 0 { !(rises | falls) & 0xFF } else { 0 })[0],
        );
        for step in 0..RUN {
            let matches = Self::gathered(lanes, |at| table[at][usize::from(window[TRAIL - RUN * at + step])]);
            for (at, &matches) in matches[..Self::VECTORS].iter().enumerate() {
                let (top_falls, top_level) =
                    (lanes.and(self.falls[at], lowest), lanes.and(self.level[at], lowest));
                let edges = Step::new(
                    vector(self.plus[at]),
                    vector(self.minus[at]),
                    vector(matches),
                    #[inline(always)]
                    |a, b| Vector(lanes, lanes.add(a.1, lanes.add(b.1, top_falls))),
                );
                let below = edges.no_rise_below.1;
                (Vector(_, self.plus[at]), Vector(_, self.minus[at])) = edges
                    .below(vector(top_falls), vector(top_level), |a, b| Vector(lanes, lanes.add(a.1, b.1)))
                    .vertical(vector(lanes.add(below, below)));
                self.falls[at] =
                    lanes.or(lanes.shift_right(self.falls[at], 1), lanes.and(edges.falls_below().1, highest));
                self.level[at] = lanes.or(lanes.shift_right(self.level[at], 1), lanes.and(below, highest));
            }
        }
        self.level =
            [lanes.and_not(self.level[0], self.falls[0]), lanes.and_not(self.level[1], self.falls[1])];
        let (falls, level) =
            (Self::hand_over(lanes, &mut self.falls), Self::hand_over(lanes, &mut self.level));
        [falls, (falls | level) ^ 0xFF]
    }

    /// Makes each word's bottom edge the next one's top edge, and gives the last one's.
    #[inline(always)]
    fn hand_over(lanes: L, edges: &mut [L::Bits; 2]) -> u64 {
        let bytes = [lanes.shift_right(edges[0], 56), lanes.shift_right(edges[1], 56)];
        *edges = [lanes.next_word(bytes[Self::VECTORS - 1]), bytes[0]];
        Self::word(lanes, bytes, WORDS - 1)
    }
}

struct Advance<'a, 'b>(&'a mut Strip<'b>, &'a mut [Block]);

impl Kernel for Advance<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self(strip, blocks) = self;
        let (mut words, mut spare) = (Words::load(lanes, &strip.words), [0; TRAIL + 64]);
        for block in blocks {
            // The top edge leaves these words at one end as the bottom edge enters at the other.
            let (window, mut edge) = (window(strip.text, strip.column, &mut spare), *block);
            for start in (0..64).step_by(RUN) {
                let bottom = words.run(lanes, &strip.table, &window[start..], edge);
                edge = [edge[0] >> RUN | bottom[0] << (64 - RUN), edge[1] >> RUN | bottom[1] << (64 - RUN)];
            }
            for at in 0..2 {
                block[at] = strip.bottom[at] | edge[at] << (64 - TRAIL);
                strip.bottom[at] = edge[at] >> TRAIL;
            }
            strip.column += 64;
        }
        words.store(lanes, &mut strip.words);
    }
}

struct Finish<'a, 'b>(&'a mut Strip<'b>, usize, &'a [Block]);

impl Kernel for Finish<'_, '_> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        let Self(strip, mut cost, top) = self;
        let (rest, used) = (&strip.text[strip.column..], strip.rows.len().div_ceil(64));
        let edge = |column: usize| top.get(column / 64).unwrap_or(&RISING).map(|word| word >> (column % 64));
        // Each word stops after the last whole run, and the few columns after that go word by word.
        let (runs, mut words, mut last) =
            (rest.len() / RUN, Words::load(lanes, &strip.words), Column::<Levenshtein, WORDS>::FIRST);
        let mut spare = [0; TRAIL + RUN];
        for run in 0..runs + used.max(1) - 1 {
            let window = window(strip.text, strip.column + RUN * run, &mut spare);
            words.run(lanes, &strip.table, window, edge(RUN * run));
            if let Some(at) = (run + 1).checked_sub(runs) {
                (last.plus[at], last.minus[at]) =
                    (Words::word(lanes, words.plus, at), Words::word(lanes, words.minus, at));
            }
        }
        for (column, &symbol) in rest.iter().enumerate().skip(RUN * runs) {
            let [falls, rises] = edge(column);
            let matches = std::array::from_fn(|at| strip.table[at][usize::from(symbol)]);
            last.step(matches, Carry::unpacked((falls & 1 | (!rises & 1) << 1) as u8));
        }
        for start in (0..rest.len()).step_by(64) {
            cost = cost.wrapping_add_signed(across(edge(start), rest.len() - start));
        }
        last.cost(cost, strip.rows.len())
    }
}

/// The change in cost across the first `columns` of `block`.
#[inline(always)]
pub fn across([falls, rises]: Block, columns: usize) -> isize {
    let count = |bits: u64| (bits & levkit_core::low_bits(columns)).count_ones() as isize;
    count(rises) - count(falls)
}

/// The distance, over the whole matrix.
pub(crate) fn distance(backend: Backend, pattern: &[u8], text: &[u8]) -> usize {
    let (strip, mut edge) = (&mut Strip::new(backend, text), Vec::new());
    let last = pattern.len().saturating_sub(1) / HEIGHT * HEIGHT;
    for rows in pattern[..last].chunks(HEIGHT) {
        edge.resize(text.len().div_ceil(64) + 1, RISING);
        strip.start(rows, 0);
        strip.advance(&mut edge);
        edge.remove(0);
    }
    strip.start(&pattern[last..], 0);
    strip.finish(last, &edge)
}
