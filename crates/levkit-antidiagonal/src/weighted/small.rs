//! Inputs too short to repay the set-up of a strip: one cell at a time, with no allocation.

use levkit_core::{Symbol, prices::Prices};

/// The most symbols in each input. Set by the `metrics` rows of the peer benchmark.
pub const SMALL: usize = 32;

/// The distance between inputs of at most [`SMALL`] symbols.
pub fn small<T: Symbol>(prices: &Prices, a: &[T], b: &[T]) -> u64 {
    if prices.is_uniform() && prices.transpose.is_none() {
        uniform(prices, a, b)
    } else {
        general(prices, a, b)
    }
}

fn uniform<T: Symbol>(prices: &Prices, a: &[T], b: &[T]) -> u64 {
    let (insert, delete) = (u64::from(prices.insert.usual()), u64::from(prices.delete.usual()));
    let gains = [(insert + delete).saturating_sub(prices.substitute.usual().into()), insert + delete];
    let (mut row, mut saved) = ([0; SMALL], 0);
    for x in a {
        let mut diagonal = 0;
        saved = 0;
        for (above, y) in row.iter_mut().zip(b) {
            saved = saved.max((diagonal + gains[usize::from(x == y)]).max(*above));
            diagonal = std::mem::replace(above, saved);
        }
    }
    a.len() as u64 * delete + b.len() as u64 * insert - saved
}

fn general<T: Symbol>(prices: &Prices, a: &[T], b: &[T]) -> u64 {
    let (mut inserts, mut rows) = ([0; SMALL], [[0; SMALL + 1]; 3]);
    let [mut before, mut above, mut row] = rows.each_mut();
    for (j, &y) in b.iter().enumerate() {
        inserts[j] = u64::from(prices.insert.of(y.into()));
        above[j + 1] = above[j] + inserts[j];
    }
    for (i, &x) in a.iter().enumerate() {
        let delete = u64::from(prices.delete.of(x.into()));
        row[0] = above[0] + delete;
        for (j, &y) in b.iter().enumerate() {
            let mut cost =
                (above[j] + u64::from(prices.pairing(x.into(), y.into()))).min(above[j + 1] + delete);
            if let (Some(swap), 1.., 1..) = (prices.transpose, i, j)
                && (x == b[j - 1]) & (y == a[i - 1])
            {
                cost = cost.min(before[j - 1] + u64::from(swap));
            }
            row[j + 1] = cost.min(row[j] + inserts[j]);
        }
        (before, above, row) = (above, row, before);
    }
    above[b.len()]
}
