//! Simplification that keeps the answer. Every variable that goes leaves a [`Removal`], from which
//! its value and its weight can be restored.

mod eliminate;
mod oracle;
mod probe;
mod subsume;

use super::problem::{HARD, Problem, tidy};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};

/// In the formula's numbering.
#[derive(Debug)]
pub enum Removal {
    Fixed(Lit),
    /// The variable has the value of the literal.
    Equal(Var, Lit),
    /// The variable was resolved away. It is true exactly when one of these clauses, which had it
    /// as a positive literal, is false without it.
    Resolved(Var, Vec<Vec<Lit>>),
    /// No clause depends on the variable.
    Free(Var),
}

/// What has to survive simplification.
#[derive(Clone, PartialEq)]
pub enum Keep {
    /// The least cost, and a way back to an assignment that has it.
    Optimum,
    /// The models one for one. A pinned variable (by the formula's numbering) is not resolved away.
    Models { pinned: Vec<bool> },
}

/// What has been taken out of a formula so far.
pub struct Reduction {
    pub keep: Keep,
    pub removals: Vec<Removal>,
    /// The cost that every assignment pays; `HARD` if there is no assignment.
    pub cost: u64,
    /// For each of the formula's variables, whether it has a removal.
    pub is_removed: Vec<bool>,
}

/// What a pass has learnt, in the problem's numbering.
#[derive(Default)]
struct Facts {
    is_contradiction: bool,
    units: Vec<Lit>,
    /// Each variable appears on the left at most once, and then never on the right or as a unit.
    equalities: Vec<(Var, Lit)>,
}

/// Rounds of all the passes; later ones rarely find anything.
const ROUNDS: usize = 12;

impl Reduction {
    pub fn new(keep: Keep, var_count: usize) -> Self {
        Self { keep, removals: Vec::new(), cost: 0, is_removed: vec![false; var_count] }
    }

    pub fn is_unsatisfiable(&self) -> bool {
        self.cost == HARD
    }

    pub fn record(&mut self, removal: Removal) {
        let var = match &removal {
            Removal::Fixed(literal) => literal.var(),
            Removal::Equal(var, _) | Removal::Resolved(var, _) | Removal::Free(var) => *var,
        };
        self.is_removed[var.index()] = true;
        if let (Removal::Equal(_, literal), Keep::Models { pinned }) = (&removal, &mut self.keep) {
            pinned[literal.var().index()] |= pinned[var.index()];
        }
        self.removals.push(removal);
    }

    /// Units, equivalences, subsumption and resolution, until nothing changes. The problem is tidy.
    pub fn simplify(
        &mut self,
        mut problem: Problem,
        meter: &mut Meter,
    ) -> Result<Problem, OverBudget> {
        for _ in 0..ROUNDS {
            let size = problem.size();
            problem = self.apply(&problem, probe::probe(&problem, meter)?);
            if self.is_unsatisfiable() {
                break;
            }
            problem = subsume::subsume(&problem, meter)?;
            problem = eliminate::eliminate(&problem, self, meter)?;
            if problem.size() == size {
                break;
            }
        }
        Ok(problem)
    }

    /// Asks a SAT solver, for about `allowance` work, for the literals that hold in every model.
    /// Returns the problem without them if there are any, and whether nothing is left to ask.
    pub fn consult(
        &mut self,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<(Option<Problem>, bool), OverBudget> {
        let (facts, is_complete) =
            oracle::consult(problem, self.keep == Keep::Optimum, allowance, meter)?;
        let has_news = facts.is_contradiction || !facts.units.is_empty();
        Ok((has_news.then(|| self.apply(problem, facts)), is_complete))
    }

    fn apply(&mut self, problem: &Problem, facts: Facts) -> Problem {
        let mut reduced = problem.emptied();
        if facts.is_contradiction {
            self.cost = HARD;
            return reduced;
        }
        let mut is_true = vec![false; 2 * problem.var_count()];
        let mut stands_for: Vec<Lit> = problem.vars().map(|var| Lit::new(var, true)).collect();
        for (var, literal) in facts.equalities {
            stands_for[var.index()] = literal;
            self.record(Removal::Equal(problem.origin[var.index()], problem.original(literal)));
        }
        for literal in facts.units {
            is_true[literal.code()] = true;
            self.record(Removal::Fixed(problem.original(literal)));
        }
        let mut literals = Vec::new();
        for (clause, cost) in problem.iter() {
            let replaced =
                clause.iter().map(|lit| stands_for[lit.var().index()].signed(lit.is_positive()));
            literals.clear();
            literals.extend(replaced.filter(|&lit| !is_true[(!lit).code()]));
            if literals.is_empty() {
                self.cost = self.cost.saturating_add(cost);
            } else if !literals.iter().any(|lit| is_true[lit.code()]) && tidy(&mut literals) {
                reduced.push(literals.iter().copied(), cost);
            }
        }
        reduced
    }

    /// Gives every removed variable its value, once the others have theirs.
    pub fn restore(&self, assignment: &mut [bool], mut free_value: impl FnMut(Var) -> bool) {
        for removal in self.removals.iter().rev() {
            let (var, value) = match removal {
                Removal::Fixed(literal) => (literal.var(), literal.is_positive()),
                Removal::Equal(var, literal) => (*var, literal.holds(assignment)),
                Removal::Resolved(var, clauses) => {
                    (*var, clauses.iter().any(|rest| !rest.iter().any(|lit| lit.holds(assignment))))
                }
                Removal::Free(var) => (*var, free_value(*var)),
            };
            assignment[var.index()] = value;
        }
    }
}
