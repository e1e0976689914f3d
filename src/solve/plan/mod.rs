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
#[cfg(test)]
mod tests;

pub use components::components;
use contest::{Contest, Solution};
use level::Level;
pub use method::Method;
#[cfg(test)]
pub use program::Program;
pub use program::{Filling, Part};

use super::problem::Problem;
use super::simplify::{Keep, Reduction};
use crate::budget::{Meter, OverBudget};

pub struct Plan {
    pub reduction: Reduction,
    pub parts: Vec<Part>,
    pub method: Method,
}

impl Plan {
    pub fn new(
        problem: &Problem,
        keep: Keep,
        filling: Filling,
        first_level: u32,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let reduction = Reduction::new(keep, problem.var_count());
        let mut plan = Self { reduction, parts: Vec::new(), method: Method::default() };
        let parts = components(problem, &mut plan.reduction);
        let mut contests: Vec<Contest> = parts.into_iter().map(Contest::new).collect();
        let mut level = Level(first_level);
        while !contests.is_empty() {
            for mut contest in std::mem::take(&mut contests) {
                if plan.reduction.is_unsatisfiable() {
                    break;
                }
                // The memory budget counts the rows of one part at a time.
                contests.last_mut().into_iter().for_each(Contest::forget_rows);
                match contest.run(level, &mut plan.reduction, filling, meter)? {
                    Some(solution) => plan.adopt(solution),
                    None => contests.push(contest),
                }
            }
            if contests.len() > 1 {
                contests.iter_mut().for_each(Contest::forget_rows);
            }
            level.0 += 1;
        }
        if plan.reduction.is_unsatisfiable() {
            plan.parts.clear();
        }
        Ok(plan)
    }

    fn adopt(&mut self, Solution { removals, cost, parts, method }: Solution) {
        self.reduction.removals.extend(removals);
        self.reduction.cost = self.reduction.cost.saturating_add(cost);
        self.parts.extend(parts);
        self.method.join(method);
    }
}
