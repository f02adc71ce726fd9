//! How the index, which counts edits, serves a metric.

use crate::{costs::Costs, metric::Metric};
use levkit_batch::Index;
use levkit_core::{
    input::Input,
    rule::{Damerau, Indel, Levenshtein, Osa},
};
use levkit_simd::Backend;

#[derive(Clone, Copy)]
pub(super) struct Filter {
    /// No edit costs less.
    cheapest: usize,
    /// Whether every edit costs just that. If not, the index only finds candidates.
    exact: bool,
}

impl Filter {
    /// The filter for `metric`, and its index of the entries with these `ids`.
    pub fn new<'a>(
        backend: Backend,
        metric: &Metric,
        ids: &[usize],
        entry: &dyn Fn(usize) -> Input<'a>,
    ) -> (Self, Index) {
        let (metric, cheapest) = metric.reduced();
        let (filter, build): (Self, fn(_, _, _) -> Index) = match metric {
            Metric::Levenshtein => (Self { cheapest, exact: true }, Index::new::<Levenshtein>),
            Metric::Osa => (Self { cheapest, exact: true }, Index::new::<Osa>),
            Metric::Damerau => (Self { cheapest, exact: true }, Index::new::<Damerau>),
            Metric::Indel => (Self { cheapest, exact: true }, Index::new::<Indel>),
            Metric::Hamming => (Self { cheapest, exact: false }, Index::new::<Levenshtein>),
            Metric::Weighted(Costs(costs)) => {
                let cheapest =
                    costs.insert.cheapest().min(costs.delete.cheapest()).min(costs.substitute.cheapest());
                let filter = Self {
                    cheapest: cheapest.min(costs.transpose.unwrap_or(u32::MAX)) as usize,
                    exact: false,
                };
                (
                    filter,
                    if costs.transpose.is_some() { Index::new::<Osa> } else { Index::new::<Levenshtein> },
                )
            }
        };
        (filter, build(backend, ids, entry))
    }

    /// The most edits that can cost `max` or less.
    pub fn edits_within(self, max: usize) -> usize {
        // A distance saturates, so any number of edits is within the largest `max`.
        max.checked_div(self.cheapest).filter(|_| max < usize::MAX).unwrap_or(usize::MAX)
    }

    /// The distance, if the number of edits tells it.
    pub fn exact(self, edits: usize) -> Option<usize> {
        self.exact.then(|| edits.saturating_mul(self.cheapest))
    }
}
