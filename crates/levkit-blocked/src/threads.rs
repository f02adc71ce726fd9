//! Which threads do a pass.

use crate::{
    checkpoints::Checkpoints,
    pass::Pass,
    sweep::{NewSweep, Sweep},
};
use levkit_core::{attempt::Attempt, coded::Coded};
use std::sync::{Arc, Mutex, PoisonError};

/// With fewer columns than about this, no pass has room for a second thread.
const SHARED_COLUMNS: usize = 12_000;

/// The threads of a pass. It holds the functions that use them, so a program that uses none links none.
#[derive(Clone, Copy, Debug)]
pub struct Threads(pub(crate) &'static Functions);

#[derive(Debug)]
pub(crate) struct Functions {
    pub pass: fn(&Pass, &mut dyn Sweep, NewSweep, &Checkpoints) -> Attempt,
    /// Whether this thread has to hand its work over, and the way to do so.
    must_hand_over: fn() -> bool,
    offer: fn(Box<dyn FnOnce() + Send>),
}

const ALONE: Functions = Functions { pass: one, must_hand_over: || false, offer: drop };

impl Threads {
    /// The caller's thread.
    pub const ONE: Self = Self(&ALONE);

    /// Those of the current rayon pool, which hand each other up to 64 blocks of an edge at a time.
    #[cfg(feature = "rayon")]
    pub const POOL: Self = Self(&Functions {
        pass: |pass, strip, new, keep| crate::pipeline::run(pass, strip, new, 64, keep),
        must_hand_over: crate::handover::is_outside_pool,
        offer: crate::handover::offer,
    });

    /// The same, one block at a time, so that small inputs of the tests use every thread.
    #[cfg(feature = "rayon")]
    pub const EAGER_POOL: Self = Self(&Functions {
        pass: |pass, strip, new, keep| crate::pipeline::run(pass, strip, new, 1, keep),
        ..ALONE
    });

    /// Does `work` on `coded` with these threads, or with the caller's alone if they are all busy.
    pub(crate) fn run<T: Send + 'static>(
        self,
        coded: &Coded,
        work: impl FnOnce(&Coded, Self) -> T + Copy + Send + 'static,
    ) -> T {
        if !(self.0.must_hand_over)() {
            return work(coded, self);
        }
        let result = Arc::new(Mutex::new(None));
        if coded.b.count() >= SHARED_COLUMNS {
            let (result, copy) = (Arc::clone(&result), coded.to_owned());
            let job =
                move || *result.lock().unwrap_or_else(PoisonError::into_inner) = Some(work(&copy, self));
            (self.0.offer)(Box::new(job));
        }
        let result = result.lock().unwrap_or_else(PoisonError::into_inner).take();
        result.unwrap_or_else(|| work(coded, Self::ONE))
    }
}

fn one(pass: &Pass, strip: &mut dyn Sweep, _: NewSweep, keep: &Checkpoints) -> Attempt {
    pass.run(strip, keep)
}
