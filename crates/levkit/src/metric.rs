//! The metrics, and which kernel each takes.

use crate::{
    alignment::Alignment,
    costs::Costs,
    engine::Engine,
    ladder::{self, Climb, Step},
    sequence::{Sequence, input},
};
use levkit_blocked::Room;
use levkit_core::{
    costs::EditCosts,
    input::Input,
    inputs::Buffer,
    rule::{Damerau, Indel, Levenshtein, Osa},
};
use std::ops::ControlFlow;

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
        self.bounded(Engine::single(), input(a), input(b), usize::MAX)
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
        Some(self.bounded(Engine::single(), input(a), input(b), max)).filter(|&distance| distance <= max)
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
        levkit_core::similarity(self.distance(a, b), self.max_distance(input(a).count(), input(b).count()))
    }

    /// The largest distance that inputs with these numbers of symbols could have. Where symbols have
    /// costs of their own, each edit counts at the highest cost of its kind.
    ///
    /// ```
    /// assert_eq!(levkit::Metric::Weighted(levkit::Costs::new(1, 5, 2)).max_distance(3, 2), 9);
    /// ```
    #[inline]
    pub fn max_distance(&self, a_len: usize, b_len: usize) -> usize {
        let Self::Weighted(Costs(costs)) = self else {
            return if *self == Self::Indel { a_len.saturating_add(b_len) } else { a_len.max(b_len) };
        };
        let [insert, delete, substitute] =
            [costs.insert.dearest(), costs.delete.dearest(), costs.substitute.dearest()].map(u128::from);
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
        self.trace(Engine::single(), input(a), input(b), Room::DEFAULT)
    }

    /// The distance, or any number above `max` if it is above `max`.
    #[inline]
    pub(crate) fn bounded(&self, engine: Engine, a: Input, b: Input, max: usize) -> usize {
        match self {
            Self::Levenshtein => ladder::levenshtein(engine, a, b, max),
            _ => self.climb(engine, a, b, max, None),
        }
    }

    /// The same. `steps` takes the rungs that ran.
    pub(crate) fn climb(
        &self,
        engine: Engine,
        a: Input,
        b: Input,
        max: usize,
        steps: Option<&mut Vec<Step>>,
    ) -> usize {
        let (metric, factor) = self.reduced();
        let mut climb = Climb::new(engine, if factor == 1 { max } else { max / factor }, steps);
        let buffer = &mut Buffer::default();
        let ControlFlow::Break(distance) = match metric {
            Self::Levenshtein => climb.levenshtein(a, b),
            Self::Osa => climb.rule::<Osa>(engine.inputs(a, b, buffer)),
            Self::Damerau => climb.rule::<Damerau>(engine.inputs(a, b, buffer)),
            Self::Indel => climb.rule::<Indel>(engine.inputs(a, b, buffer)),
            Self::Hamming => climb.hamming(engine.inputs(a, b, buffer)),
            Self::Weighted(Costs(costs)) => climb.weighted(costs, engine.inputs(a, b, buffer)),
        };
        distance.saturating_mul(factor)
    }

    pub(crate) fn trace(&self, engine: Engine, a: Input, b: Input, room: Room) -> Alignment {
        // Where a substitution ties with a deletion and an insertion, it has to stay the first choice.
        let (metric, factor) = match (self, self.reduced()) {
            (Self::Weighted(Costs(costs)), (Self::Indel, factor))
                if costs.substitute.usual() as usize / 2 <= factor =>
            {
                (self, 1)
            }
            (_, reduced) => reduced,
        };
        let buffer = &mut Buffer::default();
        let inputs = engine.inputs(a, b, buffer);
        let (runs, distance) = match metric {
            Self::Levenshtein => engine.trace::<Levenshtein>(inputs, room),
            Self::Osa => engine.trace::<Osa>(inputs, room),
            Self::Damerau => engine.trace::<Damerau>(inputs, room),
            Self::Indel => engine.trace::<Indel>(inputs, room),
            Self::Hamming => engine.trace_hamming(inputs),
            Self::Weighted(Costs(costs)) => engine.trace_weighted(costs, inputs, room),
        };
        Alignment::new(&runs, distance.saturating_mul(factor), a, b)
    }

    /// A metric, with unit costs if possible, and the factor by which this one's distances are larger.
    #[inline]
    pub(crate) fn reduced(&self) -> (&Self, usize) {
        match self {
            Self::Weighted(Costs(costs)) => {
                unit_multiple(costs).map_or((self, 1), |unit| (unit, costs.insert.usual() as usize))
            }
            _ => (self, 1),
        }
    }
}

/// The metric with unit costs of which `costs` are a multiple.
#[inline]
fn unit_multiple(costs: &EditCosts) -> Option<&'static Metric> {
    let (edit, substitute) = (u64::from(costs.insert.usual()), u64::from(costs.substitute.usual()));
    if edit == 0 || costs.delete.usual() != costs.insert.usual() || !costs.is_uniform() {
        return None;
    }
    // A deletion and an insertion do the work of a swap or a substitution that costs as much.
    match costs.transpose.map(u64::from).filter(|&swap| swap < 2 * edit) {
        None if substitute == edit => Some(&Metric::Levenshtein),
        None if substitute >= 2 * edit => Some(&Metric::Indel),
        Some(swap) if swap == edit && substitute == edit => Some(&Metric::Osa),
        _ => None,
    }
}
