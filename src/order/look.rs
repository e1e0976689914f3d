//! A way of looking at a formula, which changes its pictures and none of its answers.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::analysis::{Analysis, Repairs};
use super::merge::Merge;
use super::orders::Orders;
use crate::formula::{ClauseId, Var};

/// In which orders a formula is pictured, with which of their merges, and with which further edges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Look {
    /// `None` for the orders as written.
    pub orders: Option<Rc<Orders>>,
    pub is_tidy: bool,
    /// The edges that the user has added to the graph of the formula as it is written.
    pub repairs: Vec<(ClauseId, Var)>,
}

impl Look {
    /// The analysis of a formula under this look.
    pub fn at(&self, written: &Rc<Analysis>) -> Rc<Analysis> {
        if self.repairs.is_empty() {
            return self.without_repairs(written, self.is_tidy);
        }
        let plain = self.without_repairs(written, false);
        let edges = Vec::from_iter(self.repairs.iter().filter_map(|&edge| plain.shown_edge(edge)));
        let graph = plain.graph.with_edges(&edges);
        let repaired = Analysis::of_graph(plain.formula.clone(), graph, self.is_tidy);
        let k_in_all = Merge::of_slots(&plain.graph, repaired.merge.slots().to_vec()).k();
        let repairs = Some(Repairs { edges, k_without: plain.merge.k(), k_in_all });
        Rc::new(Analysis { origin: plain.origin.clone(), repairs, ..repaired })
    }

    fn without_repairs(&self, written: &Rc<Analysis>, is_tidy: bool) -> Rc<Analysis> {
        let is_moved = |orders: &&Orders| !(orders.vars.is_sorted() && orders.clauses.is_sorted());
        match self.orders.as_deref().filter(is_moved) {
            Some(Orders { vars, clauses, .. }) => written.arranged(vars, clauses, is_tidy).into(),
            None if is_tidy => Analysis::new(written.formula.clone(), true).into(),
            None => written.clone(),
        }
    }
}
