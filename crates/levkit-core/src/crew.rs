//! Threads for crates that do not depend on rayon.

use std::sync::{
    Mutex, MutexGuard, PoisonError,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

/// A function that runs some work on each of its threads at once.
#[derive(Clone, Copy, Debug)]
pub struct Crew(pub fn(&(dyn Fn() + Sync)));

impl Crew {
    /// The caller's thread.
    pub const ONE: Self = Self(|work| work());

    /// What `work` makes of each number from 0 on, until `count` or until `goes_on` says no.
    pub fn map<T: Send>(
        self,
        count: usize,
        goes_on: &(dyn Fn() -> bool + Sync),
        work: &(dyn Fn(usize) -> T + Sync),
    ) -> Vec<T> {
        let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        (self.0)(&|| {
            while goes_on()
                && let at = next.fetch_add(1, Relaxed)
                && at < count
            {
                crate::interrupt::check();
                let (result, mut results) = (work(at), locked(&results));
                let len = results.len().max(at + 1);
                results.resize_with(len, || None);
                results[at] = Some(result);
            }
        });
        std::mem::take(&mut *locked(&results)).into_iter().flatten().collect()
    }
}

/// The lock, also after a panic elsewhere.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
