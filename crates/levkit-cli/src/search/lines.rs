//! Matching lines, as grep prints them.

use super::{
    batch::{Batch, Text},
    needle::{Needle, Pattern},
    report::{Report, SHARE},
};
use crate::{
    parallel,
    render::Style,
    terminal::{escaped, escaped_line},
};
use levkit::Op;
use levkit_text::{Symbols, Vocabulary};
use memchr::{memchr, memchr_iter};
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
    pub vocabulary: Vocabulary,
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
        parallel::map(shares.len(), |at| self.share(file, shares[at].0, shares[at].1))
    }

    fn share(&self, file: &str, first_number: usize, share: &[u8]) -> Report {
        let (share, mut start) = (share.strip_suffix(b"\n").unwrap_or(share), 0);
        let line = |end: usize| &share[std::mem::replace(&mut start, end + 1)..end];
        let lines: Vec<&[u8]> = memchr_iter(b'\n', share).chain([share.len()]).map(line).collect();
        let (mut text, mut ids) = (Batch::<String>::default(), Batch::<Vec<u64>>::default());
        if let Some(Symbols::Text(symbols)) = self.vocabulary.symbols_in_place(share) {
            text.text = symbols.into_owned() + "\n";
            text.ends.extend(lines.iter().map(|line| line.as_ptr_range().end.addr() - share.as_ptr().addr()));
        } else {
            for line in &lines {
                match self.vocabulary.symbols(line) {
                    Symbols::Text(symbols) => {
                        text.text += &symbols;
                        text.end_item();
                    }
                    Symbols::Ids(symbols) => {
                        ids.text.extend_from_slice(&symbols);
                        ids.end_item();
                    }
                }
            }
        }
        let mut matching =
            if self.vocabulary.gives_ids() { self.matching(&ids) } else { self.matching(&text) };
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

    /// Each line that has a hit, with each pattern that has one there.
    fn matching(&self, batch: &Batch<impl Text>) -> Vec<(usize, usize)> {
        let mut matching = Vec::new();
        for (pattern, needle) in self.needles.iter().enumerate() {
            matching.extend(batch.matching(needle, self.max).into_iter().map(|line| (line, pattern)));
        }
        matching
    }

    /// From left to right. Those of different patterns may overlap.
    fn hits(&self, line: &[u8], patterns: impl Iterator<Item = usize>) -> Vec<Hit> {
        let (symbols, places) = self.vocabulary.with_places(line);
        let offsets: Vec<usize> = match &symbols {
            Symbols::Text(text) => text.char_indices().map(|(offset, _)| offset).collect(),
            Symbols::Ids(ids) => (0..ids.len()).collect(),
        };
        let symbol = |offset: usize| offsets.partition_point(|&start| start < offset);
        let mut hits = Vec::new();
        for pattern in patterns {
            for hit in self.needles[pattern].hits(&symbols, self.max) {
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
