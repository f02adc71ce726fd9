//! The entry points of the kernels for each rule, compiled once.

use crate::{band::Bands, full::Whole};
use levkit_core::{for_each_rule, rule::Rule};
use levkit_simd::Backend;

/// The two ways in which a rule compares a query with a group.
pub trait Scans: Rule {
    /// Only the diagonals that a small cutoff leaves. It needs a rule that substitutes.
    fn bands(backend: Backend, job: Bands);

    /// The whole matrix.
    fn whole(backend: Backend, job: Whole);
}

for_each_rule!(impl Scans {
    fn bands(backend: Backend, job: Bands) {
        job.run::<Self>(backend);
    }

    fn whole(backend: Backend, job: Whole) {
        job.run::<Self>(backend);
    }
});
