//! Inputs too short to repay the set-up of a strip: one cell at a time, with no allocation.

use levkit_core::{Symbol, costs::EditCosts, inputs::Inputs, match_inputs, set_bits};

/// The most symbols in each input. Set by the `metrics` rows of the peer benchmark.
pub const SMALL: usize = 32;

/// The distance between inputs of at most [`SMALL`] symbols.
pub fn small(costs: &EditCosts, inputs: Inputs) -> u64 {
    debug_assert!(inputs.lengths().0.max(inputs.lengths().1) <= SMALL);
    if costs.is_uniform() && costs.transpose.is_none() {
        match_inputs!(inputs, |a, b| uniform(costs, a, b))
    } else {
        match_inputs!(inputs, |a, b| general(costs, a, b))
    }
}

#[inline(never)]
fn uniform<T: Symbol>(costs: &EditCosts, a: &[T], b: &[T]) -> u64 {
    let (insert, delete) = (u64::from(costs.insert.usual()), u64::from(costs.delete.usual()));
    let gains = [(insert + delete).saturating_sub(costs.substitute.usual().into()), insert + delete];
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

#[inline(never)]
fn general<T: Symbol>(costs: &EditCosts, a: &[T], b: &[T]) -> u64 {
    let (mut inserts, mut rows, mut diagonals) = ([0; SMALL], [[0; SMALL + 1]; 3], [0; SMALL]);
    let [mut before, mut above, mut row] = rows.each_mut();
    for (j, &y) in b.iter().enumerate() {
        inserts[j] = u64::from(costs.insert.of(y.into()));
        above[j + 1] = above[j] + inserts[j];
    }
    // The columns whose symbol is that of the row above.
    let mut matched_above = 0u64;
    for &x in a {
        let (substitute, mut matched) = (costs.substitute.from(x.into()), 0);
        for (j, (diagonal, &y)) in diagonals.iter_mut().zip(b).enumerate() {
            *diagonal = above[j] + u64::from(substitute(y.into())) * u64::from(x != y);
            matched |= u64::from(x == y) << j;
        }
        if let Some(swap) = costs.transpose {
            set_bits(matched << 1 & matched_above)
                .for_each(|j| diagonals[j] = diagonals[j].min(before[j - 1] + u64::from(swap)));
        }
        next_row(above, &diagonals[..b.len()], &inserts, costs.delete.of(x.into()).into(), row);
        (before, above, row, matched_above) = (above, row, before, matched);
    }
    above[b.len()]
}

/// Apart from the look-ups, because in one loop with them the compiler turns each minimum into a branch.
#[inline(always)]
fn next_row(
    above: &[u64; SMALL + 1],
    diagonals: &[u64],
    inserts: &[u64; SMALL],
    delete: u64,
    row: &mut [u64; SMALL + 1],
) {
    let mut left = above[0] + delete;
    row[0] = left;
    for (j, (&diagonal, insert)) in diagonals.iter().zip(inserts).enumerate() {
        left = (left + insert).min(diagonal.min(above[j + 1] + delete));
        row[j + 1] = left;
    }
}

#[cfg(test)]
mod tests {
    use super::{EditCosts, Inputs, small};
    use levkit_core::costs::CostTable;

    #[test]
    fn a_symbol_may_have_a_cost_of_its_own() {
        let (insert, delete, substitute) = (CostTable::new(2), CostTable::new(3), CostTable::new(4));
        let mut costs = EditCosts { insert, delete, substitute, transpose: None };
        assert_eq!(small(&costs, Inputs::Bytes(b"loue", b"loves")), 6);
        costs.substitute.set((b'u'.into(), b'v'.into()), 1);
        assert_eq!(small(&costs, Inputs::Bytes(b"loue", b"loves")), 3);
    }
}
