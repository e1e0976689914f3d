//! Core-guided search in the race. It is the engine that gives a run its bounds on the way.

use crate::budget::{Meter, OverBudget};
use crate::solve::cores::{self, Cores, offer_first_assignment};
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::portfolio::method::Route;
use crate::solve::portfolio::program::Solution;
use crate::solve::problem::Problem;

#[derive(Default)]
pub struct CoreGuided(Option<Cores>);

impl Engine for CoreGuided {
    fn name(&self) -> &'static str {
        "core-guided search"
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let Some(ledger) = turn.ledger else { return Ok(Outcome::Inapplicable) };
        // The formula has no assignment until each part has one, so none may wait for a long turn.
        if turn.level.0 == 0 {
            if !turn.is_only_part {
                offer_first_assignment(problem, turn.part, ledger, meter)?;
            }
            return Ok(Outcome::Unfinished);
        }
        let cores = match &mut self.0 {
            Some(cores) => cores,
            None if meter.afford(Cores::first_bytes(problem) as u64).is_err() => {
                offer_first_assignment(problem, turn.part, ledger, meter)?;
                return Ok(Outcome::OutOfMemory);
            }
            None => self.0.insert(Cores::new(problem.clone(), turn.part, meter)?),
        };
        let optimum = match cores.run(turn.allowance, ledger, meter)? {
            cores::Outcome::Optimum(cost, literals) => Some((cost, literals)),
            cores::Outcome::Unsatisfiable => None,
            cores::Outcome::Unfinished => return Ok(Outcome::Unfinished),
            cores::Outcome::OutOfMemory => return Ok(Outcome::OutOfMemory),
        };
        Ok(Outcome::Solved(Solution::of_optimum(optimum, Route::Cores, 0)))
    }

    fn bytes(&self) -> usize {
        self.0.as_ref().map_or(0, Cores::bytes)
    }
}
