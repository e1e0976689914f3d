//! The paper's DP on orders that are chosen for small tables, whatever their k.

use crate::budget::{Meter, OverBudget, Phase};
use crate::solve::portfolio::candidates::{Candidate, Recognition, Sweeps};
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::problem::Problem;
use crate::solve::tuning::{RECOGNISING_ONCE, SIFTING_SHARE, THOROUGH_LEVEL};

#[derive(Default)]
pub struct Reordering {
    candidates: Vec<Candidate>,
    /// The best of them, improved at every level.
    sifted: Option<Candidate>,
}

impl Engine for Reordering {
    fn name(&self) -> &'static str {
        "the DP on other orders"
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Planning);
        if self.candidates.is_empty() {
            self.candidates.push(Candidate::written(problem));
            let recognition =
                Candidate::interval(problem, problem.allowance(RECOGNISING_ONCE), meter)?;
            if let Recognition::Interval(found) = recognition {
                self.candidates.push(found);
            }
            self.candidates.extend(Candidate::layouts(problem, meter)?);
        }
        if turn.level.0 >= THOROUGH_LEVEL {
            let known = self.candidates.iter().chain(&self.sifted);
            self.sifted = Candidate::sifted(problem, known, turn.allowance / SIFTING_SHARE, meter)?;
        }
        // The sifted order is the likeliest to fit, so it gets as much as the others together.
        let mut sweeps = Sweeps::new(problem, turn);
        for (candidates, level) in
            [(self.sifted.as_slice(), turn.level.next()), (&self.candidates, turn.level)]
        {
            if let Some(solved) = sweeps.best_of(candidates, level.cap(problem), meter)? {
                return Ok(solved);
            }
        }
        Ok(sweeps.failure())
    }

    fn bytes(&self) -> usize {
        self.candidates.iter().chain(&self.sifted).map(Candidate::bytes).sum()
    }
}
