//! A join for each group of rows that agree in their exact cells.
//!
//! The pairs have to come in the order of the left rows, in which the groups are mixed. So all groups are joined for
//! a *window* of left rows, and then sorted. A window that has too many pairs starts again, smaller.

use super::{Records, link::Link};
use crate::{
    join::{Join, SLICE, Visit},
    matcher::{Found, Matcher},
};
use levkit_core::{crew::Crew, numbering::Numbering};
use std::{
    ops::{ControlFlow, Range},
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
};

/// A group with this many rows has work for several threads.
const LARGE: usize = 4096;

/// The left rows and the right rows of a group.
type Group = [Vec<usize>; 2];

/// Shows `visit` the pairs in order. Returns whether they were all.
pub(super) fn pairs(link: &Link, visit: Visit) -> bool {
    let (left, right, has_ended) = (link.left, link.right.unwrap_or(link.left), AtomicBool::new(false));
    let watcher = |done| {
        let flow = (link.watcher)(done);
        has_ended.fetch_or(flow.is_break(), Relaxed);
        flow
    };
    let link = &Link { watcher: &watcher, ..link.clone() };
    let is_whole = if left.groups.all.is_empty() && right.groups.all.is_empty() {
        let matcher =
            Matcher::of_texts(&mut (0..right.len()).map(|row| right.texts.get(row)), link.scoring.clone());
        let queries = link.right.map(|_| (0..left.len()).map(|row| left.texts.get(row)).collect());
        Join { queries, watcher: link.watcher, crew: link.crew, ..matcher.self_join(link.cutoff) }
            .run(true, visit)
    } else {
        in_windows(link, &groups(left, link.right), &has_ended, visit)
    };
    is_whole && !has_ended.load(Relaxed)
}

/// Those that can have a pair.
fn groups(left: &Records, right: Option<&Records>) -> Vec<Group> {
    let (mut numbers, mut groups) = (Numbering::default(), Vec::<Group>::new());
    for (side, records) in [left, right.unwrap_or(left)].into_iter().enumerate() {
        for row in (0..records.len()).filter(|&row| !records.texts.get(row).is_empty()) {
            let number = numbers.add_item(records.groups.get(row));
            groups.resize_with(numbers.count(), Group::default);
            groups[number][side].push(row);
        }
    }
    groups.retain(|[lefts, rights]| lefts.len().min(rights.len()) > usize::from(right.is_none()));
    groups
}

fn in_windows(link: &Link, groups: &[Group], has_ended: &AtomicBool, visit: Visit) -> bool {
    let rows = link.left.len();
    // Each window prepares its groups again. With room for as many pairs as there are rows, that is a small part.
    let room = link.room + (rows + link.right.map_or(0, Records::len)).min(link.room.saturating_mul(1 << 10));
    let (mut start, mut size) = (0, rows);
    while start < rows {
        let window = Window {
            link,
            rows: start..rows.min(start + size),
            room: if size == 1 { usize::MAX } else { room },
            held: AtomicUsize::new(0),
            done: AtomicUsize::new(start),
        };
        let mut pairs =
            link.crew.map(groups.len(), &|| window.goes_on(0), &|at| window.pairs(&groups[at])).concat();
        if has_ended.load(Relaxed) {
            return false;
        }
        if window.held.load(Relaxed) > window.room {
            size = size.div_ceil(8);
            continue;
        }
        pairs.sort_by_key(|&(row, _)| row);
        if !pairs.chunks(SLICE).all(&mut *visit) {
            return false;
        }
        (start, size) = (window.rows.end, if pairs.len() < room / 4 { rows.min(2 * size) } else { size });
    }
    true
}

struct Window<'a> {
    link: &'a Link<'a>,
    rows: Range<usize>,
    room: usize,
    held: AtomicUsize,
    /// The left rows before the window, and those of its finished groups.
    done: AtomicUsize,
}

impl Window<'_> {
    fn goes_on(&self, more_done: usize) -> bool {
        self.held.load(Relaxed) <= self.room
            && (self.link.watcher)(self.done.load(Relaxed) + more_done).is_continue()
    }

    fn pairs(&self, [lefts, rights]: &Group) -> Vec<(usize, Found)> {
        let (link, mut pairs) = (self.link, Vec::new());
        let [first, end] =
            [self.rows.start, self.rows.end].map(|bound| lefts.partition_point(|&row| row < bound));
        if first == end {
            return pairs;
        }
        let right = link.right.unwrap_or(link.left);
        let matcher =
            Matcher::of_texts(&mut rights.iter().map(|&row| right.texts.get(row)), link.scoring.clone());
        let mut keep = |found: &[(usize, Found)]| {
            pairs.extend(
                found
                    .iter()
                    .map(|&(at, found)| (lefts[first + at], Found { index: rights[found.index], ..found })),
            );
            self.held.fetch_add(found.len(), Relaxed);
            self.goes_on(0)
        };
        if link.right.is_none() && end - first < lefts.len() {
            let of_entry = |at| {
                matcher.matches_of_entry(first + at, link.cutoff).into_iter().map(move |found| (at, found))
            };
            (0..end - first).all(|at| keep(&of_entry(at).collect::<Vec<_>>()));
        } else {
            let queries =
                link.right.map(|_| lefts[first..end].iter().map(|&row| link.left.texts.get(row)).collect());
            let watcher =
                &|done| if self.goes_on(done) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
            let crew = if lefts.len().max(rights.len()) >= LARGE { link.crew } else { Crew::ONE };
            Join { queries, watcher, crew, ..matcher.self_join(link.cutoff) }.run(false, &mut keep);
        }
        self.done.fetch_add(end - first, Relaxed);
        pairs
    }
}
