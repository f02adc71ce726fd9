//! Runs the finders of `levkit search` over the lines of a text or the records of a sequence file.

mod batch;
mod lines;
mod needle;
mod records;
mod report;

pub use lines::{LineFormat, LineSearch};
pub use needle::{Needle, Pattern};
pub use records::{RecordFormat, RecordSearch};
pub use report::Report;
