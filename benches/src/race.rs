//! Times contestants in turn, after checking that they agree.

use crate::median;
use std::{hint::black_box, time::Instant};

/// Each sample repeats the workload for at least this many seconds.
const SAMPLE_SECONDS: f64 = 0.01;
const FEWEST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 21;
/// Rounds beyond the fewest stop after this many seconds.
const RACE_SECONDS: f64 = 3.0;
/// A peer this many times slower than the fastest is timed only once.
const HOPELESS: f64 = 3.0;

/// Runs the workload some number of times; returns the seconds and an answer for each item.
type Run<'a> = Box<dyn FnMut(usize) -> (f64, Vec<usize>) + 'a>;

/// One way to do a workload.
pub struct Contestant<'a> {
    name: &'static str,
    run: Run<'a>,
}

impl<'a> Contestant<'a> {
    /// Calls `answer` on each item.
    pub fn new<I>(name: &'static str, items: &'a [I], answer: impl Fn(&I) -> usize + 'a) -> Self {
        Self::self_timed(name, move |repeats| {
            let mut answers = vec![usize::MAX; items.len()];
            let start = Instant::now();
            for _ in 0..repeats {
                for (item, slot) in black_box(items).iter().zip(&mut answers) {
                    *slot = answer(item);
                }
                black_box(&mut answers);
            }
            (start.elapsed().as_secs_f64(), answers)
        })
    }

    /// Calls `answers`, which does all the items at once.
    pub fn at_once<T>(name: &'static str, answers: impl Fn() -> Vec<T> + 'a, number: fn(T) -> usize) -> Self
    where
        T: 'a,
    {
        Self::self_timed(name, move |repeats| {
            let start = Instant::now();
            let last = (0..repeats).fold(Vec::new(), |_, _| black_box(answers()));
            (start.elapsed().as_secs_f64(), last.into_iter().map(number).collect())
        })
    }

    /// Two threads that each call `answers` and share nothing: what the machine gives two cores at that moment.
    pub fn side_by_side(answers: impl Fn() -> Vec<usize> + Sync + 'a) -> Self {
        Self::self_timed("two separate calls", move |repeats| {
            let timed = || {
                let start = Instant::now();
                let last = (0..repeats).fold(Vec::new(), |_, _| black_box(answers()));
                (start.elapsed().as_secs_f64(), last)
            };
            let (first, second) = std::thread::scope(|scope| {
                let other = scope.spawn(timed);
                (timed(), other.join().expect("no panic"))
            });
            (1.0 / (1.0 / first.0 + 1.0 / second.0), first.1)
        })
    }

    /// Leaves the clock to `run`, which takes the repeats and returns their seconds and the answers.
    pub fn self_timed(name: &'static str, run: impl FnMut(usize) -> (f64, Vec<usize>) + 'a) -> Self {
        Self { name, run: Box::new(run) }
    }
}

/// A contestant's median seconds for one item.
#[derive(Clone, Copy)]
pub struct Time {
    /// The contestant.
    pub name: &'static str,
    /// The time.
    pub seconds: f64,
}

/// The times of `ours` in order, and those of `peers`, fastest first.
pub fn race<'a>(row: &str, ours: Vec<Contestant<'a>>, peers: Vec<Contestant<'a>>) -> (Vec<Time>, Vec<Time>) {
    let own = ours.len();
    let mut all: Vec<_> = ours.into_iter().chain(peers).collect();
    let mut expected = None;
    let mut first = Vec::new();
    for contestant in &mut all {
        let (seconds, answers) = (contestant.run)(1);
        if *expected.get_or_insert_with(|| answers.clone()) != answers {
            crate::fail(&format!("{row}: {} disagrees with the first contestant", contestant.name));
        }
        first.push(seconds);
    }
    let fastest_peer = first[own..].iter().copied().fold(f64::MAX, f64::min);
    let mut samples = vec![Vec::new(); all.len()];
    let start = Instant::now();
    for round in 0..MOST_ROUNDS {
        if round >= FEWEST_ROUNDS && start.elapsed().as_secs_f64() > RACE_SECONDS {
            break;
        }
        for (at, contestant) in all.iter_mut().enumerate() {
            if at < own || first[at] < (HOPELESS * fastest_peer).max(SAMPLE_SECONDS) {
                let repeats = (SAMPLE_SECONDS / first[at]).ceil() as usize;
                samples[at].push((contestant.run)(repeats).0 / repeats as f64);
            }
        }
    }
    let items = expected.map_or(1, |answers| answers.len()) as f64;
    let time = |(at, samples): (usize, &mut Vec<f64>)| {
        let seconds = if samples.is_empty() { first[at] } else { median(samples) };
        Time { name: all[at].name, seconds: seconds / items }
    };
    let mut ours: Vec<_> = samples.iter_mut().enumerate().map(time).collect();
    let mut peers = ours.split_off(own);
    peers.sort_by(|x, y| x.seconds.total_cmp(&y.seconds));
    (ours, peers)
}
