//! Finding other orders for a formula.

use std::cmp::Reverse;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::context::{Context, Counted};
use super::request::Job;
use crate::budget::{Budget, Meter, OverBudget};
use crate::document::Source;
use crate::figure::Shared;
use crate::order::search::free_orders;
use crate::order::{
    Evidence, Incidence, LowerBound, Orders, Verdict, best_clause_order, best_var_order,
};
use crate::solve::{Solver, Task};

/// The search is limited by work and not by time, so that a link shows everyone the same orders.
/// This is some seconds' worth.
const MOST_WORK: u64 = 1_200_000_000;
/// A small formula gets less: so much for each vertex and edge.
const WORK_BY_SIZE: u64 = 2_000_000;
const JUDGING_WORK: u64 = 100_000_000;
/// From so many vertices and edges on, the search takes a noticeable time to its first result.
const SLOW_TO_START: usize = 20_000;

/// Looks for the orders with the least k. They depend on the graph alone, so the source may be that
/// of any text with this graph.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct SearchOrders(pub Source);

/// What a search has found so far.
#[derive(Serialize, Deserialize)]
pub(crate) struct Searched {
    /// The clauses as written, with the variables in their best order.
    pub by_vars: Option<Rc<Orders>>,
    pub found: Shared<Found>,
}

/// The best orders that a search has found, and what they say of the formula.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Found {
    pub orders: Rc<Orders>,
    pub verdict: Verdict,
    /// What proves the verdict's lower bound.
    pub evidence: Evidence,
}

impl Found {
    fn new(graph: &Incidence, best: &Orders, bound: &LowerBound) -> Shared<Self> {
        let orders = best.clone().bounded_by(bound.k);
        let meter = &mut Meter::new(Budget::default()).limited_to(JUDGING_WORK);
        let verdict = Verdict::of(graph, &orders, meter);
        Shared::new(Self { orders: Rc::new(orders), verdict, evidence: bound.evidence.clone() })
    }
}

impl Job for SearchOrders {
    type Output = Searched;

    fn run(&self, context: &Context, report: &dyn Fn(Searched)) -> Option<Searched> {
        let parsed = context.read(&self.0).ok()?;
        let graph = &parsed.analysis.graph;
        // A large file has a picture before the search has anything to show.
        if graph.size() >= SLOW_TO_START {
            let found = Found::new(graph, &parsed.best_clause_order, &LowerBound::default());
            report(Searched { by_vars: None, found });
        }
        let (by_vars, _) = best_var_order(graph, Orders::written(graph), &mut context.meter());
        let by_vars = Rc::new(by_vars);

        let known = std::cmp::min_by_key(&parsed.best_clause_order, &by_vars, |it| it.k());
        let searched = |orders: &Orders, bound: &LowerBound| Searched {
            by_vars: Some(by_vars.clone()),
            found: Found::new(graph, if known.k() < orders.k() { known } else { orders }, bound),
        };
        let work = MOST_WORK.min(WORK_BY_SIZE.saturating_mul(graph.size() as u64));
        let meter = &mut context.meter().limited_to(work);
        let (best, bound) =
            free_orders(graph, meter, &mut |orders, bound| report(searched(orders, bound)));
        Some(searched(&best, &bound))
    }

    /// A search that starts again passes through results that are worse than those it had reached.
    fn combine(earlier: &Searched, later: Searched) -> Searched {
        let gap = |found: &Found| (found.verdict.k, Reverse(found.verdict.lower_bound));
        let is_no_worse = gap(&later.found) <= gap(&earlier.found);
        Searched {
            by_vars: later.by_vars.or_else(|| earlier.by_vars.clone()),
            found: if is_no_worse { later.found } else { earlier.found.clone() },
        }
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
