//! The search for an order that is an interval order but for some faults, a share at each level.
//!
//! Most formulas have no such order. Their passes add edges so fast that they are abandoned early,
//! and after a few the search ends for good.

use crate::budget::{Meter, OverBudget};
use crate::formula::ClauseId;
use crate::order::search::{Beam, Found, Graph};
use crate::solve::portfolio::candidates::{Candidate, without_units};
use crate::solve::portfolio::level::Level;
use crate::solve::problem::Problem;
use crate::solve::tuning::{
    NEAR_ADVANCE, NEAR_GOOD_ENOUGH, NEAR_PATIENCE, NEAR_SHARE, NEAR_WORTH_SWEEPING,
};

/// The graph and the beam's passes take about this much for each variable, clause and literal.
const BYTES_BY_SIZE: usize = 60;

pub struct NearInterval {
    /// The problem's clause for each of the graph's.
    clauses: Vec<ClauseId>,
    graph: Graph,
    beam: Beam,
    size: usize,
    passes: usize,
    /// Work that was granted and is not yet spent.
    credit: u64,
    best: Option<Candidate>,
    /// An order is worth sweeping if it adds fewer edges.
    added_to_beat: u64,
    /// With so few, sweeping comes before searching on.
    few_added: u64,
}

impl NearInterval {
    pub fn new(problem: &Problem, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.spend(10 * problem.size())?;
        let (clauses, incidence) = without_units(problem);
        let (graph, size) = (Graph::new(&incidence), problem.size() as u64);
        Ok(Self {
            // A pass that starts in the middle adds many edges, and is still needed to find an end.
            beam: Beam::for_few_edges(&graph, 2 * size),
            clauses,
            graph,
            passes: 0,
            size: problem.size(),
            credit: NEAR_ADVANCE * size,
            best: None,
            added_to_beat: size / NEAR_WORTH_SWEEPING,
            few_added: size / NEAR_GOOD_ENOUGH,
        })
    }

    pub fn bytes(&self) -> usize {
        BYTES_BY_SIZE * self.size
    }

    pub fn is_void(&self) -> bool {
        self.best.is_none() && (self.passes >= NEAR_PATIENCE || self.beam.is_exhausted())
    }

    /// Searches on for one level's share, and gives the best order so far if it is worth sweeping.
    pub fn improve(&mut self, level: Level, meter: &mut Meter) -> Result<&[Candidate], OverBudget> {
        let stop_at = meter.work() + self.credit + level.allowance() / NEAR_SHARE;
        while !self.is_void()
            && let Some(Found { ordering, added }) = self.beam.next(&self.graph, stop_at, meter)?
        {
            self.passes += 1;
            if added < self.added_to_beat {
                self.added_to_beat = added;
                self.best = Some(Candidate::found(&ordering, added, &self.clauses));
                if added <= self.few_added {
                    break;
                }
            }
        }
        self.credit = stop_at.saturating_sub(meter.work());
        Ok(self.best.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::formula::{Formula, Lit, Var};
    use crate::solve::problem::Task;
    use crate::testing::for_seeds;

    #[test]
    fn the_search_soon_gives_up_on_random_clauses() {
        for_seeds(3, |rng| {
            let mut formula = Formula::new(2000);
            for _ in 0..6000 {
                formula.push([(); 3].map(|()| Lit::new(Var::from_index(rng.usize(0..2000)), true)));
            }
            let problem = Problem::of(&formula, Task::Count);
            let meter = &mut Meter::new(Budget::default());
            let mut near = NearInterval::new(&problem, meter).unwrap();
            assert!(near.improve(Level(1), meter).unwrap().is_empty() && near.is_void());
            assert!(meter.work() < 100 * problem.size() as u64);
        });
    }
}
