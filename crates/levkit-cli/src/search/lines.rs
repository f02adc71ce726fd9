//! Matching lines, as grep prints them.

use super::{
    batch::{Batch, Text},
    needle::Needle,
    report::{Format, Options, Report, SHARE},
    whole_words,
};
use crate::{
    input::Pattern,
    parallel,
    render::Style,
    terminal::{escaped, escaped_line},
};
use levkit::Op;
use levkit_text::{Preparation, Symbols, Vocabulary};
use memchr::{memchr, memchr_iter};
use serde_json::json;
use std::ops::Range;

pub struct LineStyle {
    pub colours: Style,
    pub with_names: bool,
    pub with_numbers: bool,
}

pub struct LineSearch {
    /// Each pattern's name and symbols.
    patterns: Vec<(String, Symbols<'static>)>,
    vocabulary: Vocabulary,
    options: Options,
    style: LineStyle,
}

/// A hit's bytes in its line, its distance and its pattern.
type Hit = (Range<usize>, usize, usize);

impl LineSearch {
    pub fn new(patterns: Vec<Pattern>, preparation: Preparation, options: Options, style: LineStyle) -> Self {
        let mut vocabulary = Vocabulary::new(preparation);
        let patterns = patterns
            .into_iter()
            .map(|pattern| (pattern.name, vocabulary.learn(&pattern.text).into_owned()))
            .collect();
        Self { patterns, vocabulary, options, style }
    }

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
        if self.options.whole_words {
            matching.retain(|&(line, pattern)| !self.hits(lines[line], [pattern].into_iter()).is_empty());
        }
        matching.sort_unstable();

        let mut report = Report::default();
        if self.options.invert {
            for at in
                (0..lines.len()).filter(|at| matching.binary_search_by_key(at, |found| found.0).is_err())
            {
                self.print(&mut report.output, file, first_number + at, lines[at], Vec::new);
                report.count += 1;
            }
            return report;
        }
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
        for (pattern, (_, symbols)) in self.patterns.iter().enumerate() {
            matching.extend(
                batch
                    .matching(&Needle::new(symbols), self.options.max)
                    .into_iter()
                    .map(|line| (line, pattern)),
            );
        }
        matching
    }

    /// From left to right. Those of different patterns may overlap.
    fn hits(&self, line: &[u8], patterns: impl Iterator<Item = usize>) -> Vec<Hit> {
        let (max, mut hits) = (self.options.max, Vec::new());
        if self.options.whole_words {
            for pattern in patterns {
                let found = whole_words::hits(&self.vocabulary, &self.patterns[pattern].1, line, max);
                hits.extend(found.into_iter().map(|(range, distance)| (range, distance, pattern)));
            }
        } else {
            let symbols = self.vocabulary.symbols(line);
            for pattern in patterns {
                let needle = Needle::new(&self.patterns[pattern].1);
                hits.extend(needle.hits(&symbols, max).map(|hit| (hit.range, hit.distance, pattern)));
            }
            self.vocabulary.locate(line, hits.iter_mut().map(|(range, ..)| range).collect());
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
            out.extend(self.style.with_names.then(|| format!("{}:", escaped(file))));
            out.extend(self.style.with_numbers.then(|| format!("{number}:")));
        };
        let painted = |range: Range<usize>| {
            self.style.colours.paint(Op::Delete, &escaped_line(&line[range])).into_owned()
        };
        match self.options.format {
            Format::Count => {}
            Format::Plain => {
                prefix(out);
                let mut printed = 0;
                for (range, ..) in self.style.colours.has_colour().then(hits).unwrap_or_default() {
                    let range = range.start.max(printed)..range.end.max(printed);
                    *out += &escaped_line(&line[std::mem::replace(&mut printed, range.end)..range.start]);
                    *out += &painted(range);
                }
                *out += &escaped_line(&line[printed..]);
                out.push('\n');
            }
            Format::OnlyHits => hits().into_iter().for_each(|(range, ..)| {
                prefix(out);
                *out += &(painted(range) + "\n");
            }),
            Format::Json => {
                let listed = |(range, distance, pattern): Hit| {
                    let (name, text) =
                        (&self.patterns[pattern].0, String::from_utf8_lossy(&line[range.clone()]));
                    json!({ "start": range.start, "end": range.end, "text": text, "pattern": name, "distance": distance })
                };
                let (text, hits): (_, Vec<_>) =
                    (String::from_utf8_lossy(line), hits().into_iter().map(listed).collect());
                *out += &format!("{}\n", json!({ "file": file, "line": number, "text": text, "hits": hits }));
            }
        }
    }
}
