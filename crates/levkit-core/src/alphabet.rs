//! Turns symbols of any type into bytes, and finds the few bits that tell them apart.
//!
//! The bit-sliced kernels pay one operation a cell for each such bit, a *plane*.

use crate::{Symbol, affix::common_suffix};
use std::{borrow::Cow, collections::HashMap};

/// One input as layers of bytes: layer `k` holds byte `k` of every symbol's code.
pub struct Layers<'a> {
    bytes: Cow<'a, [u8]>,
    len: usize,
}

impl<'a> Layers<'a> {
    #[inline(always)]
    fn new<T: Symbol>(codes: &'a [T], planes: u64) -> Self {
        if let Some(bytes) = T::as_bytes(codes) {
            return Self { bytes: Cow::Borrowed(bytes), len: codes.len() };
        }
        Layers::copied(codes, planes)
    }

    #[inline(always)]
    fn copied<T: Symbol>(codes: &[T], planes: u64) -> Layers<'static> {
        let layers = planes.ilog2() as usize / 8 + 1;
        let mut bytes = Vec::with_capacity(layers * codes.len());
        for layer in 0..layers {
            bytes.extend(codes.iter().map(|&code| (code.into() >> (8 * layer)) as u8));
        }
        Layers { bytes: Cow::Owned(bytes), len: codes.len() }
    }

    /// The number of symbols.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.len
    }

    /// Byte `layer` of every symbol.
    #[inline(always)]
    pub fn layer(&self, layer: usize) -> &[u8] {
        &self.bytes[layer * self.len..][..self.len]
    }
}

/// Two inputs in one code. A symbol of `a` equals one of `b` exactly if they agree in every plane.
pub struct Coded<'a> {
    /// The first input.
    pub a: Layers<'a>,
    /// The second input.
    pub b: Layers<'a>,
    /// The bits of a code that matter; never zero. Bit `8 * k + p` is bit `p` of layer `k`.
    pub planes: u64,
}

impl<'a> Coded<'a> {
    /// Keeps the symbols' own bits, without those that never vary. Costs one vectorised scan.
    #[inline(always)]
    pub fn quick<T: Symbol>(a: &'a [T], b: &'a [T]) -> Self {
        let planes = match (T::as_bytes(a), T::as_bytes(b)) {
            (Some(a), Some(b)) if is_dna(a) && is_dna(b) => DNA_PLANES,
            _ => varying_bits(a, b).max(1),
        };
        Self { a: Layers::new(a, planes), b: Layers::new(b, planes), planes }
    }

    /// Numbers the symbols, for the fewest planes. Costs a table look-up for each symbol.
    pub fn dense<T: Symbol>(a: &[T], b: &[T]) -> Coded<'static> {
        if let (Some(a), Some(b)) = (T::as_bytes(a), T::as_bytes(b)) {
            return dense_bytes(a, b);
        }
        let Numbered { a, b, count } = Numbered::new(a, b);
        let planes = planes_for(count);
        Coded { a: Layers::copied(&a, planes), b: Layers::copied(&b, planes), planes }
    }

    /// Whether `a[row]` equals `b[column]`.
    pub fn same(&self, row: usize, column: usize) -> bool {
        (0..=self.planes.ilog2() as usize / 8)
            .all(|layer| self.a.layer(layer)[row] == self.b.layer(layer)[column])
    }

    /// How many symbols match at the end of the first `rows` of `a` and the first `columns` of `b`.
    pub fn common_suffix(&self, rows: usize, columns: usize) -> usize {
        // In stretches, so that a layer that is constant is not scanned far beyond the others.
        const STRETCH: usize = 256;
        let mut matches = 0;
        loop {
            let (row, column) = (rows - matches, columns - matches);
            let mut run = STRETCH.min(row).min(column);
            for layer in 0..=self.planes.ilog2() as usize / 8 {
                run = common_suffix(
                    &self.a.layer(layer)[row - run..row],
                    &self.b.layer(layer)[column - run..column],
                );
            }
            matches += run;
            if run < STRETCH {
                return matches;
            }
        }
    }

    /// The number of planes.
    #[inline(always)]
    pub fn plane_count(&self) -> usize {
        self.planes.count_ones() as usize
    }
}

