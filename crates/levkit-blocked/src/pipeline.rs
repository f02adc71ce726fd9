//! A pass on several threads. A few strips are open at a time, each following the one above, and a thread
//! sweeps any that has enough of its top edge.
//!
//! There are more open strips than threads, so a fast core is not held to the pace of a slow one. No strip
//! belongs to a thread, so the pass ends however few of the pool's threads join in.

use crate::{
    checkpoints::Checkpoints,
    edge::Edge,
    pass::{Pass, Progress, Stop},
    sweep::{AnySweep, NewSweep, Shape, Sweep},
    tray::{Giver, Taker, hand_on},
};
use levkit_antidiagonal::edge::BLOCK;
use levkit_core::attempt::Attempt;
use std::sync::{Mutex, OnceLock, PoisonError, TryLockError};
use std::time::{Duration, Instant};

const STRIPS_PER_THREAD: usize = 3;
/// A narrow pass hands on smaller pieces, so that it has room for more strips. Below some size, the handing on
/// costs too much. Both are set by the peer benchmark's `par_distance` rows.
const PIECES_PER_STRIP: usize = 16;
const FEWEST_CELLS: usize = 1 << 19;
/// How long a thread polls for work before it naps; waking takes much longer than a piece.
const PATIENCE: Duration = Duration::from_millis(2);
const NAP: Duration = Duration::from_micros(100);

pub(crate) fn run(
    pass: &Pass,
    strip: &mut dyn Sweep,
    new_sweep: NewSweep,
    most_blocks: usize,
    keep: &Checkpoints,
) -> Attempt {
    let Shape { rows, height, lag, .. } = pass.shape;
    let piece =
        (pass.width() / (PIECES_PER_STRIP * BLOCK)).max(FEWEST_CELLS / (height * BLOCK)).min(most_blocks);
    // Each strip trails the one above by this many columns, so the live width limits their number.
    let trail = height + (lag + piece) * BLOCK;
    let useful = (pass.width() / trail).min(rows.div_ceil(height));
    if useful < 2 || rayon::current_num_threads() < 2 {
        return pass.run(strip, keep);
    }

    let (top, first) = hand_on();
    top.give(Edge::FIRST);
    drop(top);
    let (tiles, threads) = (piece.div_ceil(pass.shape.tile), useful.min(rayon::current_num_threads()));
    let pipeline = Pipeline { pass, keep, tiles, next_top: Mutex::new(first), outcome: OnceLock::new() };
    let seat = |_| Mutex::new(Seat { sweep: new_sweep(), strip: Some(pipeline.next_strip()) });
    let seats: Vec<_> = (0..(useful + 1).min(STRIPS_PER_THREAD * threads)).map(seat).collect();
    rayon::in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| pipeline.work(&seats)));
        pipeline.work(&seats);
    });
    pipeline.outcome.into_inner().expect("a strip that hands on no edge ends the pass")
}

struct Pipeline<'a> {
    pass: &'a Pass,
    keep: &'a Checkpoints,
    /// The tiles between two hand-overs.
    tiles: usize,
    /// The top edge of the first strip that is not open yet.
    next_top: Mutex<Taker>,
    outcome: OnceLock<Attempt>,
}

/// Takes one strip after another, and none once the pass has ended.
struct Seat<'a> {
    sweep: AnySweep<'a>,
    strip: Option<OpenStrip>,
}

struct OpenStrip {
    top: Taker,
    bottom: Giver,
    progress: Option<Progress>,
}

impl Pipeline<'_> {
    fn next_strip(&self) -> OpenStrip {
        let (bottom, below) = hand_on();
        let top =
            std::mem::replace(&mut *self.next_top.lock().unwrap_or_else(PoisonError::into_inner), below);
        OpenStrip { top, bottom, progress: None }
    }

    fn work(&self, seats: &[Mutex<Seat>]) {
        let (mut open, mut last_busy) = (true, Instant::now());
        while std::mem::take(&mut open) {
            for seat in seats {
                match seat.try_lock() {
                    Ok(mut seat) => {
                        while self.step(&mut seat) {
                            last_busy = Instant::now();
                        }
                        open |= seat.strip.is_some();
                    }
                    Err(TryLockError::WouldBlock) => open = true,
                    Err(TryLockError::Poisoned(_)) => return,
                }
            }
            if last_busy.elapsed() < PATIENCE { std::thread::yield_now() } else { std::thread::sleep(NAP) }
        }
    }

    /// Sweeps a piece if the seat's strip has enough of its top edge, and returns whether it had.
    fn step(&self, Seat { sweep, strip: seated }: &mut Seat) -> bool {
        let Some(strip) = seated else { return false };
        let (piece, is_complete) = strip.top.take();
        match (piece, &mut strip.progress) {
            (Some(piece), Some(progress)) => progress.top.words.extend(piece.words),
            (Some(piece), None) => strip.progress = Some(self.pass.enter(&mut **sweep, piece)),
            (None, _) => {}
        }
        let Some(progress) = &mut strip.progress else {
            // No top edge at all means that the pass ended above.
            seated.take_if(|_| is_complete);
            return is_complete;
        };
        if !is_complete && (self.pass.is_last(progress) || !progress.has_ahead(self.tiles)) {
            return false;
        }
        let stop = self.pass.advance(&mut **sweep, progress, self.tiles);
        if let Stop::Ended(attempt) = stop {
            self.outcome.get_or_init(|| attempt);
            *seated = None;
            return true;
        }
        if let Some(piece) = progress.take_bottom() {
            self.keep.offer(&piece);
            strip.bottom.give(piece);
        }
        if let Stop::Crossed = stop {
            *seated = Some(self.next_strip());
        }
        true
    }
}
