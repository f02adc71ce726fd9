//! The one way that commands read files.

mod delimited;
mod list;
mod pairs;
mod sequence;
mod source;
mod table;
mod text;

pub use list::counted_list;
pub use pairs::pairs;
pub use source::Source;
pub use table::Table;
pub use text::{arriving_lines, read as text};

use anyhow::Result;
use encoding_rs::Encoding;

/// What a file holds to be compared: the bases of its FASTA or FASTQ record, or else its text without
/// the final newline.
pub fn document(source: &Source, encoding: Option<&'static Encoding>) -> Result<String> {
    let mut text = text::read(source, encoding)?;
    if sequence::is_sequence(source, &text) {
        return sequence::only_record(source, &text);
    }
    if text.ends_with('\n') {
        text.pop();
    }
    Ok(text)
}
