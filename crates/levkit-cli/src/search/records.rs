//! Hits in FASTA and FASTQ records, as BED rows.

use super::{
    batch::Batch,
    report::{Format, Options, Report, SHARE},
};
use crate::{
    input::{Lines, Pattern, next_record},
    parallel,
    terminal::escaped,
};
use anyhow::{Result, bail};
use levkit::{Occurrence, Search, SearchRules};
use serde_json::json;
use std::ops::Range;

/// Fewer patterns are not split among threads, because each part reads the text again.
const FEWEST_TOGETHER: usize = 8;

pub struct RecordSearch {
    /// In upper case.
    patterns: Vec<Pattern>,
    /// Each has the next `together` of them.
    searches: Vec<Search>,
    together: usize,
    both_strands: bool,
    options: Options,
}

/// Records that one thread searches.
#[derive(Default)]
struct Share {
    names: Vec<String>,
    batch: Batch,
}

/// A record, a start and an end in it, a pattern, whether it is on the reverse strand, and the distance.
type Hit = (usize, usize, usize, usize, bool, usize);

impl RecordSearch {
    pub fn new(
        mut patterns: Vec<Pattern>,
        both_strands: bool,
        rules: SearchRules,
        options: Options,
    ) -> Result<Self> {
        for Pattern { name, text } in &mut patterns {
            text.make_ascii_uppercase();
            let unpaired = String::from_utf8_lossy(text).chars().find(|&base| !CODES.contains(base));
            if let Some(base) = unpaired.filter(|_| both_strands) {
                bail!("--both-strands: '{base}' in the pattern {name} has no complement");
            }
        }
        rules.check(patterns.iter().map(|pattern| &pattern.text[..]))?;
        let together = patterns.len().div_ceil(rayon::current_num_threads()).max(FEWEST_TOGETHER);
        let search =
            |patterns: &[Pattern]| Search::new(patterns.iter().map(|pattern| &pattern.text), rules.clone());
        let searches = patterns.chunks(together).map(search).collect::<Result<_, _>>()?;
        Ok(Self { patterns, searches, together, both_strands, options })
    }

    /// Reads and searches the next few megabytes, and says how many bases that was. `None` at the end.
    pub fn run(&self, file: &str, lines: &mut Lines) -> Result<Option<(Vec<Report>, usize)>> {
        let (mut shares, mut share, mut read) = (Vec::new(), Share::default(), 0);
        while read < 2 * SHARE * rayon::current_num_threads()
            && let Some(name) = next_record(lines, &mut share.batch.text)?
        {
            share.batch.end_item();
            read += name.len() + share.batch.text.len() - share.batch.start(share.names.len());
            share.names.push(name);
            if share.batch.text.len() >= SHARE {
                shares.push(std::mem::take(&mut share));
            }
        }
        shares.extend(Some(share).filter(|share| !share.names.is_empty()));
        Ok((read > 0).then(|| (parallel::map(shares.len(), |at| self.share(file, &shares[at])), read)))
    }

    fn share(&self, file: &str, Share { names, batch }: &Share) -> Report {
        // Searching the other strand itself, not the pattern's complement, mirrors every tie.
        let has_u = || self.patterns.iter().any(|pattern| pattern.text.contains(&b'U'));
        let reverse = self.both_strands.then(|| reverse_complements(batch, has_u()));
        let strands: Vec<&Batch> = [batch].into_iter().chain(&reverse).collect();
        let found = parallel::map(self.searches.len() * strands.len(), |at| {
            self.hits(at / strands.len(), strands[at % strands.len()], at % strands.len() == 1)
        });
        let count = found.iter().map(|(count, _)| count).sum();
        let mut hits: Vec<Hit> = found.into_iter().flat_map(|(_, hits)| hits).collect();
        hits.sort_unstable();
        if !self.options.invert {
            let rows: String = hits.iter().map(|hit| self.row(file, names, &strands, hit)).collect();
            return Report { output: rows.into(), count };
        }
        let without =
            (0..names.len()).filter(|record| hits.binary_search_by_key(record, |hit| hit.0).is_err());
        let rows: Vec<String> = without
            .map(|record| match self.options.format {
                Format::Count => String::new(),
                Format::Json => format!("{}\n", json!({ "file": file, "record": names[record] })),
                _ => format!("{}\n", escaped(&names[record])),
            })
            .collect();
        Report { output: rows.concat().into(), count: rows.len() }
    }

