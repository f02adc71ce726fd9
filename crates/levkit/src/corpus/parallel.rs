//! The corpus's one use of threads. Each use of rayon's iterators costs build time.

use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Calls `work` with each item and its place, on the current rayon pool.
pub(super) fn for_each<T: Send>(items: impl Iterator<Item = T>, work: impl Fn(usize, &mut T) + Sync) {
    // No lock is ever contended. They let `spread` take a plain function of the place.
    let items: Vec<_> = items.map(Mutex::new).collect();
    spread(items.len(), &|at| work(at, &mut items[at].lock().unwrap_or_else(PoisonError::into_inner)));
}

fn spread(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}
