//! Simplification that keeps the answer. Every variable that goes leaves a [`Removal`], from which
//! its value and its weight can be restored, unless it was hidden.

mod backbone;
mod covering;
mod definitions;
mod eliminate;
mod probe;
mod subsume;

use super::blocking::Blocking;
use super::problem::{HARD, Problem, Task, Visibility, tidy};
use super::tuning::{GROWTHS, PASS, SIMPLIFYING_ROUNDS};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};

/// A variable that simplification took away, in the formula's numbering.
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

/// What has been taken out of a formula so far.
#[derive(Default)]
pub struct Reduction {
    pub removals: Vec<Removal>,
    /// The cost that every assignment pays; `HARD` if there is no assignment.
    pub cost: u64,
}

/// What a pass has learnt, in the problem's numbering.
#[derive(Default)]
struct Facts {
    is_contradiction: bool,
    units: Vec<Lit>,
    /// Each variable appears on the left at most once, and then never on the right or as a unit.
    equalities: Vec<(Var, Lit)>,
}

impl Reduction {
    pub fn is_unsatisfiable(&self) -> bool {
        self.cost == HARD
    }

    pub fn join(&mut self, other: Self) {
        self.removals.extend(other.removals);
        self.cost = self.cost.saturating_add(other.cost);
    }

    /// Units, equivalences, subsumption and resolution, until nothing changes. The problem is tidy.
    pub fn simplify(
        &mut self,
        mut problem: Problem,
        task: Task,
        meter: &mut Meter,
    ) -> Result<Problem, OverBudget> {
        for growth in GROWTHS {
            for _ in 0..SIMPLIFYING_ROUNDS {
                let size = problem.size();
                problem = self.apply(&problem, probe::probe(&problem, meter)?);
                if self.is_unsatisfiable() {
                    return Ok(problem.emptied());
                }
                problem = subsume::subsume(&problem, meter)?;
                problem = eliminate::eliminate(&problem, task, growth, self, meter)?;
                if problem.size() == size {
                    break;
                }
            }
            if !problem.clauses.items().iter().any(|literal| problem.is_hidden(literal.var())) {
                break;
            }
        }
        Ok(problem)
    }

    /// For MaxSAT on a tidy problem: drops dominated variables and subsumed clauses, round by round.
    /// `None` if that changes nothing. It only deletes vertices, which raises the k of no ordering.
    pub fn reduce_covering(
        &mut self,
        problem: &Problem,
        meter: &mut Meter,
    ) -> Result<Option<Problem>, OverBudget> {
        let (mut reduced, stop_at) = (None, meter.work() + problem.allowance(PASS));
        while meter.work() < stop_at {
            let current = reduced.as_ref().unwrap_or(problem);
            let Some((units, kept)) = covering::round(current, stop_at, meter)? else { break };
            reduced = Some(self.apply(&kept, Facts { units, ..Facts::default() }));
        }
        Ok(reduced)
    }

    /// Asks a SAT solver, for about `allowance` work, for the literals that hold in every model and
    /// for the hidden variables that are defined. Returns the problem if that changes it, and
    /// whether nothing is left to ask.
    pub fn fix_backbone(
        &mut self,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<(Option<Problem>, bool), OverBudget> {
        let (facts, has_all_units) = backbone::backbone(problem, allowance, meter)?;
        let mut reduced = self.apply(problem, facts);
        let (mut defined, mut has_all_defined) = (Vec::new(), true);
        if problem.has_hidden() && !self.is_unsatisfiable() {
            (defined, has_all_defined) = definitions::defined_vars(&reduced, allowance, meter)?;
            defined.iter().for_each(|var| reduced.visibility[var.index()] = Visibility::Defined);
            // A blocked clause may be half of a definition, so those are found first.
            if has_all_defined {
                reduced = without_blocked(&reduced, meter)?;
            }
        }
        let has_news = reduced.size() < problem.size() || !defined.is_empty();
        Ok((has_news.then_some(reduced), has_all_units && has_all_defined))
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
            let own = std::mem::replace(&mut reduced.visibility[var.index()], Visibility::Hidden);
            let kept = &mut reduced.visibility[literal.var().index()];
            *kept = own.max(*kept);
            self.removals
                .push(Removal::Equal(problem.origin[var.index()], problem.original(literal)));
        }
        for literal in facts.units {
            is_true[literal.code()] = true;
            reduced.visibility[literal.var().index()] = Visibility::Hidden;
            self.removals.push(Removal::Fixed(problem.original(literal)));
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

/// The same projection with fewer hidden variables, each of which may have left `growth` more clauses
/// than it had. No shown variable goes, so there is nothing to restore. `None` if none is resolved
/// away, or if an empty clause comes up.
pub fn with_fewer_hidden(
    problem: &Problem,
    growth: usize,
    meter: &mut Meter,
) -> Result<Option<Problem>, OverBudget> {
    let (mut reduced, mut gone) = (problem.clone(), Reduction::default());
    for visibility in reduced.visibility.iter_mut().filter(|kind| **kind == Visibility::Shown) {
        *visibility = Visibility::Pinned;
    }
    // Cheap eliminations first, since they make others cheaper.
    for growth in [growth / 2, growth] {
        for _ in 0..SIMPLIFYING_ROUNDS {
            let count = gone.removals.len();
            reduced = eliminate::eliminate(&reduced, Task::Count, growth, &mut gone, meter)?;
            reduced = subsume::subsume(&reduced, meter)?;
            if gone.removals.len() == count {
                break;
            }
        }
    }
    let has_empty = reduced.clauses.iter().any(<[Lit]>::is_empty);
    Ok((!gone.removals.is_empty() && !has_empty).then_some(reduced))
}

fn without_blocked(problem: &Problem, meter: &mut Meter) -> Result<Problem, OverBudget> {
    let mut blocking = Blocking::new(problem);
    let mut kept: Vec<u32> = (0..problem.clause_count() as u32).collect();
    let (lists, allowance) = ((&mut kept, &mut vec![blocking.start()]), problem.allowance(PASS));
    meter.spend(blocking.drop_blocked(problem, |_| false, lists, allowance))?;
    let mut reduced = problem.emptied();
    kept.iter()
        .for_each(|&clause| reduced.push(problem.clauses[clause as usize].iter().copied(), HARD));
    Ok(reduced)
}
