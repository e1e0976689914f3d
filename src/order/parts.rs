//! The connected parts of the incidence graph.
//!
//! Parts that stand one after another add no edge to each other, and leaving vertices out never
//! raises k. So the least k of a graph is the greatest among its parts' least.

use super::Incidence;
use crate::formula::{ClauseId, Rows, Var};
use crate::union_find::UnionFind;

/// The vertices of each part, in their given order. A variable that is in no clause and a clause
/// that is empty belong to no part.
pub(crate) struct Parts {
    pub vars: Rows<Var>,
    pub clauses: Rows<ClauseId>,
}

impl Parts {
    /// The parts come in the order of their first variables.
    pub fn of(graph: &Incidence) -> Self {
        let mut sets = UnionFind::new(graph.var_count());
        for clause in graph.clauses() {
            let vars = graph.vars_of(clause).iter().map(|var| var.index());
            vars.fold(None, |root, var| {
                let root = root.unwrap_or_else(|| sets.find(var));
                Some(sets.join(root, var))
            });
        }
        let used = graph.vars().filter(|&var| graph.first_clause(var).is_some());
        let (mut part_of, mut count) = (vec![0; graph.var_count()], 0);
        for var in used.clone().map(Var::index) {
            let root = sets.find(var);
            part_of[var] = if root == var { count } else { part_of[root] };
            count += usize::from(root == var);
        }
        let home = |clause| Some((part_of[graph.lowest(clause)?.index()], clause));
        Self {
            vars: Rows::grouped(count, used.map(|var| (part_of[var.index()], var))),
            clauses: Rows::grouped(count, graph.clauses().filter_map(home)),
        }
    }

    /// Each part as a graph of its own, numbered from 0.
    pub fn graphs(&self, graph: &Incidence) -> Vec<Incidence> {
        let mut local = vec![Var::from_index(0); graph.var_count()];
        for vars in self.vars.iter() {
            vars.iter().enumerate().for_each(|(at, var)| local[var.index()] = Var::from_index(at));
        }
        let renumbered =
            |&clause: &ClauseId| graph.vars_of(clause).iter().map(|v| local[v.index()]);
        let parts = self.vars.iter().zip(self.clauses.iter());
        parts
            .map(|(vars, clauses)| {
                Incidence::from_clauses(vars.len(), clauses.iter().map(renumbered))
            })
            .collect()
    }
}
