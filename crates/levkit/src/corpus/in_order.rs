//! Finds the matches of many queries on a join's threads, and hands them over in order.

use super::{join::Joining, lookup::Match};
use std::{
    ops::Range,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

/// The runs of queries between two deliveries.
const RUNS: usize = 64;

/// Replaces the matches by those of a query, and says whether they are final. `None` stops the join.
pub(super) type Find<'a> = &'a (dyn Fn(usize, &mut Vec<Match>) -> Option<bool> + Sync);

/// Takes a query, its matches and whether they are final; or `None` before a longer search. `None` stops the join.
pub(super) type Take<'a> = &'a mut dyn FnMut(Option<(usize, &[Match], bool)>) -> Option<()>;

/// The matches of some queries in a row, and for each where they end and whether they are final.
#[derive(Default)]
struct Run {
    matches: Vec<Match>,
    ends: Vec<(usize, bool)>,
    is_stopped: bool,
}

impl Joining<'_> {
    pub fn in_order(self, mut queries: Range<usize>, find: Find, take: Take) -> Option<()> {
        let longest = (queries.len() / RUNS).clamp(1, self.join.tuning.run);
        let mut size = if self.join.is_awaited { 1 } else { longest };
        while !queries.is_empty() {
            let (held, room, first) = (AtomicUsize::new(0), self.room() / 4, queries.start);
            let runs = self.join.crew.map(
                RUNS.min(queries.len().div_ceil(size)),
                &|| held.load(Relaxed) <= room,
                &|at| {
                    let (mut run, mut matches, mut counted) = (Run::default(), Vec::new(), 0);
                    for query in (first + at * size..queries.end).take(size) {
                        let Some(is_final) = find(query, &mut matches) else {
                            return Run { is_stopped: true, ..run };
                        };
                        run.matches.extend(&matches);
                        run.ends.push((run.matches.len(), is_final));
                        if run.matches.len() - counted > room / RUNS {
                            let more = run.matches.len() - std::mem::replace(&mut counted, run.matches.len());
                            if held.fetch_add(more, Relaxed) + more > room {
                                break;
                            }
                        }
                    }
                    run
                },
            );
            // What follows a run that ran out of room is found again.
            let complete = runs.iter().take_while(|run| run.ends.len() == size).count();
            for run in runs.iter().take(complete + 1) {
                let mut start = 0;
                for (&(end, is_final), query) in run.ends.iter().zip(&mut queries) {
                    take(Some((query, &run.matches[std::mem::replace(&mut start, end)..end], is_final)))?;
                }
                (!run.is_stopped).then_some(())?;
            }
            take(None)?;
            size = (2 * (queries.start - first) / RUNS).clamp(1, longest);
        }
        Some(())
    }
}
