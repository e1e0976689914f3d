//! The pool right after one step, for showing it.

use serde::{Deserialize, Serialize};

use super::pool::Pool;
use super::{AddedEdge, Incidence, Moment, Reason};
use crate::formula::{ClauseId, Var};

/// The visitor's choice of the clause, from 0, that drops at one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Pick {
    pub attempt: usize,
    pub step: usize,
    pub clause: u32,
}

impl Pick {
    pub fn moment(&self) -> Moment {
        Moment { attempt: self.attempt, step: self.step }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PoolFrame {
    /// The waiting clauses as they are written, and then the placed ones from left to right.
    pub order: Vec<ClauseId>,
    /// The graph with its clauses in that order.
    pub graph: Incidence,
    /// The edges that each waiting clause would need if it dropped now.
    pub costs: Vec<usize>,
    pub slot: usize,
}

impl PoolFrame {
    /// `dropped` has the placed clauses from right to left.
    pub(super) fn new(graph: &Incidence, pool: &Pool, dropped: &[ClauseId]) -> Self {
        let waiting = graph.clauses().filter(|&clause| pool.is_waiting(clause));
        let order: Vec<_> = waiting.clone().chain(dropped.iter().rev().copied()).collect();
        Self {
            graph: graph.rearranged(&graph.vars().collect::<Vec<_>>(), &order),
            costs: waiting.map(|clause| pool.cost(clause)).collect(),
            slot: pool.slot(),
            order,
        }
    }

    /// Each waiting clause with its cost.
    pub fn waiting(&self) -> impl Iterator<Item = (ClauseId, usize)> + Clone {
        self.order.iter().copied().zip(self.costs.iter().copied())
    }

    pub fn fitting(&self, budget: usize) -> impl Iterator<Item = ClauseId> + Clone {
        self.waiting().filter(move |&(_, cost)| cost <= budget).map(|(clause, _)| clause)
    }

    /// The first waiting clause that has the variable.
    pub fn waiting_with(&self, var: Var) -> Option<ClauseId> {
        let first = self.graph.first_clause(var)?.index();
        (first < self.costs.len()).then(|| self.order[first])
    }

    /// The edges that a clause of `graph` needs in `slot` if it comes after all the other waiting
    /// clauses, by ascending variable.
    pub fn added_edges(
        &self,
        graph: &Incidence,
        clause: ClauseId,
        slot: usize,
    ) -> impl Iterator<Item = AddedEdge> {
        let lacking = graph.vars().filter(move |&var| !graph.has_edge(clause, var));
        lacking.filter_map(move |var| {
            let reason = if var.index() < slot {
                Reason::Between(graph.lowest(clause).filter(|&lowest| lowest < var)?)
            } else {
                Reason::Earlier(self.waiting_with(var)?)
            };
            Some(AddedEdge { var, reason })
        })
    }
}