/// Bits 1 and 2 tell `A`, `C`, `G` and `T` apart.
const DNA_PLANES: u64 = 0b110;

#[inline(always)]
fn is_dna(bytes: &[u8]) -> bool {
    // No early exit within a chunk, so that it vectorises. `min` keeps it from becoming a switch.
    let miss = |x: u8| (x ^ b'A').min(x ^ b'C').min(x ^ b'G').min(x ^ b'T');
    let mut all = bytes.first().is_none_or(|&first| miss(first) == 0);
    let mut chunks = bytes.chunks(4096);
    while let (true, Some(chunk)) = (all, chunks.next()) {
        let mut any = 0;
        for &byte in chunk {
            any |= miss(byte);
        }
        all = any == 0;
    }
    all
}

#[inline(always)]
fn varying_bits<T: Symbol>(a: &[T], b: &[T]) -> u64 {
    let first: u64 = a.first().or(b.first()).copied().unwrap_or_default().into();
    let mut varying = 0;
    for input in [a, b] {
        if let Some(bytes) = T::as_bytes(input) {
            let mut narrow = 0;
            for &byte in bytes {
                narrow |= byte ^ first as u8;
            }
            varying |= u64::from(narrow);
        } else {
            for &symbol in input {
                varying |= symbol.into() ^ first;
            }
        }
    }
    varying
}

fn planes_for(codes: usize) -> u64 {
    (codes.max(2) as u64).next_power_of_two() - 1
}

fn dense_bytes(a: &[u8], b: &[u8]) -> Coded<'static> {
    let mut present = [false; 256];
    a.iter().chain(b).for_each(|&byte| present[usize::from(byte)] = true);
    let (mut codes, mut count) = ([0u8; 256], 0);
    for (code, present) in codes.iter_mut().zip(present) {
        *code = count as u8;
        count += usize::from(present);
    }
    let recode = |bytes: &[u8]| Layers {
        bytes: bytes.iter().map(|&byte| codes[usize::from(byte)]).collect(),
        len: bytes.len(),
    };
    Coded { a: recode(a), b: recode(b), planes: planes_for(count) }
}

/// Two inputs with small numbers for symbols. The symbols that `a` lacks all share number 0.
pub struct Numbered {
    /// The first input.
    pub a: Vec<u64>,
    /// The second input.
    pub b: Vec<u64>,
    /// Every number is below this.
    pub count: usize,
}

impl Numbered {
    /// Numbers the symbols of `a` from 1, in order of appearance.
    pub fn new<T: Symbol>(a: &[T], b: &[T]) -> Self {
        // Clearing this many slots costs about as much as hashing one symbol.
        const SLOTS_FOR_EACH_SYMBOL: u64 = 32;
        const MOST_SLOTS: u64 = 1 << 21;

        let largest = a.iter().max().map_or(0, |&symbol| symbol.into());
        let mut count = 1;
        let mut number = |slot: &mut u64| {
            if *slot == 0 {
                (*slot, count) = (count, count + 1);
            }
            *slot
        };
        let (a, b) = if largest < MOST_SLOTS.min(SLOTS_FOR_EACH_SYMBOL * (a.len() + b.len()) as u64) {
            let mut slots = vec![0; largest as usize + 2];
            let a = a.iter().map(|&x| number(&mut slots[x.into() as usize])).collect();
            (a, b.iter().map(|&x| slots[x.into().min(largest + 1) as usize]).collect())
        } else {
            let mut slots = HashMap::new();
            let a = a.iter().map(|&x| number(slots.entry(x).or_insert(0))).collect();
            (a, b.iter().map(|x| slots.get(x).copied().unwrap_or(0)).collect())
        };
        Self { a, b, count: count as usize }
    }
}
