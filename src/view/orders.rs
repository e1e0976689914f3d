//! The orders that a formula can be looked at in, where they take a while to find.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Meter, OverBudget};
use crate::order::search::{Keep, best_orders};
use crate::order::{Analysis, Orders, Verdict, best_clause_order, best_var_order};
use crate::solve::{Solver, Task};

/// The search is limited by work and not by time, so that a link shows everyone the same orders.
/// This is some seconds' worth.
const MOST_WORK: u64 = 1_200_000_000;
/// A small formula gets less: so much for each vertex and edge.
const WORK_BY_SIZE: u64 = 2_000_000;
const JUDGING_WORK: u64 = 100_000_000;

/// The best orders that a search has found, and what they say of the formula.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub orders: Rc<Orders>,
    pub verdict: Verdict,
}

/// The clauses as written, with the variables in their best order.
pub fn best_var_orders(written: &Analysis, mut meter: Meter) -> Orders {
    best_var_order(&written.graph, Orders::written(&written.graph), &mut meter).0
}

/// Is at least as good as `known`, and tells `improved` of each better k on the way.
pub fn search_orders(
    written: &Analysis,
    known: &Orders,
    meter: Meter,
    improved: &mut dyn FnMut(Found),
) -> Found {
    let graph = &written.graph;
    let judged = |searched: &Orders| {
        let best = if known.k() < searched.k() { known } else { searched };
        let lower_bound = searched.lower_bound;
        let orders = Orders { is_optimal: best.k() <= lower_bound, lower_bound, ..best.clone() };
        let meter = &mut Meter::new(Budget::default()).limited_to(JUDGING_WORK);
        Found { verdict: Verdict::of(graph, &orders, meter), orders: Rc::new(orders) }
    };
    let meter =
        &mut meter.limited_to(MOST_WORK.min(WORK_BY_SIZE.saturating_mul(graph.size() as u64)));
    judged(&best_orders(graph, Keep::Neither, meter, &mut |better| improved(judged(better))))
}

/// The variables as the solver takes them for this answer, with the clauses in their best order.
pub fn solver_orders(written: &Analysis, task: Task, meter: Meter) -> Result<Orders, OverBudget> {
    let Analysis { formula, graph, .. } = written;
    let vars = Solver::new(formula, meter).projecting().retrace(task)?.var_order(formula);
    Ok(best_clause_order(graph, Orders::new(graph, vars, graph.clauses().collect())))
}
