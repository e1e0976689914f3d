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
    /// Whether so many clauses cross the cuts of every candidate that sifting has nothing to go by.
    is_too_dense: bool,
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
        if turn.level.0 >= THOROUGH_LEVEL && !self.is_too_dense {
            let known = self.candidates.iter().chain(&self.sifted);
            self.sifted = Candidate::sifted(problem, known, turn.allowance / SIFTING_SHARE, meter)?;
            self.is_too_dense = self.sifted.is_none();
        }
        let mut sweeps = Sweeps::new(problem, turn);
        let mut solved = sweeps.best_of(&self.sifted, turn.level.cap_for_sifted(problem), meter)?;
        if solved.is_none() {
            // Sifting gives a candidate back as it was if it finds nothing better.
            let others = self.candidates.iter().filter(|&it| Some(it) != self.sifted.as_ref());
            solved = sweeps.best_of(others, turn.level.cap(problem), meter)?;
        }
        Ok(solved.unwrap_or(sweeps.failure()))
    }

    fn bytes(&self) -> usize {
        self.candidates.iter().chain(&self.sifted).map(Candidate::bytes).sum()
    }
}
