//! One connected part of the formula, solved either as it was read or after simplification.
//!
//! Invariant: all that simplification has done to the part is in the contest's own `Solution`. So the
//! part as read can still win, and that work is then dropped.

use super::candidates::{Candidate, best_sweep};
use super::components::components;
use super::guarantee::Guarantee;
use super::level::Level;
use super::method::{Method, Route};
use super::program::{Filling, Finish, Part};
use super::race::Entrant;
use crate::budget::{Meter, OverBudget, Phase};
use crate::formula::Var;
use crate::solve::bounds::Ledger;
use crate::solve::cores::{Cores, Outcome};
use crate::solve::problem::{HARD, Problem, Task};
use crate::solve::simplify::{Reduction, Removal};

/// About the work of simplification for each literal, variable and clause. Cores get as much first.
const SIMPLIFYING: u64 = 200;

/// A formula or a part of it, as what was taken out and the programs for what was left.
#[derive(Default)]
pub struct Solution {
    pub reduction: Reduction,
    pub parts: Vec<Part>,
    pub method: Method,
}

impl Solution {
    fn of(origin: &[Var], finish: Finish, meter: &mut Meter) -> Self {
        let mut solution = Self::default();
        solution.add(origin.to_vec(), finish, meter);
        solution
    }

    fn add(
        &mut self,
        origin: Vec<Var>,
        Finish { program, problem, route, width }: Finish,
        meter: &mut Meter,
    ) {
        self.method.join(Method::of(route, width));
        match program {
            Some(program) => {
                meter.hold(self.parts.push_mut(Part { origin, program, problem }).bytes())
            }
            None => self.reduction.cost = HARD,
        }
    }

    pub fn bytes(&self) -> usize {
        self.parts.iter().map(Part::bytes).sum()
    }
}

#[derive(Default)]
pub struct Contest {
    /// Its place among the formula's parts.
    pub index: usize,
    /// The formula's variables that it has.
    pub vars: Vec<Var>,
    /// Until it is first simplified.
    unsimplified: Option<Problem>,
    guarantee: Option<Guarantee>,
    cores: Option<Cores>,
    /// What the other ways have spent since the cores' last turn.
    owed_to_cores: u64,
    /// What is still unsolved of the simplified part.
    pending: Vec<Entrant>,
    simplified: Solution,
}

impl Contest {
    pub fn new(index: usize, problem: Problem) -> Self {
        Self { index, vars: problem.origin.clone(), unsimplified: Some(problem), ..Self::default() }
    }

    /// Runs one level. Levels come in order, though a test may start above 0. Cores race if there
    /// is a ledger.
    pub fn run(
        &mut self,
        level: Level,
        filling: Filling,
        ledger: Option<&mut Ledger>,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        meter.enter(Phase::Planning);
        if level == Level(0) {
            return self.try_as_written(filling, meter);
        }
        let work_before = meter.work();
        let mut as_read = self.race_guarantee(level, filling, meter)?;
        self.owed_to_cores += meter.work() - work_before;
        if let (None, Some(ledger)) = (&as_read, ledger) {
            as_read = self.race_cores(level, ledger, meter)?;
        }
        if as_read.is_some() {
            meter.release(self.simplified.bytes());
            return Ok(as_read);
        }
        let work_before = meter.work();
        self.simplify(level, filling.task, meter)?;
        self.race(level, filling, meter)?;
        self.owed_to_cores = meter.work() - work_before;
        let has_ended = self.pending.is_empty() || self.simplified.reduction.is_unsatisfiable();
        Ok(has_ended.then(|| std::mem::take(&mut self.simplified)))
    }

    fn try_as_written(
        &mut self,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        let problem = self.unsimplified.as_ref().expect("level 0 comes first");
        let (written, cap) = ([Candidate::written(problem)], Level(0).cap(problem));
        let swept = best_sweep(problem, &written, cap, filling, meter)?;
        if let Some(finish) = Finish::projected(swept, problem, Level(0), meter)? {
            return Ok(Some(Solution::of(&self.vars, finish, meter)));
        }
        self.guarantee = Some(Guarantee::new(problem.clone(), meter)?);
        Ok(None)
    }

