//! Hands work to the rayon pool from a thread outside it, without ever waiting for a busy pool.
//!
//! A pass borrows its inputs, so it has to outlast every helper that it asks for, even one that the pool
//! starts only much later. A thread of the pool does not wait for that: it runs its own requests itself.
//! So a thread outside offers the whole job to the pool, and takes it back if nobody starts on it.

use std::{
    sync::{Arc, Condvar, Mutex, PoisonError},
    time::Duration,
};

/// Many times as long as an idle thread takes to wake.
const PATIENCE: Duration = Duration::from_millis(2);

pub(crate) fn is_outside_pool() -> bool {
    rayon::current_thread_index().is_none()
}

/// Waits while the pool does `job`, or drops it if the pool is busy.
pub(crate) fn offer(job: Box<dyn FnOnce() + Send>) {
    let offered = Arc::new((Mutex::new(Some(job)), Condvar::new()));
    let (slot, done) = &*Arc::clone(&offered);
    rayon::spawn(move || {
        // The lock is held throughout the job, so the caller's patience only runs out before it starts.
        let mut slot = offered.0.lock().unwrap_or_else(PoisonError::into_inner);
        slot.take().into_iter().for_each(|job| job());
        offered.1.notify_one();
    });
    let slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
    let waited = done.wait_timeout_while(slot, PATIENCE, |job| job.is_some());
    waited.unwrap_or_else(PoisonError::into_inner).0.take();
}
