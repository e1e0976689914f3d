//! The paper's promise, kept for a part as it was read.
//!
//! An interval formula has a width of at most m + 1 in some order, and a written order at most
//! m·2^k + 1. Simplification can destroy both structures, so they are looked for before it, and stay
//! in the race for as long as one of them may pay off. So does an order that is an interval order
//! but for some faults.

mod near;

use near::NearInterval;

use super::candidates::{Candidate, Recognition, best_sweep, without_units};
use super::level::Level;
use super::program::{Filling, Finish};
use crate::budget::{Meter, OverBudget};
use crate::order::Merge;
use crate::solve::problem::Problem;
use crate::solve::sweep::{Cap, WIDEST};

/// The work that recognition gets at level 1, for each literal, variable and clause.
const RECOGNISING: u64 = 1500;
/// It gets only this much once it has had `PATIENCE` times a level's allowance, since on a large,
/// dense graph the search for a near-interval order is quicker.
const RECOGNISING_BRIEFLY: u64 = 300;
const PATIENCE: u64 = 60;
/// Simplification costs about this many cells for each, so a table of that size goes first.
const CELLS: u64 = 100;

pub struct Guarantee {
    pub problem: Problem,
    candidates: Vec<Candidate>,
    may_be_interval: bool,
    may_be_near: bool,
    /// From its first turn on.
    near: Option<NearInterval>,
}

impl Guarantee {
    pub fn new(problem: Problem, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.spend(6 * problem.size())?;
        let k = Merge::of(&without_units(&problem).1).k();
        // Beyond that the bound promises no table that could be made.
        let is_small = k < WIDEST.ilog2() as usize;
        let candidates = is_small.then(|| Candidate::written(&problem)).into_iter().collect();
        Ok(Self { problem, candidates, may_be_interval: k > 0, may_be_near: k > 0, near: None })
    }

    pub fn is_void(&self) -> bool {
        self.candidates.is_empty() && !self.may_be_interval && !self.may_be_near
    }

    pub fn race(
        &mut self,
        level: Level,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Finish>, OverBudget> {
        let problem = &self.problem;
        let size = (problem.size() as u64).saturating_mul(level.scale());
        let usual = level.cap(problem);
        let cap = Cap {
            width: usual.width.max(problem.clause_count() + 1),
            cells: usual.cells.saturating_add(size.saturating_mul(CELLS)),
        };
        if let Some(finish) = best_sweep(problem, &self.candidates, cap, filling, meter)? {
            return Ok(Some(finish));
        }
        if self.may_be_interval {
            let allowance = size
                .saturating_mul(RECOGNISING)
                .clamp(level.allowance(), level.allowance().saturating_mul(PATIENCE))
                .max(size.saturating_mul(RECOGNISING_BRIEFLY));
            let recognition = Candidate::interval(problem, allowance, meter)?;
            self.may_be_interval = matches!(recognition, Recognition::Unknown);
            if let Recognition::Interval(found) = recognition {
                self.candidates.insert(0, found);
                (self.may_be_near, self.near) = (false, None);
                return best_sweep(problem, &self.candidates[..1], cap, filling, meter);
            }
        }
        if !self.may_be_near {
            return Ok(None);
        }
        let mut near = self.near.take().map_or_else(|| NearInterval::new(problem, meter), Ok)?;
        let finish = best_sweep(problem, near.improve(level, meter)?, cap, filling, meter)?;
        self.may_be_near = !near.is_void();
        self.near = self.may_be_near.then_some(near);
        Ok(finish)
    }
}
