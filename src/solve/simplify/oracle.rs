//! What a clause-learning SAT solver can add: a contradiction, the literals that hold in every
//! model, or, for MaxSAT, an assignment that pays nothing.

use std::cell::RefCell;

use batsat::{Callbacks, Solver, SolverInterface, SolverOpts, lbool};

use super::Facts;
use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;
use crate::solve::problem::{HARD, Problem};

/// The solver asks whether to stop before each decision, which stands for about this much work.
const WORK_PER_DECISION: usize = 600;

struct Watch<'run, 'report> {
    meter: RefCell<&'run mut Meter<'report>>,
    stop_at: u64,
}

impl Callbacks for Watch<'_, '_> {
    fn stop(&self) -> bool {
        let mut meter = self.meter.borrow_mut();
        meter.spend(WORK_PER_DECISION).is_err() || meter.work() > self.stop_at
    }
}

enum Verdict {
    Model(Vec<Lit>),
    NoModel,
    Unknown,
}

struct Oracle<'run, 'report> {
    solver: Solver<Watch<'run, 'report>>,
    vars: Vec<batsat::Var>,
}

impl<'run, 'report> Oracle<'run, 'report> {
    fn new(
        problem: &Problem,
        least_cost: u64,
        allowance: u64,
        meter: &'run mut Meter<'report>,
    ) -> Self {
        let watch =
            Watch { stop_at: meter.work().saturating_add(allowance), meter: RefCell::new(meter) };
        let mut solver = Solver::new(SolverOpts::default(), watch);
        let vars = problem.vars().map(|_| solver.new_var_default()).collect();
        let mut oracle = Self { solver, vars };
        problem
            .iter()
            .filter(|&(_, cost)| cost >= least_cost)
            .for_each(|(clause, _)| oracle.add(clause));
        oracle
    }

    fn translated(&self, literals: &[Lit]) -> Vec<batsat::Lit> {
        literals
            .iter()
            .map(|lit| batsat::Lit::new(self.vars[lit.var().index()], lit.is_positive()))
            .collect()
    }

    fn add(&mut self, clause: &[Lit]) {
        let mut clause = self.translated(clause);
        self.solver.add_clause_reuse(&mut clause);
    }

    fn solve(&mut self, problem: &Problem, assumed: &[Lit]) -> Verdict {
        let assumed = self.translated(assumed);
        match self.solver.solve_limited(&assumed) {
            answer if answer == lbool::TRUE => {
                let value = |var: crate::formula::Var| {
                    self.solver.value_var(self.vars[var.index()]) == lbool::TRUE
                };
                Verdict::Model(problem.vars().map(|var| Lit::new(var, value(var))).collect())
            }
            answer if answer == lbool::FALSE => Verdict::NoModel,
            _ => Verdict::Unknown,
        }
    }
}

/// Every variable of the problem is in a clause. Also tells whether every question was answered.
pub(super) fn consult(
    problem: &Problem,
    is_maxsat: bool,
    allowance: u64,
    meter: &mut Meter,
) -> Result<(Facts, bool), OverBudget> {
    let mut is_complete = true;
    if is_maxsat {
        match Oracle::new(problem, 0, allowance / 2, meter).solve(problem, &[]) {
            Verdict::Model(units) => return Ok((Facts { units, ..Facts::default() }, true)),
            Verdict::NoModel => {}
            Verdict::Unknown => is_complete = false,
        }
    }
    let (facts, has_all_units) = backbone(problem, Oracle::new(problem, HARD, allowance, meter));
    meter.spend(10 * problem.size())?;
    Ok((facts, is_complete && has_all_units))
}

fn backbone(problem: &Problem, mut oracle: Oracle) -> (Facts, bool) {
    let mut facts = Facts::default();
    let mut candidates = match oracle.solve(problem, &[]) {
        Verdict::Model(model) => model,
        Verdict::NoModel => return (Facts { is_contradiction: true, ..facts }, true),
        Verdict::Unknown => return (facts, false),
    };
    while let Some(candidate) = candidates.pop() {
        match oracle.solve(problem, &[!candidate]) {
            Verdict::Model(model) => {
                candidates.retain(|&other| model[other.var().index()] == other)
            }
            Verdict::NoModel => {
                oracle.add(&[candidate]);
                facts.units.push(candidate);
            }
            Verdict::Unknown => return (facts, false),
        }
    }
    (facts, true)
}
