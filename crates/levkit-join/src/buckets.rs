//! Sorts the rows of two sides into buckets, by the hash of a piece.

use crate::rows::{Rows, hash};
use std::ops::Range;

/// The most slots that the cache holds. Up to there, a table is sparse enough to turn most strangers away.
const CACHED_SLOTS: usize = 1 << 16;

/// Sorts `items` by their key, and keeps their order. Turns the `counts` of the keys into their starts.
#[inline]
pub(crate) fn arrange<T>(
    counts: &mut [u32],
    items: impl DoubleEndedIterator<Item = (u32, T)>,
    into: &mut [T],
) {
    let mut end = 0;
    for count in &mut *counts {
        end += *count;
        *count = end;
    }
    for (key, item) in items.rev() {
        counts[key as usize] -= 1;
        into[counts[key as usize] as usize] = item;
    }
}

/// The rows of one side that are in a bucket.
#[derive(Default)]
struct Side {
    /// The bucket and the place of each.
    members: Vec<(u32, u32)>,
    starts: Vec<u32>,
    places: Vec<u32>,
}

impl Side {
    fn arrange(&mut self, members: usize, buckets: u32) {
        self.starts.clear();
        self.starts.resize(buckets as usize + 2, 0);
        self.members[..members].iter().for_each(|&(bucket, _)| self.starts[bucket as usize] += 1);
        self.places.resize(members, 0);
        arrange(&mut self.starts, self.members[..members].iter().copied(), &mut self.places);
    }

    #[inline]
    fn bucket(&self, bucket: u32) -> &[u32] {
        &self.places[self.starts[bucket as usize] as usize..self.starts[bucket as usize + 1] as usize]
    }
}

/// Rows with equal pieces share a bucket. So may others.
#[derive(Default)]
pub(crate) struct Buckets {
    /// The bucket of each hash, from 1.
    slots: Vec<u32>,
    sides: [Side; 2],
    /// Those that have a pair.
    useful: Vec<u32>,
    is_twin: bool,
}

impl Buckets {
    /// Sorts `rows` by their `pieces`. Where the sides are twins, they are the same rows with the same piece.
    pub fn fill(&mut self, rows: [Rows; 2], pieces: &[Range<usize>; 2], is_twin: bool) {
        let small = usize::from(rows[1].ids.len() < rows[0].ids.len());
        let (count, larger) = (rows[small].ids.len(), rows[1 - small].ids.len());
        let slots = (4 * count).max((16 * count).min(4 * larger).min(CACHED_SLOTS)).next_power_of_two();
        self.slots.clear();
        self.slots.resize(slots, 0);
        let (table, shift) = (&mut self.slots[..], 64 - slots.ilog2());
        let slot = |side: usize| {
            let (Rows { bytes, size, .. }, start, len) = (rows[side], pieces[side].start, pieces[side].len());
            #[inline(always)]
            move |place: usize| (hash(&bytes[place * size + start..], len) >> shift) as usize
        };

        // No branch in these loops depends on a row.
        let (side, slot_of, mut buckets) = (&mut self.sides[small], slot(small), 0);
        side.members.resize(count, (0, 0));
        for (place, member) in side.members.iter_mut().enumerate() {
            let slot = &mut table[slot_of(place)];
            buckets += u32::from(*slot == 0);
            *slot = std::hint::select_unpredictable(*slot == 0, buckets, *slot);
            *member = (*slot, place as u32);
        }
        side.arrange(count, buckets);
        if !is_twin {
            let (side, slot_of, mut found) = (&mut self.sides[1 - small], slot(1 - small), 0);
            side.members.resize(larger.max(side.members.len()), (0, 0));
            for place in 0..larger {
                let bucket = table[slot_of(place)];
                side.members[found] = (bucket, place as u32);
                found += usize::from(bucket != 0);
            }
            side.arrange(found, buckets);
        }

        let (deciding, mut useful) = (&self.sides[if is_twin { 0 } else { 1 - small }], 0);
        self.useful.resize(buckets as usize, 0);
        for (bucket, ends) in (1..=buckets).zip(deciding.starts[1..].windows(2)) {
            self.useful[useful] = bucket;
            useful += usize::from(ends[1] - ends[0] > u32::from(is_twin));
        }
        self.useful.truncate(useful);
        self.is_twin = is_twin;
    }

    /// The buckets that have a pair.
    pub fn useful(&self) -> &[u32] {
        &self.useful
    }

    /// The places of a bucket's rows on both sides, in order.
    #[inline(always)]
    pub fn places(&self, bucket: u32) -> [&[u32]; 2] {
        [self.sides[0].bucket(bucket), self.sides[usize::from(!self.is_twin)].bucket(bucket)]
    }
}

#[cfg(test)]
mod tests {
    use super::{Buckets, Rows};

    #[test]
    fn rows_meet_by_their_pieces() {
        let a = Rows { bytes: b"abXcdXabY........", size: 3, ids: &[0, 1, 2] };
        let b = Rows { bytes: b"..ef..ab..gh..ij........", size: 4, ids: &[0, 1, 2, 3] };
        let mut buckets = Buckets::default();
        buckets.fill([a, b], &[0..2, 2..4], false);
        assert!(
            buckets
                .useful()
                .iter()
                .map(|&bucket| buckets.places(bucket))
                .any(|[a, b]| a.contains(&0) && a.contains(&2) && b.contains(&1))
        );
    }
}
