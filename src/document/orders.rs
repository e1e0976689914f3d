//! The orders that a formula is pictured in. The text keeps its own.

use std::rc::Rc;

use crate::formula::{ClauseId, Var};
use crate::order::{Incidence, Orders};
use crate::solve::Task;

/// A way to get two orders for any formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum OrderChoice {
    #[default]
    Written,
    /// The variables as written, with the clauses in their best order.
    Clauses,
    /// The clauses as written, with the variables in their best order.
    Variables,
    /// The variables as the solver takes them for this answer, with the clauses in their best order.
    Solver(Task),
    /// The best orders that a search with both sides free finds.
    Found,
}

/// Two orders of one formula's vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Permutation {
    pub vars: Vec<Var>,
    pub clauses: Vec<ClauseId>,
}

/// All that decides the orders on screen.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Arrangement {
    pub choice: OrderChoice,
    /// Orders that are held in place of those that the choice would give.
    pub kept: Option<Rc<Permutation>>,
}

impl Permutation {
    /// The two orders without their merge.
    pub fn of(orders: &Orders) -> Self {
        Self { vars: orders.vars.clone(), clauses: orders.clauses.clone() }
    }

    /// The orders with their merge, or `None` unless they list each vertex of the graph once.
    pub fn merged(&self, graph: &Incidence) -> Option<Orders> {
        let vars = self.vars.iter().map(|var| var.index());
        let clauses = self.clauses.iter().map(|clause| clause.index());
        let fits = lists_each_once(vars, graph.var_count())
            && lists_each_once(clauses, graph.clause_count());
        fits.then(|| Orders::new(graph, self.vars.clone(), self.clauses.clone()))
    }
}

fn lists_each_once(mut indices: impl ExactSizeIterator<Item = usize>, count: usize) -> bool {
    let mut is_listed = vec![false; count];
    indices.len() == count
        && indices.all(|index| index < count && !std::mem::replace(&mut is_listed[index], true))
}
