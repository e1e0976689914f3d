//! The incidence graph under two fixed orders. Signs play no part in it.
//!
//! The edges that a clause needs depend on its own slot alone (the paper's Observation): of the
//! other clauses, only *which* come earlier matters, and the clause order fixes that.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Vertex;
use crate::formula::{ClauseId, Formula, Rows, Var};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Incidence {
    /// Each clause's variables, ascending and without repeats.
    vars: Rows<Var>,
    /// For each variable, the first clause that has it.
    first_clause: Vec<Option<ClauseId>>,
    /// For each clause, the variables that no earlier clause has.
    introduced: Rows<Var>,
}

/// Which condition of the paper's lemma forces an added edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// Condition 1: the variable lies between the clause and its lowest variable, given here.
    Between(Var),
    /// Condition 2: the variable lies beyond the clause and occurs in this earlier clause.
    Earlier(ClauseId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AddedEdge {
    pub var: Var,
    pub reason: Reason,
}

impl Incidence {
    pub fn of(formula: &Formula) -> Self {
        let clauses = formula.clause_ids().map(|c| formula.clause(c).iter().map(|lit| lit.var()));
        Self::from_clauses(formula.var_count(), clauses)
    }

    /// Each clause's variables may come in any order and with repeats.
    pub fn from_clauses(
        var_count: usize,
        clauses: impl Iterator<Item = impl IntoIterator<Item = Var>>,
    ) -> Self {
        let mut graph = Self {
            vars: Rows::default(),
            first_clause: vec![None; var_count],
            introduced: Rows::default(),
        };
        let mut members = Vec::new();
        for (index, clause) in clauses.enumerate() {
            members.clear();
            members.extend(clause);
            members.sort_unstable();
            members.dedup();
            graph.vars.push(members.iter().copied());
            members.retain(|var| graph.first_clause[var.index()].is_none());
            for var in &members {
                graph.first_clause[var.index()] = Some(ClauseId::from_index(index));
            }
            graph.introduced.push(members.iter().copied());
        }
        graph
    }

    /// This graph with some more edges.
    pub fn with_edges(&self, edges: &[(ClauseId, Var)]) -> Self {
        let extra = Rows::grouped(
            self.clause_count(),
            edges.iter().map(|&(clause, var)| (clause.index(), var)),
        );
        let clauses =
            self.vars.iter().zip(extra.iter()).map(|(own, extra)| own.iter().chain(extra).copied());
        Self::from_clauses(self.var_count(), clauses)
    }

    /// The listed vertices, renumbered by their places in the two lists.
    pub fn rearranged(&self, vars: &[Var], clauses: &[ClauseId]) -> Self {
        let mut places = vec![None; self.var_count()];
        vars.iter()
            .enumerate()
            .for_each(|(at, var)| places[var.index()] = Some(Var::from_index(at)));
        let moved = |&clause| self.vars_of(clause).iter().filter_map(|var| places[var.index()]);
        Self::from_clauses(vars.len(), clauses.iter().map(moved))
    }

    /// The number of vertices and edges, which is what one pass over the graph costs.
    pub fn size(&self) -> usize {
        self.var_count() + self.clause_count() + self.vars.items().len()
    }

    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> + Clone + use<> {
        (0..self.var_count()).map(Var::from_index)
    }

    pub fn var_count(&self) -> usize {
        self.first_clause.len()
    }

    pub fn clause_count(&self) -> usize {
        self.vars.len()
    }

    pub fn clauses(&self) -> impl DoubleEndedIterator<Item = ClauseId> + Clone + use<> {
        (0..self.clause_count()).map(ClauseId::from_index)
    }

    /// The variables, and then the clauses.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + Clone + use<> {
        self.vars().map(Vertex::Var).chain(self.clauses().map(Vertex::Clause))
    }

    pub fn edges(&self) -> impl Iterator<Item = (ClauseId, Var)> {
        self.clauses().flat_map(|clause| self.vars_of(clause).iter().map(move |&var| (clause, var)))
    }

    /// Ascending, without repeats.
    #[inline]
    pub fn vars_of(&self, clause: ClauseId) -> &[Var] {
        &self.vars[clause.index()]
    }

    pub fn has_edge(&self, clause: ClauseId, var: Var) -> bool {
        self.vars_of(clause).binary_search(&var).is_ok()
    }

    #[inline]
    pub fn lowest(&self, clause: ClauseId) -> Option<Var> {
        self.vars_of(clause).first().copied()
    }

    #[inline]
    pub fn first_clause(&self, var: Var) -> Option<ClauseId> {
        self.first_clause[var.index()]
    }

    /// The variables whose first clause this is, ascending.
    #[inline]
    pub fn introduced_by(&self, clause: ClauseId) -> &[Var] {
        &self.introduced[clause.index()]
    }

    /// Why `clause`, standing in `slot`, needs an added edge to `var`, if it does.
    pub fn forces(&self, clause: ClauseId, slot: usize, var: Var) -> Option<Reason> {
        let reason = if var.index() < slot {
            Reason::Between(self.lowest(clause).filter(|&lowest| lowest < var)?)
        } else {
            Reason::Earlier(self.first_clause(var).filter(|&first| first < clause)?)
        };
        (!self.has_edge(clause, var)).then_some(reason)
    }

    /// The edges that `clause` needs in `slot`, by ascending variable.
    pub fn added_edges(&self, clause: ClauseId, slot: usize) -> impl Iterator<Item = AddedEdge> {
        let from = self.lowest(clause).map_or(slot, |lowest| lowest.index().min(slot));
        (from..self.var_count())
            .map(Var::from_index)
            .filter_map(move |var| Some(AddedEdge { var, reason: self.forces(clause, slot, var)? }))
    }

    /// How many edges `clause` needs in `slot`, where `live_above` variables beyond the slot occur
    /// in it or in an earlier clause.
    #[inline]
    pub fn added_count(&self, clause: ClauseId, slot: usize, live_above: usize) -> usize {
        let spanned = self.lowest(clause).map_or(0, |lowest| slot.saturating_sub(lowest.index()));
        live_above + spanned - self.vars_of(clause).len()
    }

    /// Whether `var` occurs in `clause` or in an earlier one.
    #[inline]
    pub fn is_live(&self, var: Var, clause: ClauseId) -> bool {
        self.first_clause(var).is_some_and(|first| first <= clause)
    }

    /// How many edges each clause needs in a merge, in O(n + m).
    pub fn added_counts(&self, slots: &[u32]) -> Vec<usize> {
        let (mut slot, mut live_above) = (self.var_count(), 0);
        let mut counts = vec![0; slots.len()];
        for clause in self.clauses().rev() {
            let passed = (slots[clause.index()] as usize..slot).map(Var::from_index);
            live_above += passed.filter(|&var| self.is_live(var, clause)).count();
            slot = slots[clause.index()] as usize;
            counts[clause.index()] = self.added_count(clause, slot, live_above);
            live_above -= self.introduced_above(clause, slot);
        }
        counts
    }

    /// How many variables beyond `slot` occur in `clause` and in no earlier one.
    #[inline]
    pub fn introduced_above(&self, clause: ClauseId, slot: usize) -> usize {
        self.introduced_by(clause).iter().filter(|var| var.index() >= slot).count()
    }

    /// How many edges each of these consecutive clauses needs in each of these slots.
    ///
    /// Only the first row takes a pass over the variables beyond the slots.
    pub fn cost_rows(
        &self,
        clauses: impl Iterator<Item = ClauseId>,
        slots: RangeInclusive<usize>,
    ) -> Vec<Vec<usize>> {
        let last = *slots.end();
        let mut live_beyond = None;
        let row = |clause| {
            let mut live_above = match live_beyond {
                Some(before) => before + self.introduced_above(clause, last),
                None => self.vars().skip(last).filter(|&var| self.is_live(var, clause)).count(),
            };
            live_beyond = Some(live_above);
            let mut costs = Vec::new();
            for slot in slots.clone().rev() {
                costs.push(self.added_count(clause, slot, live_above));
                let is_live = slot > 0 && self.is_live(Var::from_index(slot - 1), clause);
                live_above += usize::from(is_live);
            }
            costs.reverse();
            costs
        };
        clauses.map(row).collect()
    }

    /// How many edges `clause` needs in each slot, from 0 to the number of variables.
    pub fn slot_costs(&self, clause: ClauseId) -> Vec<usize> {
        self.cost_rows([clause].into_iter(), 0..=self.var_count()).remove(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, random_cnf};

    #[test]
    fn any_window_of_the_grid_has_the_number_of_added_edges_in_each_cell() {
        for_seeds(200, |rng| {
            let graph = Incidence::of(&random_cnf(rng, 8, 8));
            let first_slot = rng.usize(..=graph.var_count());
            let slots = first_slot..=rng.usize(first_slot..=graph.var_count());
            let clauses = graph.clauses().skip(rng.usize(..3));
            let counted = clauses.clone().map(|clause| {
                Vec::from_iter(slots.clone().map(|slot| graph.added_edges(clause, slot).count()))
            });
            assert_eq!(graph.cost_rows(clauses, slots.clone()), Vec::from_iter(counted));
        });
    }
}
