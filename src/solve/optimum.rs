//! MaxSAT: the parts' optima put together, and the bounds while some are missing.

use std::sync::Mutex;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::bounds::{Bounds, Ledger};
use super::components::components;
use super::conversion::{Numbering, with_counting_rules};
use super::portfolio::{Answer, Filling, Forced, Method, Portfolio, Route, Solution, Steering};
use super::problem::{HARD, Problem, Task};
use super::retrace::Retracing;
use super::semiring::LeastCost;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Formula, Lit, Var};

/// An assignment of least cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Optimum {
    cost: u64,
    assignment: Vec<bool>,
}

impl Optimum {
    /// The total weight of the soft clauses that the assignment falsifies.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// One value for each variable, in their order; [`Formula::is_helper`] tells which are helpers.
    pub fn assignment(&self) -> &[bool] {
        &self.assignment
    }
}

/// A MaxSAT run that ended before its bounds met.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{cause}; {}", bounds.gap())]
pub struct Stopped {
    pub(crate) cause: OverBudget,
    pub(crate) bounds: Bounds,
}

impl Stopped {
    /// What ended the run.
    pub fn cause(&self) -> OverBudget {
        self.cause
    }

    /// No assignment costs less than this.
    pub fn lower_bound(&self) -> u64 {
        self.bounds.lower
    }

    /// The cost and the values of the cheapest assignment met that satisfies the hard clauses.
    pub fn best(&self) -> Option<(u64, &[bool])> {
        self.bounds.best.as_ref().map(|(cost, values)| (*cost, &values[..]))
    }
}

/// A formula as clauses with costs.
pub struct Optimiser<'run> {
    formula: &'run Formula,
    steering: Steering<'run>,
    problem: Problem,
    /// If rules needed selectors, which of the formula's variables each of the problem's is.
    origins: Option<Vec<Var>>,
}

/// How far a run came.
struct Standing {
    outcome: Result<(), OverBudget>,
    solution: Solution,
    bounds: Bounds,
}

impl<'run> Optimiser<'run> {
    pub fn new(formula: &'run Formula, fixed: &[Lit], steering: Steering<'run>) -> Self {
        let selected = formula.has_rules_of_several_clauses().then(|| formula.with_selectors());
        let mut problem =
            Problem::of(selected.as_ref().map_or(formula, |(own, _)| own), Task::MaxSat);
        let origins = selected.map(|(_, origins)| origins);
        for literal in fixed {
            let moved = origins.iter().flatten().position(|&var| var == literal.var());
            problem.push(
                [Lit::new(moved.map_or(literal.var(), Var::from_index), literal.is_positive())],
                HARD,
            );
        }
        Self { formula, steering, problem, origins }
    }

    /// `None` for a selector.
    fn own(&self, var: Var) -> Option<Var> {
        let own = self.origins.as_ref().map_or(var, |origins| origins[var.index()]);
        (own.index() < self.formula.var_count()).then_some(own)
    }

    /// The formula's part of an assignment, with the cost that the formula gives it.
    fn evaluated(&self, values: &[bool]) -> (u64, Vec<bool>) {
        let own = self.problem.vars().filter(|&var| self.own(var).is_some());
        let assignment: Vec<bool> = own.map(|var| values[var.index()]).collect();
        (self.formula.cost(&assignment).expect("it must satisfy the hard clauses"), assignment)
    }

    /// The assignment that needs no search, if it satisfies the hard clauses.
    fn all_false(&self) -> Option<(u64, Vec<bool>)> {
        self.problem
            .allows_all_false()
            .then(|| self.evaluated(&vec![false; self.problem.var_count()]))
    }

    /// `None` if the hard clauses cannot all hold. `improved` hears of better assignments on the way.
    pub fn optimum(
        &self,
        improved: &(dyn Fn(u64, Vec<bool>) + Sync),
        meter: &mut Meter,
    ) -> Result<Answer<Option<Optimum>>, Stopped> {
        let report = |values: &[bool]| {
            let (cost, assignment) = self.evaluated(values);
            improved(cost, assignment);
        };
        let Standing { outcome, solution, bounds: Bounds { lower, best } } =
            self.solve(false, &report, meter);
        let mut method = solution.method;
        if solution.reduction.is_unsatisfiable() {
            return Ok(Answer { value: None, method });
        }
        let best = best.map(|(_, values)| self.evaluated(&values));
        assert!(
            best.as_ref().is_none_or(|best| best.0 >= lower),
            "a bound must hold up against the input"
        );
        match (outcome, best) {
            (_, Some((cost, assignment))) if cost == lower => {
                // If the time ran out just then, it was cores that made the bounds meet.
                method.join(outcome.map_or(Method::of(Route::Cores, 0), |()| Method::default()));
                Ok(Answer { value: Some(Optimum { cost, assignment }), method })
            }
            (Err(cause), best) => {
                let best = best.or_else(|| self.all_false());
                Err(Stopped { cause, bounds: Bounds { lower, best } })
            }
            (Ok(()), _) => panic!("the optimum must hold up against the input"),
        }
    }

