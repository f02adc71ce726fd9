//! The close pairs of two classes.
//!
//! Two rows that share a piece are as close without it. So a bucket is a smaller join of the same kind, and is
//! split again for as long as that is cheaper than comparing all its pairs.

use crate::{
    block::{Block, Part, Record},
    buckets::Buckets,
    neighbours::Close,
    one_edit::Gaps,
    pieces::Probe,
    rows::Rows,
    search::{Search, Shared, Stop},
    tally::Tally,
};
use levkit_core::input::Input;

/// The tallies that stay in the innermost cache while all others pass by.
const TILE: usize = 512;
/// The tallies or strings that are fetched together, so that their cache misses overlap.
const FETCHED: usize = 256;
/// No bucket is split more often, so that the stack stays small.
const DEEPEST: usize = 8;
/// The work between two reports.
const REPORT_EVERY: u64 = 1 << 20;

/// Some rows of a class, in order.
#[derive(Clone, Copy)]
struct Members<'a> {
    ids: &'a [u32],
    tallies: &'a [Tally],
}

impl<'a> Members<'a> {
    #[inline]
    fn split_off(&mut self, count: usize) -> Self {
        let (ids, tallies);
        ((ids, self.ids), (tallies, self.tallies)) = (self.ids.split_at(count), self.tallies.split_at(count));
        Self { ids, tallies }
    }
}

/// The memory of one level of splitting, for each side.
#[derive(Default)]
struct Level {
    buckets: Buckets,
    ids: [Vec<u32>; 2],
    tallies: [Vec<Tally>; 2],
    rests: [Vec<u8>; 2],
}

/// One thread's memory, and what it has found.
#[derive(Default)]
pub(crate) struct Scratch {
    levels: [Level; DEEPEST],
    gaps: Gaps,
    candidates: Vec<([u32; 2], bool)>,
    pub found: Vec<Close>,
}

/// Works on one block.
struct Worker<'a> {
    search: &'a Search<'a>,
    shared: &'a Shared,
    block: &'a Block<'a>,
    /// The pairs whose tallies agree, and whether their rows are their strings.
    candidates: &'a mut Vec<([u32; 2], bool)>,
    found: &'a mut Vec<Close>,
    record: Record,
    spent: u64,
    /// `spent` and the number of `found` at the last report.
    reported: (u64, usize),
}

pub(crate) fn run(
    search: &Search,
    shared: &Shared,
    block: &Block,
    part: &Part,
    scratch: &mut Scratch,
) -> Result<(), Stop> {
    let Scratch { levels, gaps, candidates, found } = scratch;
    let (tallies, reported) = (block.classes.map(|class| &class.tallies[..]), (0, found.len()));
    let mut worker =
        Worker { search, shared, block, candidates, found, record: block.record, spent: 0, reported };
    match part {
        Part::Probe(probe) => worker.probe(levels, block.rows, tallies, probe, block.is_twin)?,
        Part::OneEdit => gaps.search(block.rows, block.cutting.width, block.is_twin, &mut |pair| {
            pair.into_iter().for_each(|pair| worker.propose(pair));
            worker.spend(1)
        })?,
        Part::Rows(part) => {
            let [mut a, mut b] =
                [0, 1].map(|side| Members { ids: block.rows[side].ids, tallies: tallies[side] });
            a.split_off(part.start);
            b.split_off(if block.is_twin { part.start } else { 0 });
            worker.compare_tallies([a.split_off(part.len()), b], false)?;
        }
    }
    worker.compare_strings();
    worker.report()
}

