//! The Hamming distance, which has no matrix.

use crate::{Backend, Op, Symbol};
use levkit_core::path::{Path, Run};
use levkit_simd::{Kernel, Lanes, dispatch};

/// The symbols between two looks at the cutoff.
const STRETCH: usize = 1024;

/// The distance, or any number above `max` if it is above `max`.
pub(crate) fn bounded<T: Symbol>(backend: Backend, a: &[T], b: &[T], max: usize) -> usize {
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
    dispatch(backend, Count(a, b, max))
}

/// The runs of the only alignment, last first, and its cost.
pub(crate) fn runs<T: Symbol>(a: &[T], b: &[T]) -> (Vec<Run>, usize) {
    let mut path = Path::at(a.len(), b.len());
    path.back(Run::of(if a.len() > b.len() { Op::Delete } else { Op::Insert }, a.len().abs_diff(b.len())));
    path.back_over_matches(a, b);
    while path.is_inside() {
        path.back(Run::of(Op::Substitute, 1));
        path.back_over_matches(a, b);
    }
    path.with_edit_count()
}
