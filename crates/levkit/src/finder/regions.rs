//! The *regions* of a text that hold all hits of a pattern. The lanes look for the first symbols of many patterns at once.

use super::{
    codes,
    filter::{CELLS_PER_WORD, Chunks, SPARE_ROWS},
    rules::SearchRules,
};
use levkit_batch::{ROWS, SPAN, Sets, spans_of_many};
use levkit_simd::Backend;
use std::ops::Range;

/// The patterns whose state in the lanes stays in the second-level cache.
const TOGETHER: usize = 128;

/// The patterns as the lanes see them.
#[derive(Clone)]
pub(super) struct Sieve {
    sets: Sets,
    /// For each pattern, the set of each symbol of a hit with no edit; and how much each set tells, in quarters of a base.
    rows: Vec<Vec<u16>>,
    weights: Vec<usize>,
}

impl Sieve {
    pub fn new(patterns: &[Vec<u8>], rules: &SearchRules) -> Self {
        let (mut sets, mut weights, mut known) = (Sets::default(), Vec::new(), [[None; 256]; 2]);
        let mut number = |byte: u8, is_code: bool| {
            *known[usize::from(is_code)][usize::from(byte)].get_or_insert_with(|| {
                let bases = b"ACGT".iter().filter(|&&base| codes::bases(base) & codes::bases(byte) != 0);
                let (number, weight) = match is_code {
                    true => {
                        let planes = bases.map(|&base| codes::matching(base, rules.matches_n).collect());
                        (sets.number(planes), [0, 4, 2, 1, 0][codes::bases(byte).count_ones() as usize])
                    }
                    false => (sets.number([vec![byte]].into_iter()), 4),
                };
                weights.resize(weights.len().max(usize::from(number) + 1), weight);
                number
            })
        };
        let mut rows_of = |pattern: &Vec<u8>| {
            let symbols = pattern
                .iter()
                .map(|&byte| (byte, rules.iupac))
                .chain(rules.pam.iter().map(|&code| (code, true)));
            symbols.map(|(byte, is_code)| number(byte, is_code)).collect()
        };
        let rows = patterns.iter().map(&mut rows_of).collect();
        Self { sets, rows, weights }
    }

    /// How many of a pattern's first rows make a chance match rare.
    fn telling_rows(&self, pattern: usize, max: usize) -> usize {
        // One less, so that a single code does not take a whole pass more.
        let bases = max.saturating_mul(2).saturating_add(SPARE_ROWS - 1);
        let (rows, mut lacking) = (&self.rows[pattern], bases.saturating_mul(4));
        let needed = rows.iter().take_while(|&&set| {
            let is_needed = lacking > 0;
            lacking = lacking.saturating_sub(self.weights[usize::from(set)]);
            is_needed
        });
        needed.count().next_multiple_of(ROWS)
    }
}

/// One search, which may go over several texts.
pub(super) struct Regions<'a> {
    pub sieve: &'a Sieve,
    pub backend: Backend,
    pub chunks: Chunks,
    pub max: usize,
    /// For each pattern, the rows that were added because its regions took longer to check than to find.
    pub added: Vec<usize>,
}

impl Regions<'_> {
    /// Shows `visit` a pattern and some of its regions. Those of one pattern come in order, and are apart.
    pub fn of(&mut self, text: &[u8], visit: &mut dyn FnMut(usize, &[Range<usize>])) {
        let count = self.sieve.rows.len();
        // The last region of each pattern, which the next chunk may extend.
        let (mut open, mut regions) = (vec![0..0; count], Vec::new());
        let size = self.chunks.longest - self.chunks.longest / 16;
        for first in (0..text.len()).step_by(size.max(1)) {
            let chunk = first..text.len().min(first + size.max(1));
            for group in (0..count).step_by(TOGETHER).map(|first| first..count.min(first + TOGETHER)) {
                levkit_core::interrupt::check();
                for (pattern, starts) in group.clone().zip(self.starts(text, chunk.clone(), group)) {
                    let longest = self.sieve.rows[pattern].len().saturating_add(self.max);
                    regions.push(open[pattern].clone());
                    for run in starts.into_iter().filter(|run| !run.is_empty()) {
                        let end = (run.end - 1).saturating_add(longest).min(text.len());
                        match regions.last_mut() {
                            Some(last) if run.start <= last.end && last.end > last.start => last.end = end,
                            _ => regions.push(run.start..end),
                        }
                    }
                    open[pattern] = regions
                        .pop_if(|last| last.end >= chunk.end && chunk.end < text.len())
                        .unwrap_or(0..0);
                    regions.retain(|region| !region.is_empty());
                    if !regions.is_empty() {
                        visit(pattern, regions.drain(..).as_slice());
                    }
                }
            }
        }
    }

    /// For each of these patterns, the runs of `chunk` at which a hit may start.
    fn starts(&mut self, text: &[u8], chunk: Range<usize>, group: Range<usize>) -> Vec<Vec<Range<usize>>> {
        let Self { sieve, max, .. } = *self;
        let rows_of = |pattern: usize| {
            let all = &sieve.rows[pattern];
            let rows =
                &all[..(sieve.telling_rows(pattern, max) + self.added[pattern]).min(all.len() / ROWS * ROWS)];
            let repays =
                || chunk.len() >= self.chunks.overlaps.saturating_mul((rows.len() + max).max(2 * SPAN));
            (rows.len() > max && repays()).then_some((pattern, rows))
        };
        let (sieved, rows): (Vec<_>, Vec<_>) = group.clone().filter_map(rows_of).unzip();
        let mut starts = vec![vec![chunk.clone()]; group.len()];
        let Some(overlap) = rows.iter().map(|rows| rows.len() + max).max() else { return starts };
        let seen = &text[chunk.start..text.len().min(chunk.end + overlap)];
        for ((pattern, rows), spans) in
            sieved.into_iter().zip(&rows).zip(spans_of_many(self.backend, &sieve.sets, &rows, seen, max))
        {
            let checked = spans.len().saturating_mul(SPAN + sieve.rows[pattern].len() + 3 * max);
            if checked.saturating_mul(CELLS_PER_WORD * rows.len().div_ceil(64))
                > chunk.len().saturating_mul(rows.len())
            {
                self.added[pattern] += (rows.len() / 4).next_multiple_of(ROWS);
            }
            // The rows end from `rows - max` to `rows + max` after they start.
            let place =
                |offset: usize, back: usize| (chunk.start + offset.saturating_sub(back)).min(chunk.end);
            let run =
                |span: usize| place(span + 1, rows.len() + max)..place(span + SPAN + 1 + max, rows.len());
            starts[pattern - group.start] = spans.into_iter().map(run).collect();
        }
        starts
    }
}