impl Worker<'_> {
    /// Finds the pairs that agree in `probe`.
    fn probe(
        &mut self,
        levels: &mut [Level],
        rows: [Rows; 2],
        tallies: [&[Tally]; 2],
        probe: &Probe,
        is_twin: bool,
    ) -> Result<(), Stop> {
        let (level, deeper) = levels.split_first_mut().expect("a level is left");
        let (is_twin, size) = (is_twin && probe[0] == probe[1], rows[0].size - probe[0].len());
        level.buckets.fill(rows, probe, is_twin);
        // No probe is free, or splitting would never run out of its budget.
        self.spent += 1 + self.block.effort.row * (rows[0].ids.len() + rows[1].ids.len()) as u64;
        let mut done = 0;
        while done < level.buckets.useful().len() {
            let (fetched, each_pair) =
                (level.fetch(done, rows, tallies, is_twin), self.block.cost_of_pair(self.record));
            let Level { buckets, ids, tallies, rests: [first, second] } = &mut *level;
            let mut left =
                [0, usize::from(!is_twin)].map(|side| Members { ids: &ids[side], tallies: &tallies[side] });
            for places in buckets.useful()[done..done + fetched].iter().map(|&bucket| buckets.places(bucket))
            {
                let members = [left[0].split_off(places[0].len()), left[1].split_off(places[1].len())];
                let (whole, splits) = self.block.weigh(places.map(<[u32]>::len), size, is_twin, each_pair);
                if splits && !deeper.is_empty() {
                    let a = rows[0].without(places[0], members[0].ids, probe[0].clone(), first);
                    let b = if is_twin {
                        a
                    } else {
                        rows[1].without(places[1], members[1].ids, probe[1].clone(), second)
                    };
                    if self.split(deeper, [a, b], members.map(|members| members.tallies), is_twin, whole)? {
                        continue;
                    }
                }
                self.compare_tallies(members, is_twin)?;
            }
            done += fetched;
        }
        Ok(())
    }

    /// Tries all probes, and says whether it did. It gives up beyond the `budget`, as it has to on rows that
    /// share most of their pieces.
    fn split(
        &mut self,
        levels: &mut [Level],
        rows: [Rows; 2],
        tallies: [&[Tally]; 2],
        is_twin: bool,
        budget: f32,
    ) -> Result<bool, Stop> {
        let limit = self.spent.saturating_add((budget as u64).saturating_mul(self.block.effort.patience));
        for probe in self.block.cutting.probes(rows[0]) {
            if self.spent > limit {
                return Ok(false);
            }
            self.probe(levels, rows, tallies, &probe, is_twin)?;
        }
        Ok(true)
    }

    /// Makes a candidate of each pair whose tallies agree.
    #[inline(always)]
    fn compare_tallies(&mut self, members: [Members; 2], is_twin: bool) -> Result<(), Stop> {
        // The longer side is the inner loop, whose end the processor cannot foresee.
        let inner = usize::from(members[1].ids.len() > members[0].ids.len());
        let (near, far, most) = (members[inner], members[1 - inner], self.block.most_difference);
        for (start, tile) in (0..).step_by(TILE).zip(near.tallies.chunks(TILE)) {
            for at in if is_twin { start + 1 } else { 0 }..far.ids.len() {
                let (tally, tile) =
                    (far.tallies[at], if is_twin { &tile[..tile.len().min(at - start)] } else { tile });
                let mut done = 0;
                while done < tile.len() {
                    done += tally.skip(&tile[done..], most);
                    for (other, &id) in tile[done..].iter().zip(&near.ids[start + done..]).take(4) {
                        if tally.difference(other) <= most {
                            self.propose(if inner == 0 { [id, far.ids[at]] } else { [far.ids[at], id] });
                        }
                    }
                    done += 4;
                }
                self.record.compared += tile.len() as u64;
                self.spend(tile.len() as u64)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.spent += work;
        if self.spent > self.reported.0 + REPORT_EVERY { self.report() } else { Ok(()) }
    }

    #[cold]
    fn propose(&mut self, ids: [u32; 2]) {
        // Twins have each pair in both orders, and either order finds all.
        if !self.block.is_twin || ids[0] < ids[1] {
            self.candidates.push((ids, false));
            self.spent += self.block.cost_of_distance();
        }
        if self.candidates.len() >= FETCHED {
            self.compare_strings();
        }
    }

    fn compare_strings(&mut self) {
        let (Search { queries, entries, distance, .. }, Block { classes: [first, second], max, .. }) =
            (self.search, self.block);
        if let Some(offset) = self.search.offset {
            self.candidates.retain(|([a, b], _)| {
                let entry = entries.1.first_place(second.first + b) as u32;
                *entries.1.copies(entry).last().unwrap_or(&entry) as usize
                    > offset + queries.1.first_place(first.first + a)
            });
        }
        if entries.1.spelling.keeps_ascii() {
            for ([a, b], is_plain) in &mut *self.candidates {
                *is_plain = first.row(*a).is_ascii() & second.row(*b).is_ascii();
            }
        }
        for ([a, b], is_plain) in self.candidates.drain(..) {
            let values = [first.first + a, second.first + b];
            let (a, b) = match is_plain {
                true => (Input::U8(first.row(a)), Input::U8(second.row(b))),
                false => (
                    queries.0.get(queries.1.first_place(values[0])),
                    entries.0.get(entries.1.first_place(values[1])),
                ),
            };
            match distance(a, b, *max as usize) {
                distance if distance <= *max as usize => {
                    self.found.push([values[0], values[1], distance as u32])
                }
                _ => self.record.misled += 1,
            }
        }
    }

    fn report(&mut self) -> Result<(), Stop> {
        let (_, before) = std::mem::replace(&mut self.reported, (self.spent, self.found.len()));
        self.shared.report(self.search, self.found.len() - before)
    }
}

impl Level {
    /// Copies the members of a few useful buckets from `first` on, and returns the number of buckets.
    fn fetch(&mut self, first: usize, rows: [Rows; 2], tallies: [&[Tally]; 2], is_twin: bool) -> usize {
        let (Self { buckets, ids, .. }, mut count) = (&mut *self, 0);
        ids.iter_mut().for_each(Vec::clear);
        for &bucket in &buckets.useful()[first..] {
            for (ids, places) in ids.iter_mut().zip(buckets.places(bucket)).take(if is_twin { 1 } else { 2 })
            {
                places.iter().for_each(|&place| ids.push(place));
            }
            count += 1;
            if ids[0].len() + ids[1].len() >= FETCHED {
                break;
            }
        }
        for side in 0..2 {
            // Until here, the ids are places.
            self.tallies[side].clear();
            self.tallies[side].extend(self.ids[side].iter().map(|&place| tallies[side][place as usize]));
            self.ids[side].iter_mut().for_each(|id| *id = rows[side].ids[*id as usize]);
        }
        count
    }
}
