//! The one way that commands read files: bytes, then text, then lines, then what the lines hold.

mod decode;
mod delimited;
mod lines;
mod list;
mod pairs;
mod sequence;
mod source;
mod table;

pub use lines::Lines;
pub use list::{counted_list, entries};
pub use pairs::{PairLayout, pairs};
pub use sequence::{FileType, next_record};
pub use source::Source;
pub use table::Table;

use anyhow::{Result, bail, ensure};
use encoding_rs::Encoding;

/// The most bytes in a line, a sequence, or a file that is read whole, after decompression. The longest
/// human chromosome has a quarter as many.
const MOST_BYTES: usize = 1 << 30;

fn check_size(what: &str, bytes: u64) -> Result<()> {
    ensure!(bytes <= MOST_BYTES as u64, "{what} is larger than the limit of {} GiB", MOST_BYTES >> 30);
    Ok(())
}

/// The whole text, with every line ending as `\n`.
pub fn text(source: &Source, encoding: Option<&'static Encoding>) -> Result<String> {
    source.check_size()?;
    Lines::of_text(source, encoding)?.rest()
}

/// What a file holds to be compared: the bases of its FASTA or FASTQ record, or else its text without
/// the final newline.
pub fn document(source: &Source, encoding: Option<&'static Encoding>, file_type: FileType) -> Result<String> {
    source.check_size()?;
    let mut lines = Lines::of_text(source, encoding)?;
    if file_type.is_sequence(source, &mut lines)? {
        let mut bases = String::new();
        next_record(&mut lines, &mut bases)?;
        if lines.skip_blank()?.is_some() {
            bail!("{}: a second record; give each sequence to compare a file of its own", lines.place());
        }
        return Ok(bases);
    }
    let mut text = lines.rest()?;
    if text.ends_with('\n') {
        text.pop();
    }
    Ok(text)
}
