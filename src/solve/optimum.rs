//! MaxSAT: the parts' optima put together, and the bounds while some are missing.

use serde::{Deserialize, Serialize};

use super::answers::Answer;
use super::bounds::{Bounds, Ledger};
use super::plan::{Filling, Method, Planner, Route, Solution};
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

/// A run that its budget ended before the bounds met.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stopped {
    pub cause: OverBudget,
    pub bounds: Bounds,
}

/// Who hears of a run's steps.
pub struct Listeners<'run> {
    /// Of each better assignment, with its cost.
    pub improved: &'run mut dyn FnMut(u64, Vec<bool>),
    /// Hears of each part that is solved.
    pub retracing: Option<&'run mut Retracing>,
}

/// The formula as clauses with costs.
struct Priced<'run> {
    formula: &'run Formula,
    problem: Problem,
    /// If rules needed selectors, which of the formula's variables each of the problem's is.
    origins: Option<Vec<Var>>,
}

impl<'run> Priced<'run> {
    fn of(formula: &'run Formula) -> Self {
        let selected = formula.has_rules_of_several_clauses().then(|| formula.with_selectors());
        let problem = Problem::of(selected.as_ref().map_or(formula, |(own, _)| own), Task::MaxSat);
        Self { formula, problem, origins: selected.map(|(_, origins)| origins) }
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
}

/// `None` if the hard clauses cannot all hold.
pub fn optimum(
    formula: &Formula,
    first_level: u32,
    Listeners { improved, mut retracing }: Listeners,
    meter: &mut Meter,
) -> Result<Answer<Option<Optimum>>, Stopped> {
    let priced = Priced::of(formula);
    let filling =
        Filling { task: Task::MaxSat, keeps_tables: true, keeps_clauses: retracing.is_some() };
    let (mut planner, settled) = Planner::new(&priced.problem, filling, first_level);
    let mut method = Method::default();
    if settled.is_unsatisfiable() {
        return Ok(Answer { value: None, method });
    }
    let mut report = |values: &[bool]| {
        let (cost, assignment) = priced.evaluated(values);
        improved(cost, assignment);
    };
    let var_count = priced.problem.var_count();
    let mut ledger = Ledger::new(var_count, planner.unsolved(), settled.cost, &mut report);
    let mut values = vec![false; var_count];
    let mut settle_all = || {
        while let Some((contest, solution)) = planner.next(Some(&mut ledger), meter)? {
            method.join(solution.method.clone());
            if let Some(retracing) = &mut retracing {
                solution.parts.iter().for_each(|part| retracing.add(part, |var| priced.own(var)));
            }
            let cost = least_cost(&solution, &mut values, meter)?;
            if cost == HARD {
                return Ok(false);
            }
            meter.release(solution.bytes());
            let literals = contest.vars.iter().map(|&var| Lit::new(var, values[var.index()]));
            ledger.raise(contest.index, cost, meter);
            ledger.offer(contest.index, cost, literals, meter);
        }
        Ok(true)
    };
    let outcome = settle_all();
    let Bounds { lower, best } = ledger.into_bounds();
    let best = best.filter(|_| outcome != Ok(false)).map(|(_, values)| priced.evaluated(&values));
    assert!(
        best.as_ref().is_none_or(|best| best.0 >= lower),
        "a bound must hold up against the input"
    );
    match (outcome, best) {
        (Ok(false), _) => Ok(Answer { value: None, method }),
        (_, Some((cost, assignment))) if cost == lower => {
            // If the time ran out just then, it was cores that made the bounds meet.
            method.join(outcome.map_or(Method::of(Route::Cores, 0), |_| Method::default()));
            Ok(Answer { value: Some(Optimum { cost, assignment }), method })
        }
        (Err(cause), best) => Err(Stopped { cause, bounds: Bounds { lower, best } }),
        (Ok(true), _) => panic!("the optimum must hold up against the input"),
    }
}

/// Writes the part's optimum into `values`, unless its cost is `HARD`.
fn least_cost(
    Solution { reduction, parts, .. }: &Solution,
    values: &mut [bool],
    meter: &mut Meter,
) -> Result<u64, OverBudget> {
    let mut cost = reduction.cost;
    for part in parts.iter().filter(|_| !reduction.is_unsatisfiable()) {
        let filled = part.fill(&LeastCost, meter)?;
        cost = cost.saturating_add(filled.total().copied().unwrap_or(HARD));
        if cost == HARD {
            return Ok(HARD);
        }
        filled.assign(&LeastCost, &mut LeastCost, values);
    }
    reduction.restore(values, |_| false);
    Ok(cost)
}
