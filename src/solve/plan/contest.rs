//! One connected part of the formula, solved either as it was read or after simplification.
//!
//! Invariant: until a contest ends, all that simplification has done to its part is in its own
//! `Solution` and not in the plan. So the part as read can still win, and that work is then dropped.

use super::candidates::{Candidate, best_sweep};
use super::components::components;
use super::guarantee::Guarantee;
use super::level::Level;
use super::method::Method;
use super::program::{Filling, Finish, Part};
use super::race::Entrant;
use crate::budget::{Meter, OverBudget, Phase};
use crate::formula::Var;
use crate::solve::problem::{HARD, Problem};
use crate::solve::simplify::{Reduction, Removal};

#[derive(Default)]
pub struct Solution {
    pub removals: Vec<Removal>,
    /// What every assignment pays; `HARD` if there is none.
    pub cost: u64,
    pub parts: Vec<Part>,
    pub method: Method,
}

impl Solution {
    fn of(origin: Vec<Var>, finish: Finish, meter: &mut Meter) -> Self {
        let mut solution = Self::default();
        solution.add(origin, finish, meter);
        solution
    }

    fn add(
        &mut self,
        origin: Vec<Var>,
        Finish { program, route, width }: Finish,
        meter: &mut Meter,
    ) {
        self.method.join(Method { route: Some(route), width, parts: 1, is_simplified: false });
        match program {
            Some(program) => meter.hold(self.parts.push_mut(Part { origin, program }).bytes()),
            None => self.cost = HARD,
        }
    }
}

#[derive(Default)]
pub struct Contest {
    /// Until it is first simplified.
    unsimplified: Option<Problem>,
    guarantee: Option<Guarantee>,
    /// What is still unsolved of the simplified part.
    pending: Vec<Entrant>,
    simplified: Solution,
}

impl Contest {
    pub fn new(problem: Problem) -> Self {
        Self { unsimplified: Some(problem), ..Self::default() }
    }

    /// Runs one level. Levels come in order, though a test may start above 0.
    pub fn run(
        &mut self,
        level: Level,
        reduction: &mut Reduction,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        meter.enter(Phase::Planning);
        if level == Level(0) {
            return self.try_as_written(filling, meter);
        }
        if let Some(guarantee) = &mut self.guarantee
            && let Some(finish) = guarantee.race(level, filling, meter)?
        {
            meter.release(self.simplified.parts.iter().map(Part::bytes).sum());
            let origin = std::mem::take(&mut guarantee.problem.origin);
            return Ok(Some(Solution::of(origin, finish, meter)));
        }
        self.guarantee.take_if(|guarantee| guarantee.is_void());
        self.simplify(level, reduction, meter)?;
        self.race(level, filling, meter)?;
        let has_ended = self.pending.is_empty() || self.simplified.cost == HARD;
        Ok(has_ended.then(|| std::mem::take(&mut self.simplified)))
    }

    fn try_as_written(
        &mut self,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        let problem = self.unsimplified.as_mut().expect("level 0 comes first");
        let (written, cap) = ([Candidate::written(problem)], Level(0).cap(problem));
        if let Some(finish) = best_sweep(problem, &written, cap, filling, meter)? {
            return Ok(Some(Solution::of(std::mem::take(&mut problem.origin), finish, meter)));
        }
        self.guarantee = Some(Guarantee::new(problem.clone(), meter)?);
        Ok(None)
    }

    /// The passes run once at first, and again whenever the SAT solver, from level 2 on, has news.
    pub(super) fn simplify(
        &mut self,
        level: Level,
        reduction: &mut Reduction,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        meter.enter(Phase::Simplifying);
        let (settled, cost) = (reduction.removals.len(), std::mem::take(&mut reduction.cost));
        if let Some(problem) = self.unsimplified.take() {
            self.simplified.method.is_simplified = true;
            self.pending = simplified(problem, false, reduction, meter)?;
        }
        for _ in 0..if level > Level(1) { 2 } else { 0 } {
            self.consult(level, reduction, meter)?;
        }
        self.simplified.removals.extend(reduction.removals.drain(settled..));
        let own_cost = std::mem::replace(&mut reduction.cost, cost);
        self.simplified.cost = self.simplified.cost.saturating_add(own_cost);
        Ok(())
    }

    fn consult(
        &mut self,
        level: Level,
        reduction: &mut Reduction,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        for mut entrant in std::mem::take(&mut self.pending) {
            if !entrant.is_consulted && !reduction.is_unsatisfiable() {
                let changed;
                (changed, entrant.is_consulted) =
                    reduction.consult(&entrant.problem, 2 * level.allowance(), meter)?;
                if let Some(problem) = changed {
                    self.pending.extend(simplified(
                        problem,
                        entrant.is_consulted,
                        reduction,
                        meter,
                    )?);
                    continue;
                }
            }
            self.pending.push(entrant);
        }
        Ok(())
    }

    fn race(
        &mut self,
        level: Level,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        meter.enter(Phase::Planning);
        for mut entrant in std::mem::take(&mut self.pending) {
            if self.simplified.cost == HARD {
                break;
            }
            // The memory budget counts the rows of one part at a time.
            self.pending.last_mut().into_iter().for_each(Entrant::forget_rows);
            match entrant.race(level, filling, meter)? {
                Some(finish) => self.simplified.add(entrant.problem.origin, finish, meter),
                None => self.pending.push(entrant),
            }
        }
        if self.pending.len() > 1 {
            self.forget_rows();
        }
        Ok(())
    }

    pub fn forget_rows(&mut self) {
        self.pending.iter_mut().for_each(Entrant::forget_rows);
    }
}

fn simplified(
    problem: Problem,
    is_consulted: bool,
    reduction: &mut Reduction,
    meter: &mut Meter,
) -> Result<Vec<Entrant>, OverBudget> {
    let simpler = reduction.simplify(problem, meter)?;
    let parts = components(&simpler, reduction);
    Ok(parts.into_iter().map(|part| Entrant::new(part, is_consulted)).collect())
}
