//! What a search hands back.

/// A thread's share of the input, in bytes.
pub(super) const SHARE: usize = 512 << 10;

/// What a stretch of the input prints, and how many lines or hits it has.
#[derive(Default)]
pub struct Report {
    pub output: String,
    pub count: usize,
}