    fn race_guarantee(
        &mut self,
        level: Level,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        let Some(guarantee) = &mut self.guarantee else { return Ok(None) };
        let swept = guarantee.race(level, filling, meter)?;
        let finish = Finish::projected(swept, &guarantee.problem, level, meter)?;
        self.guarantee.take_if(|guarantee| guarantee.is_void());
        Ok(finish.map(|finish| Solution::of(&self.vars, finish, meter)))
    }

    fn race_cores(
        &mut self,
        level: Level,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        if let Some(problem) = &self.unsimplified {
            self.cores = Some(Cores::new(problem.clone(), self.index, meter)?);
            self.owed_to_cores += SIMPLIFYING * problem.size() as u64;
        }
        let Some(cores) = &mut self.cores else { return Ok(None) };
        let allowance = self.owed_to_cores.max(4 * level.allowance());
        let reduction = match cores.run(allowance, ledger, meter)? {
            Outcome::Optimum(cost, literals) => {
                Reduction { removals: literals.into_iter().map(Removal::Fixed).collect(), cost }
            }
            Outcome::Unsatisfiable => Reduction { removals: Vec::new(), cost: HARD },
            Outcome::Unfinished => return Ok(None),
            Outcome::OutOfMemory => {
                self.cores = None;
                return Ok(None);
            }
        };
        Ok(Some(Solution { reduction, parts: Vec::new(), method: Method::of(Route::Cores, 0) }))
    }

    /// The passes run once at first, and again whenever the SAT solver has news. It is asked from
    /// level 2 on, and at once about hidden variables.
    pub(super) fn simplify(
        &mut self,
        level: Level,
        task: Task,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        meter.enter(Phase::Simplifying);
        if let Some(problem) = self.unsimplified.take() {
            self.simplified.method.is_simplified = true;
            self.enter(problem, false, task, meter)?;
        }
        for mut entrant in std::mem::take(&mut self.pending) {
            let reduction = &mut self.simplified.reduction;
            let is_due = level > Level(1) || entrant.problem.has_hidden();
            if is_due && !entrant.is_consulted && !reduction.is_unsatisfiable() {
                let changed;
                (changed, entrant.is_consulted) =
                    reduction.consult(&entrant.problem, 2 * level.allowance(), meter)?;
                if let Some(problem) = changed {
                    self.enter(problem, entrant.is_consulted, task, meter)?;
                    continue;
                }
            }
            self.pending.push(entrant);
        }
        Ok(())
    }

    fn enter(
        &mut self,
        problem: Problem,
        is_consulted: bool,
        task: Task,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let reduction = &mut self.simplified.reduction;
        let simpler = reduction.simplify(problem, task, meter)?;
        let parts = components(&simpler, reduction);
        self.pending.extend(parts.into_iter().map(|part| Entrant::new(part, is_consulted)));
        Ok(())
    }

    fn race(
        &mut self,
        level: Level,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        // The largest goes last, so that it may be the only one left and keep its search.
        self.pending.sort_by_key(|entrant| entrant.problem.size());
        let mut waiting = std::mem::take(&mut self.pending).into_iter();
        while let Some(mut entrant) = waiting.next()
            && !self.simplified.reduction.is_unsatisfiable()
        {
            match entrant.race(level, filling, meter)? {
                Some(finish) => self.simplified.add(entrant.problem.origin, finish, meter),
                None => {
                    if waiting.len() + self.pending.len() > 0 {
                        entrant.forget_search();
                    }
                    self.pending.push(entrant);
                }
            }
        }
        Ok(())
    }

    pub fn forget_search(&mut self) {
        self.pending.iter_mut().for_each(Entrant::forget_search);
    }
}
