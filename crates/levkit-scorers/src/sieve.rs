//! The entries of a list that share enough characters with a query, in any order.
//!
//! A *trait* is "has at least `k` of this character": `anna` has four, for one and two each of `a` and `n`. Two
//! texts share as many characters as traits. Each trait has a *column*, with a bit for each entry. A query adds up
//! its own columns in counters that have one vector for each of their bits, so 256 entries take about 7 operations
//! for each character of the query.

use levkit_core::set_bits;
use levkit_simd::{Backend, Kernel, Lanes, dispatch_narrow};

/// The entries that have one threshold.
pub const BLOCK: usize = 256;
/// The entries that have their own columns, so that a rare trait costs no memory elsewhere.
pub const SHELF: usize = 16 * BLOCK;

/// Characters beyond ASCII share 128 classes, and only 16 of a class count. Both make the sieve let more through.
const CLASSES: usize = 256;
const MOST_OF_A_CLASS: usize = 16;
const COUNTER_BITS: usize = 8;

type Column = [u64; SHELF / 64];

/// The traits of a query.
#[derive(Default)]
pub struct Traits {
    traits: Vec<u16>,
    /// The characters that have no trait, and are taken to be shared.
    uncounted: usize,
}

impl Traits {
    /// Forgets the last query, and takes this one.
    pub fn set(&mut self, text: &str) {
        self.traits.clear();
        self.uncounted = 0;
        for_traits(text, |found| match found {
            Some(found) if self.traits.len() < (1 << COUNTER_BITS) - 1 => self.traits.push(found),
            _ => self.uncounted += 1,
        });
    }
}

#[inline]
fn for_traits(text: &str, mut visit: impl FnMut(Option<u16>)) {
    let mut counts = [0u8; CLASSES];
    for symbol in text.chars() {
        let class = match u32::from(symbol) {
            // Scorers write a space for whatever parts two words.
            _ if levkit_core::parts_words(symbol) => usize::from(b' '),
            code @ ..128 => code as usize,
            code => 128 + (code ^ code >> 7) as usize % 128,
        };
        let count = usize::from(counts[class]);
        counts[class] += u8::from(count < MOST_OF_A_CLASS);
        visit((count < MOST_OF_A_CLASS).then_some((count * CLASSES + class) as u16));
    }
}

/// The columns of up to [`SHELF`] entries.
#[derive(Debug)]
pub struct Sieve {
    /// The column of each trait. Column 0 is empty, and stands for the traits that no entry has.
    column_of: Vec<u16>,
    columns: Vec<Column>,
}

impl Sieve {
    /// The sieve of these entries.
    pub fn new(entries: &mut dyn Iterator<Item = &str>) -> Self {
        let (mut column_of, mut columns) = (vec![0; CLASSES], vec![[0; SHELF / 64]]);
        for (at, entry) in entries.enumerate() {
            for_traits(entry, |found| {
                let Some(found) = found.map(usize::from) else { return };
                if found >= column_of.len() {
                    column_of.resize(found + 1, 0);
                }
                if column_of[found] == 0 {
                    column_of[found] = columns.len() as u16;
                    columns.push([0; SHELF / 64]);
                }
                columns[usize::from(column_of[found])][at / 64] |= 1 << (at % 64);
            });
        }
        columns.shrink_to_fit();
        Self { column_of, columns }
    }

    /// Adds to `found` each entry that may share as many characters with the query as `needs` has for its block,
    /// unless it was `seen`; and marks it there. `seen` has a bit for each place of each block.
    pub fn sift(
        &self,
        backend: Backend,
        query: &Traits,
        needs: &[usize],
        seen: &mut [u64],
        found: &mut Vec<u16>,
    ) {
        debug_assert!(needs.len() * BLOCK <= SHELF.min(64 * seen.len()));
        let (mut columns, mut count) = ([0; 1 << COUNTER_BITS], 0);
        for &one in &query.traits {
            columns[count] = self.column_of.get(usize::from(one)).copied().unwrap_or(0);
            count += usize::from(columns[count] != 0);
        }
        let (columns, uncounted) = (columns[..count.next_multiple_of(4)].as_chunks().0, query.uncounted);
        dispatch_narrow(backend, Sifting { sieve: self, columns, count, uncounted, needs, seen, found });
    }
}

