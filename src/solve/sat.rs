//! BatSat, in the project's own literals and on its meter.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use batsat::{
    Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, Theory, TheoryArg, lbool,
};

use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};

const WORK_PER_STEP: usize = 20;
const WORK_PER_LITERAL: usize = 30;
const WORK_PER_CONFLICT: usize = 3000;
/// BatSat reserves this much for clauses, however few there are.
const RESERVED_BYTES: usize = 4 << 20;
const FEWEST_LEARNTS_KEPT: usize = 8000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
    /// The allowance ran out, or the memory.
    Unknown,
}

/// Follows the size of BatSat's clause store, and stops it when that or the watch says so.
struct Listener {
    must_stop: Arc<AtomicBool>,
    /// The store's bytes at its last garbage collection, and those of the clauses learnt since.
    stored: usize,
    memory: usize,
}

impl Listener {
    /// A garbage collection copies the store.
    fn bytes(&self) -> usize {
        2 * self.stored
    }
}

impl Callbacks for Listener {
    fn on_new_clause(&mut self, clause: &[batsat::Lit], _: ClauseKind) {
        self.stored += clause_bytes(clause);
    }

    /// BatSat documents these sizes as bytes, but passes bits.
    fn on_gc(&mut self, _bits_before: usize, bits_after: usize) {
        self.stored = bits_after / 8;
    }

    fn stop(&self) -> bool {
        self.must_stop.load(Ordering::Relaxed) || self.bytes() > self.memory
    }
}

/// With its header and its activity.
fn clause_bytes(clause: &[batsat::Lit]) -> usize {
    size_of_val(clause) + 8
}

pub struct Sat {
    solver: Solver<Listener>,
    must_stop: Arc<AtomicBool>,
    /// The clauses that were added and their literals, together.
    size: usize,
}

impl Sat {
    pub fn new(var_count: usize) -> Self {
        let must_stop = Arc::new(AtomicBool::new(false));
        let callbacks = Listener { must_stop: Arc::clone(&must_stop), stored: 0, memory: 0 };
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

    pub fn bytes(&self) -> usize {
        Self::bytes_for(self.var_count(), self.size) + self.solver.cb().bytes()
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
        self.solver.cb_mut().memory = meter.free_memory();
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
            _ if answer == lbool::FALSE => {
                // BatSat announces the core as a learnt clause, but does not store it.
                let core = clause_bytes(self.solver.unsat_core());
                self.solver.cb_mut().stored = self.solver.cb().stored.saturating_sub(core);
                Verdict::Unsatisfiable
            }
            _ => {
                // The portfolio hears of a shortage, and may come back with more memory.
                _ = watch.meter.afford(self.solver.cb().bytes() as u64);
                Verdict::Unknown
            }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;

    #[test]
    fn a_garbage_collection_shrinks_the_store_that_is_counted() {
        const HOLES: i32 = 11;
        let place = |pigeon, hole| pigeon * HOLES + hole + 1;
        let mut sat = Sat::new(place(HOLES, HOLES) as usize);
        for pigeon in 0..=HOLES {
            sat.add((0..HOLES).map(|hole| Lit::from_dimacs(place(pigeon, hole))));
            for (other, hole) in (0..pigeon).flat_map(|it| (0..HOLES).map(move |hole| (it, hole))) {
                sat.add([-place(pigeon, hole), -place(other, hole)].map(Lit::from_dimacs));
            }
        }
        let mut meter = Meter::new(Budget::default());
        let mut stored_after_a_turn = || {
            sat.solve([], 2_000_000, &mut meter).unwrap();
            sat.solver.cb().stored
        };
        // The first turns fill the store, and no later one learns half as much as it then holds.
        let sizes: Vec<usize> = (0..60).map(|_| stored_after_a_turn()).skip(5).collect();
        assert!(sizes.windows(2).any(|pair| pair[1] < pair[0]), "{sizes:?}");
        assert!(sizes.windows(2).all(|pair| pair[1] < pair[0] * 3 / 2), "{sizes:?}");
    }
}
