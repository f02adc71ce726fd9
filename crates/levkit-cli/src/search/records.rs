//! Hits in FASTA and FASTQ records, as BED rows.

use super::{
    batch::Batch,
    needle::{Needle, Pattern},
    report::{Report, SHARE},
};
use crate::{
    input::{Lines, next_record},
    parallel,
    terminal::escaped,
};
use anyhow::{Result, anyhow};
use levkit_text::Symbols;
use serde_json::json;

/// Records of this many bases keep the lanes busy on their own.
const LONG: usize = 1 << 16;

#[derive(Clone, Copy)]
pub enum RecordFormat {
    Bed,
    Json,
    Count,
}

pub struct RecordSearch<'a> {
    /// One for each pattern and strand.
    needles: Vec<(&'a str, char, Needle)>,
    max: usize,
    format: RecordFormat,
}

/// Records that one thread searches.
#[derive(Default)]
struct Share {
    names: Vec<String>,
    batch: Batch,
}

impl<'a> RecordSearch<'a> {
    pub fn new(
        patterns: &'a [Pattern],
        both_strands: bool,
        max: usize,
        format: RecordFormat,
    ) -> Result<Self> {
        let mut needles = Vec::new();
        for Pattern { name, text } in patterns {
            let bases = String::from_utf8_lossy(text).to_ascii_uppercase();
            needles.push((name.as_str(), '+', Needle::new(&Symbols::Text(bases.as_str().into()))));
            if both_strands {
                let unpaired =
                    |base| anyhow!("--both-strands: '{base}' in the pattern {name} has no complement");
                let reverse: Result<String> =
                    bases.chars().rev().map(|base| complement(base).ok_or_else(|| unpaired(base))).collect();
                needles.push((name, '-', Needle::new(&Symbols::Text(reverse?.into()))));
            }
        }
        Ok(Self { needles, max, format })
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
        shares.push(share);
        Ok((read > 0).then(|| (parallel::map(shares.len(), |at| self.share(file, &shares[at])), read)))
    }

    fn share(&self, file: &str, Share { names, batch }: &Share) -> Report {
        let hits_of = |at: usize| {
            let ((.., needle), mut hits) = (&self.needles[at], Vec::new());
            let are_long = batch.text.len() >= LONG * names.len();
            let records =
                if are_long { (0..names.len()).collect() } else { batch.matching(needle, self.max) };
            for record in records {
                let bases = batch.item(record);
                let found = needle.hits(&bases, self.max);
                hits.extend(found.map(|hit| (record, hit.range.start, hit.range.end, at, hit.distance)));
            }
            hits
        };
        let mut hits = parallel::map(self.needles.len(), hits_of).concat();
        hits.sort_unstable();
        let row = |&(record, start, end, at, distance): &(usize, _, _, usize, _)| {
            let (record, (pattern, strand, _)) = (&names[record], &self.needles[at]);
            match self.format {
                RecordFormat::Count => String::new(),
                RecordFormat::Bed => format!(
                    "{}\t{start}\t{end}\t{}\t{distance}\t{strand}\n",
                    escaped(record),
                    escaped(pattern)
                ),
                RecordFormat::Json => {
                    let hit = json!({ "file": file, "record": record, "start": start, "end": end, "pattern": pattern, "distance": distance, "strand": strand });
                    format!("{hit}\n")
                }
            }
        };
        Report { output: hits.iter().map(row).collect(), count: hits.len() }
    }
}

/// For each IUPAC code of DNA.
fn complement(base: char) -> Option<char> {
    "ACGTRYKMBVDHSWN".find(base).map(|at| char::from(b"TGCAYRMKVBHDSWN"[at]))
}
