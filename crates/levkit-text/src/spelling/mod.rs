//! Spelling: which words to check, which are known, and what to suggest.

mod check;
mod counts;
mod dictionary;
mod markdown;
mod slips;
mod suggest;
mod words;

pub use counts::WordCounts;
pub use dictionary::Dictionary;
pub use markdown::Markdown;
pub use suggest::Suggestion;
pub use words::{Word, words};
