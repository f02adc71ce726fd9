//! RapidFuzz's scales, cutoffs and keywords, for `levkit.compat`.

pub mod process;
mod scale;
pub mod scorer;
