//! Jobs about other orders: the search for better ones, and those that the solver took.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use super::answers::{FIRST_TURN, width};
use super::outbox::{Outbox, explaining_budget, full_budget};
use super::protocol::{Preview, Reply};
use crate::budget::{Meter, OverBudget};
use crate::order::search::{self, Keep, best_orders};
use crate::order::{Analysis, Orders, best_clause_order};
use crate::solve::{Solver, Task};

const SEARCH_TIME: Duration = Duration::from_secs(10);
/// Better orders can come by the hundred, and the page draws each one that it is sent.
const BETWEEN_PREVIEWS: Duration = Duration::from_millis(250);
/// Taking in a larger preview would hold the page up.
const MOST_PREVIEWED_LITERALS: usize = 400_000;

fn preview(analysis: &Analysis, Orders { vars, clauses, .. }: Orders) -> Rc<Preview> {
    let analysis = Rc::new(Analysis::of(analysis.formula.rearranged(&vars, &clauses)));
    Rc::new(Preview { analysis, vars, clauses })
}

pub fn search(analysis: &Analysis, keep: Keep, outbox: &Outbox) {
    outbox.send(width(analysis, explaining_budget().with_time(FIRST_TURN / 2), outbox));
    let (unsent, sent_at) = (RefCell::new(None::<Orders>), Cell::new(None::<Instant>));
    let send = |orders: Orders| {
        outbox.send(Reply::Orders(Rc::new(orders.clone())));
        if analysis.formula.literal_count() <= MOST_PREVIEWED_LITERALS {
            outbox.send(Reply::Preview(Ok(preview(analysis, orders))));
        }
        sent_at.set(Some(Instant::now()));
    };
    let send_if_due = || {
        if sent_at.get().is_none_or(|at| at.elapsed() >= BETWEEN_PREVIEWS) {
            unsent.take().into_iter().for_each(send);
        }
    };
    let mut report = |progress| {
        outbox.send(Reply::Progress(progress));
        send_if_due();
    };
    let mut meter = Meter::reporting(full_budget().with_time(SEARCH_TIME), &mut report);
    send(best_orders(&analysis.graph, keep, &mut meter, &mut |orders| {
        unsent.replace(Some(orders.clone()));
        send_if_due();
    }));
}

/// The planner counts work and not time, so planning again takes the path that the answer took.
pub fn solver_order(
    analysis: &Analysis,
    task: Task,
    outbox: &Outbox,
) -> Result<Rc<Preview>, OverBudget> {
    let vars = outbox.metered(full_budget(), |meter| {
        Solver::new(&analysis.formula, meter).projecting().var_order(task)
    })?;
    let graph = &analysis.graph;
    Ok(preview(
        analysis,
        best_clause_order(graph, Orders::new(graph, vars, graph.clauses().collect())),
    ))
}

pub fn witness(analysis: &Analysis, outbox: &Outbox) -> Reply {
    let find = |mut meter: Meter| search::witness(&analysis.graph, &mut meter);
    let found = outbox.metered(full_budget().with_time(SEARCH_TIME), find);
    Reply::Witness(found.map(|witness| witness.map(Rc::new)))
}
