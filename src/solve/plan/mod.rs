//! The planner: from a problem to solved parts, with an effort that follows the difficulty.
//!
//! Level 0 only tries the variables as written, so a formula that comes with its linear structure
//! pays for nothing else. Each part that is left is raced at ever higher levels, both as it was read
//! and simplified, until all are solved or the budget ends.

mod candidates;
mod components;
mod contest;
mod guarantee;
mod level;
mod method;
mod placement;
mod program;
mod race;
mod searches;
#[cfg(test)]
mod tests;

pub use components::components;
use contest::Contest;
pub use contest::Solution;
use level::Level;
pub use method::{Method, Route};
pub use program::{Filling, Part, Program};

use super::bounds::Ledger;
use super::problem::Problem;
use super::simplify::Reduction;
use crate::budget::{Meter, OverBudget};

pub struct Planner {
    filling: Filling,
    level: Level,
    /// Those that have not had this level yet.
    waiting: std::vec::IntoIter<Contest>,
    postponed: Vec<Contest>,
}

impl Planner {
    /// With what belongs to no part: free variables and empty clauses.
    pub fn new(problem: &Problem, filling: Filling, first_level: u32) -> (Self, Reduction) {
        let mut settled = Reduction::default();
        let parts = components(problem, &mut settled).into_iter().enumerate();
        let contests: Vec<_> = parts.map(|(index, part)| Contest::new(index, part)).collect();
        let (level, waiting) = (Level(first_level), contests.into_iter());
        (Self { filling, level, waiting, postponed: Vec::new() }, settled)
    }

    pub fn unsolved(&self) -> usize {
        self.waiting.len() + self.postponed.len()
    }

    /// Races the parts until one more is solved; `None` once all are.
    pub fn next(
        &mut self,
        mut ledger: Option<&mut Ledger>,
        meter: &mut Meter,
    ) -> Result<Option<(Contest, Solution)>, OverBudget> {
        while self.unsolved() > 0 {
            let Some(mut contest) = self.waiting.next() else {
                self.waiting = std::mem::take(&mut self.postponed).into_iter();
                self.level = self.level.next();
                continue;
            };
            if let Some(solution) =
                contest.run(self.level, self.filling, ledger.as_deref_mut(), meter)?
            {
                return Ok(Some((contest, solution)));
            }
            if self.unsolved() > 0 {
                contest.forget_search();
            }
            self.postponed.push(contest);
        }
        Ok(None)
    }
}

/// The whole problem, for a count. It has no parts if it has no model.
pub fn plan(
    problem: &Problem,
    filling: Filling,
    first_level: u32,
    meter: &mut Meter,
) -> Result<Solution, OverBudget> {
    let (mut planner, reduction) = Planner::new(problem, filling, first_level);
    let mut whole = Solution { reduction, ..Solution::default() };
    while !whole.reduction.is_unsatisfiable() {
        let Some((_, solution)) = planner.next(None, meter)? else { return Ok(whole) };
        whole.reduction.join(solution.reduction);
        whole.parts.extend(solution.parts);
        whole.method.join(solution.method);
    }
    whole.parts.clear();
    Ok(whole)
}
