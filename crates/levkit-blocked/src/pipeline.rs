//! A pass on several threads: each takes the next strip, and follows the thread above it.
//!
//! A thread waits only for a strip that another has taken and is running, so the pass ends however
//! few of the pool's threads join in.

use crate::{
    checkpoints::Checkpoints,
    pass::{Edge, Pass},
};
use levkit_antidiagonal::sweep::{AnySweep, BLOCK, Block, Shape, Sweep};
use levkit_core::attempt::Attempt;
use std::sync::{
    Mutex, OnceLock, PoisonError,
    mpsc::{Receiver, TryRecvError, channel},
};
use std::time::{Duration, Instant};

/// How long a thread polls for the next piece before it sleeps; waking takes much longer than a piece.
const PATIENCE: Duration = Duration::from_millis(2);

pub(crate) fn run<'a, B: Block>(
    pass: &Pass,
    strip: &mut dyn Sweep<Block = B>,
    new_sweep: &(dyn Fn() -> AnySweep<'a, B> + Sync),
    piece: usize,
    keep: &Checkpoints<B>,
) -> Attempt {
    // Each thread trails the one above by this many columns, so the live width limits their number.
    let Shape { rows, height, lag, .. } = pass.shape;
    let trail = height + (lag + piece) * BLOCK;
    let useful = (pass.width() / trail).min(rows.div_ceil(height));
    if useful < 2 || rayon::current_num_threads() < 2 {
        return pass.run(strip, keep);
    }

    let (top, first) = channel();
    top.send(Edge::FIRST).expect("the receiver is alive");
    drop(top);
    let (next_top, outcome) = (Mutex::new(first), OnceLock::new());
    let work = |strip: &mut dyn Sweep<Block = B>| loop {
        let (bottom, below) = channel();
        let top = std::mem::replace(&mut *next_top.lock().unwrap_or_else(PoisonError::into_inner), below);
        let mut pieces = std::iter::from_fn(|| receive(&top));
        // No top edge means that the pass ended above.
        let Some(first) = pieces.next() else { return };
        let emit = |edge| {
            keep.offer(&edge);
            // The strip below may finish before it has read all of this one's edge.
            drop(bottom.send(edge));
        };
        if let Some(attempt) = pass.sweep(strip, first, pieces, piece, emit) {
            outcome.get_or_init(|| attempt);
            return;
        }
    };
    rayon::in_place_scope(|scope| {
        for _ in 1..useful.min(rayon::current_num_threads()) {
            scope.spawn(|_| work(&mut *new_sweep()));
        }
        work(strip);
    });
    outcome.into_inner().expect("a strip that emits no edge ends the pass")
}

fn receive<T>(pieces: &Receiver<T>) -> Option<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        match pieces.try_recv() {
            Err(TryRecvError::Empty) => std::thread::yield_now(),
            piece => return piece.ok(),
        }
    }
    pieces.recv().ok()
}
