//! Hits in FASTA and FASTQ records, as BED rows.

use super::{
    batch::Batch,
    needle::Needle,
    report::{Format, Options, Report, SHARE},
};
use crate::{
    input::{Lines, Pattern, next_record},
    parallel,
    terminal::escaped,
};
use anyhow::{Result, bail};
use levkit_text::Symbols;
use serde_json::json;

/// Records of this many bases keep the lanes busy on their own.
const LONG: usize = 1 << 16;

pub struct RecordSearch {
    /// In upper case.
    patterns: Vec<Pattern>,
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
    pub fn new(mut patterns: Vec<Pattern>, both_strands: bool, options: Options) -> Result<Self> {
        for Pattern { name, text } in &mut patterns {
            text.make_ascii_uppercase();
            let unpaired = String::from_utf8_lossy(text).chars().find(|&base| !CODES.contains(base));
            if let Some(base) = unpaired.filter(|_| both_strands) {
                bail!("--both-strands: '{base}' in the pattern {name} has no complement");
            }
        }
        Ok(Self { patterns, both_strands, options })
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
        let found = parallel::map(self.patterns.len() * strands.len(), |at| {
            self.hits(at / strands.len(), strands[at % strands.len()], at % strands.len() == 1)
        });
        let count = found.iter().map(|(count, _)| count).sum();
        let mut hits: Vec<Hit> = found.into_iter().flat_map(|(_, hits)| hits).collect();
        hits.sort_unstable();
        if !self.options.invert {
            let rows: String = hits.iter().map(|hit| self.row(file, names, hit)).collect();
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

    /// How many hits one pattern has on one strand, and those of them that the output needs.
    fn hits(&self, pattern: usize, batch: &Batch, is_reverse: bool) -> (usize, Vec<Hit>) {
        let Options { max, format, invert, .. } = self.options;
        let needle = Needle::new(&Symbols::Text(String::from_utf8_lossy(&self.patterns[pattern].text)));
        let are_long = batch.text.len() >= LONG * batch.ends.len();
        let (mut count, mut hits) = (0, Vec::new());
        for record in if are_long { (0..batch.ends.len()).collect() } else { batch.matching(&needle, max) } {
            let (bases, len) = (batch.item(record), batch.ends[record] - batch.start(record));
            for hit in needle.hits(&bases, max).take(if invert { 1 } else { usize::MAX }) {
                let (start, end) = if is_reverse {
                    (len - hit.range.end, len - hit.range.start)
                } else {
                    (hit.range.start, hit.range.end)
                };
                hits.extend((invert || format != Format::Count).then_some((
                    record,
                    start,
                    end,
                    pattern,
                    is_reverse,
                    hit.distance,
                )));
                count += 1;
            }
        }
        (count, hits)
    }

    fn row(
        &self,
        file: &str,
        names: &[String],
        &(record, start, end, pattern, is_reverse, distance): &Hit,
    ) -> String {
        let (record, pattern, strand) =
            (&names[record], &self.patterns[pattern].name, if is_reverse { "-" } else { "+" });
        if self.options.format == Format::Json {
            let hit = json!({ "file": file, "record": record, "start": start, "end": end, "pattern": pattern, "distance": distance, "strand": strand });
            return format!("{hit}\n");
        }
        format!("{}\t{start}\t{end}\t{}\t{distance}\t{strand}\n", escaped(record), escaped(pattern))
    }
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
