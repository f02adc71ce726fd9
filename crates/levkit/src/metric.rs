//! The metrics, and which kernel each takes.

use crate::{
    Alignment, Costs, Engine, Sequence, Symbol, hamming,
    sequence::{OnSymbols, Slice},
    weighted,
};
use levkit_blocked::Room;
use levkit_core::{
    path::Run,
    prices::Prices,
    rule::{DAMERAU, INDEL, LEVENSHTEIN, OSA},
};

/// Which edits are allowed, and what they cost.
///
/// ```
/// use levkit::{Costs, Metric};
///
/// assert_eq!(Metric::Levenshtein.distance("form", "from"), 2);
/// assert_eq!(Metric::Osa.distance("ca", "abc"), 3);
/// assert_eq!(Metric::Damerau.distance("ca", "abc"), 2);
/// assert_eq!(Metric::Indel.distance("cat", "cut"), 2);
/// assert_eq!(Metric::Hamming.distance("cat", "cuts"), 2);
/// assert_eq!(Metric::Weighted(Costs::new(1, 5, 2)).distance("ab", "a"), 5);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// Insertions, deletions and substitutions.
    #[default]
    Levenshtein,
    /// Optimal string alignment: also swaps of neighbours, with no symbol edited twice.
    Osa,
    /// Damerau-Levenshtein: also swaps of neighbours, with no restriction.
    Damerau,
    /// Insertions and deletions only.
    Indel,
    /// Substitutions only. Each symbol by which one input is longer counts as a difference too.
    Hamming,
    /// The cost of the cheapest alignment, in which no symbol is edited twice.
    ///
    /// A distance that does not fit a `usize` is reported as `usize::MAX`.
    Weighted(Costs),
}

