//! Matching lines, as grep prints them.

use super::{
    batch::{Batch, Text},
    needle::Needle,
    print::{Hit, Line, LineStyle},
    report::{Options, Report, SHARE},
    whole_words,
};
use crate::{input::Pattern, parallel};
use anyhow::Result;
use levkit::SearchRules;
use levkit_text::{Preparation, Symbols, Vocabulary};
use memchr::{memchr, memchr_iter};
use std::io::{self, Write};

/// A line of this many bytes is searched where it lies, and printed as its hits are found.
const LONG_LINE: usize = 8 * SHARE;

pub struct LineSearch {
    names: Vec<String>,
    patterns: Vec<Symbols<'static>>,
    vocabulary: Vocabulary,
    rules: SearchRules,
    options: Options,
    style: LineStyle,
}

impl LineSearch {
    pub fn new(
        patterns: Vec<Pattern>,
        preparation: Preparation,
        rules: SearchRules,
        options: Options,
        style: LineStyle,
    ) -> Result<Self> {
        rules.check(patterns.iter().map(|pattern| &pattern.text[..]))?;
        let mut vocabulary = Vocabulary::new(preparation);
        let (names, patterns) = patterns
            .into_iter()
            .map(|pattern| (pattern.name, vocabulary.learn(&pattern.text).into_owned()))
            .unzip();
        Ok(Self { names, patterns, vocabulary, rules, options, style })
    }

    /// Searches whole lines of `file`, the first of which has this `number`. Returns how many it selects.
    pub fn run(
        &self,
        file: &str,
        mut number: usize,
        mut lines: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<usize> {
        // Lines arrive a few megabytes at a time, so only the first can be much longer than that.
        let (first, mut count) = (memchr(b'\n', lines).unwrap_or(lines.len()), 0);
        if first >= LONG_LINE {
            count += usize::from(self.long_line(Line { file, number, text: &lines[..first] }, out)?);
            (number, lines) = (number + 1, lines.get(first + 1..).unwrap_or_default());
        }
        let mut shares = Vec::new();
        while !lines.is_empty() {
            let end = lines
                .get(SHARE..)
                .and_then(|rest| memchr(b'\n', rest))
                .map_or(lines.len(), |at| SHARE + at + 1);
            shares.push((number, &lines[..end]));
            (number, lines) = (number + memchr_iter(b'\n', &lines[..end]).count(), &lines[end..]);
        }
        let reports = parallel::map(shares.len(), |at| self.share(file, shares[at].0, shares[at].1));
        Ok(count + Report::write_all(&reports, out)?)
    }

    fn long_line(&self, line: Line, out: &mut dyn Write) -> io::Result<bool> {
        let symbols = self.vocabulary.symbols(line.text);
        let has_hit = parallel::map(self.patterns.len(), |pattern| {
            Needle::new(&self.patterns[pattern], &self.rules)
                .ends(&symbols, self.options.max)
                .next()
                .is_some()
                && self.passes_word_test(line.text, pattern)
        });
        drop(symbols);
        let patterns: Vec<usize> = (0..has_hit.len()).filter(|&pattern| has_hit[pattern]).collect();
        let is_selected = patterns.is_empty() == self.options.invert;
        if is_selected {
            self.print(out, line, &patterns)?;
        }
        Ok(is_selected)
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
        matching.retain(|&(line, pattern)| self.passes_word_test(lines[line], pattern));
        matching.sort_unstable();

        let (mut report, mut patterns) = (Report::default(), Vec::new());
        let mut select = |at: usize, patterns: &[usize]| {
            let line = Line { file, number: first_number + at, text: lines[at] };
            self.print(&mut report.output, line, patterns).expect("memory takes every write");
            report.count += 1;
        };
        if self.options.invert {
            let has_none = |at: &usize| matching.binary_search_by_key(at, |found| found.0).is_err();
            (0..lines.len()).filter(has_none).for_each(|at| select(at, &[]));
        } else {
            for found in matching.chunk_by(|x, y| x.0 == y.0) {
                patterns.clear();
                patterns.extend(found.iter().map(|found| found.1));
                select(found[0].0, &patterns);
            }
        }
        report
    }

    fn passes_word_test(&self, line: &[u8], pattern: usize) -> bool {
        !self.options.whole_words
            || !whole_words::hits(&self.vocabulary, &self.patterns[pattern], line, self.options.max)
                .is_empty()
    }

    /// Each line that has a hit, with each pattern that has one there.
    fn matching(&self, batch: &Batch<impl Text>) -> Vec<(usize, usize)> {
        let mut matching = Vec::new();
        for (pattern, symbols) in self.patterns.iter().enumerate() {
            matching.extend(
                batch
                    .matching(&Needle::new(symbols, &self.rules), self.options.max)
                    .into_iter()
                    .map(|line| (line, pattern)),
            );
        }
        matching
    }

    /// Prints `line` with the hits of these `patterns`, from left to right. Different patterns' may overlap.
    fn print(&self, out: &mut dyn Write, line: Line, patterns: &[usize]) -> io::Result<()> {
        let Options { max, format, whole_words, with_cigars, .. } = self.options;
        let mut print =
            |hits: &mut dyn Iterator<Item = Hit>| self.style.print(out, format, line, &self.names, hits);
        if !self.style.shows_hits(format) {
            return print(&mut std::iter::empty());
        }
        let (symbols, mut hits) = (self.vocabulary.symbols(line.text), Vec::new());
        let mut locate = self.vocabulary.locator(line.text);
        let mut located = |hit: Hit| if whole_words { hit } else { Hit { range: locate(hit.range), ..hit } };
        for &pattern in patterns {
            let hit = |range, distance, cigar| Hit { range, distance, pattern, cigar };
            if whole_words {
                let found = whole_words::hits(&self.vocabulary, &self.patterns[pattern], line.text, max);
                hits.extend(found.into_iter().map(|(range, distance)| hit(range, distance, None)));
                continue;
            }
            let needle = Needle::new(&self.patterns[pattern], &self.rules);
            let found = needle.hits(&symbols, max).map(|found| {
                let cigar = with_cigars.then(|| needle.cigar(&symbols, found.range.clone()));
                hit(found.range, found.distance, cigar)
            });
            if patterns.len() == 1 {
                // They come in order, so none has to be kept.
                return print(&mut found.map(located));
            }
            hits.extend(found);
        }
        hits.sort_unstable_by_key(|hit| (hit.range.start, hit.range.end, hit.pattern));
        print(&mut hits.into_iter().map(&mut located))
    }
}