struct Sifting<'a> {
    sieve: &'a Sieve,
    /// The query's `count` columns, and then empty ones.
    columns: &'a [[u16; 4]],
    count: usize,
    uncounted: usize,
    needs: &'a [usize],
    seen: &'a mut [u64],
    found: &'a mut Vec<u16>,
}

impl Kernel for Sifting<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        for (block, need) in self.needs.iter().enumerate() {
            let need = need.saturating_sub(self.uncounted);
            if need > self.count {
                continue;
            }
            for word in (block * BLOCK / 64..(block + 1) * BLOCK / 64).step_by(L::WORDS) {
                let passed = if need == 0 { lanes.splat(!0) } else { self.reaching(lanes, word, need) };
                let seen = lanes.load(&self.seen[word..]);
                lanes.store(&mut self.seen[word..], lanes.or(seen, passed));
                for (word, bits) in (word..word + L::WORDS).zip(lanes.words(lanes.and_not(passed, seen))) {
                    for bit in set_bits(bits) {
                        self.found.push((64 * word + bit) as u16);
                    }
                }
            }
        }
    }
}

impl Sifting<'_> {
    /// The entries from `word` on that have `need` of the traits. A counter starts that far below overflowing.
    #[inline(always)]
    fn reaching<L: Lanes>(&self, lanes: L, word: usize, need: usize) -> L::Bits {
        let (mut counter, mut overflow) = ([lanes.splat(0); COUNTER_BITS], lanes.splat(0));
        for (at, bit) in counter.iter_mut().enumerate() {
            *bit = lanes.splat(((need as u64).wrapping_neg() >> at & 1).wrapping_neg());
        }
        for four in self.columns {
            let mut twos = [overflow; 2];
            for (two, &[a, b]) in twos.iter_mut().zip(four.as_chunks().0) {
                let (a, b) = (&self.sieve.columns[usize::from(a)], &self.sieve.columns[usize::from(b)]);
                *two = add(lanes, &mut counter[0], lanes.load(&a[word..]), lanes.load(&b[word..]));
            }
            let mut carry = add(lanes, &mut counter[1], twos[0], twos[1]);
            for bit in &mut counter[2..] {
                (*bit, carry) = (lanes.xor(*bit, carry), lanes.and(*bit, carry));
            }
            overflow = lanes.or(overflow, carry);
        }
        overflow
    }
}

/// Adds two bits to `sum` in each lane, and returns the carry.
#[inline(always)]
fn add<L: Lanes>(lanes: L, sum: &mut L::Bits, a: L::Bits, b: L::Bits) -> L::Bits {
    let odd = lanes.xor(a, b);
    let carry = lanes.or(lanes.and(a, b), lanes.and(odd, *sum));
    *sum = lanes.xor(*sum, odd);
    carry
}

#[cfg(test)]
mod tests {
    use super::{Backend, Sieve, Traits};

    #[test]
    fn a_lower_need_adds_the_entries_not_yet_seen() {
        let (sieve, mut query) =
            (Sieve::new(&mut ["nana", "ann", "bob", "an"].into_iter()), Traits::default());
        query.set("anna");
        for backend in Backend::supported() {
            let (mut seen, mut found) = ([0; 4], Vec::new());
            let counts = [5, 4, 2, 1].map(|need| {
                sieve.sift(backend, &query, &[need], &mut seen, &mut found);
                found.len()
            });
            assert_eq!((counts, found), ([0, 1, 3, 3], vec![0, 1, 3]));
        }
    }
}
