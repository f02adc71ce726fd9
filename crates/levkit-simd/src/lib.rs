//! The back ends of levkit, and the lane operations that its kernels are written in.
//!
//! [`Backend`] and [`BackendError`] are the only stable items; the hidden ones serve the other levkit
//! crates, which depend on this exact version.

mod ascii;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod differences;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod number;
mod padded;
mod portable;
mod scalar;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod shuffles;
#[cfg(target_arch = "x86_64")]
mod sse2;
mod transpose;
mod twice;
mod utf8;

pub use backend::{Backend, BackendError};
#[doc(hidden)]
pub use {
    ascii::both_ascii,
    backend::{Instructions, Kernel, dispatch, dispatch_narrow},
    differences::{any_within, sum_of_differences},
    lanes::{Lanes, MOST_WORDS, block},
    number::Number,
    portable::AVX512_STAND_IN,
    pulp::bytemuck,
    scalar::scalar,
    transpose::{transpose, transpose_units},
    twice::Twice,
    utf8::Utf8,
};
