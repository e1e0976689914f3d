//! Finding the two orders themselves, so that their merge has a small k.

mod anneal;
mod beam;
mod dead_ends;
mod decision;
mod exact;
mod excerpts;
mod free;
mod graph;
mod layout;
mod moves;
mod part;
mod pass;
mod prefix;
mod prefixes;
mod rests;
mod screen;
mod sifting;
mod suffix;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use beam::{Beam, Found};
pub(crate) use decision::Decision;
use exact::Decider;
pub(crate) use free::free_orders;
pub(crate) use graph::Graph;
pub(crate) use layout::{breadth_first, shorten_spans, smallest_frontier};
use serde::{Deserialize, Serialize};
pub(crate) use sifting::Sifter;
pub(crate) use witness::witness;

use super::one_side::{best_clause_order, best_var_order};
use super::{Incidence, Orders};
use crate::budget::{Budget, Meter, OverBudget, Phase};
use crate::formula::Formula;

/// The order that must stay as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Keep {
    /// Both orders may change.
    #[default]
    Neither,
    /// Only the clauses may move.
    Variables,
    /// Only the variables may move.
    Clauses,
}

/// Whether the graph is a k-interval bigraph, as far as `allowance` shows.
pub(crate) fn decide(
    graph: &Graph,
    k: usize,
    allowance: u64,
    meter: &mut Meter,
) -> Result<Decision, OverBudget> {
    Decider::new(graph, k).run(allowance, meter)
}

/// The same by prefixes alone, which is enough for a few dozen vertices and spares the page the other search.
pub(crate) fn decide_small(
    graph: &Graph,
    k: usize,
    allowance: u64,
) -> Result<Decision, OverBudget> {
    prefixes::PrefixSearch::new(graph, k).run(allowance, &mut Meter::new(Budget::default()))
}

/// Searches for the two orders whose merge has the least k.
///
/// It returns as soon as a k is proved least, and otherwise when the budget's time is up, with the
/// best orders so far. Those are never worse than the written ones. A k above 1 is seldom proved
/// on a large formula, so set the time that you are willing to wait.
///
/// With one order kept, the least k is found and proved in polynomial time. With the variables kept
/// that is about as quick as reading the formula, and is done whatever the budget.
///
/// ```
/// use std::time::Duration;
///
/// use kinterval::{Budget, Keep};
///
/// let formula = kinterval::parse("(a ∨ c) ∧ (b ∨ d) ∧ (c ∨ d)")?.formula;
/// assert!(kinterval::merge(&formula).k() > 0);
///
/// let budget = Budget::default().with_time(Duration::from_secs(10));
/// let orders = kinterval::find_orders(&formula, Keep::Neither, budget);
/// assert_eq!((orders.k(), orders.is_optimal()), (0, true));
/// assert_eq!((orders.vars().len(), orders.clauses().len()), (4, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find_orders(formula: &Formula, keep: Keep, budget: Budget) -> Orders {
    best_orders(&Incidence::of(formula), keep, &mut Meter::new(budget))
}

/// The best orders found within the meter's budget; never worse than the given ones.
pub(crate) fn best_orders(incidence: &Incidence, keep: Keep, meter: &mut Meter) -> Orders {
    meter.enter(Phase::Ordering);
    match keep {
        Keep::Variables => best_clause_order(incidence, Orders::written(incidence)),
        Keep::Clauses => best_var_order(incidence, Orders::written(incidence), meter).0,
        Keep::Neither => free_orders(incidence, meter, &mut |_, _| ()).0,
    }
}
