//! A selected line as it is printed.

use super::report::Format;
use crate::{
    render::Style,
    terminal::{escaped, escaped_line},
};
use levkit::Op;
use serde_json::json;
use std::{
    io::{self, Write},
    ops::Range,
};

/// A long stretch is escaped in parts of about this many bytes.
const PART: usize = 1 << 16;

pub struct LineStyle {
    pub colours: Style,
    pub with_names: bool,
    pub with_numbers: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub file: &'a str,
    pub number: usize,
    pub text: &'a [u8],
}

pub(super) struct Hit {
    /// Its bytes in its line.
    pub range: Range<usize>,
    pub distance: usize,
    pub pattern: usize,
    pub cigar: Option<String>,
}

impl LineStyle {
    pub(super) fn shows_hits(&self, format: Format) -> bool {
        format != Format::Count && (format != Format::Plain || self.colours.has_colour())
    }

    /// `hits` go from left to right, and `names` are those of their patterns.
    pub(super) fn print(
        &self,
        out: &mut dyn Write,
        format: Format,
        line: Line,
        names: &[String],
        hits: &mut dyn Iterator<Item = Hit>,
    ) -> io::Result<()> {
        let paint = |out: &mut dyn Write, range: Range<usize>| {
            out.write_all(self.colours.paint(Op::Delete, &escaped_line(&line.text[range])).as_bytes())
        };
        match format {
            Format::Count => {}
            Format::Plain => {
                self.prefix(out, line)?;
                let mut printed = 0;
                for Hit { range, .. } in hits {
                    let range = range.start.max(printed)..range.end.max(printed);
                    write_escaped(out, &line.text[std::mem::replace(&mut printed, range.end)..range.start])?;
                    paint(out, range)?;
                }
                write_escaped(out, &line.text[printed..])?;
                out.write_all(b"\n")?;
            }
            Format::OnlyHits => {
                for hit in hits {
                    self.prefix(out, line)?;
                    paint(out, hit.range)?;
                    hit.cigar.iter().try_for_each(|cigar| write!(out, "\t{cigar}"))?;
                    out.write_all(b"\n")?;
                }
            }
            Format::Json => {
                write!(out, r#"{{"file":{},"line":{},"text":"#, json!(line.file), line.number)?;
                serde_json::to_writer(&mut *out, &*String::from_utf8_lossy(line.text))?;
                out.write_all(br#","hits":["#)?;
                for (at, Hit { range, distance, pattern, cigar }) in hits.enumerate() {
                    let text = String::from_utf8_lossy(&line.text[range.clone()]);
                    let mut hit = json!({ "start": range.start, "end": range.end, "text": text, "pattern": names[pattern], "distance": distance });
                    cigar.into_iter().for_each(|cigar| hit["cigar"] = cigar.into());
                    write!(out, "{}{hit}", if at > 0 { "," } else { "" })?;
                }
                out.write_all(b"]}\n")?;
            }
        }
        Ok(())
    }

    fn prefix(&self, out: &mut dyn Write, line: Line) -> io::Result<()> {
        if self.with_names {
            write!(out, "{}:", escaped(line.file))?;
        }
        if self.with_numbers { write!(out, "{}:", line.number) } else { Ok(()) }
    }
}

fn write_escaped(out: &mut dyn Write, mut text: &[u8]) -> io::Result<()> {
    while !text.is_empty() {
        let end = (PART..text.len()).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(text.len());
        out.write_all(escaped_line(&text[..end]).as_bytes())?;
        text = &text[end..];
    }
    Ok(())
}
