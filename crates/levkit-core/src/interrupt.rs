//! Lets a host such as Python end long work early.
//!
//! The host gives its threads an [`Interrupt`]. Once that is raised, each of them unwinds at its next [`check`],
//! with [`Interrupted`] as the payload. A thread that has none never does.

use std::{
    cell::Cell,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    },
};

/// How many interrupts are raised. While none is, a check costs one load.
static RAISED: AtomicUsize = AtomicUsize::new(0);

/// An interrupt, and a function that says whether it is to end the work.
type Duty = (Interrupt, Box<dyn Fn() -> bool>);

thread_local!(static DUTY: Cell<Option<Duty>> = const { Cell::new(None) });

/// While it lives, its thread obeys an interrupt. It holds the one that the thread obeyed before.
pub struct Obeying(Option<Duty>);

impl Drop for Obeying {
    fn drop(&mut self) {
        DUTY.set(self.0.take());
    }
}

/// What a thread unwinds with.
pub struct Interrupted;

/// A flag that some threads share.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Makes the calling thread obey it. Each check that finds it raised asks `confirms` before it unwinds.
    pub fn obey(&self, confirms: impl Fn() -> bool + 'static) -> Obeying {
        Obeying(DUTY.replace(Some((self.clone(), Box::new(confirms)))))
    }

    /// Raises or lowers it.
    pub fn set(&self, is_raised: bool) {
        match (self.0.swap(is_raised, Relaxed), is_raised) {
            (false, true) => _ = RAISED.fetch_add(1, Relaxed),
            (true, false) => _ = RAISED.fetch_sub(1, Relaxed),
            _ => {}
        }
    }
}

/// Unwinds if this thread's interrupt is raised. Every loop that can take long calls it now and then.
#[inline(always)]
pub fn check() {
    #[cold]
    #[inline(never)]
    fn check_own() {
        // Taken out, because `confirms` may itself call the library.
        let duty = Obeying(DUTY.take());
        if duty.0.as_ref().is_some_and(|(interrupt, confirms)| interrupt.0.load(Relaxed) && confirms()) {
            std::panic::resume_unwind(Box::new(Interrupted));
        }
    }
    if RAISED.load(Relaxed) > 0 {
        check_own();
    }
}

#[cfg(test)]
mod tests {
    use super::{Interrupt, Interrupted, check};

    #[test]
    fn only_a_thread_that_obeys_unwinds() {
        let interrupt = Interrupt::default();
        let obeying =
            |confirms| std::panic::catch_unwind(|| drop((interrupt.obey(move || confirms), check())));
        interrupt.set(true);
        assert!(obeying(true).is_err_and(|payload| payload.is::<Interrupted>()));
        assert!(obeying(false).is_ok());
        check();
        interrupt.set(false);
        assert!(obeying(true).is_ok());
    }
}
