//! The close pairs of two classes.
//!
//! Two rows that share a piece are as close without it. So a bucket is a smaller join of the same kind, and is
//! split again for as long as that is cheaper than comparing all its pairs.

use crate::{
    buckets::Buckets,
    neighbours::Close,
    pieces::{Cutting, Probe},
    rows::{Rest, Rows},
    search::{Block, Search, Shared, Stop},
    tally::Tally,
};
use levkit_core::input::Input;

/// The tallies that stay in the innermost cache while all others pass by.
const TILE: usize = 512;
/// No bucket is split more often, so that the stack stays small.
const DEEPEST: usize = 8;
/// The work between two reports.
const REPORT_EVERY: u64 = 1 << 20;

/// The memory of one level of splitting.
#[derive(Default)]
struct Level {
    buckets: Buckets,
    rests: [Rest; 2],
}

/// One thread's memory, and what it has found.
#[derive(Default)]
pub(crate) struct Scratch {
    levels: [Level; DEEPEST],
    tile: Vec<Tally>,
    ids: [Vec<u32>; 2],
    pub found: Vec<Close>,
}

/// Work is counted in comparisons of two tallies, which take about a nanosecond.
#[derive(Clone, Copy)]
pub(crate) struct Record {
    /// The pairs of tallies that were compared, and those that agreed although their strings are not close.
    pub compared: u64,
    pub misled: u64,
}

impl Block<'_> {
    fn cost_of_distance(&self) -> u64 {
        40 + self.classes[0].len as u64
    }

    /// What it costs to compare all pairs of a bucket, and whether splitting it promises to be cheaper.
    #[inline]
    pub(crate) fn weigh(
        &self,
        search: &Search,
        counts: [usize; 2],
        size: usize,
        is_twin: bool,
        record: Record,
    ) -> (u64, bool) {
        let [a, b] = counts.map(|count| count as u64);
        let pairs = (a * b) >> u32::from(is_twin);
        let whole =
            pairs as f32 * (1.0 + (self.cost_of_distance() * record.misled) as f32 / record.compared as f32);
        let splitting = |probes: usize| {
            let rows = if is_twin { a } else { a + b };
            search.effort.split as f32
                + probes as f32 * rows as f32 * (search.effort.row * (64 + size as u64)) as f32 / 64.0
        };
        (
            whole as u64,
            whole > search.effort.split as f32
                && self.cutting.count(size).is_some_and(|probes| splitting(probes) < whole),
        )
    }
}

/// Works on one block.
pub(crate) struct Worker<'a> {
    search: &'a Search<'a>,
    shared: &'a Shared,
    block: &'a Block<'a>,
    cutting: Cutting,
    tile: &'a mut Vec<Tally>,
    ids: &'a mut [Vec<u32>; 2],
    found: &'a mut Vec<Close>,
    record: Record,
    spent: u64,
    /// `spent` and the number of `found` at the last report.
    reported: (u64, usize),
}

/// Which part of a block to do.
pub(crate) enum Part {
    Probe(Probe),
    /// These rows of the first class against all of the second.
    Rows(std::ops::Range<usize>),
}

pub(crate) fn run(
    search: &Search,
    shared: &Shared,
    block: &Block,
    part: &Part,
    scratch: &mut Scratch,
) -> Result<(), Stop> {
    let Scratch { levels, tile, ids, found } = scratch;
    let (Block { rows, cutting, record, is_twin, .. }, reported) = (*block, (0, found.len()));
    let mut worker = Worker { search, shared, block, cutting, tile, ids, found, record, spent: 0, reported };
    match part {
        Part::Probe(probe) => worker.probe(levels, rows, probe, is_twin)?,
        Part::Rows(part) => {
            let others = &rows[1].ids[if is_twin { part.start } else { 0 }..];
            worker.compare_all([&rows[0].ids[part.clone()], others], false)?;
        }
    }
    worker.report()
}

