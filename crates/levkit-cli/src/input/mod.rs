//! The one way that commands read files: bytes, then text, then lines, then what the lines hold.
//!
//! `detect` decides what a file is, and notes each choice in the file's journal. The readers here only
//! carry those choices out.

mod cells;
mod decode;
mod detect;
mod document;
mod journal;
mod lines;
mod list;
mod packed;
mod pairs;
mod patterns;
mod sequence;
mod settings;
mod source;
mod table;
mod transcripts;
mod unpack;

pub use detect::format::{is_markdown, is_sequence};
pub use document::{document, raw, text};
pub use journal::{Choice, Voice};
pub use lines::{Damage, Lines};
pub use list::counted_list;
pub use pairs::{PairsOf, pairs};
pub use patterns::{Pattern, Patterns};
pub use sequence::next_record;
pub use settings::{Format, Header, Settings};
pub use source::{Source, is_same_file};
pub use table::{Columns, Table};
pub use transcripts::{Transcript, transcripts};
