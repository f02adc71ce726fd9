//! The distances from many queries to every entry.

use super::{prepared::Lookup, selection::Selection};
use levkit_core::input::Input;

/// The queries that meet a block of long entries while it is in the cache. Set by the matrix of addresses.
const ROWS: usize = 128;

/// The distances from some queries, one in each row, to every entry of a [`Corpus`](crate::Corpus).
///
/// It takes one, two or four bytes for each pair: as few as hold any distance between strings of their lengths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DistanceMatrix {
    /// Little-endian. Getting fresh memory from the system takes longer than filling it, so less is faster.
    bytes: Vec<u8>,
    size: usize,
    rows: usize,
    columns: usize,
}

impl DistanceMatrix {
    /// The numbers of queries and of entries.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The distances from one query; empty if there is no such query.
    pub fn row(&self, query: usize) -> Vec<u32> {
        let mut row = Vec::new();
        self.extend_by_row(query, &mut row, |distance| distance);
        row
    }

    /// Replaces `row` by that of a query.
    #[doc(hidden)]
    pub fn copy_row(&self, query: usize, row: &mut Vec<usize>) {
        row.clear();
        self.extend_by_row(query, row, |distance| distance as usize);
    }

    fn extend_by_row<T>(&self, query: usize, row: &mut Vec<T>, cell: impl Fn(u32) -> T) {
        let bytes = self.row_bytes(query);
        match self.size {
            1 => row.extend(bytes.iter().map(|&byte| cell(byte.into()))),
            2 => row.extend(bytes.as_chunks().0.iter().map(|&bytes| cell(u16::from_le_bytes(bytes).into()))),
            _ => row.extend(bytes.as_chunks().0.iter().map(|&bytes| cell(u32::from_le_bytes(bytes)))),
        }
    }

    /// The distance from one query to one entry.
    pub fn get(&self, query: usize, index: usize) -> Option<u32> {
        let bytes = self.row_bytes(query).chunks_exact(self.size).nth(index)?;
        Some(bytes.iter().rfold(0, |distance, &byte| distance << 8 | u32::from(byte)))
    }

    fn row_bytes(&self, query: usize) -> &[u8] {
        self.bytes.chunks_exact((self.columns * self.size).max(1)).nth(query).unwrap_or_default()
    }
}

impl Lookup<'_> {
    pub(super) fn distances(self, query: Input) -> Vec<u32> {
        let mut bytes = vec![0; self.prepared.len()];
        if self.small_distances(query, &mut bytes) {
            return bytes.into_iter().map(u32::from).collect();
        }
        let mut bytes = vec![[0; 4]; self.prepared.len()];
        self.wide_distances(&[query], &mut [bytes.as_flattened_mut()], 4);
        bytes.into_iter().map(u32::from_le_bytes).collect()
    }

    /// [`Corpus::matrix`](crate::Corpus::matrix), for any type of entry.
    pub fn matrix(self, queries: &[Input]) -> DistanceMatrix {
        let (mut matrix, row_bytes) = self.blank_matrix(queries);
        let count = self.rows_at_once();
        let parts = matrix.bytes.chunks_mut(row_bytes.saturating_mul(count)).zip(queries.chunks(count));
        parts.for_each(|(rows, queries)| self.fill_rows(queries, rows));
        matrix
    }

    #[cfg(feature = "rayon")]
    pub(super) fn par_matrix(self, queries: &[Input]) -> DistanceMatrix {
        let (mut matrix, row_bytes) = self.blank_matrix(queries);
        let count = (queries.len() / (4 * rayon::current_num_threads())).clamp(1, self.rows_at_once());
        let parts = matrix.bytes.chunks_mut(row_bytes.saturating_mul(count)).zip(queries.chunks(count));
        crate::parallel::for_each(parts, |(rows, queries)| self.fill_rows(queries, rows));
        matrix
    }

    /// Their distances wait in two bytes each, so fewer where the rows are long.
    fn rows_at_once(self) -> usize {
        ((ROWS << 16) / self.prepared.len().max(1)).clamp(ROWS / 8, ROWS)
    }

    /// Also returns the bytes in a row, or 1.
    fn blank_matrix(self, queries: &[Input]) -> (DistanceMatrix, usize) {
        let query = queries.iter().map(|query| query.end()).max().unwrap_or(0);
        let entry = self.prepared.starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
        let most =
            [(query, entry), (query, 0), (0, entry)].map(|(a, b)| self.prepared.metric.max_distance(a, b));
        let size = match most.into_iter().fold(0, usize::max) {
            ..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let (rows, columns) = (queries.len(), self.prepared.len());
        (
            DistanceMatrix { bytes: vec![0; rows.saturating_mul(columns * size)], size, rows, columns },
            (columns * size).max(1),
        )
    }

    fn fill_rows(self, queries: &[Input], rows: &mut [u8]) {
        let (size, mut wide, mut open) = (rows.len() / queries.len(), Vec::new(), Vec::new());
        for (&query, row) in queries.iter().zip(rows.chunks_exact_mut(size)) {
            if !(size == self.prepared.len() && self.small_distances(query, row)) {
                wide.push(query);
                open.push(row);
            }
        }
        self.wide_distances(&wide, &mut open, size / self.prepared.len());
    }

    /// The quick way to a row of bytes. Returns `false` if it does not apply.
    fn small_distances(self, query: Input, distances: &mut [u8]) -> bool {
        self.prepared.filter.exact(1) == Some(1)
            && self.index().distances(query, distances)
            && self.index().left_out().iter().all(|&(index, _)| {
                let distance = self.compare(query, self.entry(index), u8::MAX.into());
                distance.try_into().map(|distance| distances[index] = distance).is_ok()
            })
    }

    /// Fills the `rows` of a few queries with distances of `size` bytes, for strings of any length.
    fn wide_distances(self, queries: &[Input], rows: &mut [&mut [u8]], size: usize) {
        let mut store = |at: usize, distances: &[u16]| match size {
            1 => store::<1>(rows[at], distances),
            2 => store::<2>(rows[at], distances),
            _ => store::<4>(rows[at], distances),
        };
        let is_scanned =
            self.prepared.filter.exact(1) == Some(1) && self.index().wide_distances(queries, &mut store);
        for (&query, row) in queries.iter().zip(rows) {
            if !is_scanned {
                row.fill(u8::MAX);
            }
            let mut set = |index: usize, distance: usize| {
                let bytes = u32::try_from(distance).unwrap_or(u32::MAX).to_le_bytes();
                row[index * size..][..size].copy_from_slice(&bytes[..size]);
            };
            if is_scanned {
                for &(index, _) in self.index().left_out() {
                    set(index, self.compare(query, self.entry(index), usize::MAX));
                }
            } else {
                let all = self.candidates(query, usize::MAX, Selection::within(u32::MAX as usize).bound());
                all.into_iter().for_each(|found| set(found.index, found.distance));
            }
        }
    }
}

fn store<const SIZE: usize>(row: &mut [u8], distances: &[u16]) {
    for (bytes, &distance) in row.as_chunks_mut::<SIZE>().0.iter_mut().zip(distances) {
        bytes.copy_from_slice(&u32::from(distance).to_le_bytes()[..SIZE]);
    }
}
