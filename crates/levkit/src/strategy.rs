use crate::{
    engine::Engine,
    pairs::one_in_a_lane,
    sequence::{Sequence, input},
};
use levkit_core::{input::Input, inputs::Buffer, match_inputs};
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
    /// A pair in every bit of a vector; for the many short pairs of [`distances`](crate::distances). A pair that
    /// fits no lane, because it has over 320 symbols or one above 16 bits, takes Myers' columns.
    Pairs,
    /// Cuts where seeds prove that every cheapest path passes; for long, similar inputs. Symbols wider than a byte take the tiles.
    Seeds,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &'static [Self] = &[
        Self::Reference,
        Self::Myers,
        Self::Antidiagonal,
        Self::Transition,
        Self::Blocked,
        Self::Pairs,
        Self::Seeds,
    ];

    /// The name in lower case, which is also that of its crate after `levkit-`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Myers => "myers",
            Self::Antidiagonal => "antidiagonal",
            Self::Transition => "transition",
            Self::Blocked => "blocked",
            Self::Pairs => "pairs",
            Self::Seeds => "seeds",
        }
    }

    /// The Levenshtein distance, by this strategy alone.
    #[must_use]
    pub fn distance<A, B>(self, a: &A, b: &B) -> usize
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        self.distance_on(Engine::single(), a, b)
    }

    #[doc(hidden)]
    pub fn distance_on<A, B>(self, engine: Engine, a: &A, b: &B) -> usize
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        self.run(engine, input(a), input(b))
    }

    pub(crate) fn run(self, engine @ Engine { backend, threads }: Engine, a: Input, b: Input) -> usize {
        let buffer = &mut Buffer::default();
        let inputs = engine.inputs(a, b, buffer);
        match self {
            Self::Reference => match_inputs!(inputs, |a, b| levkit_reference::distance(a, b)),
            Self::Myers => levkit_myers::distance_on(backend, inputs),
            Self::Antidiagonal => levkit_antidiagonal::distance_on(backend, inputs),
            Self::Transition => levkit_transition::distance_on(backend, inputs),
            Self::Blocked => levkit_blocked::distance_on(backend, threads, inputs),
            Self::Pairs => one_in_a_lane(engine, a, b),
            Self::Seeds => levkit_seeds::distance_on(backend, inputs),
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
