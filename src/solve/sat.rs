//! BatSat, in the project's own literals and on its meter.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use batsat::{Callbacks, Solver, SolverInterface, SolverOpts, Theory, TheoryArg, lbool};

use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};

const WORK_PER_STEP: usize = 20;
const WORK_PER_LITERAL: usize = 30;
const WORK_PER_CONFLICT: usize = 3000;
/// BatSat reserves this much for clauses, however few there are.
const RESERVED_BYTES: usize = 4 << 20;
/// A learnt clause is taken to have this many literals.
const LEARNT_LENGTH: usize = 40;
const FEWEST_LEARNTS_KEPT: usize = 8000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
    /// The allowance ran out.
    Unknown,
}

struct StopFlag(Arc<AtomicBool>);

impl Callbacks for StopFlag {
    fn stop(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

pub struct Sat {
    solver: Solver<StopFlag>,
    must_stop: Arc<AtomicBool>,
    /// The clauses that were added and their literals, together.
    size: usize,
}

impl Sat {
    pub fn new(var_count: usize) -> Self {
        let must_stop = Arc::new(AtomicBool::new(false));
        let callbacks = StopFlag(Arc::clone(&must_stop));
        // The limit starts afresh with each call, and most calls are short.
        let options =
            SolverOpts { min_learnts_lim: FEWEST_LEARNTS_KEPT as _, ..SolverOpts::default() };
        let mut sat = Self { solver: Solver::new(options, callbacks), must_stop, size: 0 };
        (0..var_count).for_each(|_| _ = sat.new_var());
        sat
    }

    /// `size` counts the clauses and their literals together.
    pub fn bytes_for(var_count: usize, size: usize) -> usize {
        RESERVED_BYTES + 150 * var_count + 20 * size
    }

    /// BatSat does not tell, so this is an estimate.
    pub fn bytes(&self) -> usize {
        let most_kept = FEWEST_LEARNTS_KEPT.max(self.solver.num_clauses() as usize);
        let learnt = (self.solver.num_conflicts() as usize).min(2 * most_kept);
        Self::bytes_for(self.var_count(), self.size) + 8 * LEARNT_LENGTH * learnt
    }

    pub fn var_count(&self) -> usize {
        self.solver.num_vars() as usize
    }

    pub fn new_var(&mut self) -> Var {
        Var::from_index(self.solver.new_var_default().idx() as usize)
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let mut literals: Vec<_> = clause.into_iter().map(foreign).collect();
        self.size += 1 + literals.len();
        self.solver.add_clause_reuse(&mut literals);
    }

    pub fn solve(
        &mut self,
        assumed: impl IntoIterator<Item = Lit>,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Verdict, OverBudget> {
        let assumed: Vec<_> = assumed.into_iter().map(foreign).collect();
        self.must_stop.store(false, Ordering::Relaxed);
        let mut watch = Watch {
            stop_at: meter.work().saturating_add(allowance),
            meter,
            must_stop: &self.must_stop,
            spent: Ok(()),
            levels: 0,
            per_conflict: WORK_PER_CONFLICT + WORK_PER_LITERAL * self.propagations_per_conflict(),
            assigned: self.solver.proved_at_lvl_0().len(),
            work: 100 + 2 * assumed.len(),
        };
        let answer = self.solver.solve_limited_th(&mut watch, &assumed);
        watch.spent?;
        watch.meter.spend(watch.work)?;
        Ok(match answer {
            _ if answer == lbool::TRUE => Verdict::Satisfiable,
            _ if answer == lbool::FALSE => Verdict::Unsatisfiable,
            _ => Verdict::Unknown,
        })
    }

    /// What a conflict undoes is not seen by the watch, so the past has to tell.
    fn propagations_per_conflict(&self) -> usize {
        let mean = self.solver.num_propagations() / (self.solver.num_conflicts() + 100);
        (mean as usize).min(self.var_count() / 4)
    }

    /// Whether the literal is true in the model just found.
    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(foreign(literal)) == lbool::TRUE
    }

    /// Assumptions that cannot all hold, after a verdict of `Unsatisfiable`.
    pub fn core(&self) -> Vec<Lit> {
        let assumed = |negated: &batsat::Lit| {
            Lit::new(Var::from_index(negated.var().idx() as usize), !negated.sign())
        };
        self.solver.unsat_core().iter().map(assumed).collect()
    }
}

fn foreign(literal: Lit) -> batsat::Lit {
    batsat::Lit::new(
        batsat::Var::unsafe_from_idx(literal.var().index() as u32),
        literal.is_positive(),
    )
}

/// A theory is the one hook that may borrow for a single call. This one only watches.
struct Watch<'run, 'report> {
    meter: &'run mut Meter<'report>,
    stop_at: u64,
    must_stop: &'run AtomicBool,
    spent: Result<(), OverBudget>,
    levels: usize,
    per_conflict: usize,
    assigned: usize,
    work: usize,
}

impl Theory for Watch<'_, '_> {
    fn partial_check(&mut self, state: &mut TheoryArg) {
        let assigned = state.model().len();
        let fresh = assigned.saturating_sub(std::mem::replace(&mut self.assigned, assigned));
        let work = std::mem::take(&mut self.work) + WORK_PER_STEP + WORK_PER_LITERAL * fresh;
        self.spent = self.spent.and_then(|()| self.meter.spend(work));
        self.must_stop
            .store(self.spent.is_err() || self.meter.work() > self.stop_at, Ordering::Relaxed);
    }

    fn final_check(&mut self, _: &mut TheoryArg) {}

    fn create_level(&mut self) {
        self.levels += 1;
    }

    fn pop_levels(&mut self, count: usize) {
        self.levels -= count;
        self.work += self.per_conflict;
    }

    fn n_levels(&self) -> usize {
        self.levels
    }

    fn explain_propagation(&mut self, _: batsat::Lit) -> &[batsat::Lit] {
        unreachable!("it propagates nothing")
    }
}
