//! Matching lines, as grep prints them.

use super::{Batch, Needle, Pattern, Report, SHARE};
use crate::{
    render::Style,
    symbols::Symbols,
    terminal::{escaped, escaped_line},
};
use levkit::Op;
use memchr::{memchr, memchr_iter};
use rayon::prelude::*;
use serde_json::json;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum LineFormat {
    Lines,
    OnlyHits,
    Json,
    Count,
}

pub struct LineSearch<'a> {
    pub patterns: &'a [Pattern],
    /// One for each pattern.
    pub needles: Vec<Needle>,
    pub symbols: Symbols<'a>,
    pub max: usize,
    pub format: LineFormat,
    pub style: Style,
    pub with_names: bool,
    pub with_numbers: bool,
}

/// A hit's bytes in its line, its distance and its pattern.
type Hit = (Range<usize>, usize, usize);

impl LineSearch<'_> {
    /// Searches whole lines of `file`, the first of which has this `number`.
    pub fn run(&self, file: &str, mut number: usize, mut lines: &[u8]) -> Vec<Report> {
        let mut shares = Vec::new();
        while !lines.is_empty() {
            let end = lines
                .get(SHARE..)
                .and_then(|rest| memchr(b'\n', rest))
                .map_or(lines.len(), |at| SHARE + at + 1);
            shares.push((number, &lines[..end]));
            (number, lines) = (number + memchr_iter(b'\n', &lines[..end]).count(), &lines[end..]);
        }
        shares.into_par_iter().map(|(number, share)| self.share(file, number, share)).collect()
    }

    fn share(&self, file: &str, first_number: usize, share: &[u8]) -> Report {
        let (share, mut start) = (share.strip_suffix(b"\n").unwrap_or(share), 0);
        let line = |end: usize| &share[std::mem::replace(&mut start, end + 1)..end];
        let lines: Vec<&[u8]> = memchr_iter(b'\n', share).chain([share.len()]).map(line).collect();
        let mut batch = Batch::default();
        if let Some(text) = self.symbols.of_ascii(share) {
            batch.text = text + "\n";
            batch
                .ends
                .extend(lines.iter().map(|line| line.as_ptr_range().end.addr() - share.as_ptr().addr()));
        } else {
            for line in &lines {
                batch.text += &self.symbols.of(line);
                batch.end_item();
            }
        }
        let mut matching = Vec::new();
        for (pattern, needle) in self.needles.iter().enumerate() {
            matching.extend(batch.matching(needle, self.max).into_iter().map(|line| (line, pattern)));
        }
        matching.sort_unstable();

        let mut report = Report::default();
        for found in matching.chunk_by(|x, y| x.0 == y.0) {
            let (number, line) = (first_number + found[0].0, lines[found[0].0]);
            self.print(&mut report.output, file, number, line, || {
                self.hits(line, found.iter().map(|found| found.1))
            });
            report.count += 1;
        }
        report
    }

    /// From left to right. Those of different patterns may overlap.
    fn hits(&self, line: &[u8], patterns: impl Iterator<Item = usize>) -> Vec<Hit> {
        let (symbols, places) = self.symbols.with_places(line);
        let offsets: Vec<usize> = symbols.char_indices().map(|(offset, _)| offset).collect();
        let symbol = |offset: usize| offsets.partition_point(|&start| start < offset);
        let mut hits = Vec::new();
        for pattern in patterns {
            for hit in
                self.needles[pattern].finder.find_iter(&symbols, self.max).filter(|hit| !hit.range.is_empty())
            {
                hits.push((
                    places[symbol(hit.range.start)].start..places[symbol(hit.range.end) - 1].end,
                    hit.distance,
                    pattern,
                ));
            }
        }
        hits.sort_by_key(|(range, ..)| (range.start, range.end));
        hits
    }

    fn print(
        &self,
        out: &mut String,
        file: &str,
        number: usize,
        line: &[u8],
        hits: impl FnOnce() -> Vec<Hit>,
    ) {
        let prefix = |out: &mut String| {
            out.extend(self.with_names.then(|| format!("{}:", escaped(file))));
            out.extend(self.with_numbers.then(|| format!("{number}:")));
        };
        let painted =
            |range: Range<usize>| self.style.paint(Op::Delete, &escaped_line(&line[range])).into_owned();
        match self.format {
            LineFormat::Count => {}
            LineFormat::Lines => {
                prefix(out);
                let mut printed = 0;
                for (range, ..) in self.style.has_colour().then(hits).unwrap_or_default() {
                    let range = range.start.max(printed)..range.end.max(printed);
                    *out += &escaped_line(&line[std::mem::replace(&mut printed, range.end)..range.start]);
                    *out += &painted(range);
                }
                *out += &escaped_line(&line[printed..]);
                out.push('\n');
            }
            LineFormat::OnlyHits => hits().into_iter().for_each(|(range, ..)| {
                prefix(out);
                *out += &(painted(range) + "\n");
            }),
            LineFormat::Json => {
                let listed = |(range, distance, pattern): Hit| {
                    let (name, text) =
                        (&self.patterns[pattern].name, String::from_utf8_lossy(&line[range.clone()]));
                    json!({ "start": range.start, "end": range.end, "text": text, "pattern": name, "distance": distance })
                };
                let (text, hits): (_, Vec<_>) =
                    (String::from_utf8_lossy(line), hits().into_iter().map(listed).collect());
                *out += &format!("{}\n", json!({ "file": file, "line": number, "text": text, "hits": hits }));
            }
        }
    }
}
