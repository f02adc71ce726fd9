//! A pass on several threads: each takes the next strip, and follows the thread above it.
//!
//! A thread waits only for a strip that another has taken and is running, so the pass ends however
//! few of the pool's threads join in.

use crate::pass::{Edge, Pass};
use levkit_antidiagonal::strip::{Block, Strip};
use levkit_core::attempt::Attempt;
use levkit_simd::Backend;
use std::sync::{
    Mutex, OnceLock, PoisonError,
    mpsc::{Receiver, TryRecvError, channel},
};
use std::time::{Duration, Instant};

/// How long a thread polls for the next piece before it sleeps; waking takes much longer than a piece.
const PATIENCE: Duration = Duration::from_millis(2);

pub(crate) fn run(backend: Backend, pass: &Pass, strip: &mut Strip, piece: usize) -> Attempt {
    // Each thread trails the one above by this many columns, so the live width limits their number.
    let trail = strip.height() + (strip.lag() + piece) * Block::COLUMNS;
    let useful =
        (pass.bound.min(pass.coded.b.count()) / trail).min(pass.coded.a.count().div_ceil(strip.height()));
    if useful < 2 || rayon::current_num_threads() < 2 {
        return pass.run(strip);
    }

    let (top, first) = channel();
    top.send(Edge::default()).expect("the receiver is alive");
    drop(top);
    let (next_strip, outcome) = (Mutex::new((0, first)), OnceLock::new());
    let work = |strip: &mut Strip| loop {
        let (bottom, next_top) = channel();
        let (row, top) = {
            let mut next = next_strip.lock().unwrap_or_else(PoisonError::into_inner);
            let row = next.0 + strip.height();
            std::mem::replace(&mut *next, (row, next_top))
        };
        let mut pieces = std::iter::from_fn(|| receive(&top));
        // No top edge means that the pass ended above.
        let Some(first) = pieces.next() else { return };
        // The strip below may finish before it has read all of this one's edge.
        let emit = |edge| drop(bottom.send(edge));
        if let Some(attempt) = pass.sweep(strip, row, first, pieces, piece, emit) {
            outcome.get_or_init(|| attempt);
            return;
        }
    };
    rayon::in_place_scope(|scope| {
        for _ in 1..useful.min(rayon::current_num_threads()) {
            scope.spawn(|_| work(&mut Strip::new(backend, pass.coded)));
        }
        work(strip);
    });
    outcome.into_inner().expect("a strip that emits no edge ends the pass")
}

fn receive(pieces: &Receiver<Edge>) -> Option<Edge> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        match pieces.try_recv() {
            Err(TryRecvError::Empty) => std::thread::yield_now(),
            piece => return piece.ok(),
        }
    }
    pieces.recv().ok()
}
