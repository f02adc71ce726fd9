//! Where the work runs.

use levkit_blocked::Threads;
use levkit_core::{
    input::Input,
    inputs::{Buffer, Inputs},
};
use levkit_simd::{Backend, both_ascii};

/// A back end and the threads to run it on. The public functions use the current ones; tests try all.
#[derive(Clone, Copy, Debug)]
pub struct Engine {
    /// The instructions to use.
    pub backend: Backend,
    /// The threads to use.
    pub threads: Threads,
}

impl Engine {
    /// The current back end, on the caller's thread.
    #[inline]
    pub fn single() -> Self {
        Self { backend: Backend::current(), threads: Threads::ONE }
    }

    /// The current back end, on the current rayon pool.
    #[cfg(feature = "rayon")]
    #[inline]
    pub fn parallel() -> Self {
        Self { backend: Backend::current(), threads: Threads::POOL }
    }

    /// Two inputs of one type as the kernels take them. ASCII stays the bytes that it is.
    #[inline(always)]
    pub(crate) fn inputs<'a>(self, a: Input<'a>, b: Input<'a>, buffer: &'a mut Buffer) -> Inputs<'a> {
        match (a, b) {
            (Input::Text(a), Input::Text(b)) if both_ascii(self.backend, a, b) => {
                Inputs::Bytes(a.as_bytes(), b.as_bytes())
            }
            _ => Inputs::new(a, b, buffer),
        }
    }
}