    /// How many hits one search has on one strand, and those of them that the output needs.
    fn hits(&self, search: usize, batch: &Batch, is_reverse: bool) -> (usize, Vec<Hit>) {
        let Options { max, format, invert, .. } = self.options;
        let records: Vec<_> = (0..batch.ends.len()).map(|record| batch.bases(record)).collect();
        let (mut count, mut hits, mut has_hit) = (0, Vec::new(), vec![false; records.len()]);
        self.searches[search].for_each(
            &records,
            max,
            |Occurrence { text, pattern, range, distance, .. }| {
                let Range { start, end } = on_strand(range, records[text].len(), is_reverse);
                let is_needed = if invert {
                    !std::mem::replace(&mut has_hit[text], true)
                } else {
                    format != Format::Count
                };
                hits.extend(is_needed.then_some((
                    text,
                    start,
                    end,
                    search * self.together + pattern,
                    is_reverse,
                    distance,
                )));
                count += 1;
            },
        );
        (count, hits)
    }

    fn row(
        &self,
        file: &str,
        names: &[String],
        strands: &[&Batch],
        &(record, start, end, pattern, is_reverse, distance): &Hit,
    ) -> String {
        let cigar = self
            .options
            .with_cigars
            .then(|| {
                let bases = strands[usize::from(is_reverse)].bases(record);
                let hit = &bases[on_strand(start..end, bases.len(), is_reverse)];
                self.searches[pattern / self.together]
                    .align(pattern % self.together, hit)
                    .map(|edits| edits.cigar())
            })
            .flatten();
        let (record, pattern, strand) =
            (&names[record], &self.patterns[pattern].name, if is_reverse { "-" } else { "+" });
        if self.options.format == Format::Json {
            let mut hit = json!({ "file": file, "record": record, "start": start, "end": end, "pattern": pattern, "distance": distance, "strand": strand });
            cigar.into_iter().for_each(|cigar| hit["cigar"] = cigar.into());
            return format!("{hit}\n");
        }
        let cigar = cigar.map(|cigar| format!("\t{cigar}")).unwrap_or_default();
        format!("{}\t{start}\t{end}\t{}\t{distance}\t{strand}{cigar}\n", escaped(record), escaped(pattern))
    }
}

/// The same bases, counted from the other end if `is_reverse`.
fn on_strand(range: Range<usize>, len: usize, is_reverse: bool) -> Range<usize> {
    if is_reverse { len - range.end..len - range.start } else { range }
}

/// The IUPAC codes of DNA and RNA, and their complements in DNA.
const CODES: &str = "ACGTURYKMBVDHSWN";
const COMPLEMENTS: &str = "TGCAAYRMKVBHDSWN";

/// The other strand of each record. One with neither T nor U is RNA if `is_rna_likely`.
fn reverse_complements(batch: &Batch, is_rna_likely: bool) -> Batch {
    let mut complement: [u8; 256] = std::array::from_fn(|byte| byte as u8);
    CODES.bytes().zip(COMPLEMENTS.bytes()).for_each(|(code, other)| complement[usize::from(code)] = other);
    let mut all = batch.text.clone().into_bytes();
    for (record, &end) in batch.ends.iter().enumerate() {
        let bases = &mut all[batch.start(record)..end];
        let first = memchr::memchr2(b'T', b'U', bases).map(|at| bases[at]);
        complement[usize::from(b'A')] = first.unwrap_or(if is_rna_likely { b'U' } else { b'T' });
        bases.reverse();
        bases.iter_mut().for_each(|base| *base = complement[usize::from(*base)]);
    }
    Batch { text: String::from_utf8(all).expect("bases are ASCII"), ends: batch.ends.clone() }
}
