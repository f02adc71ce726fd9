//! Where two close strings must agree (PassJoin: Li, Deng, Wang and Feng, 2011).
//!
//! Cut `a` into `edits + 1` pieces. For some `i`, piece `i` is unchanged and has `i` edits before it, so at most
//! `edits - i` follow. Both numbers limit how far it has moved in `b`. With two edits and equal lengths:
//!
//! ```text
//! a   Jame|s R. S|mith       the first and the last piece stay in place,
//! b   Jame s R. S mith       and the middle one moves by one symbol at most
//! ```
//!
//! A swap across a cut would change two pieces. So with swaps, one symbol between two pieces belongs to neither.

use crate::rows::Rows;
use std::ops::{Range, RangeInclusive};

/// The pairs of rows that show which symbols vary.
const SAMPLE: usize = 16;

/// The bytes of a piece in the rows of `a`, and one place for it in those of `b`.
pub(crate) type Probe = [Range<usize>; 2];

#[derive(Clone, Copy)]
pub(crate) struct Cutting {
    pub edits: usize,
    /// By how many symbols `b` is longer; no more than `edits`.
    pub gap: isize,
    pub swaps: bool,
    /// The bytes of a symbol.
    pub width: usize,
}

impl Cutting {
    /// About the number of probes, if rows of `size` bytes can be cut.
    #[inline]
    pub fn count(self, size: usize) -> Option<usize> {
        let Self { edits, gap, swaps, width } = self;
        let gap = gap.unsigned_abs();
        ((edits << usize::from(swaps)) * width < size)
            .then(|| (edits - gap).saturating_mul(edits + gap) / 2 + edits + 1)
    }

    /// One of these matches for each close pair. The rows of `a` [can be cut](Self::count).
    pub fn probes(self, a: Rows) -> Vec<Probe> {
        let Self { edits, gap, swaps, width } = self;
        let (len, between, mut probes) = (a.size / width, usize::from(swaps), Vec::new());
        // Each piece gets an equal share of the variety, so that a prefix which all rows have is no piece.
        let variety = variety(a, width);
        let (mut left, mut start): (usize, _) = (variety.iter().sum(), 0);
        for piece in 0..=edits {
            let after = edits - piece;
            let (share, latest) = (left / (after + 1), len - (after << between));
            let (mut end, mut taken) = (start + 1, variety[start]);
            while end < latest && (after == 0 || taken + variety[end] / 2 < share) {
                (end, taken) = (end + 1, taken + variety[end]);
            }
            for shift in shifts(piece, edits, gap) {
                if let Some(moved) = start.checked_add_signed(shift)
                    && end as isize + shift <= len as isize + gap
                {
                    probes.push([start, moved].map(|first| first * width..(first + end - start) * width));
                }
            }
            left -= variety[start..len.min(end + between)].iter().sum::<usize>();
            start = end + between;
        }
        probes
    }
}

/// How far an unchanged piece has moved, if `before` of at most `edits` come before it and `b` is longer by `gap`.
#[inline]
pub fn shifts(before: usize, edits: usize, gap: isize) -> RangeInclusive<isize> {
    let (before, after) = (before as isize, (edits - before) as isize);
    (-before).max(gap - after)..=before.min(gap + after)
}

/// For each symbol, a weight that grows with how often two rows differ there.
fn variety(rows: Rows, width: usize) -> Vec<usize> {
    let (count, mut differences) = (rows.ids.len(), vec![0u8; rows.size]);
    for pair in 0..SAMPLE {
        let first = pair * (count / SAMPLE).max(1) % count;
        let (a, b) = (rows.row(first), rows.row((first + count / 2 + pair % 3) % count));
        for (differences, (a, b)) in differences.iter_mut().zip(a.iter().zip(b)) {
            *differences += u8::from(a != b);
        }
    }
    differences.iter().step_by(width).map(|&count| 1 + usize::from(count).pow(2)).collect()
}

#[cfg(test)]
mod tests {
    use super::{Cutting, Rows};

    #[test]
    fn a_shared_prefix_is_no_piece_of_its_own() {
        let rows = Rows { bytes: b"prefix: abcdprefix: efgh........", size: 12, ids: &[0, 1] };
        let cutting = Cutting { edits: 1, gap: 1, swaps: false, width: 1 };
        assert_eq!(cutting.probes(rows), [[0..10, 0..10], [10..12, 11..13]]);
        assert_eq!(Cutting { swaps: true, ..cutting }.probes(rows)[1], [11..12, 12..13]);
        assert_eq!((cutting.count(2), cutting.count(1)), (Some(2), None));
    }
}
