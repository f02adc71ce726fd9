//! What a search found, by query.

use crate::buckets::arrange;

/// The values of a query and an entry, and their distance.
pub(crate) type Close = [u32; 3];

/// The close entries of each value of the queries.
pub struct Neighbours {
    /// A distance in the high half, and an entry's value in the low one.
    all: Vec<u64>,
    starts: Vec<u32>,
}

impl Neighbours {
    /// `found` has fewer than `u32::MAX / 2` pairs. If they are `mirrored`, each stands for its reverse too.
    pub(crate) fn new(values: usize, found: Vec<Vec<Close>>, mirrored: bool) -> Self {
        let directions = 1 + usize::from(mirrored);
        let pairs = || {
            found.iter().flatten().flat_map(|&[a, b, distance]| {
                let of = |from, to| (from, u64::from(distance) << 32 | u64::from(to));
                [of(a, b), of(b, a)].into_iter().take(directions)
            })
        };
        let mut starts = vec![0; values + 1];
        pairs().for_each(|(value, _)| starts[value as usize] += 1);
        let mut all = vec![0; directions * found.iter().map(Vec::len).sum::<usize>()];
        arrange(&mut starts, pairs(), &mut all);
        Self { all, starts }
    }

    /// The number of pairs that it holds.
    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The distance and the value of each, once, the closest first.
    #[inline]
    pub fn of(&mut self, value: u32) -> impl Iterator<Item = (usize, u32)> {
        let (start, end) = (self.starts[value as usize], self.starts[value as usize + 1]);
        let all = &mut self.all[start as usize..end as usize];
        if all.len() > 1 {
            sort(all);
        }
        // A pair comes once for each piece that it shares.
        all.chunk_by(u64::eq).map(|same| ((same[0] >> 32) as usize, same[0] as u32))
    }
}

fn sort(all: &mut [u64]) {
    all.sort_unstable();
}