impl Worker<'_> {
    /// Finds the pairs that agree in `probe`.
    fn probe(
        &mut self,
        levels: &mut [Level],
        rows: [Rows; 2],
        probe: &Probe,
        is_twin: bool,
    ) -> Result<(), Stop> {
        let (Level { buckets, rests: [first, second] }, deeper) =
            levels.split_first_mut().expect("a level is left");
        let (is_twin, size) = (is_twin && probe[0] == probe[1], rows[0].size - probe[0].len());
        buckets.fill(rows, probe, is_twin);
        self.spent += self.search.effort.row * (rows[0].ids.len() + rows[1].ids.len()) as u64;
        for places in buckets.each() {
            let (whole, splits) =
                self.block.weigh(self.search, places.map(<[u32]>::len), size, is_twin, self.record);
            if splits && !deeper.is_empty() {
                let a = rows[0].without(places[0], probe[0].clone(), first);
                let b = if is_twin { a } else { rows[1].without(places[1], probe[1].clone(), second) };
                if self.split(deeper, [a, b], is_twin, whole)? {
                    continue;
                }
            }
            let mut ids = std::mem::take(self.ids);
            for ((ids, places), rows) in ids.iter_mut().zip(places).zip(rows) {
                ids.clear();
                ids.extend(places.iter().map(|&place| rows.ids[place as usize]));
            }
            self.compare_all([&ids[0], &ids[1]], is_twin)?;
            *self.ids = ids;
        }
        Ok(())
    }

    /// Tries all probes, and says whether it did. It gives up beyond the `budget`, as it has to on rows that
    /// share most of their pieces.
    fn split(
        &mut self,
        levels: &mut [Level],
        rows: [Rows; 2],
        is_twin: bool,
        budget: u64,
    ) -> Result<bool, Stop> {
        let limit = self.spent.saturating_add(budget.saturating_mul(self.search.effort.patience));
        for probe in self.cutting.probes(rows[0]) {
            if self.spent > limit {
                return Ok(false);
            }
            self.probe(levels, rows, &probe, is_twin)?;
        }
        Ok(true)
    }

    /// Compares the tallies of all pairs of `ids`, which are in order, and then the strings where those agree.
    fn compare_all(&mut self, ids: [&[u32]; 2], is_twin: bool) -> Result<(), Stop> {
        let (block, inner) = (self.block, usize::from(ids[1].len() < ids[0].len()));
        let (tallies, mut tile) = (block.classes.map(|class| &class.tallies[..]), std::mem::take(self.tile));
        for (start, near) in (0..).step_by(TILE).zip(ids[inner].chunks(TILE)) {
            tile.clear();
            tile.extend(near.iter().map(|&id| tallies[inner][id as usize]));
            for (at, &far) in ids[1 - inner].iter().enumerate().skip(if is_twin { start + 1 } else { 0 }) {
                let count = if is_twin { tile.len().min(at - start) } else { tile.len() };
                let (tally, mut from) = (tallies[1 - inner][far as usize], 0);
                while let Some(found) = agreeing(&tile[from..count], tally, block.most_difference) {
                    let id = near[from + found];
                    self.compare(if inner == 0 { [id, far] } else { [far, id] });
                    from += found + 1;
                }
                self.record.compared += count as u64;
                self.spent += count as u64;
                if self.spent > self.reported.0 + REPORT_EVERY {
                    self.report()?;
                }
            }
        }
        *self.tile = tile;
        Ok(())
    }

    #[inline(never)]
    fn compare(&mut self, ids: [u32; 2]) {
        let (Search { queries, entries, distance, .. }, block) = (self.search, self.block);
        // Twins have each pair in both orders, and either order finds all.
        if block.is_twin && ids[0] >= ids[1] {
            return;
        }
        let [first, second] = block.classes;
        let ([a, b], values) =
            ([first.row(ids[0]), second.row(ids[1])], [first.first + ids[0], second.first + ids[1]]);
        let (a, b) = match entries.1.spelling.keeps_ascii() && a.is_ascii() && b.is_ascii() {
            true => (Input::U8(a), Input::U8(b)),
            false => (
                queries.0.get(queries.1.places(values[0])[0] as usize),
                entries.0.get(entries.1.places(values[1])[0] as usize),
            ),
        };
        self.spent += block.cost_of_distance();
        match distance(a, b, block.max as usize) {
            distance if distance <= block.max as usize => {
                self.found.push([values[0], values[1], distance as u32])
            }
            _ => self.record.misled += 1,
        }
    }

    fn report(&mut self) -> Result<(), Stop> {
        let (_, before) = std::mem::replace(&mut self.reported, (self.spent, self.found.len()));
        self.shared.report(self.search, self.found.len() - before)
    }
}

/// The first of `tile` that differs from `tally` by `most` or less.
#[inline(always)]
fn agreeing(tile: &[Tally], tally: Tally, most: u32) -> Option<usize> {
    tile.iter().position(|other| tally.difference(other) <= most)
}
