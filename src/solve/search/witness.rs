//! A model of the hard clauses that follows the search around.
//!
//! Invariant: after a verdict of `Satisfiable`, the model agrees with the trail. The search therefore
//! never enters a branch without a model. That is what lets it cache components beside learnt
//! clauses, which could otherwise cut one component short for another's contradiction.
//!
//! A decision against the model is repaired locally: only clauses that a changed literal leaves
//! false cause more decisions. Conflicts widen that into conflict-driven clause learning.

use super::activity::Activity;
use super::learning::Learner;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows, Var};
use crate::solve::problem::{HARD, Problem};
use crate::solve::propagation::Propagator;
use crate::solve::sat::Verdict;

const CONFLICTS_PER_RESTART: u64 = 64;
/// At least this many repairs lie between two cuts of the learnt clauses.
const FORGETTING: u64 = 2000;
/// How many repairs bring forgetting as much nearer as one conflict does.
const REPAIRS_PER_CONFLICT: u64 = 2;

pub struct Witness {
    /// Empty until the first is found.
    model: Vec<bool>,
    clauses_by_literal: Rows<u32>,
    pub activity: Activity,
    learner: Learner,
    /// The value that each variable last had in a conflict of the current repair, if it was in one.
    phases: Vec<Option<bool>>,
    involved: Vec<Var>,
    conflicts: u64,
    /// Falls with each conflict and each repair. Learnt clauses slow both down.
    until_forgetting: u64,
}

/// How far the clauses that changed literals falsify have been checked.
#[derive(Clone, Copy)]
struct Cursor {
    trail: usize,
    clause: usize,
}

impl Witness {
    pub fn new(problem: &Problem) -> Self {
        Self {
            model: Vec::new(),
            clauses_by_literal: problem.clauses_by_literal(),
            activity: Activity::new(problem.var_count()),
            learner: Learner::new(problem.var_count()),
            phases: vec![None; problem.var_count()],
            involved: Vec::new(),
            conflicts: 0,
            until_forgetting: FORGETTING,
        }
    }

    #[inline]
    pub fn literal(&self, var: Var) -> Lit {
        Lit::new(var, self.model[var.index()])
    }

    /// Propagates the top level and looks for a model that agrees with the trail, until the meter
    /// reads `stop_at`. That level stays the top one, and may gain literals.
    pub fn follow(
        &mut self,
        problem: &Problem,
        propagator: &mut Propagator,
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Verdict, OverBudget> {
        let base = propagator.level();
        if self.model.is_empty() {
            self.involved.extend(problem.vars());
            self.phases.fill(Some(false));
            problem.vars().for_each(|var| self.activity.enqueue(var));
        }
        let verdict = self.repair(problem, propagator, stop_at, meter)?;
        if verdict == Verdict::Satisfiable {
            self.model.resize(problem.var_count(), false);
            for literal in &propagator.trail()[propagator.start_of(base)..] {
                self.model[literal.var().index()] = literal.is_positive();
            }
        }
        propagator.backtrack(base);
        self.activity.clear_queue();
        self.involved.drain(..).for_each(|var| self.phases[var.index()] = None);
        self.age_clauses(problem, propagator, 1);
        Ok(verdict)
    }

    fn repair(
        &mut self,
        problem: &Problem,
        propagator: &mut Propagator,
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Verdict, OverBudget> {
        let base = propagator.level();
        let start = Cursor { trail: propagator.start_of(base), clause: 0 };
        let (mut cursor, mut restarts, mut since_restart) = (start, 0, 0);
        loop {
            meter.spend(10 + propagator.take_work())?;
            let Some(conflict) = propagator.propagate() else {
                match self.next_decision(problem, propagator, &mut cursor, meter)? {
                    None => return Ok(Verdict::Satisfiable),
                    Some(_) if meter.work() > stop_at => return Ok(Verdict::Unknown),
                    Some(literal) => propagator.decide(literal),
                }
                continue;
            };
            if propagator.level() == 0 {
                return Ok(Verdict::Unsatisfiable);
            }
            let learnt = self.learner.learn(propagator, conflict, |var| {
                self.activity.bump(var);
                if self.phases[var.index()].replace(false).is_none() {
                    self.involved.push(var);
                    self.activity.enqueue(var);
                }
            });
            self.activity.decay();
            meter.spend(learnt.work)?;
            meter.afford(2 * propagator.bytes() as u64)?;
            if propagator.level() == base {
                return Ok(Verdict::Unsatisfiable);
            }
            self.backtrack(propagator, learnt.level.max(base));
            propagator.imply(learnt.literal, learnt.reason);
            cursor = start;
            (self.conflicts, since_restart) = (self.conflicts + 1, since_restart + 1);
            if since_restart >= CONFLICTS_PER_RESTART * luby(restarts) {
                (restarts, since_restart) = (restarts + 1, 0);
                self.backtrack(propagator, base);
            }
            self.age_clauses(problem, propagator, REPAIRS_PER_CONFLICT);
        }
    }

    fn age_clauses(&mut self, problem: &Problem, propagator: &mut Propagator, by: u64) {
        self.until_forgetting = self.until_forgetting.saturating_sub(by);
        if self.until_forgetting == 0 {
            let patience = FORGETTING + 10 * self.conflicts.isqrt();
            self.until_forgetting = patience + problem.size() as u64 / 16;
            propagator.forget();
        }
    }

    fn backtrack(&mut self, propagator: &mut Propagator, level: usize) {
        if level < propagator.level() {
            for literal in &propagator.trail()[propagator.start_of(level + 1)..] {
                if let Some(phase) = &mut self.phases[literal.var().index()] {
                    *phase = literal.is_positive();
                    self.activity.enqueue(literal.var());
                }
            }
            propagator.backtrack(level);
        }
    }

    /// `None` once the trail, completed by the old model, satisfies every hard clause.
    fn next_decision(
        &mut self,
        problem: &Problem,
        propagator: &Propagator,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Result<Option<Lit>, OverBudget> {
        while let Some(var) = self.activity.pop() {
            meter.spend(15)?;
            if !propagator.is_assigned(var) {
                return Ok(Some(Lit::new(var, self.phases[var.index()] == Some(true))));
            }
        }
        if self.model.is_empty() {
            return Ok(None);
        }
        let is_open = |literal: &&Lit| !propagator.is_assigned(literal.var());
        let holds = |literal: &Lit| {
            propagator.is_true(*literal) || (literal.holds(&self.model) && is_open(&literal))
        };
        while let Some(&changed) = propagator.trail().get(cursor.trail) {
            if !changed.holds(&self.model) {
                let clauses = &self.clauses_by_literal[(!changed).code()];
                while let Some(&clause) = clauses.get(cursor.clause) {
                    cursor.clause += 1;
                    meter.spend(4)?;
                    let literals = &problem.clauses[clause as usize];
                    if problem.costs[clause as usize] == HARD && !literals.iter().any(holds) {
                        // The literal whose change can break the fewest clauses.
                        let risk =
                            |literal: &&Lit| self.clauses_by_literal[(!**literal).code()].len();
                        let mended = literals.iter().filter(is_open).min_by_key(risk);
                        return Ok(Some(*mended.expect("propagation left no clause false")));
                    }
                }
            }
            *cursor = Cursor { trail: cursor.trail + 1, clause: 0 };
        }
        Ok(None)
    }
}

/// 1, 1, 2, 1, 1, 2, 4, …
fn luby(index: u64) -> u64 {
    let mut number = index + 1;
    while !(number + 1).is_power_of_two() {
        number -= (1 << number.ilog2()) - 1;
    }
    number.div_ceil(2)
}
