//! The table of the rows that each symbol matches.

use levkit_core::Symbol;

/// Adds `rows`, at most `64 × W`, to a table that has a place for each of their symbols.
#[inline(always)]
pub(crate) fn mark<T: Symbol, const W: usize>(rows: &[T], table: &mut [[u64; W]]) {
    debug_assert!(rows.len() <= 64 * W);
    for (word, rows) in (0..W).zip(rows.chunks(64)) {
        let mut bit = 1u64;
        for &symbol in rows {
            table[symbol.into() as usize][word] |= bit;
            bit <<= 1;
        }
    }
}
