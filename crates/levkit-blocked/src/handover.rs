//! Hands work to the rayon pool from a thread outside it, without ever waiting for a busy pool.
//!
//! A pass borrows its inputs, so it has to outlast every helper that it asks for, even one that the pool
//! starts only much later. A thread of the pool does not wait for that: it runs its own requests itself.
//! So a thread outside offers the whole job to the pool, and takes it back if nobody starts on it.

use std::{
    sync::{Arc, Mutex, PoisonError, mpsc::channel},
    time::Duration,
};

/// Many times as long as an idle thread takes to wake.
const PATIENCE: Duration = Duration::from_millis(2);

pub(crate) fn is_outside_pool() -> bool {
    rayon::current_thread_index().is_none()
}

/// Starts `job` on the pool and returns `true`, or drops it if the pool is busy.
pub(crate) fn offer(job: Box<dyn FnOnce() + Send>) -> bool {
    let (offered, (started, has_started)) = (Arc::new(Mutex::new(Some(job))), channel());
    let take = move || offered.lock().unwrap_or_else(PoisonError::into_inner).take();
    let take_back = take.clone();
    rayon::spawn(move || {
        if let Some(job) = take() {
            // The caller may have stopped waiting, and then sees that the job is gone.
            let _ = started.send(());
            job();
        }
    });
    has_started.recv_timeout(PATIENCE).is_ok() || take_back().is_none()
}
