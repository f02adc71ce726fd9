//! What belongs to the rows of one vector, and stays fixed while a strip is swept.

use super::problem::Problem;
use levkit_simd::{
    Number,
    bytemuck::{Pod, cast_slice_mut},
};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct Rows<V> {
    pub codes: V,
    pub codes_above: V,
    pub deletes: V,
    pub swap_gains: V,
    /// Where its codes and costs of special substitutions are in `partners`.
    pub partners: (usize, usize),
}

impl<V: Pod> Rows<V> {
    /// The vectors of these `rows`. Adds a vector of codes and one of costs to `partners` for each special
    /// substitution of the row that has the most.
    pub fn new<N: Number>(problem: &Problem, rows: Range<usize>, partners: &mut Vec<[V; 2]>) -> Self {
        let (mut vectors, start, width) = ([V::zeroed(); 4], partners.len(), size_of::<V>() / size_of::<N>());
        let most = fill::<N>(problem, rows.clone(), cast_slice_mut(&mut vectors));
        let [codes, codes_above, deletes, swap_gains] = vectors;
        // A row with fewer partners than the others is its own partner, which a match overrules.
        partners.resize(start + most, [codes, V::zeroed()]);
        if most > 0 {
            fill_partners::<N>(problem, rows, width, cast_slice_mut(&mut partners[start..]));
        }
        Self { codes, codes_above, deletes, swap_gains, partners: (start, start + most) }
    }
}

/// Fills the four vectors of [`Rows`], for every back end alike. Returns the most partners of any row.
#[inline(never)]
fn fill<N: Number>(problem: &Problem, rows: Range<usize>, vectors: &mut [N]) -> usize {
    let (Problem { a, entries, transpose, .. }, width, mut most) = (problem, vectors.len() / 4, 0);
    for (at, row) in rows.enumerate() {
        let entry = &entries[a[row]];
        vectors[at] = N::wrapping(a[row] as u64);
        vectors[2 * width + at] = N::wrapping(entry.delete);
        most = most.max(entry.partners.len());
        if let (Some(swap), Some(&above)) = (transpose, a.get(row.wrapping_sub(1))) {
            let both = entry.delete + entry.insert + entries[above].delete + entries[above].insert;
            vectors[width + at] = N::wrapping(above as u64);
            vectors[3 * width + at] = N::saturating(both.saturating_sub(*swap));
        }
    }
    most
}

/// `vectors` are pairs of codes and costs, of `width` numbers each.
#[inline(never)]
fn fill_partners<N: Number>(problem: &Problem, rows: Range<usize>, width: usize, vectors: &mut [N]) {
    for (at, &code) in problem.a[rows].iter().enumerate() {
        for (pair, &(partner, cost)) in problem.entries[code].partners.iter().enumerate() {
            vectors[2 * pair * width + at] = N::wrapping(partner as u64);
            vectors[(2 * pair + 1) * width + at] = N::saturating(cost);
        }
    }
}
