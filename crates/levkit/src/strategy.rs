use crate::{
    Backend, Sequence, Symbol,
    sequence::{OnSymbols, Slice},
};
use levkit_blocked::Threads;
use std::fmt;

/// One algorithm, asked for by name. All give the same answers; [`distance`](crate::distance) picks
/// among them.
///
/// ```
/// for strategy in levkit::Strategy::ALL {
///     assert_eq!(strategy.distance("kitten", "sitting"), 3, "{}", strategy.name());
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The textbook recurrence, one cell at a time.
    Reference,
    /// Bit-parallel columns; for inputs of up to a few hundred symbols.
    Myers,
    /// A cell in every bit of a vector, over the whole matrix.
    Antidiagonal,
    /// Diagonal transition; for nearly equal inputs.
    Transition,
    /// Cache-sized tiles, without those that no cheapest path can cross; for long inputs.
    Blocked,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &'static [Self] =
        &[Self::Reference, Self::Myers, Self::Antidiagonal, Self::Transition, Self::Blocked];

    /// The name in lower case, which is also that of its crate after `levkit-`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Myers => "myers",
            Self::Antidiagonal => "antidiagonal",
            Self::Transition => "transition",
            Self::Blocked => "blocked",
        }
    }

    /// The Levenshtein distance, by this strategy alone.
    #[must_use]
    pub fn distance<A, B>(self, a: &A, b: &B) -> usize
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        self.distance_on(Backend::current(), a.slice(), b.slice())
    }

    #[doc(hidden)]
    pub fn distance_on<S: Slice + ?Sized>(self, backend: Backend, a: &S, b: &S) -> usize {
        struct Run(Strategy, Backend);

        impl OnSymbols for Run {
            type Output = usize;

            fn call<T: Symbol>(self, a: &[T], b: &[T]) -> usize {
                match self.0 {
                    Strategy::Reference => levkit_reference::distance(a, b),
                    Strategy::Myers => levkit_myers::distance_on(self.1, a, b),
                    Strategy::Antidiagonal => levkit_antidiagonal::distance_on(self.1, a, b),
                    Strategy::Transition => levkit_transition::distance_on(self.1, a, b),
                    Strategy::Blocked => levkit_blocked::distance_on(self.1, Threads::One, a, b),
                }
            }
        }
        S::on_symbols(a, b, Run(self, backend))
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
