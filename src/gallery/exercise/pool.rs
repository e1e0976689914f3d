//! The exercise that asks which clauses of a pool fit its gap.

use super::{Marking, Puzzle};
use crate::formula::ClauseId;
use crate::order::{Frame, Incidence, Moment, PoolFrame, Schedule, Trace};

/// The steps of the attempt with the least budget after which some waiting clauses fit and some do not.
pub(super) fn undecided_steps(graph: &Incidence) -> Vec<Frame> {
    let trace = Trace::of_pool(graph, Schedule::Stepwise);
    let frame = |step| trace.frame(graph, Moment { attempt: trace.budgets().len() - 1, step });
    let is_undecided = |frame: &Frame| {
        let pool = pool_of(frame);
        (1..pool.costs.len()).contains(&pool.fitting(frame.budget).count())
    };
    (0..frame(0).attempt_length).map(frame).filter(is_undecided).collect()
}

pub(super) fn pool_of(frame: &Frame) -> &PoolFrame {
    frame.pool.as_ref().expect("the question was posed on a step of the pool")
}

impl Puzzle {
    pub(super) fn mark_pool(&self, frame: &Frame, picked: &[ClauseId]) -> Marking {
        let (pool, budget) = (pool_of(frame), frame.budget);
        let formula = &self.analysis.formula;
        let too_dear =
            pool.waiting().find(|&(clause, cost)| cost > budget && picked.contains(&clause));
        if let Some((clause, _)) = too_dear {
            let edges = pool.added_edges(&self.analysis.graph, clause, pool.slot);
            let names: Vec<_> = edges.map(|edge| formula.var_name(edge.var)).collect();
            return Err(format!(
                "In the gap {} needs {} to {}, which is more than q = {budget}.",
                formula.clause_label(clause),
                if names.len() == 1 { "an edge" } else { "edges" },
                names.join(", ")
            ));
        }
        if picked.len() < pool.fitting(budget).count() {
            return Err("A clause that you have not picked fits. Count the variables that it lacks: those between its first one and the gap, and those beyond the gap that a waiting clause has.".into());
        }
        Ok(format!(
            "Every other waiting clause needs more than q = {budget}. Any that fits may drop, and the run ends the same way."
        ))
    }
}
