//! Turns symbols of any type into bytes, and finds the few bits that tell them apart.
//!
//! The bit-sliced kernels pay one operation a cell for each such bit, a *plane*.

use crate::{
    Symbol, affix::common_suffix, inputs::Inputs, match_inputs, numbered::Numbered, numbering::Numbering,
};
use std::borrow::Cow;

/// One input as layers of bytes: layer `k` holds byte `k` of every symbol's code.
pub struct Layers<'a> {
    bytes: Cow<'a, [u8]>,
    len: usize,
}

impl<'a> Layers<'a> {
    #[inline(always)]
    fn borrowed(bytes: &'a [u8]) -> Self {
        Self { bytes: Cow::Borrowed(bytes), len: bytes.len() }
    }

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
    /// Codes each symbol by its own bits, without those that never vary. Costs one scan.
    pub fn by_value(inputs: Inputs<'a>) -> Self {
        if let Inputs::Bytes(a, b) = inputs {
            return Self::bytes_by_value(a, b);
        }
        match_inputs!(inputs, |a, b| {
            let planes = varying_bits(a, b).max(1);
            Self { a: Layers::copied(a, planes), b: Layers::copied(b, planes), planes }
        })
    }

    /// The same for bytes, which it borrows. It scans with the vectors that its caller has enabled.
    #[inline(always)]
    pub fn bytes_by_value(a: &'a [u8], b: &'a [u8]) -> Self {
        let planes = if is_dna(a) && is_dna(b) { DNA_PLANES } else { varying_bits(a, b).max(1) };
        Self { a: Layers::borrowed(a), b: Layers::borrowed(b), planes }
    }

    /// Codes each symbol by a small number, for the fewest planes. Costs a look-up for each symbol.
    pub fn by_number(inputs: Inputs) -> Coded<'static> {
        if let Inputs::Bytes(a, b) = inputs {
            return bytes_by_number(a, b);
        }
        let Numbered { a, b, count } = Numbered::new(inputs);
        let planes = planes_for(count);
        Coded { a: Layers::copied(&a, planes), b: Layers::copied(&b, planes), planes }
    }

    /// A copy that borrows nothing.
    pub fn to_owned(&self) -> Coded<'static> {
        let copy = |layers: &Layers| Layers { bytes: layers.bytes.to_vec().into(), len: layers.len };
        Coded { a: copy(&self.a), b: copy(&self.b), planes: self.planes }
    }

    /// Both inputs from their ends to their starts, which changes no distance.
    pub fn reversed(&self) -> Coded<'static> {
        let mut reversed = self.to_owned();
        for layers in [&mut reversed.a, &mut reversed.b] {
            layers.bytes.to_mut().chunks_mut(layers.len.max(1)).for_each(<[u8]>::reverse);
        }
        reversed
    }

    /// A copy of `len` symbols of `a` from `row` on, and of as many of `b` from `column` on.
    pub fn part(&self, row: usize, column: usize, len: usize) -> Coded<'static> {
        let copy = |layers: &Layers, start: usize| {
            let parts = layers.bytes.chunks(layers.len.max(1)).map(|layer| &layer[start..][..len]);
            Layers { bytes: parts.collect::<Vec<_>>().concat().into(), len }
        };
        Coded { a: copy(&self.a, row), b: copy(&self.b, column), planes: self.planes }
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

fn bytes_by_number(a: &[u8], b: &[u8]) -> Coded<'static> {
    // Two plain passes with a table are quicker than asking the numbering for each byte.
    let (mut present, mut numbers) = ([false; 256], Numbering::of_symbols(256));
    a.iter().chain(b).for_each(|&byte| present[usize::from(byte)] = true);
    let codes: [u8; 256] =
        std::array::from_fn(|byte| if present[byte] { numbers.add(byte as u64) as u8 } else { 0 });
    let recode = |bytes: &[u8]| Layers {
        bytes: bytes.iter().map(|&byte| codes[usize::from(byte)]).collect(),
        len: bytes.len(),
    };
    Coded { a: recode(a), b: recode(b), planes: planes_for(numbers.count()) }
}

#[cfg(test)]
mod tests {
    use super::{Coded, Inputs};

    #[test]
    fn numbers_need_fewer_planes_than_values() {
        assert_eq!(Coded::by_value(Inputs::Bytes(b"GATTACA", b"CAT")).plane_count(), 2);
        let inputs = Inputs::U32(&[0, 0xFFFF, 0], &[0xFFFF, 5]);
        let (by_value, by_number) = (Coded::by_value(inputs), Coded::by_number(inputs));
        assert_eq!((by_value.plane_count(), by_number.plane_count()), (16, 2));
        assert!(by_number.same(1, 0) && !by_number.same(0, 1));
    }
}
