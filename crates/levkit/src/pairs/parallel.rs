//! Many pairs on many threads. Each thread has a batch of its own, and takes runs of pairs until none is left.

use super::job::Job;
use crate::{engine::Engine, parallel, sequence::SequencePair};
use levkit_blocked::Threads;
use levkit_core::input::Input;
use levkit_pairs::{CHUNK, Settled};
use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

/// The most pairs in a run: enough that two threads seldom write to one cache line or want the lock at once.
const LONGEST_RUN: usize = 1024;
/// Shorter runs even out pairs that take long.
const RUNS_PER_THREAD: usize = 16;
/// Fewer symbols than this take less time than waking a thread does.
const FEWEST_SYMBOLS: usize = 4096;

impl<A: Fn(Engine, Input, Input) -> usize + Sync> Job<A> {
    /// [`run`](Self::run), on the current rayon pool.
    pub fn spread<P: SequencePair + Sync, T: Default + Clone + Send>(
        &self,
        pairs: &[P],
        answer: impl Fn(usize) -> T + Sync,
    ) -> Vec<T> {
        let symbols = || pairs.iter().map(P::inputs).map(|(a, b)| a.end() + b.end());
        if pairs.len() < 2
            || pairs.len() < FEWEST_SYMBOLS && symbols().fold(0, usize::saturating_add) < FEWEST_SYMBOLS
        {
            return self.run(pairs.iter(), answer);
        }
        let threads = rayon::current_num_threads();
        // With fewer pairs than threads, the idle ones help with each pair.
        let engine =
            if pairs.len() < threads { self.engine } else { Engine { threads: Threads::ONE, ..self.engine } };
        let run = (pairs.len() / (threads * RUNS_PER_THREAD)).clamp(1, LONGEST_RUN);
        let lanes = self.lanes.filter(|lanes| lanes.repay(engine, pairs, pairs.len() / threads));
        let (next, answers) = (AtomicUsize::new(0), Mutex::new(vec![T::default(); pairs.len()]));
        let locked = || answers.lock().unwrap_or_else(PoisonError::into_inner);
        parallel::together(threads.min(pairs.len()), &|| {
            let starts = std::iter::repeat_with(|| next.fetch_add(run, Relaxed))
                .take_while(|&start| start < pairs.len());
            let runs = starts.map(|start| (start, &pairs[start..pairs.len().min(start + run)]));
            let Some(lanes) = lanes else {
                return runs.for_each(|(start, pairs)| {
                    let alone = |(a, b)| answer((self.alone)(engine, a, b));
                    let found: Vec<T> = pairs.iter().map(P::inputs).map(alone).collect();
                    locked()[start..][..found.len()].clone_from_slice(&found);
                });
            };
            let (mut feeder, mut deliver) =
                (lanes.feeder(engine), |settled: Settled| lanes.store(settled, &mut locked(), &answer));
            for (start, pairs) in runs {
                for (at, chunk) in pairs.chunks(CHUNK).enumerate() {
                    feeder.take(start + at * CHUNK, chunk, &mut deliver);
                }
            }
            feeder.batch.finish(&mut deliver);
        });
        answers.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
