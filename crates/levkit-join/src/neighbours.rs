//! What a search found, by query.

use crate::{search::Mirror, values::Values};
use std::hint::select_unpredictable;

/// The values of a query and an entry, and their distance.
pub(crate) type Close = [u32; 3];

/// The close entries of each value of the queries.
pub struct Neighbours {
    all: Vec<[u32; 2]>,
    starts: Vec<u32>,
}

impl Neighbours {
    /// `found` has fewer than `u32::MAX / 2` pairs.
    pub(crate) fn new(
        [queries, entries]: [&Values; 2],
        mut found: Vec<Vec<Close>>,
        mirror: Option<Mirror>,
    ) -> Self {
        let (mut starts, mut reversed) = (vec![0; queries.count() + 1], Vec::new());
        for [query, entry, distance] in found.iter_mut().flatten() {
            let mut first = entries.first_place(*entry) as u32;
            if let Some(mirror) = mirror {
                let [one, other] = [(*query, queries.first_place(*query) as u32), (*entry, first)];
                let (earlier, later) = select_unpredictable(one.1 < other.1, (one, other), (other, one));
                (*query, first) = (earlier.0, later.1);
                if mirror == Mirror::All || !entries.copies(earlier.1).is_empty() {
                    starts[later.0 as usize] += 1;
                    reversed.push([later.0, earlier.1, *distance]);
                }
            }
            starts[*query as usize] += 1;
            *entry = first;
        }
        found.push(reversed);
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let mut all = vec![[0; 2]; end as usize];
        for &[query, first, distance] in found.iter().flatten() {
            starts[query as usize] -= 1;
            all[starts[query as usize] as usize] = [distance, first];
        }
        Self { all, starts }
    }

    /// The number of pairs that it holds.
    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The distance and the first place of each, in no order. One comes once for each piece that it shares.
    #[inline]
    pub fn of(&self, value: u32) -> &[[u32; 2]] {
        &self.all[self.starts[value as usize] as usize..self.starts[value as usize + 1] as usize]
    }
}
