//! Finding other orders for a formula.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::context::{Context, Counted};
use super::request::Job;
use crate::budget::{Budget, Meter, OverBudget};
use crate::document::Source;
use crate::figure::Shared;
use crate::order::search::{Keep, best_orders};
use crate::order::{Incidence, Orders, Verdict, best_clause_order, best_var_order};
use crate::solve::{Solver, Task};

/// The search is limited by work and not by time, so that a link shows everyone the same orders.
/// This is some seconds' worth.
const MOST_WORK: u64 = 1_200_000_000;
/// A small formula gets less: so much for each vertex and edge.
const WORK_BY_SIZE: u64 = 2_000_000;
const JUDGING_WORK: u64 = 100_000_000;

/// Looks for the orders with the least k. They depend on the graph alone, so the source may be that
/// of any text with this graph.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct SearchOrders(pub Source);

/// What a search has found so far.
#[derive(Serialize, Deserialize)]
pub(crate) struct Searched {
    /// The clauses as written, with the variables in their best order. These come first.
    pub by_vars: Rc<Orders>,
    pub found: Option<Shared<Found>>,
}

/// The best orders that a search has found, and what they say of the formula.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Found {
    pub orders: Rc<Orders>,
    pub verdict: Verdict,
}

impl Found {
    /// The better of the orders that were `known` before the search and those that it has `searched`.
    fn better(graph: &Incidence, known: &Orders, searched: &Orders) -> Self {
        let best = if known.k() < searched.k() { known } else { searched };
        let lower_bound = searched.lower_bound;
        let orders = Orders { is_optimal: best.k() <= lower_bound, lower_bound, ..best.clone() };
        let meter = &mut Meter::new(Budget::default()).limited_to(JUDGING_WORK);
        Self { verdict: Verdict::of(graph, &orders, meter), orders: Rc::new(orders) }
    }
}

impl Job for SearchOrders {
    type Output = Searched;

    fn run(&self, context: &Context, report: &dyn Fn(Searched)) -> Option<Searched> {
        let parsed = context.read(&self.0).ok()?;
        let graph = &parsed.analysis.graph;
        let (by_vars, _) = best_var_order(graph, Orders::written(graph), &mut context.meter());
        let by_vars = Rc::new(by_vars);
        report(Searched { by_vars: by_vars.clone(), found: None });

        let known = std::cmp::min_by_key(&parsed.best_clause_order, &by_vars, |it| it.k());
        let searched = |orders: &Orders| Searched {
            by_vars: by_vars.clone(),
            found: Some(Shared::new(Found::better(graph, known, orders))),
        };
        let work = MOST_WORK.min(WORK_BY_SIZE.saturating_mul(graph.size() as u64));
        let meter = &mut context.meter().limited_to(work);
        let best = best_orders(graph, Keep::Neither, meter, &mut |it| report(searched(it)));
        Some(searched(&best))
    }

    /// A search that starts again passes through orders that are worse than those it had reached.
    fn combine(earlier: &Searched, later: Searched) -> Searched {
        let k = |searched: &Searched| searched.found.as_ref().map_or(usize::MAX, |it| it.verdict.k);
        let found = if k(&later) <= k(earlier) { later.found } else { earlier.found.clone() };
        Searched { by_vars: later.by_vars, found }
    }
}

/// Finds the variables as the solver takes them for an answer, with the clauses in their best order.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Retrace(pub Counted, pub Task);

impl Job for Retrace {
    type Output = Result<Rc<Orders>, OverBudget>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let Self(counted, task) = self;
        let written = context.written(&counted.source)?;
        let formula = counted.formula(&written.formula);
        let graph = &written.graph;
        let way = Solver::new(&formula, context.meter()).projecting().retrace(*task);
        Some(way.map(|way| {
            let orders = Orders::new(graph, way.var_order(&formula), graph.clauses().collect());
            Rc::new(best_clause_order(graph, orders))
        }))
    }
}
