//! The command's one use of threads. Each use of rayon's iterators costs seconds of build time.

use rayon::prelude::*;
use std::sync::OnceLock;

/// The result of `work` for each number below `count`, in order.
pub fn map<T: Send + Sync>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let results: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    for_each(count, &|at| _ = results[at].set(work(at)));
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}
