//! Arrow's PyCapsule interface, in both directions and with no copy.
#![allow(unsafe_code, reason = "the interface hands over raw pointers")]

mod chunk;
pub mod export;
pub mod import;
