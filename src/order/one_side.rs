//! The least k when one of the two orders is kept, by bisection on the budget of the algorithms in
//! `pool` and `ranking`. Taking turns with them polishes any two orders.

#[cfg(test)]
mod tests;

use std::convert::Infallible;

use super::pool::{order_clauses, spanning_entry};
use super::precedence::{PrecedenceError, Precedences};
use super::ranking::Ranker;
use super::{Incidence, Orders};
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Formula};

/// Finds the clause order with the least k for the written variable order, among those in which the
/// first clause of each pair in `before` comes before the second. That k is always proved least.
///
/// ```
/// let formula = kinterval::parse("c \n a \n b")?.formula;
/// let clauses: Vec<_> = formula.clause_ids().collect();
/// assert_eq!(kinterval::find_clause_order(&formula, &[])?.k(), 0);
/// assert_eq!(kinterval::find_clause_order(&formula, &[(clauses[0], clauses[1])])?.k(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find_clause_order(
    formula: &Formula,
    before: &[(ClauseId, ClauseId)],
) -> Result<Orders, PrecedenceError> {
    let incidence = Incidence::of(formula);
    let precedences = Precedences::new(formula.clause_count(), before)?;
    let given = if before.iter().all(|(first, second)| first < second) {
        Orders::written(&incidence)
    } else {
        let clauses = order_clauses(&incidence, &precedences, formula.var_count());
        let clauses = clauses.expect("no clause needs more edges than there are variables");
        Orders::new(&incidence, formula.vars().collect(), clauses)
    };
    Ok(improve_clauses(&incidence, given, &precedences))
}

/// The variable order of `given` with a clause order of least k: the given one, if none is better.
pub(crate) fn best_clause_order(incidence: &Incidence, given: Orders) -> Orders {
    improve_clauses(incidence, given, &Precedences::default())
}

fn improve_clauses(incidence: &Incidence, given: Orders, precedences: &Precedences) -> Orders {
    // Numbered in about the order in which they drop, the clauses are read from memory in one sweep.
    let mut sorted: Vec<ClauseId> = incidence.clauses().collect();
    let moved = incidence.rearranged(&given.vars, &sorted);
    sorted.sort_by_cached_key(|&clause| spanning_entry(&moved, clause));
    let (graph, precedences) =
        (incidence.rearranged(&given.vars, &sorted), precedences.rearranged(&sorted));
    let attempt = |budget| Ok::<_, Infallible>(order_clauses(&graph, &precedences, budget));
    let best = match descend(given.k(), attempt).0 {
        Some(places) => {
            let clauses = places.iter().map(|place| sorted[place.index()]).collect();
            Orders::new(incidence, given.vars, clauses)
        }
        None => given,
    };
    Orders { is_optimal: true, ..best }
}

/// The clause order of `given` with a variable order of least k, or the best one met before the
/// time was up. The number is the most rounds that any one budget took.
pub(crate) fn best_var_order(
    incidence: &Incidence,
    given: Orders,
    meter: &mut Meter,
) -> (Orders, usize) {
    let graph = incidence.rearranged(&given.vars, &given.clauses);
    let mut ranker = Ranker::new(&graph);
    let (found, outcome) = descend(given.k(), |budget| ranker.order_vars(budget, meter));
    let best = match found {
        Some(places) => {
            let vars = places.iter().map(|place| given.vars[place.index()]).collect();
            Orders::new(incidence, vars, given.clauses)
        }
        None => given,
    };
    (Orders { is_optimal: outcome.is_ok() || best.k() == 0, ..best }, ranker.most_rounds)
}

/// The solution for the least budget below `known` that has one, and whether the descent ended.
/// The budget just below comes first, since orders that were polished before seldom gain.
fn descend<Solution, Stop>(
    known: usize,
    mut attempt: impl FnMut(usize) -> Result<Option<Solution>, Stop>,
) -> (Option<Solution>, Result<(), Stop>) {
    let (mut low, mut high, mut best) = (0, known, None);
    while low < high {
        let budget = if high == known { high - 1 } else { low.midpoint(high) };
        match attempt(budget) {
            Ok(Some(solution)) => (high, best) = (budget, Some(solution)),
            Ok(None) => low = budget + 1,
            Err(stop) => return (best, Err(stop)),
        }
    }
    (best, Ok(()))
}

/// Gives each side in turn its best order for the other's, and tells `improved` of each gain. The
/// side that moves first loses what its order knew, so both get to move first.
pub(crate) fn polish(
    incidence: &Incidence,
    orders: &Orders,
    meter: &mut Meter,
    mut improved: impl FnMut(&Orders),
) -> Result<Orders, OverBudget> {
    let mut take_turns = |mut moves_clauses: bool| {
        let mut orders = orders.clone();
        loop {
            let before = orders.k();
            orders = if moves_clauses {
                best_clause_order(incidence, orders)
            } else {
                best_var_order(incidence, orders, meter).0
            };
            orders.is_optimal = orders.k() == 0;
            let has_gained = orders.k() < before;
            if has_gained {
                improved(&orders);
            }
            meter.spend(if has_gained { 60 } else { 10 } * incidence.size())?;
            if !has_gained {
                return Ok(orders);
            }
            moves_clauses = !moves_clauses;
        }
    };
    Ok(std::cmp::min_by_key(take_turns(true)?, take_turns(false)?, Orders::k))
}
