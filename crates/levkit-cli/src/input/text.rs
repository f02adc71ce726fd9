//! Bytes as text: any common encoding, any line ending.

use super::Source;
use crate::terminal::notice;
use anyhow::{Result, anyhow, bail};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{BufRead, BufReader, ErrorKind, Read};

const MOST_LINE_BYTES: u64 = 16 << 20;

/// The text of `source`, with every line ending as `\n`.
pub fn read(source: &Source, asked: Option<&'static Encoding>) -> Result<String> {
    let mut bytes = source.unpacked()?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, mark)| {
        bytes.drain(..mark);
        encoding
    });
    let certain = marked.or(asked);
    let encoding = certain.unwrap_or_else(|| guess(&bytes));
    let (text, faulty) = encoding.decode_without_bom_handling(&bytes);
    let line_of = |symbol| text.find(symbol).map(|at| text[..at].matches('\n').count() + 1);
    if let Some(line) = line_of('\0') {
        bail!("{source}:{line}: a zero byte, so this is not text; use --unit byte, or name its --encoding");
    }
    if faulty {
        let line = line_of(char::REPLACEMENT_CHARACTER).unwrap_or(1);
        bail!("{source}:{line}: not valid {}; name its --encoding, or use --unit byte", encoding.name());
    }
    if certain.is_none() && encoding != UTF_8 {
        notice(&format!(
            "{source} is not UTF-8; reading it as {} (--encoding overrides this)",
            encoding.name()
        ));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() })
}

/// The lines of standard input, each as soon as it is complete. There is no guessing from so little, so
/// they are UTF-8 unless a byte-order mark or `asked` says otherwise.
pub fn arriving_lines(asked: Option<&'static Encoding>) -> impl Iterator<Item = Result<String>> {
    let decoded = encoding_rs_io::DecodeReaderBytesBuilder::new()
        .encoding(asked)
        .bom_override(true)
        .strip_bom(true)
        .build(std::io::stdin());
    let mut reader = BufReader::new(decoded);
    (1..).map_while(move |number| {
        let mut line = String::new();
        let fault = match reader.by_ref().take(MOST_LINE_BYTES).read_line(&mut line) {
            Ok(0) => return None,
            Ok(bytes) if bytes as u64 == MOST_LINE_BYTES => {
                format!("a line may have up to {} MiB", MOST_LINE_BYTES >> 20)
            }
            Ok(_) => return Some(Ok(line)),
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                "not valid UTF-8; name its --encoding".to_owned()
            }
            Err(error) => error.to_string(),
        };
        Some(Err(anyhow!("standard input:{number}: {fault}")))
    })
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // UTF-16 without a mark shows as zeros in every other byte, at least in its spaces and newlines.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let plenty = start.len() / 20;
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > plenty && bytes.len().is_multiple_of(2) => return UTF_16LE,
        (even, 0) if even > plenty && bytes.len().is_multiple_of(2) => return UTF_16BE,
        _ => {}
    }
    match std::str::from_utf8(bytes) {
        // Valid characters beyond ASCII before the fault mean damaged UTF-8, not another encoding.
        Err(error) if bytes[..error.valid_up_to()].iter().filter(|byte| !byte.is_ascii()).count() < 8 => {
            let mut detector = chardetng::EncodingDetector::new();
            let end = bytes.len().min(error.valid_up_to() + (1 << 20));
            detector.feed(&bytes[..end], end == bytes.len());
            detector.guess(None, false)
        }
        _ => UTF_8,
    }
}
