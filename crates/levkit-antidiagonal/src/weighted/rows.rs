//! What belongs to the rows of one vector, and stays fixed while a strip is swept.

use super::problem::Problem;
use levkit_simd::{
    Number,
    bytemuck::{Pod, cast_slice_mut},
};
use std::{ops::Range, slice::from_mut};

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
        fn set<V: Pod, N: Number>(vector: &mut V, at: usize, number: N) {
            cast_slice_mut(from_mut(vector))[at] = number;
        }

        let (Problem { a, entries, transpose, .. }, zero) = (problem, V::zeroed());
        let (first, codes, start, mut most) = (rows.start, &a[rows], partners.len(), 0);
        let mut rows =
            Self { codes: zero, codes_above: zero, deletes: zero, swap_gains: zero, partners: (0, 0) };
        for (at, &code) in codes.iter().enumerate() {
            set(&mut rows.codes, at, N::wrapping(code as u64));
            set(&mut rows.deletes, at, N::wrapping(entries[code].delete));
            most = most.max(entries[code].partners.len());
            if let (Some(swap), Some(&above)) = (transpose, a.get((first + at).wrapping_sub(1))) {
                let both = entries[code].delete
                    + entries[code].insert
                    + entries[above].delete
                    + entries[above].insert;
                set(&mut rows.codes_above, at, N::wrapping(above as u64));
                set(&mut rows.swap_gains, at, N::saturating(both.saturating_sub(*swap)));
            }
        }
        // A row with fewer partners than the others is its own partner, which a match overrules.
        partners.resize(start + most, [rows.codes, zero]);
        for (at, &code) in codes.iter().enumerate().take(if most > 0 { usize::MAX } else { 0 }) {
            for ([codes, costs], &(partner, cost)) in
                partners[start..].iter_mut().zip(&entries[code].partners)
            {
                set(codes, at, N::wrapping(partner as u64));
                set(costs, at, N::saturating(cost));
            }
        }
        Self { partners: (start, start + most), ..rows }
    }
}