    pub fn retrace(&self, meter: &mut Meter) -> Result<Retracing, OverBudget> {
        let Standing { outcome, solution, .. } = self.solve(true, &|_| (), meter);
        outcome.map(|()| Retracing::of(&solution, |var| self.own(var)))
    }

    fn solve(
        &self,
        keeps_clauses: bool,
        report: &(dyn Fn(&[bool]) + Sync),
        meter: &mut Meter,
    ) -> Standing {
        let mut solution = Solution::default();
        let numbering = &Numbering::after(self.problem.var_count());
        let parts = match self.parts(&mut solution, numbering, meter) {
            Ok(parts) => parts,
            Err(stop) => {
                return Standing { outcome: Err(stop), solution, bounds: Bounds::default() };
            }
        };
        let mut values = vec![false; numbering.count()];
        solution.reduction.restore(&mut values, |_| false);
        let ledger = Ledger::new((solution.reduction.cost, values.clone()), parts.len(), report);
        let values = Mutex::new(values);
        let evaluate = |index, problem: &Problem, solved: &mut Solution, meter: &mut Meter| {
            let mut all = values.lock().expect("no thread has panicked");
            all.resize(numbering.count(), false);
            drop(all);
            solved.reduction.cost = least_cost(solved, &values, meter)?;
            if !solved.reduction.is_unsatisfiable() {
                let values = values.lock().expect("no thread has panicked");
                let literals = problem.origin.iter().map(|&var| Lit::new(var, values[var.index()]));
                ledger.raise(index, solved.reduction.cost, meter);
                ledger.offer(index, solved.reduction.cost, literals, meter);
            }
            solved.reduction.removals.clear();
            solved.parts.retain(|_| keeps_clauses);
            Ok(())
        };
        let filling = Filling { task: Task::MaxSat, keeps_tables: true, keeps_clauses };
        let portfolio = Portfolio {
            filling,
            steering: self.steering,
            ledger: Some(&ledger),
            numbering,
            evaluate: &evaluate,
        };
        let outcome = portfolio.solve(parts, &mut solution, meter);
        Standing { outcome, solution, bounds: ledger.into_bounds() }
    }

    /// The connected parts that are left after the covering reductions, which `whole` takes note of.
    fn parts(
        &self,
        whole: &mut Solution,
        numbering: &Numbering,
        meter: &mut Meter,
    ) -> Result<Vec<Problem>, OverBudget> {
        let counting = match self.problem.has_rules() {
            true => &with_counting_rules(self.problem.clone(), numbering, meter)?,
            false => &self.problem,
        };
        let as_read = components(counting, &mut whole.reduction);
        if self.steering.forced == Some(Forced::Paper) {
            return Ok(as_read);
        }
        let mut parts = Vec::new();
        for part in as_read {
            if part.has_rules() {
                parts.push(part);
                continue;
            }
            match whole.reduction.reduce_covering(&part, meter)? {
                Some(reduced) => {
                    whole.method.is_simplified = true;
                    parts.extend(components(&reduced, &mut whole.reduction));
                }
                None => parts.push(part),
            }
        }
        Ok(parts)
    }
}

/// Writes the part's optimum into `values`, unless its cost is `HARD`.
fn least_cost(
    Solution { reduction, parts, .. }: &Solution,
    values: &Mutex<Vec<bool>>,
    meter: &mut Meter,
) -> Result<u64, OverBudget> {
    let (mut cost, values) = (reduction.cost, || values.lock().expect("no thread has panicked"));
    for part in parts.iter().filter(|_| !reduction.is_unsatisfiable()) {
        let filled = part.fill(&LeastCost, meter)?;
        cost = cost.saturating_add(filled.total().copied().unwrap_or(HARD));
        if cost == HARD {
            return Ok(HARD);
        }
        filled.assign(&LeastCost, &mut LeastCost, &mut values());
    }
    reduction.restore(&mut values(), |_| false);
    Ok(cost)
}
