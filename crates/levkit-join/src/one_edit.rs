//! The pairs that are one edit apart, by hashing each row without each of its symbols (as in SymSpell and symscan).
//!
//! The hash is a sum of each symbol times a weight for its place, so the next gap takes one step from the last:
//!
//! ```text
//! cart   .art   c.rt   ca.t   car.      meets cast in ca.t, and cat in the same
//! ```
//!
//! Unlike pieces, these keys have no strangers in common. But there is one for each symbol, so they suit short rows.

use crate::rows::Rows;

/// The rows that are looked up together, so that their cache misses overlap.
const FETCHED: usize = 256;

/// One thread's memory.
#[derive(Default)]
pub(crate) struct Gaps {
    keys: [Vec<u64>; 2],
    /// For each slot its last row, and for each row the one before it there. Both count from 1.
    lasts: Vec<u32>,
    earlier: Vec<u32>,
}

/// An odd number that looks random.
fn weight(place: usize) -> u64 {
    let spread = (place as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (spread ^ spread >> 31).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1
}

#[inline(always)]
fn symbol(rows: Rows, width: usize, row: usize, place: usize) -> u64 {
    let bytes = rows.bytes[row * rows.size + place * width..].first_chunk().expect("padding follows");
    u64::from(u16::from_le_bytes(*bytes) & u16::MAX >> (16 - 8 * width))
}

impl Gaps {
    /// Shows `propose` the places of each pair of `rows` that may be up to one edit apart. Twins are the same rows, and
    /// then the earlier comes first. After a few hundred, it shows `None`.
    pub fn search<E>(
        &mut self,
        rows: [Rows; 2],
        width: usize,
        is_twin: bool,
        propose: &mut impl FnMut(Option<[u32; 2]>) -> Result<(), E>,
    ) -> Result<(), E> {
        // The rows of the table are the shorter, or else the fewer.
        let order = |side: usize| (rows[side].size, rows[side].ids.len());
        let is_reversed = order(1) < order(0);
        let (held, sought) = if is_reversed { (rows[1], rows[0]) } else { (rows[0], rows[1]) };
        let (len, is_level) = (held.size / width, held.size == sought.size);
        let weights: Vec<_> = (0..len).map(weight).collect();
        let Self { keys: [held_keys, sought_keys], lasts, earlier } = self;
        let start = |keys: &mut Vec<u64>, rows: Rows, skipped: usize| {
            let term = |row, place, weight: &u64| symbol(rows, width, row, place).wrapping_mul(*weight);
            let key = |row| {
                let terms = (skipped..rows.size / width).zip(&weights);
                terms.fold(0u64, |sum, (place, weight)| sum.wrapping_add(term(row, place, weight)))
            };
            keys.clear();
            keys.extend((0..rows.ids.len()).map(key));
        };
        // Puts the symbol before `gap` back, in the place of the one at it.
        let step = |keys: &mut [u64], rows: Rows, gap: usize| {
            for (row, key) in keys.iter_mut().enumerate() {
                let change = symbol(rows, width, row, gap - 1).wrapping_sub(symbol(rows, width, row, gap));
                *key = key.wrapping_add(change.wrapping_mul(weights[gap - 1]));
            }
        };
        start(held_keys, held, usize::from(is_level));
        if !is_twin {
            start(sought_keys, sought, 1);
        }
        let slots = (4 * held.ids.len()).next_power_of_two();
        let slot = |key: u64| (key >> (64 - slots.ilog2())) as usize;
        earlier.resize(held.ids.len(), 0);
        for gap in 0..sought.size / width {
            if gap > 0 && is_level {
                step(held_keys, held, gap);
            }
            if gap > 0 && !is_twin {
                step(sought_keys, sought, gap);
            }
            if gap == 0 || is_level {
                lasts.clear();
                lasts.resize(slots, 0);
                for (row, (&key, earlier)) in (1..).zip(held_keys.iter().zip(&mut *earlier)) {
                    *earlier = std::mem::replace(&mut lasts[slot(key)], row);
                }
            }
            let keys = if is_twin { &*held_keys } else { &*sought_keys };
            for (first, chunk) in (0..).step_by(FETCHED).zip(keys.chunks(FETCHED)) {
                // Each round takes one step along all the chains, with no branch that depends on a row.
                let (mut open, mut count) = ([(0, 0); FETCHED], 0);
                for (row, &key) in (first..).zip(chunk) {
                    let other = if is_twin { earlier[row] } else { lasts[slot(key)] };
                    open[count % FETCHED] = (row as u32, other);
                    count += usize::from(other != 0);
                }
                while count > 0 {
                    let (mut equal, mut found, mut left) = ([(0, 0); FETCHED], 0, 0);
                    for at in 0..count {
                        let (row, other) = (open[at].0, open[at].1 - 1);
                        equal[found % FETCHED] = (row, other);
                        found += usize::from(keys[row as usize] == held_keys[other as usize]);
                        open[left] = (row, earlier[other as usize]);
                        left += usize::from(open[left].1 != 0);
                    }
                    count = left;
                    for &(row, other) in &equal[..found] {
                        // Otherwise the gap before has found it.
                        let before = || match is_level {
                            true => symbol(held, width, other as usize, gap),
                            false => symbol(sought, width, row as usize, gap - 1),
                        };
                        if gap == 0 || symbol(sought, width, row as usize, gap) != before() {
                            propose(Some(if is_reversed { [row, other] } else { [other, row] }))?;
                        }
                    }
                    propose(None)?;
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{Gaps, Rows};

    fn pairs(rows: [Rows; 2], is_twin: bool) -> Vec<[u32; 2]> {
        let mut pairs = Vec::new();
        let mut keep = |pair| {
            pairs.extend(pair);
            Ok::<_, ()>(())
        };
        Gaps::default().search(rows, 1, is_twin, &mut keep).unwrap();
        pairs
    }

    #[test]
    fn each_pair_comes_once() {
        let four = Rows { bytes: b"cartcastcaat........", size: 4, ids: &[0, 1, 2] };
        let three = Rows { bytes: b"dogcat........", size: 3, ids: &[0, 1] };
        assert_eq!(pairs([four, four], true), [[0, 1], [1, 2], [0, 2]]);
        assert_eq!(pairs([four, three], false), [[2, 1], [0, 1], [1, 1]]);
        assert_eq!(pairs([three, three], false), [[0, 0], [1, 1]]);
    }
}
