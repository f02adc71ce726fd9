//! The Hamming distance: the one path that never leaves the main diagonal.

use crate::slide::dispatch_on;
use levkit_core::{
    Op, Symbol,
    inputs::Inputs,
    path::{Path, Run},
    ties::Ways,
};
use levkit_simd::{Backend, Kernel, Lanes};

/// The symbols between two looks at the cutoff.
const STRETCH: usize = 1024;

/// The distance, or any number above `max` if it is above `max`.
pub fn bounded(backend: Backend, inputs: Inputs, max: usize) -> usize {
    struct Count<'a, T>(&'a [T], &'a [T], usize);

    impl<T: Symbol> Kernel for Count<'_, T> {
        type Output = usize;

        #[inline(always)]
        fn run<L: Lanes>(self, _: L) -> usize {
            let Self(a, b, max) = self;
            let mut distance = a.len().abs_diff(b.len());
            for (a, b) in a.chunks(STRETCH).zip(b.chunks(STRETCH)) {
                if distance > max {
                    break;
                }
                // A narrow counter lets more symbols share a vector.
                let mut differences = 0u16;
                for (x, y) in a.iter().zip(b) {
                    differences += u16::from(x != y);
                }
                distance += usize::from(differences);
            }
            distance
        }
    }
    dispatch_on!(backend, inputs, |a, b| Count(a, b, max))
}

/// Walks `path` from the last corner to the first, along the only alignment.
pub fn trace(inputs: Inputs, path: &mut Path) {
    let surplus = if path.row > path.column { Op::Delete } else { Op::Insert };
    path.back(Run::of(surplus, path.row.abs_diff(path.column)));
    path.back_to_edge(inputs, |_, _| Ways { diagonal: true, deletion: false, insertion: false });
}

#[cfg(test)]
mod tests {
    use super::{Backend, Inputs, bounded};

    #[test]
    fn surplus_length_counts_as_differences() {
        assert_eq!(bounded(Backend::current(), Inputs::Bytes(b"cat", b"cuts"), usize::MAX), 2);
    }
}
