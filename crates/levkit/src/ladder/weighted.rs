//! The ladder for weighted edits.

use super::climb::{ABOVE, Climb, Settled, because};
use crate::engine::Engine;
use levkit_antidiagonal::weighted::{Problem, SMALL, small};
use levkit_blocked::{Room, weighted};
use levkit_core::{costs::EditCosts, inputs::Inputs};

impl Climb<'_> {
    pub fn weighted(&mut self, costs: &EditCosts, mut inputs: Inputs) -> Settled {
        let Engine { backend, threads } = self.engine;
        let is_small = |(rows, columns): (usize, usize)| rows.max(columns) <= SMALL;
        let (rows, columns) = inputs.lengths();

        let cheapest =
            || if rows < columns { costs.insert.cheapest() } else { costs.delete.cheapest() } as usize;
        if !is_small((rows, columns)) && rows.abs_diff(columns).saturating_mul(cheapest()) > self.max {
            return self.settled("lengths", because!("they differ by {}", rows.abs_diff(columns)), ABOVE);
        }

        // With costs for each symbol, it can pay to edit a common prefix or suffix.
        if costs.is_uniform() && !is_small(inputs.lengths()) {
            inputs = inputs.without_affixes();
        }

        if is_small(inputs.lengths()) {
            let distance = small(costs, inputs).try_into().unwrap_or(ABOVE);
            let reason = because!("at most {SMALL} symbols of each input can differ");
            return self.settled("single cells", reason, distance);
        }

        let (problem, (rows, columns)) = (Problem::new(costs, inputs), inputs.lengths());

        if rows.min(columns) == 0 || !problem.fits() {
            let distance = self.engine.trace_weighted(costs, inputs, Room::DEFAULT).1;
            let reason = because!("one side is empty, or the costs could overflow a pass");
            return self.settled("alignment", reason, distance);
        }

        let unit = problem.unit as usize;
        let units = weighted::within(backend, threads, &problem, self.max / unit);
        let reason = because!("no cheaper rung is left");
        self.settled("weighted tiles", reason, units.map_or(ABOVE, |units| units.saturating_mul(unit)))
    }
}
