//! How the indexes, which count edits, serve a metric.

use crate::{costs::Costs, metric::Metric};
use levkit_batch::{Index, Source};
use levkit_core::{
    classes::Classes,
    rule::{Damerau, Indel, Levenshtein, Osa},
};
use levkit_join::Edits;

pub(super) struct Filter {
    /// The symbols that count as one.
    pub classes: Classes,
    /// No edit costs less, unless it stays within a class.
    pub cheapest: usize,
    /// Whether every edit costs just that. If not, an index only finds candidates.
    exact: bool,
    /// The metric with unit costs whose edits are counted.
    counted: Metric,
}

impl Filter {
    pub fn new(metric: &Metric) -> Self {
        let ((metric, cheapest), classes) = (metric.reduced(), Classes::default());
        match metric {
            Metric::Hamming => Self { classes, cheapest, exact: false, counted: Metric::Levenshtein },
            Metric::Weighted(Costs(costs)) => {
                let (classes, cheapest) = Classes::of_costs(costs);
                let counted = if costs.transpose.is_some() { Metric::Osa } else { Metric::Levenshtein };
                Self { classes, cheapest: cheapest as usize, exact: false, counted }
            }
            _ => Self { classes, cheapest, exact: true, counted: metric.clone() },
        }
    }

    pub fn index(&self, source: Source) -> Index {
        match self.counted {
            Metric::Osa => Index::new::<Osa>(source),
            Metric::Damerau => Index::new::<Damerau>(source),
            Metric::Indel => Index::new::<Indel>(source),
            _ => Index::new::<Levenshtein>(source),
        }
    }

    pub fn edits(&self) -> Edits {
        Edits {
            substitutes: self.counted != Metric::Indel,
            swaps: matches!(self.counted, Metric::Osa | Metric::Damerau),
        }
    }

    /// The most edits that can cost `max` or less.
    pub fn edits_within(&self, max: usize) -> usize {
        match (max, self.cheapest) {
            // A distance saturates, so any number of edits is within the largest `max`.
            (usize::MAX, _) | (_, 0) => usize::MAX,
            (_, 1) => max,
            _ => max / self.cheapest,
        }
    }

    /// The distance, if the number of edits tells it.
    pub fn exact(&self, edits: usize) -> Option<usize> {
        self.exact.then(|| edits.saturating_mul(self.cheapest))
    }
}
