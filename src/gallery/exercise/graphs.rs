//! The two exercises that change the graph: other orders, and added edges.

use super::{Marking, Puzzle};
use crate::formula::{ClauseId, Var};
use crate::order::{Analysis, Obstruction, Vertex, obstructions};

impl Puzzle {
    /// How an answer names a vertex: the variables first, from 0.
    pub fn code(&self, vertex: Vertex) -> u32 {
        (vertex.index() + vertex.as_clause().map_or(0, |_| self.analysis.formula.var_count()))
            as u32
    }

    pub fn edge_code(&self, (clause, var): (ClauseId, Var)) -> u32 {
        (clause.index() * self.analysis.formula.var_count() + var.index()) as u32
    }

    pub fn edge_name(&self, (clause, var): (ClauseId, Var)) -> String {
        format!(
            "{}–{}",
            self.analysis.formula.clause_label(clause),
            self.analysis.formula.var_name(var)
        )
    }

    /// The variables' order and then the clauses', as written unless `answer` has each exactly once.
    pub fn orders(&self, answer: &[u32]) -> Vec<u32> {
        let written = Vec::from_iter(0..self.analysis.vertex_count() as u32);
        let mut sorted = answer.to_vec();
        if let Some((vars, clauses)) =
            sorted.split_at_mut_checked(self.analysis.formula.var_count())
        {
            vars.sort_unstable();
            clauses.sort_unstable();
        }
        if sorted == written { answer.to_vec() } else { written }
    }

    pub fn rearranged(&self, answer: &[u32]) -> Analysis {
        let (orders, var_count) = (self.orders(answer), self.analysis.formula.var_count());
        let vars: Vec<_> =
            orders[..var_count].iter().map(|&code| Var::from_index(code as usize)).collect();
        let clauses: Vec<_> = orders[var_count..]
            .iter()
            .map(|&code| ClauseId::from_index(code as usize - var_count))
            .collect();
        Analysis::of(self.analysis.formula.rearranged(&vars, &clauses))
    }

    /// The missing edges among those that `answer` names.
    pub fn added_edges(&self, answer: &[u32]) -> Vec<(ClauseId, Var)> {
        let (formula, graph) = (&self.analysis.formula, &self.analysis.graph);
        let pairs =
            formula.clause_ids().flat_map(|clause| formula.vars().map(move |var| (clause, var)));
        pairs
            .filter(|&(clause, var)| {
                answer.contains(&self.edge_code((clause, var))) && !graph.has_edge(clause, var)
            })
            .collect()
    }

    pub fn obstruction_left(&self, answer: &[u32]) -> Option<Obstruction> {
        obstructions(&self.analysis.graph.with_edges(&self.added_edges(answer))).next()
    }

    pub(super) fn mark_orders(&self, answer: &[u32]) -> Marking {
        let Analysis { formula, graph, merge, .. } = self.rearranged(answer);
        let Some(found) = obstructions(&graph).next() else {
            return Ok("These two orders have no obstruction, so they merge with k = 0.".into());
        };
        let [one, other] = found.edges().map(|(clause, var)| {
            format!("{}–{}", formula.clause_label(clause), formula.var_name(var))
        });
        Err(format!(
            "These orders have k = {}: {one} and {other} cross in an obstruction. Move one of their ends.",
            merge.k()
        ))
    }

    pub(super) fn mark_repair(&self, answer: &[u32], fewest: usize) -> Marking {
        let count = self.added_edges(answer).len();
        match self.obstruction_left(answer) {
            Some(found) => {
                let missing: Vec<_> =
                    found.non_edges().into_iter().map(|edge| self.edge_name(edge)).collect();
                Err(format!("An obstruction is left, which needs {}.", missing.join(" or ")))
            }
            None if count > fewest => Err(format!(
                "No obstruction is left, but fewer than {count} edges will do. Look for one that clears several."
            )),
            None => {
                Ok(format!("No obstruction is left, and no fewer edges than {count} achieve that."))
            }
        }
    }
}
