//! The one use of rayon's iterators, because each use costs build time.

use levkit_core::crew::Crew;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Calls `work` with each item, on the current rayon pool.
pub(crate) fn for_each<T: Send>(items: impl Iterator<Item = T>, work: impl Fn(&mut T) + Sync) {
    // No lock is ever contended. They let `spread` take a plain function of the place.
    let items: Vec<_> = items.map(Mutex::new).collect();
    spread(items.len(), &|at| work(&mut items[at].lock().unwrap_or_else(PoisonError::into_inner)));
}

fn spread(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}

/// Calls `work` on `threads` threads of the current pool. The caller's is one of them, so it starts at once.
pub(crate) fn together(threads: usize, work: &(dyn Fn() + Sync)) {
    rayon::in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}

/// All threads of the current pool.
pub const POOL: Crew = Crew(|work| together(rayon::current_num_threads(), work));
