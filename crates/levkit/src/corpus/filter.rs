//! How the index, which counts edits, serves a metric.

use crate::{Backend, Costs, Metric};
use levkit_batch::{Index, build};
use levkit_core::rule::{DAMERAU, INDEL, LEVENSHTEIN, OSA};

#[derive(Clone, Copy)]
pub(super) struct Filter {
    /// No edit costs less.
    cheapest: usize,
    /// Whether every edit costs just that. If not, the index only finds candidates.
    exact: bool,
}

impl Filter {
    /// The filter for `metric`, and its index of the entries with these `ids`.
    #[inline]
    pub fn new<'a>(
        backend: Backend,
        metric: &Metric,
        ids: &[usize],
        entry: &dyn Fn(usize) -> &'a str,
    ) -> (Self, Index) {
        let (metric, cheapest) = metric.reduced();
        let (filter, build): (Self, fn(_, _, _) -> Index) = match metric {
            Metric::Levenshtein => (Self { cheapest, exact: true }, build::<LEVENSHTEIN>),
            Metric::Osa => (Self { cheapest, exact: true }, build::<OSA>),
            Metric::Damerau => (Self { cheapest, exact: true }, build::<DAMERAU>),
            Metric::Indel => (Self { cheapest, exact: true }, build::<INDEL>),
            Metric::Hamming => (Self { cheapest, exact: false }, build::<LEVENSHTEIN>),
            Metric::Weighted(Costs(prices)) => {
                let cheapest =
                    prices.insert.cheapest().min(prices.delete.cheapest()).min(prices.substitute.cheapest());
                let filter = Self {
                    cheapest: cheapest.min(prices.transpose.unwrap_or(u32::MAX)) as usize,
                    exact: false,
                };
                (filter, if prices.transpose.is_some() { build::<OSA> } else { build::<LEVENSHTEIN> })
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
