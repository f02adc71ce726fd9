//! Turns any bytes into a string and edits of it.
//!
//! Random strings are always far apart, and their cheapest path never nears a band's edge. So a few
//! bytes choose an alphabet and a length, and each further four make one edit. Lengths and edit sizes
//! cluster around the sizes of words, vectors, bands and strips. Proptest and the fuzzers both supply
//! the bytes, and dropping some leaves a smaller case.

use crate::random::{self, Rng};

/// How long the first string of a [`Case`] is.
#[derive(Clone, Copy, Debug)]
pub enum Size {
    /// Up to about 70 symbols: one word.
    Short,
    /// Up to about 1,100: several words, the bands, and the strips of narrow vectors.
    Medium,
    /// Up to about 6,200: several strips of the widest vectors.
    Long,
}

impl Size {
    /// A size for a fuzzer's byte; long cases are slow, so they come up least.
    pub fn from_byte(byte: u8) -> Self {
        match byte % 16 {
            0..8 => Self::Short,
            8..15 => Self::Medium,
            _ => Self::Long,
        }
    }

    /// The numbers of diagonals in the bands that inputs of this size can fill.
    fn band_widths(self) -> &'static [usize] {
        match self {
            Self::Short => &[2, 4, 14],
            Self::Medium => &[14, 62, 100, 128, 128, 256],
            Self::Long => &[256, 512, 1024, 1024],
        }
    }

    /// The lengths at which something changes.
    fn boundaries(self) -> &'static [usize] {
        match self {
            Self::Short => &[0, 3, 8, 12, 16, 24, 32, 48, 64],
            Self::Medium => &[8, 32, 64, 96, 128, 192, 256, 320, 384, 512, 768, 1024],
            Self::Long => &[256, 512, 1024, 1536, 2048, 3072, 4096, 6144],
        }
    }
}

/// Two inputs, as numbers below `alphabet`.
#[derive(Clone, Debug)]
pub struct Case {
    /// The source.
    pub a: Vec<u32>,
    /// The target.
    pub b: Vec<u32>,
    /// The number of different symbols.
    pub alphabet: u32,
    /// Chooses how the numbers are spelt as symbols.
    pub spelling: u8,
    /// A cutoff that has nothing to do with the distance.
    pub max: usize,
    /// Chooses a metric or costs.
    pub seed: u64,
}

/// The most edits in a case, which bounds its length.
const MOST_EDITS: usize = 12;

struct Bytes<'a>(std::slice::Iter<'a, u8>);

impl Bytes<'_> {
    fn next(&mut self) -> usize {
        self.0.next().map_or(0, |&byte| byte.into())
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.next() % choices.len()]
    }

    /// Mostly within three of one of `boundaries`, and sometimes anywhere below one.
    fn near(&mut self, boundaries: &[usize]) -> usize {
        let boundary = self.pick(boundaries);
        match self.next() {
            offset @ ..192 => (boundary + offset % 7).saturating_sub(3),
            share => boundary * (share - 192) / 64,
        }
    }
}

/// Inputs with two paths of about the same cost, which is between once and twice a band's width. One stays on the
/// main diagonal. The other leaves the band for one stretch, or for two on opposite sides.
fn rival_paths(size: Size, bytes: &mut Bytes, rng: &mut Rng, symbols: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let (width, len) = (bytes.pick(size.band_widths()), size.boundaries()[size.boundaries().len() - 1]);
    let shift = (width / 2 + bytes.pick(&[0, 0, 1, 2, width / 16])) as isize * bytes.pick(&[1, -1]);
    let [start, end] = bytes.pick(&[[0, 16], [0, 16], [0, 7], [9, 16], [2, 14]]).map(|part| len * part / 16);
    let sides = bytes.pick(&[1, 1, 1, 2]);
    // Marks on a plain ground: each costs the main diagonal up to two edits within the stretch.
    let marks = sides * width * (8 + bytes.next() % 16) / 16;
    let mut a = vec![0; len];
    for _ in 0..marks {
        a[rng.usize(start..end)] = symbols[rng.usize(..symbols.len())];
    }
    let moved = |at: usize| {
        let shift = if sides == 2 && at >= len / 2 { -shift } else { shift };
        let from = if (start..end).contains(&at) { at.wrapping_add_signed(shift) } else { at };
        a.get(from).copied().unwrap_or(0)
    };
    let b: Vec<u32> = (0..len + bytes.pick(&[0, 0, 1, width / 8])).map(moved).collect();
    let rate = bytes.pick(&[0.0, 0.05, 0.2, 0.5]) * width as f64 / len as f64;
    (a, random::edited(rng, symbols, &b, rate))
}

