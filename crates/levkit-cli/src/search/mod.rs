//! Runs the finders of `levkit search` over the lines of a text or the records of a sequence file.

mod batch;
mod lines;
mod needle;
mod print;
mod records;
mod report;
mod rules;
mod whole_words;

pub use lines::LineSearch;
pub use print::LineStyle;
pub use records::RecordSearch;
pub use report::{Format, Options, Report};
pub use rules::Rules;
