//! Which sweep the table view steps through.
//!
//! It is that of the orders on screen if that fits, and otherwise the solver's own if there was one.
//! If neither fits whole, it is the start of one of them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::budget::{Meter, OverBudget};
use crate::order::Analysis;
use crate::solve::{PsValues, Solver, Sweeping, Task};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Swept {
    pub task: Task,
    /// What the solver swept, with the width that it had, if the view follows that.
    pub solver: Option<(Rc<Analysis>, usize)>,
    /// Of the cuts that can be shown, from the first.
    pub values: Rc<PsValues>,
}

impl Swept {
    /// `meter` makes a meter for each stage, since a solver that runs out must leave time for the rest.
    pub(super) fn choose<'report>(
        written: &Analysis,
        shown: &Analysis,
        task: Task,
        prefers_solver: bool,
        meter: &dyn Fn() -> Meter<'report>,
    ) -> Result<Self, OverBudget> {
        let whole = |analysis: &Analysis, is_solver_s| {
            sweeping(analysis, task, is_solver_s).up_to(usize::MAX, &mut meter()).ok().flatten()
        };
        if !prefers_solver && let Some(run) = whole(shown, false) {
            return Ok(Self { task, solver: None, values: Rc::new(run.ps_values()) });
        }
        let retraced = Solver::new(&written.formula, meter()).projecting().retrace(task);
        let solver = retraced.ok().and_then(|way| way.sweep(&written.formula, task));
        let (analysis, is_solver_s) =
            (solver.as_ref().map_or(shown, |own| &own.0), solver.is_some());
        let run = match (is_solver_s || prefers_solver).then(|| whole(analysis, is_solver_s)) {
            Some(Some(run)) => run,
            _ => sweeping(analysis, task, is_solver_s).longest_start(&mut meter())?,
        };
        let solver = solver.map(|(analysis, width)| (Rc::new(analysis), width));
        Ok(Self { task, solver, values: Rc::new(run.ps_values()) })
    }

    pub fn last_cut(&self) -> usize {
        self.values.0.len() - 1
    }

    /// The formula that is swept, given the one on screen.
    pub fn analysis<'own>(&'own self, shown: &'own Rc<Analysis>) -> &'own Rc<Analysis> {
        self.solver.as_ref().map_or(shown, |own| &own.0)
    }

    pub fn is_whole(&self, shown: &Rc<Analysis>) -> bool {
        self.last_cut() == self.analysis(shown).vertex_count()
    }

    /// MaxSAT walks back through a whole sweep.
    pub fn last_step(&self, shown: &Rc<Analysis>) -> usize {
        self.last_cut() * if self.task == Task::MaxSat && self.is_whole(shown) { 2 } else { 1 }
    }
}

pub(super) fn sweeping(analysis: &Analysis, task: Task, is_solver_s: bool) -> Sweeping<'_> {
    let ordering = analysis.merge.ordering();
    Sweeping { formula: &analysis.formula, ordering, task, is_pruned: is_solver_s }
}
