//! An order of the variables and one of the clauses, other than those that a formula is written in.

use serde::{Deserialize, Serialize};

use super::{Incidence, Merge, Vertex};
use crate::formula::{ClauseId, Var};

/// An order of a formula's variables and one of its clauses, with their greedy merge.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Orders {
    pub(crate) vars: Vec<Var>,
    pub(crate) clauses: Vec<ClauseId>,
    /// The merge of the formula rearranged in these orders.
    pub(crate) merge: Merge,
    pub(crate) is_optimal: bool,
    /// What a search with both orders free has proved: no orders at all have a smaller k.
    #[serde(default)]
    pub(crate) lower_bound: usize,
}

impl Orders {
    pub(crate) fn new(incidence: &Incidence, vars: Vec<Var>, clauses: Vec<ClauseId>) -> Self {
        let merge = Merge::of(&incidence.rearranged(&vars, &clauses));
        Self { vars, clauses, is_optimal: merge.k() == 0, merge, lower_bound: 0 }
    }

    pub(crate) fn written(incidence: &Incidence) -> Self {
        let (vars, merge) = (incidence.vars().collect(), Merge::of(incidence));
        Self {
            vars,
            clauses: incidence.clauses().collect(),
            is_optimal: merge.k() == 0,
            merge,
            lower_bound: 0,
        }
    }

    /// The two orders that `ordering` interleaves.
    pub(crate) fn within(incidence: &Incidence, ordering: &[Vertex]) -> Self {
        let vars = ordering.iter().filter_map(|vertex| vertex.as_var()).collect();
        let clauses = ordering.iter().filter_map(|vertex| vertex.as_clause()).collect();
        Self::new(incidence, vars, clauses)
    }

    /// These orders, with the knowledge that none have a k below the bound.
    pub(crate) fn bounded_by(self, lower_bound: usize) -> Self {
        Self { is_optimal: self.k() <= lower_bound, lower_bound, ..self }
    }

    /// The most edges that any clause needs added.
    pub fn k(&self) -> usize {
        self.merge.k()
    }

    /// Whether it is proved that no orders have a smaller k, among those that keep what was to be kept.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// A proved limit: no orders that keep what was to be kept have a smaller k. It equals [`Self::k`]
    /// exactly when [`Self::is_optimal`].
    pub fn lower_bound(&self) -> usize {
        if self.is_optimal { self.k() } else { self.lower_bound }
    }

    /// All variables, in their order.
    pub fn vars(&self) -> &[Var] {
        &self.vars
    }

    /// All clauses, in their order.
    pub fn clauses(&self) -> &[ClauseId] {
        &self.clauses
    }

    /// All variables and clauses in their merged order, numbered as in the formula.
    pub fn ordering(&self) -> Vec<Vertex> {
        let original = |vertex| match vertex {
            Vertex::Var(var) => Vertex::Var(self.vars[var.index()]),
            Vertex::Clause(clause) => Vertex::Clause(self.clauses[clause.index()]),
        };
        self.merge.ordering().into_iter().map(original).collect()
    }
}
