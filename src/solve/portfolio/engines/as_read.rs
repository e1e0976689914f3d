//! The paper's DP on a part as it was read, which keeps the paper's promise.
//!
//! An interval formula has a width of at most m + 1 in some order, and a written order at most
//! m·2^k + 1. Simplification can destroy both structures, so they are looked for before it, and stay
//! in the race for as long as one of them may pay off. So does an order that is an interval order
//! but for some faults.

use super::near::NearInterval;
use crate::budget::{Meter, OverBudget, Phase};
use crate::order::Merge;
use crate::solve::portfolio::candidates::{Candidate, Recognition, Sweeps, without_units};
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::problem::Problem;
use crate::solve::sweep::{Cap, WIDEST};
use crate::solve::tuning::{
    CELLS_BEFORE_SIMPLIFYING, RECOGNISING, RECOGNISING_BRIEFLY, RECOGNISING_PATIENCE,
};

#[derive(Default)]
pub struct AsRead {
    has_started: bool,
    candidates: Vec<Candidate>,
    may_be_interval: bool,
    may_be_near: bool,
    /// The search for a near-interval order, from its first turn on.
    near: Option<NearInterval>,
}

impl AsRead {
    fn start(&mut self, problem: &Problem, meter: &mut Meter) -> Result<(), OverBudget> {
        meter.spend(6 * problem.size())?;
        let k = Merge::of(&without_units(problem).1).k();
        // Beyond that the bound promises no table that could be made.
        let is_small = k < WIDEST.ilog2() as usize;
        self.candidates.extend(is_small.then(|| Candidate::written(problem)));
        (self.has_started, self.may_be_interval, self.may_be_near) = (true, k > 0, k > 0);
        Ok(())
    }

    /// Whether an interval order has been found, which is then the first candidate.
    fn recognise(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<bool, OverBudget> {
        let size = (problem.size() as u64).saturating_mul(turn.level.scale());
        let allowance = size
            .saturating_mul(RECOGNISING)
            .clamp(turn.allowance, turn.allowance.saturating_mul(RECOGNISING_PATIENCE))
            .max(size.saturating_mul(RECOGNISING_BRIEFLY));
        let recognition = Candidate::interval(problem, allowance, meter)?;
        self.may_be_interval = matches!(recognition, Recognition::Unknown);
        let Recognition::Interval(found) = recognition else { return Ok(false) };
        self.candidates.insert(0, found);
        (self.may_be_near, self.near) = (false, None);
        Ok(true)
    }
}

impl Engine for AsRead {
    fn name(&self) -> &'static str {
        "the DP as read"
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Planning);
        let (usual, mut sweeps) = (turn.level.cap(problem), Sweeps::new(problem, turn));
        if turn.level.0 == 0 {
            let solved = sweeps.best_of(&[Candidate::written(problem)], usual, meter)?;
            return Ok(solved.unwrap_or(Outcome::TooWide));
        }
        if !self.has_started {
            self.start(problem, meter)?;
        }
        let size = (problem.size() as u64).saturating_mul(turn.level.scale());
        let cap = Cap {
            width: usual.width.max(problem.clause_count() + 1),
            cells: usual.cells.saturating_add(size.saturating_mul(CELLS_BEFORE_SIMPLIFYING)),
        };
        let mut solved = sweeps.best_of(&self.candidates, cap, meter)?;
        if solved.is_none() && self.may_be_interval && self.recognise(problem, turn, meter)? {
            solved = sweeps.best_of(&self.candidates[..1], cap, meter)?;
        }
        if solved.is_none() && self.may_be_near {
            let mut near =
                self.near.take().map_or_else(|| NearInterval::new(problem, meter), Ok)?;
            solved = sweeps.best_of(near.improve(turn.level, meter)?, cap, meter)?;
            self.may_be_near = !near.is_void();
            self.near = self.may_be_near.then_some(near);
        }
        let is_void = self.candidates.is_empty() && !self.may_be_interval && !self.may_be_near;
        Ok(solved.unwrap_or(if is_void { Outcome::Inapplicable } else { sweeps.failure() }))
    }

    fn bytes(&self) -> usize {
        self.candidates
            .iter()
            .map(Candidate::bytes)
            .chain(self.near.as_ref().map(NearInterval::bytes))
            .sum()
    }
}
