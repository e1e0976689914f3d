//! The frontier DP in the race. What an order will cost is known before anything is filled.

use crate::budget::{Meter, OverBudget};
use crate::solve::frontier::Schedule;
use crate::solve::portfolio::candidates::Candidate;
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::portfolio::method::Route;
use crate::solve::portfolio::placement::VarOrder;
use crate::solve::portfolio::program::Solution;
use crate::solve::problem::Problem;
use crate::solve::tuning::{FRONTIER_BY_SWEEP_CELLS, FRONTIER_LAYOUT_LEVEL};

#[derive(Default)]
pub struct Frontier {
    best: Option<(VarOrder, Schedule)>,
    has_tried_layouts: bool,
}

impl Engine for Frontier {
    fn name(&self) -> &'static str {
        "the frontier DP"
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let mut orders = Vec::from_iter(self.best.is_none().then(|| Candidate::written(problem)));
        if turn.level.0 >= FRONTIER_LAYOUT_LEVEL
            && !std::mem::replace(&mut self.has_tried_layouts, true)
        {
            orders.extend(Candidate::layouts(problem, meter)?);
        }
        meter.spend(4 * orders.len() * problem.size())?;
        let schedules =
            orders.into_iter().map(|order| (order.kind, Schedule::new(problem, order.vars)));
        self.best = self.best.take().into_iter().chain(schedules).min_by_key(|(_, it)| it.cells());
        let (order, schedule) = self.best.as_ref().expect("the written order comes first");

        if schedule.cells() / FRONTIER_BY_SWEEP_CELLS > turn.level.cap(problem).cells {
            let is_hopeless =
                self.has_tried_layouts && schedule.filling_bytes() > meter.whole_memory() as u64;
            return Ok(if is_hopeless { Outcome::OutOfMemory } else { Outcome::TooWide });
        }
        if meter.afford(schedule.filling_bytes()).is_err() {
            return Ok(if self.has_tried_layouts {
                Outcome::OutOfMemory
            } else {
                Outcome::TooWide
            });
        }
        let optimum = schedule.optimum(problem, meter)?;
        let optimum =
            optimum.map(|(cost, values)| (cost, problem.original_literals(&values).collect()));
        let mut solution = Solution::of_optimum(optimum, Route::Frontier(*order), schedule.width());
        solution.var_order =
            schedule.vars().iter().map(|var| problem.origin[var.index()]).collect();
        Ok(Outcome::Solved(solution))
    }

    fn bytes(&self) -> usize {
        self.best.as_ref().map_or(0, |(_, schedule)| schedule.bytes())
    }
}
