//! The steps of the merge whose clauses wait in a pool.

use super::merge::needs;
use super::{Sentence, counted, say, slot};
use crate::formula::{ClauseId, Var};
use crate::order::{Analysis, Event, Frame, PoolFrame};

/// What the step did, and then what can happen next.
pub fn pool_step(analysis: &Analysis, frame: &Frame, pool: &PoolFrame) -> Sentence {
    let budget = frame.budget;
    let done = match (frame.event, frame.next_budget) {
        (Event::Started, _) if frame.previous_budget.is_none() => say!(
            "The clauses have no order. They wait in a pool, each with the edges that it would need in the gap, and q = 0 allows none."
        ),
        (Event::Started, _) => say!(
            "Every clause goes back to the pool, and with q = {} each may have {}.",
            budget,
            counted(budget, "added edge")
        ),
        (Event::Rejected { clause, slot: place, added }, _) => say!(
            "No waiting clause fitted {}: the cheapest, {}, needed {}. So the gap has moved left of {}.",
            slot(place),
            clause,
            counted(added, "added edge"),
            Var::from_index(place - 1)
        ),
        (Event::Placed { clause, slot: place, added }, _) => say!(
            "{} drops {} with {}.",
            clause,
            slot(place),
            needs(pool.added_edges(&analysis.graph, clause, place), clause, added)
        ),
        (Event::Failed { .. }, next) => {
            return say!(
                "No waiting clause fits, and the gap can go no further. So no order of the clauses manages with q = {}; start again with q = {}.",
                budget,
                next.unwrap_or(budget + 1)
            );
        }
        (Event::Succeeded, Some(next)) => {
            return say!(
                "The pool is empty with q = {}, but a smaller budget may do; try q = {}.",
                budget,
                next
            );
        }
        (Event::Succeeded, None) => return conclusion(budget, analysis.merge.k()),
    };
    let fitting: Vec<ClauseId> = pool.fitting(budget).collect();
    let outlook = match fitting[..] {
        [] if pool.costs.is_empty() => return done,
        [] => say!("None fits now."),
        [only] => say!("Now only {} fits.", only),
        _ if fitting.len() > 3 => say!("Now {} clauses fit: pick any.", fitting.len()),
        _ => say!("Now {} fit: pick any.", Sentence::list(&fitting)),
    };
    say!("{} {}", done, outlook)
}

fn conclusion(least: usize, in_order: usize) -> Sentence {
    let comparison = if in_order == least {
        say!("The clauses' own order reaches it too.")
    } else {
        say!("In their own order the clauses need {}.", in_order)
    };
    say!(
        "The pool is empty: k = {} is the least for this variable order, over all orders of the clauses. {}",
        least,
        comparison
    )
}

/// What a clause would need in the gap, if it waits in a pool.
pub fn waiting_clause(analysis: &Analysis, frame: &Frame, clause: ClauseId) -> Option<Sentence> {
    let pool = frame.pool.as_ref()?;
    let (_, cost) = pool.waiting().find(|&(waiting, _)| waiting == clause)?;
    let edges = needs(pool.added_edges(&analysis.graph, clause, pool.slot), clause, cost);
    let template =
        if cost <= frame.budget { "{} fits, with {}" } else { "{} does not fit: it needs {}" };
    Some(say!(template, clause, edges).worded(&analysis.formula))
}