impl Case {
    /// The case that `bytes` describe.
    pub fn new(size: Size, bytes: &[u8]) -> Self {
        let mut bytes = Bytes(bytes.iter());
        let alphabet = bytes.pick(&[4, 2, 1, 4, 5, 26, 128, 256, 5000]);
        let symbols: Vec<u32> = (0..alphabet).collect();
        let spelling = bytes.next() as u8;
        let max = bytes.near(&[0, 4, 16, 64, 256, 512, 1024, 2048]);
        let seed = (bytes.next() << 8 | bytes.next()) as u64;
        let mut rng = Rng::with_seed(seed);
        let len = bytes.near(size.boundaries());
        let period = bytes.pick(&[usize::MAX, usize::MAX, usize::MAX, usize::MAX, 2, 7, 64]);
        let unit = random::string(&mut rng, &symbols, len.min(period));
        let mut a: Vec<u32> = unit.iter().copied().cycle().take(len).collect();
        let rates = [0.0, 0.0, 0.002, 0.01, 0.05, 0.15, 0.4, 1.0];
        let kind = bytes.next() % (rates.len() + 5);
        if kind >= rates.len() + 3 {
            let (a, b) = rival_paths(size, &mut bytes, &mut rng, &symbols);
            return Self { a, b, alphabet, spelling, max, seed };
        }
        let Some(&rate) = rates.get(kind) else {
            // One detour, along the very edge of a band: a run added before one input and after the other.
            let width = bytes.near(size.band_widths());
            let out =
                bytes.pick(&[width / 2, width / 2, width / 2 + 1, width / 3, width * 2 / 3, 1]).min(width);
            let b = [random::string(&mut rng, &symbols, out), a.clone()].concat();
            a.extend(random::string(&mut rng, &symbols, width - out));
            let (a, b) = if bytes.next().is_multiple_of(2) { (a, b) } else { (b, a) };
            return Self { a, b, alphabet, spelling, max, seed };
        };
        let mut b = random::edited(&mut rng, &symbols, &a, rate);

        let longest = size.boundaries()[size.boundaries().len() - 1];
        for _ in 0..bytes.0.len().div_ceil(4).min(MOST_EDITS) {
            let kind = bytes.next();
            let string = if kind & 1 == 0 { &mut b } else { &mut a };
            // The ends come up often: edits there stop the common affixes from hiding the rest.
            let at = string.len() * bytes.next().saturating_sub(32).min(192) / 192;
            let run =
                bytes.near(&[1, 2, 4, longest / 16, longest / 12, longest / 8, longest / 6, longest / 2]);
            let (run, room) =
                (if kind & 2 == 0 { run } else { 1 }, (2 * longest).saturating_sub(string.len()));
            let end = (at + run).min(string.len());
            match kind / 4 % 7 {
                0 => drop(string.drain(at..end)),
                1 => drop(string.splice(at..at, random::string(&mut rng, &symbols, run.min(room)))),
                2 => drop(string.splice(at..end, random::string(&mut rng, &symbols, end - at))),
                3 => string[at..].rotate_left(end - at),
                4 => string[at..].chunks_exact_mut(2).step_by(run.max(1)).for_each(|pair| pair.swap(0, 1)),
                // Swaps with symbols between the two.
                5 if end + 1 < string.len() => {
                    string.swap(at, end + 1);
                    string.drain(at + 1..=end);
                }
                _ => string.truncate(at.max(run)),
            }
        }
        Self { a, b, alphabet, spelling, max, seed }
    }

    /// Both inputs, with each number turned into a symbol by the one-to-one function `spell`.
    pub fn spelt<T, C: FromIterator<T>>(&self, spell: impl Fn(u32) -> T) -> (C, C) {
        (self.a.iter().map(|&x| spell(x)).collect(), self.b.iter().map(|&x| spell(x)).collect())
    }

    /// Both inputs as bytes, if the alphabet fits.
    pub fn bytes(&self) -> Option<(Vec<u8>, Vec<u8>)> {
        match (self.alphabet, self.spelling % 4) {
            (..=5, 0 | 1) => Some(self.spelt(|x| b"ACGTN"[x as usize])),
            (..=256, 2) => Some(self.spelt(|x| (x as u8).wrapping_mul(167) ^ 0x80)),
            (..=256, _) => Some(self.spelt(|x| x as u8)),
            _ => None,
        }
    }

    /// Both inputs as text: ASCII, one script, or a mix of UTF-8 lengths whose bytes resemble each other.
    pub fn text(&self) -> (String, String) {
        let starts: &[u32] = match self.spelling % 6 {
            0 => &[0],
            1 => &[0x41],
            2 => &[0x430],
            3 => &[0x30, 0x430, 0x470],
            4 => &[0x30, 0x430, 0x4E30],
            _ => &[0, 0x400, 0x5000, 0x1F400],
        };
        // Symbols that would run into the next start move to a range of their own.
        let count = starts.len() as u32;
        let code = |x: u32| {
            if count > 1 && x / count >= 64 { 0x2_0000 + x } else { starts[(x % count) as usize] + x / count }
        };
        self.spelt(|x| char::from_u32(code(x)).expect("below the surrogates or above them"))
    }
}
