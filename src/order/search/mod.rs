//! Finding the two orders themselves, so that their merge has a small k.
//!
//! Each connected part is searched by itself. Every part gets a start and one round, and from then
//! on the part with the greatest k gets the next, until that k is proved least or the time is up.

mod anneal;
mod beam;
mod exact;
mod graph;
mod layout;
mod part;
mod pass;
mod prefix;
mod screen;
mod sifting;
mod suffix;
#[cfg(test)]
mod tests;
mod witness;

use std::collections::BinaryHeap;

pub(crate) use beam::{Beam, Found};
use exact::Decider;
pub(crate) use exact::Verdict;
pub(crate) use graph::Graph;
pub(crate) use layout::{breadth_first, shorten_spans, smallest_frontier};
use part::{Record, Search};
use serde::{Deserialize, Serialize};
pub(crate) use sifting::Sifter;
pub(crate) use witness::witness;

use super::one_side::{best_clause_order, best_var_order};
use super::{Incidence, Orders, Parts};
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
) -> Result<Verdict, OverBudget> {
    Decider::new(graph, k).run(allowance, meter)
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
    best_orders(&Incidence::of(formula), keep, &mut Meter::new(budget), &mut |_| ())
}

/// The best orders found within the meter's budget; never worse than the given ones.
/// A free search tells `improved` of better ones as it goes.
pub(crate) fn best_orders(
    incidence: &Incidence,
    keep: Keep,
    meter: &mut Meter,
    improved: &mut dyn FnMut(&Orders),
) -> Orders {
    meter.enter(Phase::Ordering);
    let written = Orders::written(incidence);
    match keep {
        _ if written.is_optimal => written,
        Keep::Variables => best_clause_order(incidence, written),
        Keep::Clauses => best_var_order(incidence, written, meter).0,
        Keep::Neither => search_parts(incidence, written, meter, improved),
    }
}

fn search_parts(
    incidence: &Incidence,
    mut best: Orders,
    meter: &mut Meter,
    improved: &mut dyn FnMut(&Orders),
) -> Orders {
    let parts = Parts::of(incidence);
    let incidences = parts.graphs(incidence);
    let graphs: Vec<Graph> = incidences.iter().map(Graph::new).collect();
    let record = |incidence| Record { incidence, best: Orders::written(incidence) };
    let mut records: Vec<Record> = incidences.iter().map(record).collect();
    let mut searches: Vec<Option<Box<Search>>> = graphs.iter().map(|_| None).collect();
    let mut queue: BinaryHeap<_> =
        records.iter().enumerate().map(|(part, it)| (Turn::Start, it.best.k(), part)).collect();
    let (mut lower_bound, mut joined_at) = (0, 0);
    while let Some((turn, k, part)) = queue.pop() {
        if k == 0 || (turn == Turn::Later && k <= lower_bound) {
            continue;
        }
        let record = &mut records[part];
        let search = match searches[part].take() {
            None => Search::start(record, &graphs[part], meter).map(Box::new),
            Some(mut search) => search.round(record, meter).map(|()| search),
        };
        let Ok(search) = search else { break };
        lower_bound = lower_bound.max(search.lower_bound());
        if search.lower_bound() < record.best.k() {
            let next = if search.rounds() == 0 { Turn::First } else { Turn::Later };
            queue.push((next, record.best.k(), part));
            searches[part] = Some(search);
        }
        // Joining the parts takes a pass over all of them, which must not outweigh the search.
        if meter.work() >= joined_at + 200 * incidence.size() as u64 {
            joined_at = meter.work();
            if records.iter().all(|record| record.best.k() < best.k()) {
                best = join(incidence, &parts, &records);
                best.lower_bound = lower_bound;
                improved(&best);
            }
        }
    }
    if records.iter().any(|record| record.best.k() < best.k()) {
        let joined = join(incidence, &parts, &records);
        let is_written = best.vars.is_sorted() && best.clauses.is_sorted();
        best = if is_written && joined.k() == best.k() { best } else { joined };
    }
    Orders { is_optimal: best.k() <= lower_bound, lower_bound, ..best }
}

/// What a part waits for, from the least urgent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Later,
    First,
    Start,
}

/// The parts' best orders one after another, and then the vertices that belong to no part.
fn join(incidence: &Incidence, parts: &Parts, records: &[Record]) -> Orders {
    let (mut vars, mut clauses) = (Vec::new(), Vec::new());
    for (part, Record { best, .. }) in records.iter().enumerate() {
        vars.extend(best.vars.iter().map(|var| parts.vars[part][var.index()]));
        clauses.extend(best.clauses.iter().map(|clause| parts.clauses[part][clause.index()]));
    }
    vars.extend(incidence.vars().filter(|&var| incidence.first_clause(var).is_none()));
    clauses.extend(incidence.clauses().filter(|&clause| incidence.lowest(clause).is_none()));
    Orders::new(incidence, vars, clauses)
}
