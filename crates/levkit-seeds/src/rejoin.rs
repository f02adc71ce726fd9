//! Where two inputs agree again, after a gap or a burst of edits.

use crate::seeds::{Hasher, LONGEST};
use levkit_core::affix::common_prefix;

/// The source is indexed at every so many symbols, by that many.
const STEP: usize = LONGEST;

/// A row and a column near the start at which a long run of matches begins.
pub(crate) fn rejoin(a: &[u8], b: &[u8]) -> Option<(usize, usize)> {
    let mut window = 256;
    loop {
        let (rows, columns) = (&a[..a.len().min(window)], &b[..b.len().min(window)]);
        if rows.len().min(columns.len()) < STEP {
            return None;
        }
        let bits = (rows.len() / 2).ilog2();
        let hasher = Hasher::new(STEP, bits);
        let mut steps = vec![u32::MAX; 1 << bits];
        for (step, bytes) in rows.chunks_exact(STEP).enumerate().take(u32::MAX as usize).rev() {
            steps[hasher.slot(bytes)] = step as u32;
        }
        let (mut best, least): (Option<(usize, usize)>, _) = (None, STEP + window.ilog2() as usize / 2);
        for (column, bytes) in columns.windows(STEP).enumerate() {
            let (step, limit) =
                (steps[hasher.slot(bytes)], best.map_or(usize::MAX, |(row, column)| row + column));
            if column >= limit {
                break;
            }
            let row = (step as usize).saturating_mul(STEP);
            if let Some(rest) = a.get(row..).filter(|_| step != u32::MAX && row + column < limit)
                && common_prefix(&rest[..rest.len().min(least)], &b[column..]) == least
            {
                best = Some((row, column));
            }
        }
        if best.is_some() || window >= a.len().max(b.len()) {
            return best;
        }
        window = window.saturating_mul(4);
    }
}

#[cfg(test)]
mod tests {
    use super::rejoin;

    #[test]
    fn it_skips_a_gap() {
        let shared: Vec<u8> = (0..100).collect();
        assert_eq!(rejoin(&shared, &[&[200; 1000][..], &shared].concat()), Some((0, 1000)));
        assert_eq!(rejoin(&shared, &[200; 1000]), None);
    }
}
