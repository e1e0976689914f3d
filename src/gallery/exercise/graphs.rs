//! The exercises about the whole graph: other orders, added edges, and intervals.

use super::{Marking, Puzzle};
use crate::formula::{ClauseId, Var};
use crate::order::{Analysis, Obstruction, Sketch, obstructions};

impl Puzzle {
    pub fn edge_name(&self, (clause, var): (ClauseId, Var)) -> String {
        format!(
            "{}–{}",
            self.analysis.formula.clause_label(clause),
            self.analysis.formula.var_name(var)
        )
    }

    pub fn obstruction_left(&self, added: &[(ClauseId, Var)]) -> Option<Obstruction> {
        obstructions(&self.analysis.graph.with_edges(added)).next()
    }

    pub(super) fn mark_orders(&self, vars: &[Var], clauses: &[ClauseId]) -> Marking {
        let Analysis { formula, graph, merge, .. } =
            Analysis::of(self.analysis.formula.rearranged(vars, clauses));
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

    pub(super) fn mark_fit(&self, sketch: &Sketch, least: usize) -> Marking {
        let fit = sketch.fit(&self.analysis.graph);
        if let Some(&edge) = fit.missing.first() {
            return Err(format!(
                "{} is an edge, but its two bars do not overlap.",
                self.edge_name(edge)
            ));
        }
        match fit.worst().map(|clause| (clause, fit.extra_at(clause))) {
            None => Ok("The overlaps are exactly the edges: this is an interval bigraph.".into()),
            Some((_, k)) if k <= least => {
                Ok(format!("Every edge is an overlap, and no bars do better than k = {k}."))
            }
            Some((clause, k)) => Err(format!(
                "These bars have k = {k}, at {}, and some others have a smaller k.",
                self.analysis.formula.clause_label(clause)
            )),
        }
    }

    pub(super) fn mark_repair(&self, added: &[(ClauseId, Var)], fewest: usize) -> Marking {
        let count = added.len();
        match self.obstruction_left(added) {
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