impl Metric {
    /// The least cost of turning `a` into `b`.
    #[must_use]
    pub fn distance<A, B>(&self, a: &A, b: &B) -> usize
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        self.bounded_on(Engine::single(), a.slice(), b.slice(), usize::MAX)
    }

    /// The distance, if it is at most `max`.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Osa.within("form", "from", 1), Some(1));
    /// ```
    #[must_use]
    pub fn within<A, B>(&self, a: &A, b: &B, max: usize) -> Option<usize>
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        Some(self.bounded_on(Engine::single(), a.slice(), b.slice(), max)).filter(|&distance| distance <= max)
    }

    /// One minus the distance over [`max_distance`](Self::max_distance), and 1 if that is zero.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Indel.similarity("book", "back"), 0.5);
    /// ```
    #[must_use]
    pub fn similarity<A, B>(&self, a: &A, b: &B) -> f64
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        crate::share_left(self.distance(a, b), self.max_distance(a.slice().symbols(), b.slice().symbols()))
    }

    /// The largest distance that inputs with these numbers of symbols could have. Where symbols have
    /// costs of their own, each edit counts at the highest cost of its kind.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Weighted(levkit::Costs::new(1, 5, 2)).max_distance(3, 2), 9);
    /// ```
    pub fn max_distance(&self, a_len: usize, b_len: usize) -> usize {
        let Self::Weighted(Costs(prices)) = self else {
            return if *self == Self::Indel { a_len.saturating_add(b_len) } else { a_len.max(b_len) };
        };
        let [insert, delete, substitute] =
            [prices.insert.dearest(), prices.delete.dearest(), prices.substitute.dearest()].map(u128::from);
        let (a_len, b_len, paired) = (a_len as u128, b_len as u128, a_len.min(b_len) as u128);
        let most =
            paired * substitute.min(insert + delete) + (a_len - paired) * delete + (b_len - paired) * insert;
        most.try_into().unwrap_or(usize::MAX)
    }

    /// A cheapest way to turn `a` into `b`, in linear memory.
    ///
    /// Ties are broken as for [`align`](crate::align), with a swap as the last choice.
    ///
    /// ```
    /// let alignment = levkit::Metric::Osa.align("form", "from");
    /// assert_eq!((alignment.distance(), alignment.edits()[1].op), (1, levkit::Op::Transpose));
    /// ```
    #[must_use]
    pub fn align<A, B>(&self, a: &A, b: &B) -> Alignment
    where
        A: Sequence + ?Sized,
        B: Sequence<Slice = A::Slice> + ?Sized,
    {
        self.align_on(Engine::single(), a.slice(), b.slice(), Room::DEFAULT)
    }

    /// The distance, or any number above `max` if it is above `max`.
    #[doc(hidden)]
    pub fn bounded_on<S: Slice + ?Sized>(&self, engine: Engine, a: &S, b: &S, max: usize) -> usize {
        struct Bounded<'a>(&'a Metric, Engine, usize);

        impl OnSymbols for Bounded<'_> {
            type Output = usize;

            fn call<T: Symbol>(self, a: &[T], b: &[T]) -> usize {
                let Self(metric, engine, max) = self;
                match metric {
                    Metric::Levenshtein => engine.bounded(a, b, max),
                    Metric::Osa => engine.bounded_under::<OSA, T>(a, b, max),
                    Metric::Damerau => engine.bounded_under::<DAMERAU, T>(a, b, max),
                    Metric::Indel => engine.bounded_under::<INDEL, T>(a, b, max),
                    Metric::Hamming => hamming::bounded(engine.backend, a, b, max),
                    Metric::Weighted(Costs(prices)) => weighted::bounded(engine, prices, a, b, max),
                }
            }
        }

        let (metric, factor) = self.reduced();
        let max = if factor == 1 { max } else { max / factor };
        let found = match metric {
            Self::Levenshtein => S::bounded(engine, a, b, max),
            _ => S::on_symbols(a, b, Bounded(metric, engine, max)),
        };
        found.saturating_mul(factor)
    }

    #[doc(hidden)]
    pub fn align_on<S: Slice + ?Sized>(&self, engine: Engine, a: &S, b: &S, room: Room) -> Alignment {
        struct Trace<'a>(&'a Metric, Engine, Room);

        impl OnSymbols for Trace<'_> {
            type Output = (Vec<Run>, usize);

            fn call<T: Symbol>(self, a: &[T], b: &[T]) -> Self::Output {
                let Self(metric, engine, room) = self;
                match metric {
                    Metric::Levenshtein => engine.runs::<LEVENSHTEIN, T>(a, b, room),
                    Metric::Osa => engine.runs::<OSA, T>(a, b, room),
                    Metric::Damerau => engine.runs::<DAMERAU, T>(a, b, room),
                    Metric::Indel => engine.runs::<INDEL, T>(a, b, room),
                    Metric::Hamming => hamming::runs(a, b),
                    Metric::Weighted(Costs(prices)) => weighted::runs(engine, prices, a, b, room),
                }
            }
        }

        // Where a substitution ties with a deletion and an insertion, it has to stay the first choice.
        let (metric, factor) = match (self, self.reduced()) {
            (Self::Weighted(Costs(prices)), (Self::Indel, factor))
                if prices.substitute.usual() as usize / 2 <= factor =>
            {
                (self, 1)
            }
            (_, reduced) => reduced,
        };
        let (runs, distance) = S::on_symbols(a, b, Trace(metric, engine, room));
        Alignment::new(&runs, distance.saturating_mul(factor), [a.ends(), b.ends()])
    }

    /// A metric, with unit costs if possible, and the factor by which this one's distances are larger.
    #[inline]
    pub(crate) fn reduced(&self) -> (&Self, usize) {
        match self {
            Self::Weighted(Costs(prices)) => {
                unit_multiple(prices).map_or((self, 1), |unit| (unit, prices.insert.usual() as usize))
            }
            _ => (self, 1),
        }
    }
}

/// The metric with unit costs of which `prices` are a multiple.
#[inline]
fn unit_multiple(prices: &Prices) -> Option<&'static Metric> {
    let (edit, substitute) = (u64::from(prices.insert.usual()), u64::from(prices.substitute.usual()));
    if edit == 0 || prices.delete.usual() != prices.insert.usual() || !prices.is_uniform() {
        return None;
    }
    // A deletion and an insertion do the work of a swap or a substitution that costs as much.
    match prices.transpose.map(u64::from).filter(|&swap| swap < 2 * edit) {
        None if substitute == edit => Some(&Metric::Levenshtein),
        None if substitute >= 2 * edit => Some(&Metric::Indel),
        Some(swap) if swap == edit && substitute == edit => Some(&Metric::Osa),
        _ => None,
    }
}
