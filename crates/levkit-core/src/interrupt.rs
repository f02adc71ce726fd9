//! Lets a host such as Python end long work early.
//!
//! The host gives its threads an [`Interrupt`]. Once that is raised, each of them unwinds at its next [`check`],
//! with [`Interrupted`] as the payload. A thread that has none never does.

use std::{
    cell::OnceCell,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    },
};

/// How many interrupts are raised. While none is, a check costs one load.
static RAISED: AtomicUsize = AtomicUsize::new(0);

thread_local!(static OWN: OnceCell<Interrupt> = const { OnceCell::new() });

/// What a thread unwinds with.
pub struct Interrupted;

/// A flag that some threads share.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Makes the calling thread obey it, unless that has one already.
    pub fn obey(&self) {
        OWN.with(|own| _ = own.set(self.clone()));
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
        if OWN.with(|own| own.get().is_some_and(|own| own.0.load(Relaxed))) {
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
        let obeying = || std::thread::scope(|scope| scope.spawn(|| (interrupt.obey(), check())).join());
        interrupt.set(true);
        check();
        assert!(obeying().is_err_and(|payload| payload.is::<Interrupted>()));
        interrupt.set(false);
        assert!(obeying().is_ok());
    }
}
