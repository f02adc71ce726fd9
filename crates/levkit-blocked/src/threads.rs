//! Which threads do a pass.

use crate::{
    checkpoints::Checkpoints,
    pass::Pass,
    sweep::{NewSweep, Sweep},
};
use levkit_core::attempt::Attempt;

/// The threads of a pass. It holds the function that runs one, so a program that uses no threads links none.
#[derive(Clone, Copy, Debug)]
pub struct Threads(pub(crate) fn(&Pass, &mut dyn Sweep, NewSweep, &Checkpoints) -> Attempt);

impl Threads {
    /// The caller's thread.
    pub const ONE: Self = Self(one);

    /// Those of the current rayon pool, which hand each other 64 blocks of an edge at a time. That is about
    /// 10 µs of work; set by the peer benchmark's `par_distance` rows.
    #[cfg(feature = "rayon")]
    pub const POOL: Self = Self(|pass, strip, new, keep| crate::pipeline::run(pass, strip, new, 64, keep));

    /// The same, one block at a time, so that small inputs of the tests use every thread.
    #[cfg(feature = "rayon")]
    pub const EAGER_POOL: Self =
        Self(|pass, strip, new, keep| crate::pipeline::run(pass, strip, new, 1, keep));
}

fn one(pass: &Pass, strip: &mut dyn Sweep, _: NewSweep, keep: &Checkpoints) -> Attempt {
    pass.run(strip, keep)
}
