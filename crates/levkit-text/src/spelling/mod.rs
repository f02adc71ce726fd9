//! Spelling: which words to check, which are known, and what to suggest.

mod check;
mod counts;
mod dictionary;
mod words;

pub use counts::WordCounts;
pub use dictionary::{Dictionary, Suggestion};
pub use words::{Word, words};
