//! The distances from many queries to every entry.

use super::prepared::Lookup;
use levkit_core::input::Input;

/// The queries that meet a block of long entries while it is in the cache. Set by the matrix of addresses.
const ROWS: usize = 16;

/// The distances from some queries, one in each row, to every entry of a [`Corpus`](crate::Corpus).
///
/// It takes one byte for each pair where the strings are so short that every distance fits one, and
/// otherwise four.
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
        let bytes = self.row_bytes(query);
        match self.size {
            1 => bytes.iter().map(|&byte| byte.into()).collect(),
            _ => bytes.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect(),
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
    pub(super) fn matrix(self, queries: &[Input]) -> DistanceMatrix {
        let (mut matrix, row_bytes) = self.blank_matrix(queries);
        let parts = matrix.bytes.chunks_mut(row_bytes.saturating_mul(ROWS)).zip(queries.chunks(ROWS));
        parts.for_each(|(rows, queries)| self.fill_rows(queries, rows));
        matrix
    }

    #[cfg(feature = "rayon")]
    pub(super) fn par_matrix(self, queries: &[Input]) -> DistanceMatrix {
        let (mut matrix, row_bytes) = self.blank_matrix(queries);
        let count = (queries.len() / (4 * rayon::current_num_threads())).clamp(1, ROWS);
        let parts = matrix.bytes.chunks_mut(row_bytes.saturating_mul(count)).zip(queries.chunks(count));
        crate::parallel::for_each(parts, |(rows, queries)| self.fill_rows(queries, rows));
        matrix
    }

    /// Also returns the bytes in a row, or 1.
    fn blank_matrix(self, queries: &[Input]) -> (DistanceMatrix, usize) {
        let query = queries.iter().map(|query| query.end()).max().unwrap_or(0);
        let entry = self.prepared.starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
        let most =
            [(query, entry), (query, 0), (0, entry)].map(|(a, b)| self.prepared.metric.max_distance(a, b));
        let (size, rows, columns) =
            (if most.iter().all(|&most| most <= 255) { 1 } else { 4 }, queries.len(), self.prepared.len());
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
        for (row, distances) in open.into_iter().zip(self.wide_distances(&wide)) {
            if row.len() == distances.len() {
                row.iter_mut().zip(distances).for_each(|(byte, distance)| *byte = distance as u8);
            } else {
                row.as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(distances)
                    .for_each(|(bytes, distance)| *bytes = distance.to_le_bytes());
            }
        }
    }
}
